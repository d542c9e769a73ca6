//! Readers and writers that misbehave within their rights.

use std::io::{Error, ErrorKind, Read, Result, Seek, SeekFrom, Write};

/// Moves a few bytes at a time, is often interrupted, and fails once `budget` bytes have passed.
pub struct Awkward<T> {
    pub inner: T,
    pub budget: usize,
    calls: usize,
}

pub fn awkward<T>(inner: T) -> Awkward<T> {
    Awkward {
        inner,
        budget: usize::MAX,
        calls: 0,
    }
}

impl<T> Awkward<T> {
    pub fn failing_after(self, budget: usize) -> Self {
        Self { budget, ..self }
    }

    fn step(
        &mut self,
        wanted: usize,
        transfer: impl FnOnce(&mut T, usize) -> Result<usize>,
    ) -> Result<usize> {
        self.calls += 1;
        if self.calls.is_multiple_of(3) {
            return Err(ErrorKind::Interrupted.into());
        } else if self.budget == 0 {
            return Err(Error::from(ErrorKind::StorageFull));
        }
        transfer(
            &mut self.inner,
            wanted.min(1 + self.calls % 97).min(self.budget),
        )
        .inspect(|count| self.budget -= count)
    }
}

impl<T: Read> Read for Awkward<T> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        self.step(buffer.len(), |inner, len| inner.read(&mut buffer[..len]))
    }
}

impl<T: Write> Write for Awkward<T> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        self.step(bytes.len(), |inner, len| inner.write(&bytes[..len]))
    }

    fn flush(&mut self) -> Result<()> {
        self.inner.flush()
    }
}

impl<T: Seek> Seek for Awkward<T> {
    fn seek(&mut self, to: SeekFrom) -> Result<u64> {
        self.inner.seek(to)
    }
}

/// A file of any length that takes no memory: `head`, then bytes that are their own offset modulo
/// 251.
pub struct Endless {
    pub head: Vec<u8>,
    pub len: u64,
    pub at: u64,
}

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let count = (buffer.len() as u64).min(self.len.saturating_sub(self.at)) as usize;
        for byte in &mut buffer[..count] {
            *byte = if self.at < self.head.len() as u64 {
                self.head[self.at as usize]
            } else {
                (self.at % 251) as u8
            };
            self.at += 1;
        }
        Ok(count)
    }
}

impl Seek for Endless {
    fn seek(&mut self, to: SeekFrom) -> Result<u64> {
        self.at = match to {
            SeekFrom::Start(at) => at,
            SeekFrom::End(by) => self.len.saturating_add_signed(by),
            SeekFrom::Current(by) => self.at.saturating_add_signed(by),
        };
        Ok(self.at)
    }
}
