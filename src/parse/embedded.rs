//! PNG and JPEG streams, inside a bitmap or an icon or by themselves.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::fields::Fields;
use super::layout::Layout;
use super::parser::Parser;
use super::{bitmap, extent};
use crate::codecs;
use crate::codecs::probe::Probe;
use crate::codecs::probe::probe;
use crate::model::error::{Field, Result};
use crate::model::info::{Compression, Container, Info};
use crate::model::part::Role;
use crate::model::pixel::{PixelFormat, RowOrder};
use crate::model::samples::{Alpha, Pixels, Samples};
use crate::model::warning::WarningKind;
use crate::schema::Structure;
use crate::schema::embedded::{PNG_SIGNATURE, PngChunk};

/// The length up to the end of the last chunk, or all of `stream` if that is missing.
fn png_length(stream: &[u8]) -> u64 {
    let (mut at, len) = (PNG_SIGNATURE.len() as u64, stream.len() as u64);
    while let Some(chunk) = stream
        .get(at.min(len) as usize..)
        .and_then(PngChunk::from_bytes)
    {
        at += u64::from(chunk.length) + u64::from(PngChunk::OVERHEAD);
        if chunk.kind == *b"IEND" {
            return at.min(len);
        }
    }
    len
}

/// A stream under an info header.
pub(super) fn read_within(
    parser: &mut Parser<'_, '_>,
    layout: &mut Layout,
    fields: &Fields,
) -> Result<()> {
    parser.source.hold_all()?;
    extent::measure_codes(parser, layout, fields)?;
    let Info {
        width,
        height,
        compression,
        ..
    } = layout.info;
    describe(parser, layout)?;
    let differences = [
        (
            width != layout.info.width || fields.info.width < 0,
            fields.width(),
        ),
        (height != layout.info.height, fields.height()),
        (compression != layout.info.compression, fields.compression()),
    ];
    differences.into_iter().try_for_each(|(differs, field)| {
        parser
            .warnings
            .report_if(differs, WarningKind::EmbeddedMismatch, field)
    })
}

/// A stream with no info header.
pub(super) fn read_bare(
    parser: &mut Parser<'_, '_>,
    at: u64,
    compression: Compression,
    container: Container,
) -> Result<Box<Layout>> {
    let rest = parser.source.hold_all()?.saturating_sub(at);
    let len = if compression == Compression::Png {
        png_length(parser.source.slice(at, rest)?)
    } else {
        rest
    };
    let mut layout = Box::new(Layout {
        info: Info {
            container,
            width: 0,
            height: 0,
            row_order: RowOrder::TopFirst,
            bits_per_pixel: 0,
            bits_per_channel: 0,
            compression,
            is_indexed: false,
            is_cmyk: false,
            has_alpha: false,
            masks: None,
            palette: Vec::new(),
            resolution: None,
            intent: None,
            hotspot: None,
            file_header: None,
            header: None,
        },
        header_at: at,
        table_at: at,
        table_end: at,
        pixels: PixelFormat::Rgba8.into(),
        alpha_unconfirmed: false,
        ink_table: Vec::new(),
        data_at: at,
        data_len: Some(len),
        stride: 0,
        profile: None,
        mask: None,
    });
    parser.note_bytes(at, len, Role::Pixels);
    describe(parser, &mut layout)?;
    Ok(layout)
}

/// Fills in what the stream says of itself.
fn describe(parser: &mut Parser<'_, '_>, layout: &mut Layout) -> Result<()> {
    let (at, options) = (layout.data_at, parser.options);
    let stream = parser.source.slice(at, layout.data_len.unwrap_or(0))?;
    let Probe {
        width,
        height,
        bits,
        compression,
    } = probe(stream, at)?;
    let (width_field, height_field) = (
        Field::new("embedded width", at, width),
        Field::new("embedded height", at, height),
    );
    extent::check_side(width, width_field, &options.limits)?;
    extent::check_side(height, height_field, &options.limits)?;
    extent::check_pixel_count(width, height, width_field, &options.limits)?;

    let described = codecs::embedded::describe(compression, stream, &options.limits, false)?;
    let alpha = if described.pixels.alpha == Alpha::None {
        Alpha::None
    } else {
        options.alpha.meaning()
    };
    layout.pixels = Pixels {
        alpha,
        ..described.pixels
    };
    layout.stride = layout.pixels.samples.row_bytes(width);
    let info = &mut layout.info;
    (
        info.width,
        info.height,
        info.bits_per_pixel,
        info.compression,
    ) = (width, height, bits, compression);
    info.row_order = RowOrder::TopFirst;
    info.bits_per_channel = bitmap::bits_per_channel(layout.pixels.samples);
    info.is_indexed = matches!(layout.pixels.samples, Samples::Indexed { .. });
    info.has_alpha = alpha != Alpha::None || parser.warnings.salvages();
    info.palette = described
        .palette
        .into_iter()
        .map(|color| {
            if alpha == Alpha::None {
                color.opaque()
            } else {
                color
            }
        })
        .collect();
    info.resolution = info.resolution.or(described.resolution);
    Ok(())
}
