//! Huffman 1D: ITU-T T.4 one-dimensional coding, with the code tables of the `fax` crate.

use alloc::vec::Vec;
use core::convert::Infallible;

use fax::maps::{EOL, black, white};
use fax::{BitReader, Bits};

use crate::model::error::Result;
use crate::model::limits::reserve;
use crate::schema::huffman::MIN_MAKEUP;

const MAX_MAKEUP: u32 = 2560;

struct Peeked {
    bits: u16,
    used: u8,
}

impl BitReader for Peeked {
    type Error = Infallible;

    fn peek(&self, count: u8) -> Option<u16> {
        Some(((u64::from(self.bits) << self.used & 0xFFFF) << count >> 16) as u16)
    }

    fn consume(&mut self, count: u8) -> Result<(), Infallible> {
        self.used += count;
        Ok(())
    }

    fn bits_to_byte_boundary(&self) -> u8 {
        self.used.wrapping_neg() % 8
    }
}

/// The run and the length of the code at the top of `bits`, if there is one.
pub(crate) fn read_code(bits: u16, is_black: bool) -> Result<Option<(u16, u8)>> {
    let mut reader = Peeked { bits, used: 0 };
    let run = if is_black {
        black::decode(&mut reader)
    } else {
        white::decode(&mut reader)
    };
    Ok(run.map(|run| (run, reader.used)))
}

/// Codes rows one after another, keeping the bits that do not fill a byte yet.
pub(crate) struct Writer {
    pending: u32,
    count: u8,
}

impl Writer {
    pub fn new() -> Result<Self> {
        Ok(Self {
            pending: 0,
            count: 0,
        })
    }

    /// `ends` are where the runs of `indices` end.
    pub fn row(&mut self, indices: &[u8], ends: &[u32], out: &mut Vec<u8>) -> Result<()> {
        reserve(out, ends.len() * 4 + indices.len() / 1024 + 32)?;
        self.put(EOL, out);
        // Every row starts with white.
        if indices[0] != 0 {
            self.run(0, false, out);
        }
        let mut start = 0;
        for &end in ends {
            self.run(end - start, indices[start as usize] != 0, out);
            start = end;
        }
        Ok(())
    }

    /// Six end-of-line codes close the page.
    pub fn finish(&mut self, out: &mut Vec<u8>) {
        (0..6).for_each(|_| self.put(EOL, out));
        self.put(
            Bits {
                data: 0,
                len: self.count.wrapping_neg() % 8,
            },
            out,
        );
    }

    fn run(&mut self, mut length: u32, is_black: bool, out: &mut Vec<u8>) {
        loop {
            let part = if length < MIN_MAKEUP.into() {
                length
            } else {
                (length - length % u32::from(MIN_MAKEUP)).min(MAX_MAKEUP)
            };
            let code = if is_black {
                black::encode(part as u16)
            } else {
                white::encode(part as u16)
            };
            self.put(
                code.expect(
                    "T.4 has a code for every run up to 63 and every multiple of 64 up to 2560",
                ),
                out,
            );
            if part < MIN_MAKEUP.into() {
                return;
            }
            length -= part;
        }
    }

    fn put(&mut self, code: Bits, out: &mut Vec<u8>) {
        self.pending = self.pending << code.len | u32::from(code.data);
        self.count += code.len;
        while self.count >= 8 {
            self.count -= 8;
            out.push((self.pending >> self.count) as u8);
        }
    }
}
