//! The minimal build refuses every path and descriptor, so neither type has a value.

use core::ffi::{c_char, c_int};

use binrw::io::{self, SeekFrom, Write};

use crate::io::source::Source;
use crate::model::error::{Error, Result, error};

fn no_files() -> Error {
    error!(Unsupported, "the minimal build has no files")
}

pub(super) enum Path {}

pub(super) unsafe fn path<'a>(_: *const c_char) -> Result<&'a Path> {
    Err(no_files())
}

pub(super) fn open(path: &Path) -> Result<Source<'static>> {
    match *path {}
}

pub(super) fn replace(path: &Path, _: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    match *path {}
}

pub(super) fn write(path: &Path, _: &[u8]) -> Result<()> {
    match *path {}
}

pub(super) enum Descriptor {}

impl Descriptor {
    pub unsafe fn borrow(_: c_int) -> Result<Self> {
        Err(no_files())
    }

    pub fn can_seek(&self) -> bool {
        match *self {}
    }

    pub fn appends(&self) -> bool {
        match *self {}
    }

    pub fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        match *self {}
    }

    pub fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        match *self {}
    }

    pub fn seek(&mut self, _: SeekFrom) -> io::Result<u64> {
        match *self {}
    }
}
