//! A few rows of a compressed picture, between decoding and painting.
//!
//! `values` holds pixels as they are stored: indices of a byte each, or BGR. Short runs are written
//! out there. A long run is one value and a [`Fill`], so that it is converted only once:
//!
//! ```text
//! row      a b c c c c c c . . . d      (. is skipped)
//! values   a b c d
//! fills    2 literals, then a run of 6;  0 literals, then 3 skipped;  1 literal
//! ```

use alloc::vec::Vec;

use crate::model::error::Result;
use crate::model::limits::{Limits, reserve};

/// Values that the buffer has to spare. So a code can be written with stores of a fixed width,
/// whose excess the next code overwrites.
pub(crate) const SLACK: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FillKind {
    /// The next value, repeated.
    Run,
    Skipped,
    /// The data failed in front of these pixels.
    Missing,
}

/// Equal pixels within one row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fill {
    /// Where it stands among the values. Those since the last fill are a pixel each.
    pub value: u32,
    pub len: u32,
    pub kind: FillKind,
}

/// How far a band has been filled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Frontier {
    pub values: usize,
    /// Pixels that the current row still lacks.
    pub room: usize,
    /// Rows still to be ended, the current one included.
    pub rows_left: u32,
    pub width: usize,
}

impl Frontier {
    /// Takes an end-of-line code if the row is full and another follows.
    #[inline(always)]
    pub(super) fn next_row(&mut self) -> bool {
        let goes_on = self.room == 0 && self.rows_left > 1;
        if goes_on {
            (self.room, self.rows_left) = (self.width, self.rows_left - 1);
        }
        goes_on
    }
}

#[derive(Clone, Default)]
pub(crate) struct Band {
    pub values: Vec<u8>,
    pub value_bytes: usize,
    pub fills: Vec<Fill>,
    pub frontier: Frontier,
    pub rows: u32,
}

impl Band {
    pub fn new(width: u32, value_bytes: usize) -> Self {
        let frontier = Frontier {
            width: width as usize,
            ..Frontier::default()
        };
        Self {
            value_bytes,
            frontier,
            ..Self::default()
        }
    }

    /// Empties the band, and makes room for `rows`.
    #[inline]
    pub fn start(&mut self, rows: u32, limits: &Limits) -> Result<()> {
        let width = self.frontier.width;
        let len = (width as u64 * u64::from(rows) + SLACK as u64) * self.value_bytes as u64;
        if (self.values.len() as u64) < len {
            self.values = limits.allocate(len, "a row")?;
        }
        self.fills.clear();
        self.frontier = Frontier {
            values: 0,
            room: width,
            rows_left: rows,
            width,
        };
        self.rows = rows;
        Ok(())
    }

    pub fn is_complete(&self) -> bool {
        self.frontier.rows_left == 0
    }

    pub fn finished_rows(&self) -> u32 {
        self.rows - self.frontier.rows_left
    }

    pub fn column(&self) -> usize {
        self.frontier.width - self.frontier.room
    }

    pub fn used_values(&self) -> &[u8] {
        &self.values[..self.frontier.values * self.value_bytes]
    }

    /// Makes room for the fills of `codes` more codes.
    #[inline]
    pub fn reserve_fills(&mut self, codes: usize, limits: &Limits) -> Result<()> {
        let pixels = self
            .frontier
            .width
            .saturating_mul(self.frontier.rows_left as usize);
        let more = codes.min(pixels);
        let bytes = (self.fills.len() + more) as u64 * size_of::<Fill>() as u64;
        limits.approve(bytes, "the runs of a row")?;
        reserve(&mut self.fills, more)
    }

    /// Adds `len` pixels, for which the row has room. A run's value is in place already.
    #[inline(always)]
    pub fn push_fill(&mut self, kind: FillKind, len: usize) {
        if len > 0 {
            let (value, frontier) = (self.frontier.values as u32, &mut self.frontier);
            frontier.values += usize::from(kind == FillKind::Run);
            frontier.room -= len;
            self.fills.push(Fill {
                value,
                len: len as u32,
                kind,
            });
        }
    }

    #[inline(always)]
    pub fn push_run(&mut self, value: &[u8], len: usize) {
        self.values[self.frontier.values * value.len()..][..value.len()].copy_from_slice(value);
        self.push_fill(FillKind::Run, len);
    }

    /// Adds pixels that have no value.
    #[inline]
    pub fn push_gap(&mut self, kind: FillKind, len: usize) -> Result<()> {
        reserve(&mut self.fills, len.min(1))?;
        self.push_fill(kind, len);
        Ok(())
    }

    /// Ends the current row, whose remaining pixels are of this kind.
    #[inline]
    pub fn end_row(&mut self, rest: FillKind) -> Result<()> {
        self.push_gap(rest, self.frontier.room)?;
        self.frontier.room = self.frontier.width;
        self.frontier.rows_left -= 1;
        Ok(())
    }

    /// The first of the band's rows that has a skipped pixel.
    pub fn first_row_with_skips(&self) -> Option<u32> {
        let first = (self.fills.iter()).position(|fill| fill.kind == FillKind::Skipped)?;
        let unstored = |fill: &Fill| u64::from(fill.len) - u64::from(fill.kind == FillKind::Run);
        let pixels = u64::from(self.fills[first].value)
            + self.fills[..first].iter().map(unstored).sum::<u64>();
        Some((pixels / self.frontier.width as u64) as u32)
    }
}
