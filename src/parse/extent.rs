//! How much pixel data there is, against how much there should be.

use super::header::PlacedHeader;
use super::layout::Layout;
use super::parser::Parser;
use super::{size_fields, size_limits};
use crate::model::error::{Error, Field, Result, error};
use crate::model::warning::WarningKind;
use crate::schema::FileHeader;

/// Settles the stride and length of uncompressed rows.
#[inline]
pub(super) fn measure_rows(
    parser: &mut Parser<'_, '_>,
    header: &PlacedHeader,
    layout: &mut Layout,
) -> Result<()> {
    let padded = layout.stride.saturating_mul(layout.height.into());
    size_fields::check_image_size(header, layout, padded, parser.warnings)?;
    if parser.end().is_none() && seems_unpadded(header, layout) {
        parser.hold_all()?;
    }
    let available = parser.available(layout.data_at).unwrap_or(padded);
    layout.data_len = Some(padded.min(available));
    // A stream may yet end early.
    layout.has_alpha |= parser.options.salvages() && !parser.source.can_go_back();
    if available < padded {
        return settle_short_rows(parser, header, layout, available);
    }
    Ok(())
}

/// The size fields decide nothing, but they tell when a stream's true length is worth waiting for.
fn seems_unpadded(header: &PlacedHeader, layout: &Layout) -> bool {
    let unpadded = layout.unpadded_len();
    let stated_end = (layout.file_header).map(|file| layout.start + u64::from(file.file_size));
    let is_stated = u64::from(header.info.image_size) == unpadded
        || stated_end == Some(layout.data_at.saturating_add(unpadded));
    is_stated && layout.stride != layout.pixels.samples.row_bytes(layout.width)
}

#[cold]
fn settle_short_rows(
    parser: &mut Parser<'_, '_>,
    header: &PlacedHeader,
    layout: &mut Layout,
    available: u64,
) -> Result<()> {
    let row_bytes = layout.pixels.samples.row_bytes(layout.width);
    let whole_rows = (available + layout.stride - row_bytes) / layout.stride;
    let field = layout.data_field(available);
    if whole_rows == u64::from(layout.height) {
        return parser.warnings.report(WarningKind::LastRowUnpadded, field);
    }
    if available == layout.unpadded_len() {
        layout.stride = row_bytes;
        return parser.warnings.report(WarningKind::RowsUnpadded, field);
    }
    // With no pixel data at all, the offset is the likelier culprit.
    let offset_field = layout.file_header.filter(|_| available == 0).map(|file| {
        let file_at = header.at - u64::from(FileHeader::SIZE);
        Field::of(FileHeader::PIXEL_OFFSET, file_at, file.pixel_offset)
    });
    let error = layout.truncation(available, offset_field);
    (parser.warnings).salvage(error, layout.data_at + available, whole_rows as u32)?;
    layout.has_alpha = true;
    let fields = [header.width(), header.height()];
    size_limits::check_salvage(layout, fields, available, &parser.options.limits)
}

/// Settles the length of compressed data: `biSizeImage`, unless that is 0 or too large.
pub(super) fn measure_codes(
    parser: &mut Parser<'_, '_>,
    header: &PlacedHeader,
    layout: &mut Layout,
) -> Result<()> {
    let (stated, available) = (
        u64::from(header.info.image_size),
        parser.available(layout.data_at),
    );
    let has_wrapped = available.is_some_and(|available| available > u64::from(u32::MAX));
    let is_wrong = stated == 0 || available.is_some_and(|available| stated > available);
    (parser.warnings).report_if(is_wrong && !has_wrapped, WarningKind::ImageSize, || {
        header.image_size()
    })?;
    layout.data_len = if is_wrong || has_wrapped {
        let up_to_profile = (layout.profile.filter(|profile| profile.at > layout.data_at))
            .map_or(u64::MAX, |profile| profile.at - layout.data_at);
        available.map(|available| available.min(up_to_profile))
    } else {
        Some(stated)
    };
    // Codes may fail anywhere.
    layout.has_alpha |= parser.options.salvages();
    match layout.data_len {
        Some(len) if layout.is_coded() => size_limits::check_row_count(
            layout.height.into(),
            len,
            header.height(),
            &parser.options.limits,
        ),
        _ => Ok(()),
    }
}

impl Layout {
    fn unpadded_len(&self) -> u64 {
        (self.pixels.samples.row_bytes(self.width)).saturating_mul(self.height.into())
    }

    /// The error for uncompressed rows of which only `available` bytes are there.
    pub fn truncation(&self, available: u64, blame: Option<Field>) -> Error {
        let Self { width, height, .. } = *self;
        let needed = self.stride.saturating_mul(height.into());
        let hint = match available == self.unpadded_len() {
            true => "; the rows seem unpadded, which takes a source of known length",
            false => "",
        };
        error!(
            Truncated, at blame.unwrap_or(self.data_field(available)),
            "the pixel data is truncated: {width} x {height} pixels need {needed} bytes{hint}"
        )
    }
}
