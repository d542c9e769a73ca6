//! One entry of a Windows icon or cursor.

use super::bitmap::{self, Height};
use super::header::PlacedHeader;
use super::layout::Layout;
use super::location::{Framing, IconEntry, Window};
use super::parser::Parser;
use super::{embedded, icon_mask};
use crate::model::error::{Field, Result, ensure};
use crate::model::info::{Compression, Container};
use crate::model::warning::WarningKind;
use crate::schema::coding::Coding;
use crate::schema::embedded::PNG_SIGNATURE;
use crate::schema::sizes::{padded_row_bytes, table_entries};
use crate::schema::{FileHeader, HeaderVersion, IconDirEntry, RgbQuad, RgbTriple, Signature};

pub(super) fn read(
    parser: &mut Parser<'_, '_>,
    at: u64,
    entry: &IconEntry,
    layout: &mut Layout,
) -> Result<()> {
    let file_end = parser.end().unwrap_or(entry.end);
    if let Some((row_at, row)) = entry.listed {
        ensure!(
            at < entry.end, Truncated, at Field::of(IconDirEntry::OFFSET, row_at, row.offset),
            "the input is truncated: the entry lies past its end"
        );
    }
    layout.hotspot = entry.hotspot;
    layout.container = if entry.hotspot.is_some() {
        Container::Cur
    } else {
        Container::Ico
    };
    let start = parser.slice(at, PNG_SIGNATURE.len() as u64)?;
    if start == PNG_SIGNATURE {
        let end = entry.listed_end(at).clamp(entry.end, file_end);
        embedded::read_bare(parser, at..end, Compression::Png, layout)?;
    } else if start.starts_with(&Signature::BITMAP.0) {
        read_file(parser, at, entry, layout)?;
    } else {
        let counted = counted_height(parser, at, entry)?;
        bitmap::read(parser, at, Framing::IconEntry, counted, layout)?;
        icon_mask::attach(parser, None, entry.end, layout)?;
    }
    match directory_mismatch(entry, file_end, layout) {
        Some(field) => parser
            .warnings
            .report(WarningKind::DirectoryMismatch, field),
        None => Ok(()),
    }
}

impl IconEntry {
    /// Where the directory says that the entry at `at` ends.
    pub(super) fn listed_end(&self, at: u64) -> u64 {
        self.listed
            .map_or(self.end, |(_, row)| at + u64::from(row.byte_count))
    }

    /// Whether the directory gives the picture this height.
    fn lists_height(&self, height: u32) -> bool {
        height > 0
            && (self.listed).is_some_and(|(_, row)| row.height == IconDirEntry::size_byte(height))
    }
}

/// An entry that is a whole BMP file. It has a mask only if the directory halves its height.
fn read_file(
    parser: &mut Parser<'_, '_>,
    at: u64,
    entry: &IconEntry,
    layout: &mut Layout,
) -> Result<()> {
    let file = parser.file_header(at)?;
    let signature = Field::of(
        FileHeader::SIGNATURE,
        at,
        u16::from_le_bytes(file.signature.0),
    );
    parser
        .warnings
        .report(WarningKind::EntryIsFile, signature)?;
    parser.window = Window {
        start: at,
        ..parser.window
    };
    layout.window = parser.window;

    let header_at = at + u64::from(FileHeader::SIZE);
    let size = parser.header_size(header_at)?;
    let height = parser
        .peek_header(header_at, size)?
        .info
        .height
        .unsigned_abs();
    let is_doubled = entry.lists_height(height / 2) && !entry.lists_height(height);
    let counted = if is_doubled {
        Height::Doubled
    } else {
        Height::Plain
    };
    bitmap::read(parser, header_at, Framing::File(file), counted, layout)?;
    let mask_end = if is_doubled {
        entry.end
    } else {
        layout.data_end()
    };
    icon_mask::attach(parser, None, mask_end, layout)
}

/// The height is doubled, unless the directory and the length both say that it is not.
fn counted_height(parser: &mut Parser<'_, '_>, at: u64, entry: &IconEntry) -> Result<Height> {
    let size = parser.header_size(at)?;
    let header = parser.peek_header(at, size)?;
    let height = header.info.height.unsigned_abs();
    let is_listed = entry.lists_height(height) && !entry.lists_height(height / 2);
    let end = entry.end.min(entry.listed_end(at));
    if !is_listed || uncompressed_end(&header).is_none_or(|needed| needed > end) {
        return Ok(Height::Doubled);
    }
    parser
        .warnings
        .report(WarningKind::HeightNotDoubled, header.height())?;
    Ok(Height::Plain)
}

/// Where the pixels end if the header's height counts only them.
fn uncompressed_end(header: &PlacedHeader) -> Option<u64> {
    let info = header.info;
    let coding = Coding::of_header(info.compression, info.bit_count)?;
    let entry_size = match header.version {
        HeaderVersion::Core => RgbTriple::SIZE,
        _ => RgbQuad::SIZE,
    };
    let table = u64::from(table_entries(info.bit_count, info.colors_used)) * u64::from(entry_size);
    let rows = padded_row_bytes(info.width.unsigned_abs(), info.bit_count)
        .checked_mul(info.height.unsigned_abs().into())?;
    (coding.compression == Compression::None).then_some(rows.saturating_add(header.end() + table))
}

fn directory_mismatch(entry: &IconEntry, file_end: u64, layout: &Layout) -> Option<Field> {
    let (row_at, row) = entry.listed?;
    let listed_end = entry.listed_end(layout.start);
    // A cursor keeps its hotspot there, and a PNG's depth is counted in many ways.
    let listed_bits = Some(row.bit_count_or_hotspot_y)
        .filter(|&bits| bits != 0 && entry.hotspot.is_none() && layout.header.is_some());
    if row.width != IconDirEntry::size_byte(layout.width) {
        Some(Field::of(IconDirEntry::WIDTH, row_at, row.width))
    } else if row.height != IconDirEntry::size_byte(layout.height) {
        Some(Field::of(IconDirEntry::HEIGHT, row_at, row.height))
    } else if let Some(bits) = listed_bits.filter(|&bits| bits != layout.bits_per_pixel) {
        Some(Field::of(IconDirEntry::BIT_COUNT, row_at, bits))
    } else if !(layout.end()..=file_end).contains(&listed_end) {
        Some(Field::of(IconDirEntry::BYTE_COUNT, row_at, row.byte_count))
    } else {
        None
    }
}
