//! An info header with its masks, table and pixels: the heart of every container.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::coding::Coding;
use super::fields::Fields;
use super::layout::{Framing, Layout};
use super::parser::Parser;
use super::placement::Placement;
use super::profile::ProfileSite;
use super::{alpha, embedded, extent, fields, table};
use crate::model::error::{Result, ensure};
use crate::model::info::{Compression, Container, Info, Resolution};
use crate::model::options::AlphaMode;
use crate::model::part::Role;
use crate::model::pixel::{Color, RowOrder};
use crate::model::samples::{Alpha, Pixels, Samples};
use crate::model::warning::WarningKind;
use crate::schema::sizes::padded_row_bytes;
use crate::schema::{DibHeader, FileHeader, InfoHeader, Intent};

/// What the header's height counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Height {
    Plain,
    /// The picture's rows and as many of a mask.
    Doubled,
}

/// A `BM` file header at `at`, and what follows it.
#[inline]
pub(super) fn read_file(
    parser: &mut Parser<'_, '_>,
    at: u64,
    header: FileHeader,
) -> Result<Box<Layout>> {
    let framing = Framing::File { at, header };
    let layout = read(
        parser,
        at + u64::from(FileHeader::SIZE),
        framing,
        Container::Bmp,
        Height::Plain,
    )?;
    if let Some(length) = parser.source.length() {
        extent::check_file_size(&layout, length, parser.warnings)?;
    }
    // OS/2 keeps a hotspot there.
    let is_windows = at == 0
        && layout
            .info
            .header
            .as_ref()
            .is_some_and(|header| !header.version().is_os2());
    let is_set = (header.reserved1, header.reserved2) != (0, 0);
    parser.warnings.report_if(
        is_windows && is_set,
        WarningKind::Reserved,
        fields::reserved(at, &header),
    )?;
    Ok(layout)
}

pub(super) fn read(
    parser: &mut Parser<'_, '_>,
    at: u64,
    framing: Framing,
    container: Container,
    counted: Height,
) -> Result<Box<Layout>> {
    let header = parser.dib_header(at)?;
    let fields = Fields {
        at,
        version: header.version(),
        info: header.info(),
    };
    let coding = Coding::read(parser, &header, &fields)?;
    let compression = coding.compression;
    let (width, height) = dimensions(parser, &fields, counted, compression)?;
    let top_down = fields.info.height < 0;
    parser.warnings.report_if(
        fields.info.planes != 1,
        WarningKind::Planes,
        fields.planes(),
    )?;
    if matches!(compression, Compression::Rle | Compression::Huffman) {
        extent::check_pixel_count(width, height, fields.width(), &parser.options.limits)?;
        parser
            .warnings
            .report_if(top_down, WarningKind::CompressedTopDown, fields.height())?;
    }

    let stride = padded_row_bytes(width, fields.info.bit_count);
    let expected_len = match compression {
        Compression::None => stride.saturating_mul(height.into()),
        _ => fields.info.image_size.max(1).into(),
    };
    let place = Placement::find(parser, (&header, &fields, &coding), framing, expected_len)?;
    let mut layout = Box::new(Layout {
        info: Info {
            container,
            width,
            height,
            row_order: if top_down {
                RowOrder::TopFirst
            } else {
                RowOrder::BottomFirst
            },
            bits_per_pixel: fields.info.bit_count,
            bits_per_channel: bits_per_channel(coding.samples),
            compression,
            is_indexed: coding.index_bits().is_some(),
            is_cmyk: coding.is_cmyk,
            has_alpha: compression == Compression::Rle && parser.options.alpha != AlphaMode::Ignore,
            masks: None,
            palette: table::read(parser, &place, &coding)?,
            resolution: resolution(&fields.info),
            intent: intent(&header),
            hotspot: None,
            file_header: if let Framing::File { header, .. } = framing {
                Some(header)
            } else {
                None
            },
            header: None,
        },
        header_at: at,
        table_at: place.table_at,
        table_end: place.table_end(),
        pixels: Pixels::opaque(coding.samples),
        alpha_unconfirmed: false,
        ink_table: Vec::new(),
        data_at: place.data_at,
        data_len: None,
        stride,
        profile: ProfileSite::find(parser, &header, &fields)?,
        mask: None,
    });

    if compression.is_embedded() {
        embedded::read_within(parser, &mut layout, &fields)?;
    } else {
        alpha::settle(parser, &mut layout, &header, &fields)?;
        layout.info.has_alpha |= layout.pixels.alpha != Alpha::None;
        if let Some(bits) = coding
            .index_bits()
            .filter(|_| layout.info.palette.is_empty())
        {
            layout.info.palette = Color::gray_ramp(bits);
        }
        match compression {
            Compression::None => extent::measure_rows(parser, &mut layout, &fields, framing)?,
            _ => extent::measure_codes(parser, &mut layout, &fields)?,
        }
    }
    parser.note_bytes(layout.data_at, layout.data_len.unwrap_or(0), Role::Pixels);
    layout.info.header = Some(header);
    Ok(layout)
}

/// The width and height. An embedded picture brings its own, so its header's are not checked.
#[inline]
fn dimensions(
    parser: &Parser<'_, '_>,
    fields: &Fields,
    counted: Height,
    compression: Compression,
) -> Result<(u32, u32)> {
    let InfoHeader {
        width,
        height: stated,
        ..
    } = fields.info;
    let height = stated.unsigned_abs() / if counted == Height::Doubled { 2 } else { 1 };
    if !compression.is_embedded() {
        ensure!(width > 0, Malformed, at fields.width(), "the width must be positive");
        ensure!(height > 0 && stated != i32::MIN, Malformed, at fields.height(), "no picture has this height");
        extent::check_side(width.unsigned_abs(), fields.width(), &parser.options.limits)?;
        extent::check_side(height, fields.height(), &parser.options.limits)?;
    }
    Ok((width.unsigned_abs(), height))
}

pub(super) fn bits_per_channel(samples: Samples) -> u16 {
    match samples {
        Samples::Packed { masks, .. } => masks.channel_bits() as u16,
        _ if samples.is_deep() => 16,
        _ => 8,
    }
}

fn resolution(info: &InfoHeader) -> Option<Resolution> {
    let (x, y) = (
        u32::try_from(info.x_pixels_per_meter).ok()?,
        u32::try_from(info.y_pixels_per_meter).ok()?,
    );
    (x != 0 || y != 0).then_some(Resolution { x, y })
}

fn intent(header: &DibHeader) -> Option<Intent> {
    match header {
        DibHeader::V5(v5) if v5.intent != Intent(0) => Some(v5.intent),
        _ => None,
    }
}
