//! Bytes that arrive once and in order, from a reader or from the caller's pushes.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::model::error::{Error, Result, ensure};
use crate::model::limits::{Limits, append};

#[cfg(feature = "std")]
type Reader<'a> = alloc::boxed::Box<dyn std::io::Read + Send + 'a>;

/// Keeps what has arrived until it is released.
#[derive(Default)]
pub(crate) struct Forward<'a> {
    /// With the block that it reads into.
    #[cfg(feature = "std")]
    reader: Option<(Reader<'a>, Vec<u8>)>,
    lifetime: PhantomData<&'a ()>,
    pub(super) limits: Limits,
    /// The last bytes to arrive.
    buffer: Vec<u8>,
    arrived: u64,
    released: u64,
    length: Option<u64>,
    holds_all: bool,
}

impl<'a> Forward<'a> {
    pub(super) fn pushed(length: Option<u64>) -> Self {
        Self {
            length,
            ..Self::default()
        }
    }

    #[cfg(feature = "std")]
    pub(super) fn pulled(reader: Reader<'a>, length: Option<u64>) -> Self {
        Self {
            reader: Some((reader, alloc::vec![0; 64 << 10])),
            ..Self::pushed(length)
        }
    }

    pub fn length(&self) -> Option<u64> {
        self.length
    }

    pub fn holds_all(&self) -> bool {
        self.holds_all
    }

    pub fn has_reached(&self, offset: u64) -> bool {
        self.arrived >= offset || self.has_ended()
    }

    pub fn has_ended(&self) -> bool {
        self.length == Some(self.arrived)
    }

    pub fn end(&mut self) {
        self.length = Some(self.arrived);
    }

    /// Takes the next bytes. Those past a declared length are not part of the input.
    pub fn push(&mut self, bytes: &[u8]) -> Result<()> {
        let bytes = super::reading::up_to(
            bytes,
            self.length.map_or(u64::MAX, |length| length - self.arrived),
        );
        let wanted = super::reading::from_offset(bytes, self.released.saturating_sub(self.arrived));
        let spent = self
            .released
            .saturating_sub(self.start())
            .min(self.buffer.len() as u64) as usize;
        // Waiting until half is spent keeps the cost of moving the rest linear.
        if spent * 2 >= self.buffer.len() {
            self.buffer.drain(..spent);
        }
        self.limits.approve(
            self.buffer.len() as u64 + wanted.len() as u64,
            "holding the stream",
        )?;
        append(&mut self.buffer, wanted)?;
        self.arrived += bytes.len() as u64;
        Ok(())
    }

    fn start(&self) -> u64 {
        self.arrived - self.buffer.len() as u64
    }

    pub(super) fn release(&mut self, offset: u64) {
        if !self.holds_all {
            self.released = self.released.max(offset);
        }
    }

    pub(super) fn hold_all(&mut self) -> Result<()> {
        self.fetch(0, u64::MAX)?;
        self.holds_all = true;
        Ok(())
    }

    pub(super) fn fetch(&mut self, offset: u64, want: u64) -> Result<&[u8]> {
        ensure!(
            offset >= self.released,
            Unsupported,
            "the source cannot seek back to offset {offset}"
        );
        let end = offset.saturating_add(want);
        while !self.has_reached(end) {
            if !self.pull()? {
                return Err(Error::awaiting(end));
            }
        }
        Ok(super::reading::from_offset(
            &self.buffer,
            offset.saturating_sub(self.start()),
        ))
    }

    /// Reads on. `false` if there is no reader, so that more must be pushed.
    #[cfg(feature = "std")]
    fn pull(&mut self) -> Result<bool> {
        let Some((mut reader, mut block)) = self.reader.take() else {
            return Ok(false);
        };
        // What follows a declared length is left in the reader.
        let room = self
            .length
            .map_or(u64::MAX, |length| length - self.arrived)
            .min(block.len() as u64) as usize;
        let result = super::reading::read_some(&mut reader, &mut block[..room]).and_then(|count| {
            if count == 0 {
                self.end();
            }
            self.push(&block[..count])
        });
        self.reader = Some((reader, block));
        result.map(|()| true)
    }

    #[cfg(not(feature = "std"))]
    fn pull(&mut self) -> Result<bool> {
        Ok(false)
    }
}
