//! Reads the colour table.

use alloc::vec::Vec;

use bytemuck::cast_slice;

use super::coding::Coding;
use super::parser::Parser;
use super::placement::{EntryKind, Placement};
use crate::model::error::{Field, Result};
use crate::model::part::{Part, Role};
use crate::model::pixel::Color;
use crate::model::warning::WarningKind;
use crate::schema::{RgbQuad, RgbTriple};

/// The table of a direct-colour image is only a hint, and this is more than any display had.
const MAX_DIRECT_ENTRIES: u64 = 1 << 16;

/// The usable entries, each with its fourth byte as it is stored.
#[inline]
pub(super) fn read(
    parser: &mut Parser<'_, '_>,
    place: &Placement,
    coding: &Coding,
) -> Result<Vec<Color>> {
    let usable = place.entries.min(
        coding
            .index_bits()
            .map_or(MAX_DIRECT_ENTRIES, |bits| 1 << bits),
    );
    if usable == 0 {
        return Ok(Vec::new());
    }
    let (at, size, options, recording) = (
        place.table_at,
        usable * place.entry.size(),
        parser.options,
        parser.record.is_some(),
    );
    let bytes = parser.bytes(at, size, "the colour table")?;
    // The schema's entries are plain bytes, so a table is viewed as a slice of them rather than parsed one by one.
    let (colors, part) = match place.entry {
        EntryKind::Quad => {
            let quads: &[RgbQuad] = cast_slice(bytes);
            let colors = quads.iter().map(|&quad| quad.into()).collect();
            (colors, recording.then(|| Part::Table(quads.to_vec())))
        }
        EntryKind::Triple => {
            let triples: &[RgbTriple] = cast_slice(bytes);
            let colors = triples
                .iter()
                .map(|triple| Color::rgba(triple.red, triple.green, triple.blue, 0))
                .collect();
            (colors, recording.then(|| Part::CoreTable(triples.to_vec())))
        }
        EntryKind::PaletteIndex => {
            let palette = options.logical_palette.as_deref().unwrap_or_default();
            let indices: Vec<u16> = bytes
                .as_chunks::<2>()
                .0
                .iter()
                .map(|&index| u16::from_le_bytes(index))
                .collect();
            if let Some((&index, at)) = indices
                .iter()
                .zip((at..).step_by(2))
                .find(|&(&index, _)| usize::from(index) >= palette.len())
            {
                parser.warnings.report(
                    WarningKind::IndexPastTable,
                    Field::new("palette index", at, index),
                )?;
            }
            let color = |&index: &u16| {
                palette
                    .get(usize::from(index))
                    .copied()
                    .unwrap_or(Color::BLACK)
            };
            (
                indices.iter().map(color).collect(),
                Some(Part::Bytes(Role::PaletteIndices, Vec::new())),
            )
        }
    };
    if let Some(part) = part {
        parser.note(at, size, || part);
    }
    Ok(colors)
}

impl From<RgbQuad> for Color {
    /// The fourth byte becomes alpha.
    #[inline]
    fn from(quad: RgbQuad) -> Self {
        // One word's worth of arithmetic, which the compiler vectorises across a table.
        let word = u32::from_le_bytes(bytemuck::cast(quad));
        bytemuck::cast((word & 0xFF00_FF00 | word >> 16 & 0xFF | (word & 0xFF) << 16).to_le_bytes())
    }
}

impl From<Color> for RgbQuad {
    /// Alpha becomes the fourth byte.
    fn from(
        Color {
            red,
            green,
            blue,
            alpha,
        }: Color,
    ) -> Self {
        Self {
            blue,
            green,
            red,
            reserved: alpha,
        }
    }
}
