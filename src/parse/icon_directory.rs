//! The directory of an ICO or CUR file.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

use super::location::{IconEntry, Location, Start};
use super::parser::Parser;
use super::{budget, sniff};
use crate::model::error::{Field, Result, ensure};
use crate::model::info::Hotspot;
use crate::model::part::Part;
use crate::schema::embedded::PNG_SIGNATURE;
use crate::schema::{IconDir, IconDirEntry, IconType, Signature};

/// The entries of the icon that fills the parser's window.
pub(super) fn read(parser: &mut Parser<'_, '_>) -> Result<Vec<Location>> {
    let window = parser.window;
    let directory: IconDir = parser.read(window.start, "the icon directory", Part::IconDir)?;
    let count_field = Field::of(IconDir::COUNT, window.start, directory.count);
    ensure!(directory.count > 0, Malformed, at count_field, "the icon directory is empty");
    budget::check_entry_count(directory.count.into(), count_field, &parser.options.limits)?;
    let file_end = parser.hold_all()?;

    let data_at = |row: &IconDirEntry| window.start + u64::from(row.offset);
    let mut rows = Vec::with_capacity(directory.count.into());
    for index in 0..u32::from(directory.count) {
        let at = window.start + u64::from(IconDir::SIZE + index * IconDirEntry::SIZE);
        rows.push((
            at,
            parser.read(at, "an icon directory entry", Part::IconDirEntry)?,
        ));
    }
    // A heap sorts with a tenth of the code that `sort_unstable` takes.
    let starts: BinaryHeap<u64> = rows.iter().map(|(_, row)| data_at(row)).collect();
    let starts = starts.into_sorted_vec();

    let mut locations = Vec::with_capacity(rows.len());
    for (row_at, row) in rows {
        let (at, listed_len) = (data_at(&row), u64::from(row.byte_count));
        let next = starts.get(starts.partition_point(|&start| start <= at));
        let end = match next.copied().unwrap_or(file_end) {
            // Another entry's wrong offset must not cut this one short.
            next if next < at + listed_len && !starts_entry(parser, next)? => at + listed_len,
            next => next,
        };
        let hotspot = Hotspot {
            x: row.planes_or_hotspot_x,
            y: row.bit_count_or_hotspot_y,
        };
        let entry = IconEntry {
            end: end.min(file_end),
            hotspot: (directory.kind == IconType::CURSOR).then_some(hotspot),
            listed: Some((row_at, row)),
        };
        locations.push(Location {
            window,
            at,
            start: Start::IconEntry(entry),
        });
    }
    Ok(locations)
}

fn starts_entry(parser: &mut Parser<'_, '_>, at: u64) -> Result<bool> {
    let start = parser.slice(at, PNG_SIGNATURE.len() as u64)?;
    Ok(start == PNG_SIGNATURE
        || start.starts_with(&Signature::BITMAP.0)
        || sniff::starts_like_info_header(start))
}
