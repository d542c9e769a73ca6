//! PNG and JPEG streams, inside a bitmap or an icon or by themselves.

use core::ops::Range;

use super::header::PlacedHeader;
use super::layout::{ColorTable, Layout};
use super::parser::Parser;
use super::{extent, size_limits};
use crate::codecs;
use crate::codecs::probe::{Probe, probe};
use crate::io::reading::Reach;
use crate::model::error::{Field, Result};
use crate::model::info::Compression;
use crate::model::part::Role;
use crate::model::pixel::RowOrder;
use crate::model::samples::{Alpha, Pixels, Samples};
use crate::model::warning::WarningKind;
use crate::schema::Structure;
use crate::schema::embedded::{PNG_SIGNATURE, PngChunk};

/// Where the last chunk of the PNG at the front of `range` ends, if it is there.
pub(super) fn png_end(parser: &mut Parser<'_, '_>, range: Range<u64>) -> Result<Option<u64>> {
    let mut at = range.start + PNG_SIGNATURE.len() as u64;
    while at < range.end {
        let start = parser.slice_reaching(at, PngChunk::OVERHEAD.into(), Reach::Nearby)?;
        let Some(chunk) = PngChunk::from_bytes(start) else {
            break;
        };
        at += u64::from(chunk.length) + u64::from(PngChunk::OVERHEAD);
        if chunk.kind == PngChunk::END {
            return Ok((at <= range.end).then_some(at));
        }
    }
    Ok(None)
}

/// A stream under an info header.
pub(super) fn read_within(
    parser: &mut Parser<'_, '_>,
    header: &PlacedHeader,
    layout: &mut Layout,
) -> Result<()> {
    parser.hold_all()?;
    extent::measure_codes(parser, header, layout)?;
    let Layout {
        width,
        height,
        compression,
        ..
    } = *layout;
    describe(parser, layout)?;
    let differences = [
        (
            width != layout.width || header.info.width < 0,
            header.width(),
        ),
        (height != layout.height, header.height()),
        (compression != layout.compression, header.compression()),
    ];
    differences.into_iter().try_for_each(|(differs, field)| {
        parser
            .warnings
            .report_if(differs, WarningKind::EmbeddedMismatch, || field)
    })
}

/// A stream with no info header, at the front of `range`.
pub(super) fn read_bare(
    parser: &mut Parser<'_, '_>,
    range: Range<u64>,
    compression: Compression,
    layout: &mut Layout,
) -> Result<()> {
    let end = match compression {
        Compression::Png => png_end(parser, range.clone())?.unwrap_or(range.end),
        _ => range.end,
    };
    let len = end.saturating_sub(range.start);
    (layout.data_at, layout.data_len) = (range.start, Some(len));
    layout.table = ColorTable::empty(range.start);
    parser.note_bytes(range.start, len, Role::Pixels);
    describe(parser, layout)
}

/// Fills in what the stream says of itself.
fn describe(parser: &mut Parser<'_, '_>, layout: &mut Layout) -> Result<()> {
    let (at, options, salvages) = (layout.data_at, parser.options, parser.options.salvages());
    let stream = parser.slice(at, layout.data_len.unwrap_or(0))?;
    let Probe {
        width,
        height,
        bits,
        compression,
    } = probe(stream, at)?;
    (layout.width, layout.height, layout.row_order) = (width, height, RowOrder::TopFirst);
    (layout.bits_per_pixel, layout.compression) = (bits, compression);
    let width_field = Field::new("embedded width", at, width);
    size_limits::check_side(width, || width_field, &options.limits)?;
    size_limits::check_side(
        height,
        || Field::new("embedded height", at, height),
        &options.limits,
    )?;
    size_limits::check_pixel_count(layout, width_field, &options.limits)?;

    let described = codecs::embedded::describe(compression, stream, &options.limits, false)?;
    let alpha = match described.pixels.alpha {
        Alpha::None => Alpha::None,
        _ => options.alpha.meaning(),
    };
    layout.pixels = Pixels {
        alpha,
        ..described.pixels
    };
    layout.is_cmyk = layout.pixels.samples == Samples::Cmyk;
    layout.stride = layout.pixels.samples.row_bytes(width);
    layout.bits_per_channel = layout.pixels.samples.channel_bits();
    layout.has_alpha = alpha != Alpha::None || salvages;
    layout.table.replace(&described.palette, alpha);
    layout.resolution = layout.resolution.or(described.resolution);
    Ok(())
}
