//! How much pixel data there is, against how much there should be.

use super::fields;
use super::fields::Fields;
use super::layout::{Framing, Layout};
use super::parser::Parser;
use crate::model::error::{Field, Result, ensure, error};
use crate::model::info::{Compression, Container};
use crate::model::limits::Limits;
use crate::model::warning::{WarningKind, Warnings};
use crate::schema::FileHeader;

/// Whether a 32-bit size field is right. Past 4 GiB it cannot be, so it may have wrapped or be 0.
fn states(field: u32, size: u64) -> bool {
    field == size as u32 || (field == 0 && size > u64::from(u32::MAX))
}

/// The checks that had to wait until a stream's length was known.
pub(crate) fn check_length(layout: &Layout, length: u64, warnings: &mut Warnings) -> Result<()> {
    check_file_size(layout, length, warnings)?;
    if let Some(profile) = layout.profile {
        profile.lies_within(length, warnings)?;
    }
    let (Some(header), true) = (&layout.info.header, layout.data_end() > length) else {
        return Ok(());
    };
    let fields = Fields {
        at: layout.header_at,
        version: header.version(),
        info: header.info(),
    };
    match layout.info.compression {
        _ if warnings.has(WarningKind::Truncated) => Ok(()),
        Compression::None => warnings.report(
            WarningKind::LastRowUnpadded,
            layout.data_field(length.saturating_sub(layout.data_at)),
        ),
        _ => warnings.report(WarningKind::ImageSize, fields.image_size()),
    }
}

/// OS/2 puts the size of the headers in `bfSize`, and Windows that of the file.
pub(super) fn check_file_size(layout: &Layout, length: u64, warnings: &mut Warnings) -> Result<()> {
    let (Some(file), Some(header)) = (&layout.info.file_header, &layout.info.header) else {
        return Ok(());
    };
    let stands_alone =
        layout.info.container == Container::Bmp && layout.header_at == u64::from(FileHeader::SIZE);
    let is_os2_form =
        header.version().is_os2() && file.file_size == FileHeader::SIZE + header.info().size;
    let wrong = stands_alone && !is_os2_form && !states(file.file_size, length);
    warnings.report_if(wrong, WarningKind::FileSize, fields::file_size(0, file))
}

#[inline]
pub(super) fn check_side(pixels: u32, field: Field, limits: &Limits) -> Result<()> {
    let limit = limits.max_side;
    ensure!(pixels <= limit, Limit, at field, "a side of {pixels} pixels is over the limit of {limit}");
    Ok(())
}

pub(super) fn check_pixel_count(
    width: u32,
    height: u32,
    field: Field,
    limits: &Limits,
) -> Result<()> {
    let limit = limits.max_pixels;
    let within = u64::from(width) * u64::from(height) <= limit;
    ensure!(within, Limit, at field, "{width} x {height} pixels are over the limit of {limit}");
    Ok(())
}

/// Settles the stride and length of uncompressed rows.
#[inline]
pub(super) fn measure_rows(
    parser: &mut Parser<'_, '_>,
    layout: &mut Layout,
    fields: &Fields,
    framing: Framing,
) -> Result<()> {
    let (width, height) = (layout.info.width, layout.info.height);
    let row_bytes = layout.pixels.samples.row_bytes(width);
    let (padded, unpadded) = (
        layout.stride.saturating_mul(height.into()),
        row_bytes.saturating_mul(height.into()),
    );
    let stated = fields.info.image_size;
    // In an icon the field may count the mask too, in any of several ways.
    if matches!(layout.info.container, Container::Bmp | Container::Dib) {
        parser.warnings.report_if(
            stated != 0 && !states(stated, padded),
            WarningKind::ImageSize,
            fields.image_size(),
        )?;
    }
    // The size fields decide nothing, but they tell when a stream's true length is worth waiting for.
    let file_size = if let Framing::File { header, .. } = framing {
        header.file_size.into()
    } else {
        0
    };
    let hints_unpadded =
        u64::from(stated) == unpadded || file_size == layout.data_at.saturating_add(unpadded);
    if parser.source.length().is_none() && padded != unpadded && hints_unpadded {
        parser.source.hold_all()?;
    }

    let available = parser
        .source
        .length()
        .map_or(padded, |length| length.saturating_sub(layout.data_at));
    layout.data_len = Some(padded.min(available));
    let field = layout.data_field(available);
    if available >= padded {
        Ok(())
    } else if available >= padded - (layout.stride - row_bytes) {
        parser.warnings.report(WarningKind::LastRowUnpadded, field)
    } else if available == unpadded {
        layout.stride = row_bytes;
        parser.warnings.report(WarningKind::RowsUnpadded, field)
    } else {
        let whole_rows = (available + layout.stride - row_bytes) / layout.stride;
        let error = layout.truncation(available, framing_field(framing, available));
        parser
            .warnings
            .salvage(error, layout.data_at + available, whole_rows as u32)?;
        layout.info.has_alpha = true;
        check_pixel_count(width, height, fields.width(), &parser.options.limits)
    }
}

/// With no pixel data at all, the offset is the likelier culprit.
fn framing_field(framing: Framing, available: u64) -> Option<Field> {
    match framing {
        Framing::File { at, header } if available == 0 => Some(fields::pixel_offset(at, &header)),
        _ => None,
    }
}

/// Settles the length of compressed data: `biSizeImage`, unless that is 0 or too large.
pub(super) fn measure_codes(
    parser: &mut Parser<'_, '_>,
    layout: &mut Layout,
    fields: &Fields,
) -> Result<()> {
    let stated = u64::from(fields.info.image_size);
    let available = parser
        .source
        .length()
        .map(|length| length.saturating_sub(layout.data_at));
    let has_wrapped = available.is_some_and(|available| available > u64::from(u32::MAX));
    let is_wrong = stated == 0 || available.is_some_and(|available| stated > available);
    parser.warnings.report_if(
        is_wrong && !has_wrapped,
        WarningKind::ImageSize,
        fields.image_size(),
    )?;
    layout.data_len = if is_wrong || has_wrapped {
        available
    } else {
        Some(stated)
    };
    Ok(())
}

impl Layout {
    /// The error for uncompressed rows of which only `available` bytes are there.
    pub fn truncation(&self, available: u64, blame: Option<Field>) -> crate::model::error::Error {
        let (width, height) = (self.info.width, self.info.height);
        let needed = self.stride.saturating_mul(height.into());
        let fits_unpadded = available
            == self
                .pixels
                .samples
                .row_bytes(width)
                .saturating_mul(height.into());
        let hint = if fits_unpadded {
            "; the rows seem unpadded, which takes a source of known length"
        } else {
            ""
        };
        let field = blame.unwrap_or(self.data_field(available));
        error!(Truncated, at field, "the pixel data is truncated: {width} x {height} pixels need {needed} bytes{hint}")
    }
}
