//! Bytes that arrive once and in order, from a reader or from the caller's pushes.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::reading::{from_offset, up_to};
use crate::model::error::{Error, Result, ensure};
#[cfg(streams)]
use crate::model::limits::working_size;
use crate::model::limits::{Limits, reserve};

#[cfg(streams)]
type Reader<'a> = alloc::boxed::Box<dyn binrw::io::Read + Send + 'a>;

/// Keeps what has arrived until it is released. No failure loses a byte: room is found first.
#[derive(Default)]
pub(crate) struct Forward<'a> {
    #[cfg(streams)]
    reader: Option<Reader<'a>>,
    lifetime: PhantomData<&'a ()>,
    pub(super) limits: Limits,
    /// Its first `held` bytes are the last to have arrived.
    buffer: Vec<u8>,
    held: usize,
    arrived: u64,
    released: u64,
    length: Option<u64>,
    keeps_all: bool,
    /// A reader of unknown length is read no further than this, unless a fetch needs more.
    known_to_be_ours: u64,
}

impl<'a> Forward<'a> {
    pub(super) fn pushed(length: Option<u64>) -> Self {
        Self {
            length,
            ..Self::default()
        }
    }

    #[cfg(streams)]
    pub(super) fn pulled(reader: Reader<'a>, length: Option<u64>) -> Self {
        Self {
            reader: Some(reader),
            ..Self::pushed(length)
        }
    }

    pub fn length(&self) -> Option<u64> {
        self.length
    }

    pub(super) fn shorten(&mut self, length: u64) {
        let excess = self.arrived.saturating_sub(length);
        self.held -= excess.min(self.held as u64) as usize;
        self.arrived -= excess;
        self.length = Some(self.length.map_or(length, |known| known.min(length)));
    }

    /// Whether a fetch can run dry.
    pub fn is_waiting(&self) -> bool {
        #[cfg(streams)]
        if self.reader.is_some() {
            return false;
        }
        !self.has_ended()
    }

    pub fn has_reached(&self, offset: u64) -> bool {
        self.arrived >= offset || self.has_ended()
    }

    fn has_ended(&self) -> bool {
        self.length == Some(self.arrived)
    }

    pub fn end(&mut self) {
        self.length = Some(self.arrived);
    }

    pub fn is_unspent(&self) -> bool {
        self.released == 0
    }

    pub fn keeps_all(&self) -> bool {
        self.keeps_all
    }

    /// Releases nothing from now on, if nothing has been released yet.
    pub fn keep_all(&mut self) {
        self.keeps_all = self.is_unspent();
    }

    /// Allows a reader to be read in large blocks up to `offset`.
    pub fn read_ahead_to(&mut self, offset: u64) {
        self.known_to_be_ours = offset;
    }

    pub(super) fn release(&mut self, offset: u64) {
        if !self.keeps_all {
            self.released = self.released.max(offset);
        }
    }

    pub fn check_reachable(&self, offset: u64) -> Result<()> {
        ensure!(
            offset >= self.released,
            Unsupported,
            "the source cannot seek back to offset {offset}"
        );
        Ok(())
    }

    /// Takes all of the next bytes, or none. Those past a declared length are not part of the
    /// input.
    pub fn push(&mut self, bytes: &[u8]) -> Result<()> {
        let bytes = up_to(bytes, self.remaining());
        let wanted = from_offset(bytes, self.released.saturating_sub(self.arrived));
        self.make_room(wanted.len())?;
        self.buffer[self.held..][..wanted.len()].copy_from_slice(wanted);
        self.held += wanted.len();
        self.arrived += bytes.len() as u64;
        Ok(())
    }

    fn remaining(&self) -> u64 {
        self.length.map_or(u64::MAX, |length| length - self.arrived)
    }

    fn start(&self) -> u64 {
        self.arrived - self.held as u64
    }

    /// The bytes at the front of the buffer that have been released.
    fn spent(&self) -> usize {
        (self.released.saturating_sub(self.start())).min(self.held as u64) as usize
    }

    fn make_room(&mut self, len: usize) -> Result<()> {
        let (spent, needed) = (self.spent(), self.held as u64 + len as u64);
        // Waiting until half is spent keeps the cost of moving the rest linear.
        if spent > 0 && (spent * 2 >= self.held || needed > self.limits.max_allocation) {
            self.buffer.copy_within(spent..self.held, 0);
            self.held -= spent;
        }
        let needed = self
            .limits
            .approve(self.held as u64 + len as u64, "holding the stream")?;
        if let Some(missing) = needed.checked_sub(self.buffer.len()) {
            reserve(&mut self.buffer, missing)?;
            self.buffer.resize(needed, 0);
        }
        Ok(())
    }

    pub(super) fn fetch(&mut self, offset: u64, want: u64) -> Result<&[u8]> {
        self.check_reachable(offset)?;
        let end = offset.saturating_add(want);
        while !self.has_reached(end) {
            self.pull(end)?;
        }
        Ok(self.at_hand(offset))
    }

    pub(super) fn at_hand(&self, offset: u64) -> &[u8] {
        from_offset(
            &self.buffer[..self.held],
            offset.saturating_sub(self.start()),
        )
    }

    /// Reads on towards `end`.
    #[cfg(streams)]
    fn pull(&mut self, end: u64) -> Result<()> {
        const BLOCK: u64 = working_size(64 << 10) as u64;
        if self.reader.is_none() {
            return Err(Error::awaiting(end));
        }
        // What follows the picture stays in the reader.
        let goal = self.length.unwrap_or(end.max(self.known_to_be_ours));
        let allowed =
            (self.limits.max_allocation).saturating_sub((self.held - self.spent()) as u64);
        let len = (goal - self.arrived).min(BLOCK).min(allowed.max(1)) as usize;
        self.make_room(len)?;
        let room = &mut self.buffer[self.held..][..len];
        let count = (self.reader.as_mut()).map_or(Ok(0), |reader| {
            super::reading::read_some(&mut **reader, room)
        })?;
        self.held += count;
        self.arrived += count as u64;
        if count == 0 {
            self.end();
        }
        Ok(())
    }

    #[cfg(not(streams))]
    fn pull(&mut self, end: u64) -> Result<()> {
        Err(Error::awaiting(end))
    }
}
