//! Cursors at the starts of compressed rows, kept once the caller has left the stored order.

use alloc::vec::Vec;

use super::cursor::Cursor;

/// Rows from one checkpoint to the next. Walking backwards costs one cursor a block, and one a row
/// of one block.
const BLOCK: u32 = 1024;

#[derive(Clone, Default)]
pub(super) struct SeekIndex {
    blocks: Vec<Cursor>,
    /// Some rows of one block, in order.
    rows: Vec<Cursor>,
}

impl SeekIndex {
    /// The most rows that a band from `first` may take on the way to `wanted`, so that the index
    /// sees the cursors that it needs.
    pub fn longest_band(first: u32, wanted: u32) -> u32 {
        let is_near = first < wanted && first / BLOCK == wanted / BLOCK;
        if is_near { 1 } else { BLOCK - first % BLOCK }
    }

    pub fn remember(&mut self, cursor: Cursor) {
        if u64::from(cursor.row) == self.blocks.len() as u64 * u64::from(BLOCK) {
            self.blocks.push(cursor);
        }
        match self.rows.last() {
            Some(last) if last.row / BLOCK != cursor.row / BLOCK => self.rows.clear(),
            Some(last) if last.row >= cursor.row => return,
            _ => {}
        }
        self.rows.push(cursor);
    }

    /// The last known cursor at or before `row`.
    pub fn nearest(&self, row: u32) -> Option<Cursor> {
        let before = |cursors: &[Cursor]| {
            let count = cursors.partition_point(|cursor| cursor.row <= row);
            cursors[..count].last().copied()
        };
        let candidates = [before(&self.blocks), before(&self.rows)];
        candidates
            .into_iter()
            .flatten()
            .max_by_key(|cursor| cursor.row)
    }
}
