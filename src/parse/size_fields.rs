//! The fields that state a size but decide nothing.

use super::header::PlacedHeader;
use super::layout::Layout;
use crate::model::error::{Field, Result};
use crate::model::info::{Compression, Container};
use crate::model::warning::{WarningKind, Warnings};
use crate::schema::FileHeader;

/// Whether a 32-bit size field is right. Past 4 GiB it cannot be, so it may have wrapped or be 0.
#[inline]
fn states(field: u32, size: u64) -> bool {
    field == size as u32 || (field == 0 && size > u64::from(u32::MAX))
}

/// OS/2 puts the size of the headers in `bfSize`, and Windows that of the file, which ends at
/// `end`.
#[inline]
pub(super) fn check_file_size(layout: &Layout, end: u64, warnings: &mut Warnings) -> Result<()> {
    let (Some(file), Some(header)) = (&layout.file_header, &layout.header) else {
        return Ok(());
    };
    let (stated, length) = (file.file_size, end.saturating_sub(layout.start));
    let stands_alone = layout.container == Container::Bmp && layout.start == layout.window.start;
    let is_os2_form = header.version.is_os2() && stated == FileHeader::SIZE + header.info.size;
    // Wrappers pad what they hold.
    let is_padded = layout.window.start > 0 && u64::from(stated) <= length;
    let is_wrong = stands_alone && !states(stated, length) && !is_os2_form && !is_padded;
    warnings.report_if(is_wrong, WarningKind::FileSize, || {
        Field::of(FileHeader::FILE_SIZE, layout.start, stated)
    })
}

/// For uncompressed rows that take `size` bytes.
#[inline]
pub(super) fn check_image_size(
    header: &PlacedHeader,
    layout: &Layout,
    size: u64,
    warnings: &mut Warnings,
) -> Result<()> {
    let stated = header.info.image_size;
    // In an icon the field may count the mask too, in any of several ways.
    if stated == 0
        || states(stated, size)
        || !matches!(layout.container, Container::Bmp | Container::Dib)
    {
        return Ok(());
    }
    // The file header is two bytes short of a multiple of four, which Photoshop makes up for. The
    // field stays so when the file becomes a DIB.
    let kind = match u64::from(stated) == size.saturating_add(2) {
        true => WarningKind::SizeRounded,
        false => WarningKind::ImageSize,
    };
    warnings.report(kind, header.image_size())
}

/// The checks that had to wait until a stream's length was known.
pub(crate) fn check_stream_length(
    layout: &Layout,
    length: u64,
    warnings: &mut Warnings,
) -> Result<()> {
    let end = layout.window.end.unwrap_or(length).min(length);
    check_file_size(layout, end, warnings)?;
    if let Some(profile) = layout.profile {
        profile.lies_within(end, warnings)?;
    }
    let Some(header) = layout.header.as_ref().filter(|_| layout.data_end() > end) else {
        return Ok(());
    };
    match layout.compression {
        _ if warnings.has(WarningKind::Truncated) => Ok(()),
        Compression::None => {
            let available = end.saturating_sub(layout.data_at);
            warnings.report(WarningKind::LastRowUnpadded, layout.data_field(available))
        }
        _ => warnings.report(WarningKind::ImageSize, header.image_size()),
    }
}
