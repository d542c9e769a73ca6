//! The tables and the restart interval, which may change between scans.

use alloc::boxed::Box;

use super::fields::Fields;
use super::huffman::HuffmanTable;
use crate::codecs::jpeg_segments::Segment;
use crate::model::error::Result;
use crate::schema::embedded::{JPEG_TYPICAL_HUFFMAN_TABLES, JpegHuffmanTable, Nibbles, marker};

/// What each coefficient was divided by, in the order of coding.
pub(super) type Quantization = [u16; 64];

#[derive(Default)]
pub(super) struct Tables<'a> {
    pub dc: [Option<Box<HuffmanTable<'a>>>; 4],
    pub ac: [Option<Box<HuffmanTable<'a>>>; 4],
    pub quantization: [Option<Quantization>; 4],
    /// Minimum coded units between restart markers, or 0 for no markers.
    pub restart_interval: u16,
}

impl<'a> Tables<'a> {
    pub fn typical() -> Result<Self> {
        let mut tables = Self::default();
        tables.read_huffman(Fields::of(Segment {
            marker: marker::HUFFMAN_TABLES,
            offset: 0,
            body: JPEG_TYPICAL_HUFFMAN_TABLES,
        }))?;
        Ok(tables)
    }

    pub fn read_huffman(&mut self, mut fields: Fields<'a>) -> Result<()> {
        while !fields.rest.is_empty() {
            let header: JpegHuffmanTable = fields.read()?;
            let (class, number) = header.class_and_number.split();
            let is_dc = fields.within("a table class", class, 0..=1)? == 0;
            let number = fields.within("a table number", number, 0..=3)?;
            let symbols = fields.bytes(header.counts.into_iter().map(usize::from).sum())?;
            let table = HuffmanTable::new(&header.counts, symbols)
                .ok_or_else(|| fields.invalid("a Huffman table has more symbols than codes"))?;
            let slots = if is_dc { &mut self.dc } else { &mut self.ac };
            slots[number] = Some(Box::new(table));
        }
        Ok(())
    }

    pub fn read_quantization(&mut self, mut fields: Fields<'a>) -> Result<()> {
        while !fields.rest.is_empty() {
            let (precision, number) = fields.read::<Nibbles>()?.split();
            let number = fields.within("a table number", number, 0..=3)?;
            let table = match fields.within("a table's precision", precision, 0..=1)? {
                0 => fields.read::<[u8; 64]>()?.map(u16::from),
                _ => fields.read()?,
            };
            self.quantization[number] = Some(table);
        }
        Ok(())
    }
}
