//! A window onto a reader that can seek.

use alloc::boxed::Box;
use alloc::vec::Vec;

use binrw::io::{Read, Seek, SeekFrom};

use super::reading::{Reach, from_offset, read_most};
use crate::model::error::Result;
use crate::model::limits::{Limits, working_size};

/// Large enough to make system calls rare, small enough to stay in the second-level cache.
const WINDOW: u64 = working_size(128 << 10) as u64;

pub(super) trait ReadSeek: Read + Seek + Send {}

impl<T: Read + Seek + Send> ReadSeek for T {}

pub(super) struct Seekable<'a> {
    reader: Box<dyn ReadSeek + 'a>,
    /// The reader's position at our offset 0.
    base: u64,
    pub length: u64,
    pub limits: Limits,
    buffer: Vec<u8>,
    /// The offset of the buffer's first byte, and how many bytes it holds.
    start: u64,
    filled: usize,
}

impl<'a> Seekable<'a> {
    pub fn new(mut reader: Box<dyn ReadSeek + 'a>) -> Result<Self> {
        let base = reader.stream_position()?;
        let length = reader.seek(SeekFrom::End(0))?.saturating_sub(base);
        Ok(Self {
            reader,
            base,
            length,
            limits: Limits::default(),
            buffer: Vec::new(),
            start: 0,
            filled: 0,
        })
    }

    pub fn fetch(&mut self, offset: u64, want: u64, reach: Reach) -> Result<&[u8]> {
        if offset >= self.length {
            return Ok(&[]);
        }
        let want = want.min(self.length - offset);
        if offset < self.start || offset + want > self.start + self.filled as u64 {
            let spare = WINDOW.min(self.limits.max_allocation.saturating_sub(want) / 2);
            let (start, ahead) = match reach {
                Reach::Exact => (offset, want),
                // The rows of a bottom-up image are often wanted from the end of the file towards
                // its start.
                Reach::Nearby if offset < self.start => {
                    (offset.saturating_sub(spare), want.max(spare / 4))
                }
                Reach::Nearby => (offset, want.max(spare)),
            };
            self.load(start, (offset + ahead).min(self.length))?;
        }
        Ok(self.at_hand(offset))
    }

    pub fn at_hand(&self, offset: u64) -> &[u8] {
        from_offset(&self.buffer[..self.filled], offset.wrapping_sub(self.start))
    }

    fn load(&mut self, start: u64, end: u64) -> Result<()> {
        let len = self.limits.approve(end - start, "reading the input")?;
        (self.start, self.filled) = (start, 0);
        if self.buffer.len() < len {
            self.buffer = Vec::new();
            self.buffer = crate::model::limits::zeroed(len)?;
        }
        self.reader.seek(SeekFrom::Start(self.base + start))?;
        // If the file has shrunk, our callers see that as truncation.
        self.filled = read_most(&mut *self.reader, &mut self.buffer[..len])?;
        Ok(())
    }

    pub fn shorten(&mut self, length: u64) {
        self.length = self.length.min(length);
        self.filled = self
            .length
            .saturating_sub(self.start)
            .min(self.filled as u64) as usize;
    }

    pub fn skip_to_end(&mut self) -> Result<()> {
        self.reader.seek(SeekFrom::Start(self.base + self.length))?;
        Ok(())
    }
}
