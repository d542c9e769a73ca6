//! A build without Huffman 1D can still open the file and read its metadata.

use alloc::vec::Vec;

use crate::model::error::{Error, Result};

#[derive(Clone)]
pub(crate) enum CodeTable {}

impl CodeTable {
    pub fn new() -> Result<Self> {
        Err(Error::missing_feature("decoding Huffman 1D", "huffman"))
    }

    pub fn read(&self, _: u16, _: bool) -> (u16, u8) {
        match *self {}
    }
}

pub(crate) enum Writer {}

impl Writer {
    pub fn new() -> Result<Self> {
        Err(Error::missing_feature("encoding Huffman 1D", "huffman"))
    }

    pub fn row(&mut self, _: &[u8], _: &[u32], _: &mut Vec<u8>) -> Result<()> {
        match *self {}
    }

    pub fn finish(&mut self, _: &mut Vec<u8>) {
        match *self {}
    }
}
