//! Where the encoder's bytes go.

use alloc::vec::Vec;

use crate::model::error::{Result, error};
use crate::model::limits::{reserve, working_size};

/// Large enough to make system calls rare, small enough to stay in the second-level cache.
const BLOCK: usize = working_size(256 << 10);

pub(crate) trait Sink {
    /// The next `len` bytes of the output, all of which the caller must fill.
    fn space(&mut self, len: usize) -> Result<&mut [u8]>;

    fn put(&mut self, bytes: &[u8]) -> Result<()> {
        bytes.chunks(BLOCK).try_for_each(|block| {
            self.space(block.len())
                .map(|space| space.copy_from_slice(block))
        })
    }
}

impl Sink for &mut [u8] {
    #[inline]
    fn space(&mut self, len: usize) -> Result<&mut [u8]> {
        self.split_off_mut(..len).ok_or_else(|| {
            error!(
                BufferTooSmall,
                "the rows changed while they were being encoded"
            )
        })
    }
}

impl Sink for Vec<u8> {
    fn space(&mut self, len: usize) -> Result<&mut [u8]> {
        let start = self.len();
        reserve(self, len)?;
        self.resize(start + len, 0);
        Ok(&mut self[start..])
    }
}

/// Counts bytes, and keeps them unless there are too many.
#[derive(Default)]
pub(crate) struct Spool {
    bytes: Vec<u8>,
    pub len: u64,
}

impl Spool {
    /// Beyond this it is better to compress twice than to let memory grow with the picture.
    const MAX_KEPT: u64 = 32 << 20;

    pub fn kept(self) -> Option<Vec<u8>> {
        (self.len <= Self::MAX_KEPT).then_some(self.bytes)
    }
}

impl Sink for Spool {
    fn space(&mut self, len: usize) -> Result<&mut [u8]> {
        self.len += len as u64;
        if self.len > Self::MAX_KEPT {
            self.bytes.clear();
        }
        self.bytes.space(len)
    }
}

/// Gathers small pieces for a writer.
#[cfg(streams)]
pub(crate) struct Buffered<W> {
    pub writer: W,
    buffer: Vec<u8>,
    filled: usize,
    /// All that has been handed to this sink.
    pub len: u64,
}

#[cfg(streams)]
impl<W: binrw::io::Write> Buffered<W> {
    pub fn new(writer: W) -> Self {
        Self {
            writer,
            buffer: Vec::new(),
            filled: 0,
            len: 0,
        }
    }

    pub fn drain(&mut self) -> Result<()> {
        Ok(self
            .writer
            .write_all(&self.buffer[..core::mem::take(&mut self.filled)])?)
    }

    pub fn finish(mut self) -> Result<W> {
        self.drain()?;
        self.writer.flush()?;
        Ok(self.writer)
    }
}

#[cfg(streams)]
impl<W: binrw::io::Write> Sink for Buffered<W> {
    fn space(&mut self, len: usize) -> Result<&mut [u8]> {
        if self.filled + len > BLOCK {
            self.drain()?;
        }
        if let Some(missing) = (self.filled + len).checked_sub(self.buffer.len()) {
            self.buffer.space(missing)?;
        }
        (self.filled, self.len) = (self.filled + len, self.len + len as u64);
        Ok(&mut self.buffer[self.filled - len..self.filled])
    }
}
