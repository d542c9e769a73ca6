//! Entries can share their data, so a file's length does not bound the work of decoding them all.

use super::layout::Layout;
use super::size_limits;
use crate::model::error::{Field, Result, ensure};
use crate::model::limits::Limits;

pub(super) fn check_entry_count(count: usize, field: Field, limits: &Limits) -> Result<()> {
    let limit = limits.max_entries;
    ensure!(
        count as u64 <= limit.into(), Limit, at field,
        "the file has more entries than the limit of {limit}"
    );
    Ok(())
}

/// What the entries of one file have cost so far.
pub(super) struct Budget {
    entries: usize,
    file_len: u64,
    limits: Limits,
    pixels: u64,
    rows: u64,
    bytes: u64,
}

impl Budget {
    pub fn new(entries: usize, file_len: u64, limits: Limits) -> Self {
        Self {
            entries,
            file_len,
            limits,
            pixels: 0,
            rows: 0,
            bytes: 0,
        }
    }

    /// For an entry that can be decoded.
    pub fn spend_on(&mut self, layout: &Layout) -> Result<()> {
        let (count, limit) = (self.entries, self.limits.max_pixels);
        self.pixels =
            (self.pixels).saturating_add(u64::from(layout.width) * u64::from(layout.height));
        self.rows += u64::from(layout.height);
        // A lone picture has its own limits.
        if count > 1 {
            ensure!(
                self.pixels <= limit,
                Limit,
                "the {count} entries have more pixels than the limit of {limit}"
            );
            let field = Field::new("rows of the entry", layout.start, layout.height);
            size_limits::check_row_count(self.rows, self.file_len, field, &self.limits)?;
        }
        let headers = layout.table.end - layout.header_at();
        let profile = layout.profile.map_or(0, |profile| profile.len);
        self.spend_bytes(headers + layout.data_len.unwrap_or(0) + profile)
    }

    pub fn spend_bytes(&mut self, bytes: u64) -> Result<()> {
        let (count, limit) = (self.entries, self.limits.max_pixels / 16);
        self.bytes = self.bytes.saturating_add(bytes);
        ensure!(
            self.bytes.saturating_sub(self.file_len) <= limit,
            Limit,
            "the {count} entries share more bytes than the limit of {limit}"
        );
        Ok(())
    }
}
