//! A place in RLE or Huffman data.

use super::pass::Pass;
use crate::io::reading::{Reach, up_to};
use crate::model::error::{Error, Result};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum State {
    #[default]
    Reading,
    /// The end marker was met, and the remaining pixels are skipped.
    Ended,
    /// The data failed, and the remaining pixels are missing.
    Lost,
}

/// It can stand between any two codes, so that decoding can wait for more input.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    pub at: u64,
    /// The first stored row of the band that is being filled, or that comes next.
    pub row: u32,
    pub state: State,
    /// What an RLE delta has yet to skip: whole rows, and then columns.
    pub blank_rows: u8,
    pub indent: u32,
    pub huffman: HuffmanState,
}

#[derive(Clone, Copy, Default)]
pub(super) struct HuffmanState {
    /// Bits of the byte at the cursor that have been read.
    pub bit: u8,
    pub is_black: bool,
    /// A run of this row has been read, so an end-of-line code would cut it short.
    pub in_row: bool,
}

impl Cursor {
    pub fn new(at: u64) -> Self {
        Self {
            at,
            ..Self::default()
        }
    }

    /// The codes from here on: at least `want` bytes, unless the data ends first.
    #[inline]
    pub fn codes<'s>(&self, pass: &'s mut Pass<'_, '_>, want: u64) -> Result<&'s [u8]> {
        let layout = pass.layout;
        let left =
            (layout.data_len).map_or(u64::MAX, |_| layout.data_end().saturating_sub(self.at));
        pass.move_to(self.at, self.row);
        Ok(up_to(
            pass.source.fetch(self.at, want.min(left), Reach::Nearby)?,
            left,
        ))
    }

    /// Gives up on the data in stored row `row`: an error, unless salvaging.
    pub fn fail(&mut self, pass: &mut Pass<'_, '_>, error: Error, row: u32) -> Result<()> {
        pass.warnings.salvage(error, self.at, row)?;
        self.state = State::Lost;
        Ok(())
    }
}
