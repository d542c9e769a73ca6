//! An info header with its masks, table and pixels: the heart of every container.

use super::coding::PixelCoding;
use super::header::PlacedHeader;
use super::layout::Layout;
use super::location::Framing;
use super::parser::Parser;
use super::placement::Placement;
use super::profile::ProfileLocation;
use super::{alpha, cut_header, embedded, extent, size_fields, size_limits, table};
use crate::io::excerpt::Excerpt;
use crate::model::error::{Field, Result, ensure};
use crate::model::info::{Compression, Resolution};
use crate::model::part::{Part, Role};
use crate::model::pixel::RowOrder;
use crate::model::samples::Pixels;
use crate::model::warning::WarningKind;
use crate::schema::sizes::padded_row_bytes;
use crate::schema::{FileHeader, HeaderVersion, InfoHeader};

/// What the header's height counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Height {
    Plain,
    /// The picture's rows and as many of a mask.
    Doubled,
}

/// What follows the `BM` file header at `at`.
#[inline]
pub(super) fn read_file(
    parser: &mut Parser<'_, '_>,
    at: u64,
    file: FileHeader,
    layout: &mut Layout,
) -> Result<()> {
    read(
        parser,
        at + u64::from(FileHeader::SIZE),
        Framing::File(file),
        Height::Plain,
        layout,
    )?;
    if let Some(end) = parser.end() {
        size_fields::check_file_size(layout, end, parser.warnings)?;
    }
    let reserved = match (file.reserved1, file.reserved2) {
        (0, 0) => return Ok(()),
        (0, second) => Field::of(FileHeader::RESERVED2, at, second),
        (first, _) => Field::of(FileHeader::RESERVED1, at, first),
    };
    // OS/2 keeps a hotspot there.
    let is_os2 = at != parser.window.start
        || (layout.header.as_ref()).is_some_and(|header| header.version.is_os2());
    parser
        .warnings
        .report_if(!is_os2, WarningKind::Reserved, || reserved)
}

/// The info header at `at`, and what it describes.
pub(super) fn read(
    parser: &mut Parser<'_, '_>,
    at: u64,
    mut framing: Framing,
    counted: Height,
    layout: &mut Layout,
) -> Result<()> {
    let (header, coding) = read_header(parser, at, &mut framing, counted, layout)?;
    let expected_len = match coding.compression {
        Compression::None => layout.stride.saturating_mul(layout.height.into()),
        _ => header.info.image_size.max(1).into(),
    };
    let place = Placement::find(parser, (&header, &coding), framing, expected_len)?;
    layout.data_at = place.data_at;
    table::read(parser, &place, &coding, &mut layout.table)?;
    layout.profile = ProfileLocation::find(parser, &header)?;
    if coding.compression.is_embedded() {
        embedded::read_within(parser, &header, layout)?;
    } else {
        alpha::settle(parser, &header, layout)?;
        table::supply_if_missing(&coding, &mut layout.table);
        match coding.compression {
            Compression::None => extent::measure_rows(parser, &header, layout)?,
            _ => extent::measure_codes(parser, &header, layout)?,
        }
    }
    parser.note_bytes(layout.data_at, layout.data_len.unwrap_or(0), Role::Pixels);
    layout.header = Some(header);
    Ok(())
}

/// The part of [`read`] that needs nothing after the masks.
#[inline(always)]
pub(super) fn read_header(
    parser: &mut Parser<'_, '_>,
    at: u64,
    framing: &mut Framing,
    counted: Height,
    layout: &mut Layout,
) -> Result<(PlacedHeader, PixelCoding)> {
    let size = parser.header_size(at)?;
    let header = match cut_header::recognize(parser, at, size, framing)? {
        Some(cut) => cut,
        None => parser.peek_header(at, size)?,
    };
    keep_whole_header(parser, &header, layout)?;
    let coding = PixelCoding::read(parser, &header)?;
    describe(&header, &coding, counted, layout);
    if let Framing::File(file) = *framing {
        layout.file_header = Some(file);
    }
    check_header(parser, &header, layout)?;
    Ok((header, coding))
}

#[inline]
fn keep_whole_header(
    parser: &mut Parser<'_, '_>,
    header: &PlacedHeader,
    layout: &mut Layout,
) -> Result<()> {
    if header.version != HeaderVersion::Info {
        layout.header_bytes = Excerpt::new(parser.source, header.at, header.len.into())?;
    }
    if parser.record.is_some()
        && let Some(whole) = header.whole(layout.header_bytes.bytes(parser.source))
    {
        parser.note(header.at, header.len.into(), || Part::Header(whole));
    }
    Ok(())
}

/// Takes over what the header says, unchecked.
#[inline]
pub(super) fn describe(
    header: &PlacedHeader,
    coding: &PixelCoding,
    counted: Height,
    layout: &mut Layout,
) {
    let InfoHeader { width, height, .. } = header.info;
    layout.width = width.unsigned_abs();
    layout.height = height.unsigned_abs() / if counted == Height::Doubled { 2 } else { 1 };
    layout.row_order = if height < 0 {
        RowOrder::TopFirst
    } else {
        RowOrder::BottomFirst
    };
    layout.bits_per_pixel = coding.bits;
    layout.bits_per_channel = coding.samples.channel_bits();
    layout.compression = coding.compression;
    layout.is_cmyk = coding.is_cmyk;
    layout.pixels = Pixels::opaque(coding.samples);
    layout.stride = padded_row_bytes(layout.width, coding.bits);
    layout.resolution = resolution(&header.info);
}

#[inline]
fn check_header(parser: &mut Parser<'_, '_>, header: &PlacedHeader, layout: &Layout) -> Result<()> {
    let (info, limits) = (&header.info, &parser.options.limits);
    // An embedded picture brings its own size.
    if !layout.compression.is_embedded() {
        ensure!(info.width > 0, Malformed, at header.width(), "the width must be positive");
        let is_possible = layout.height > 0 && info.height != i32::MIN;
        ensure!(is_possible, Malformed, at header.height(), "no picture has this height");
        size_limits::check_side(layout.width, || header.width(), limits)?;
        size_limits::check_side(layout.height, || header.height(), limits)?;
    }
    (parser.warnings).report_if(info.planes != 1, WarningKind::Planes, || header.planes())?;
    if layout.is_coded() {
        size_limits::check_pixel_count(layout, header.width(), limits)?;
        let is_top_down = layout.row_order == RowOrder::TopFirst;
        (parser.warnings).report_if(is_top_down, WarningKind::CompressedTopDown, || {
            header.height()
        })?;
    }
    Ok(())
}

fn resolution(info: &InfoHeader) -> Option<Resolution> {
    let x = u32::try_from(info.x_pixels_per_meter).ok()?;
    let y = u32::try_from(info.y_pixels_per_meter).ok()?;
    (x != 0 || y != 0).then_some(Resolution { x, y })
}
