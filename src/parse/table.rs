//! Finds the colour table. Its entries are plain bytes, so it is viewed rather than parsed.

use alloc::vec::Vec;

use bytemuck::cast_slice;

use super::coding::PixelCoding;
use super::layout::ColorTable;
use super::parser::Parser;
use super::placement::{EntryKind, Placement};
use crate::io::excerpt::Excerpt;
use crate::model::error::{Field, Result};
use crate::model::part::{Part, Role};
use crate::model::pixel::Color;
use crate::model::samples::{Alpha, Pixels, Samples};
use crate::model::warning::WarningKind;
use crate::schema::RgbaMasks;

/// The table of a direct-colour image is only a hint, and this is more than any display had.
const MAX_DIRECT_ENTRIES: u64 = 1 << 16;

/// The entries are opaque until [`settle`](super::alpha::settle) says otherwise.
#[inline]
pub(super) fn read(
    parser: &mut Parser<'_, '_>,
    place: &Placement,
    coding: &PixelCoding,
    table: &mut ColorTable,
) -> Result<()> {
    let usable = (place.entries).min(
        coding
            .index_bits()
            .map_or(MAX_DIRECT_ENTRIES, |bits| 1 << bits),
    );
    let (at, size) = (place.table_at, usable * place.entry.size());
    (table.at, table.end, table.len) = (at, place.table_end(), usable as u32);
    if usable == 0 {
        return Ok(());
    }
    let is_recording = parser.record.is_some();
    let bytes = parser.bytes(at, size, "the colour table")?;
    let part = match place.entry {
        EntryKind::PaletteIndex => return read_palette_indices(parser, at, size, table),
        _ if !is_recording => None,
        EntryKind::Quad => Some(Part::Table(cast_slice(bytes).to_vec())),
        EntryKind::Triple => Some(Part::CoreTable(cast_slice(bytes).to_vec())),
    };
    if let Some(part) = part {
        parser.note(at, size, || part);
    }
    table.entries = Excerpt::new(parser.source, at, size)?;
    table.pixels = match coding.is_cmyk {
        true => Pixels::opaque(Samples::Ymck),
        false => Pixels::packed(place.entry.size() as u16 * 8, RgbaMasks::RGB888),
    };
    Ok(())
}

fn read_palette_indices(
    parser: &mut Parser<'_, '_>,
    at: u64,
    size: u64,
    table: &mut ColorTable,
) -> Result<()> {
    let palette = parser
        .options
        .logical_palette
        .as_deref()
        .unwrap_or_default();
    let stored = parser.slice(at, size)?.as_chunks::<2>().0;
    let indices: Vec<u16> = stored.iter().copied().map(u16::from_le_bytes).collect();
    let mut colors = Vec::new();
    for (index, offset) in indices.into_iter().zip((at..).step_by(2)) {
        let color = palette.get(usize::from(index)).copied();
        let field = || Field::new("palette index", offset, index);
        parser
            .warnings
            .report_if(color.is_none(), WarningKind::IndexPastTable, field)?;
        colors.push(color.unwrap_or(Color::BLACK));
    }
    parser.note_bytes(at, size, Role::PaletteIndices);
    table.replace(&colors, Alpha::None);
    Ok(())
}

/// Indices without a table are grey.
#[inline]
pub(super) fn supply_if_missing(coding: &PixelCoding, table: &mut ColorTable) {
    let Some(bits) = coding.index_bits().filter(|_| table.len == 0) else {
        return;
    };
    let mut ramp = Color::gray_ramp(bits);
    if !coding.is_cmyk {
        return table.replace(&ramp, Alpha::None);
    }
    (ramp.iter_mut()).for_each(|gray| *gray = Color::rgba(!gray.red, !gray.green, !gray.blue, 0));
    table.replace(&ramp, Alpha::None);
    table.pixels = Pixels::opaque(Samples::Ymck);
}
