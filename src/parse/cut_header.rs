//! A V4 or V5 header of which a program kept only the first 40 bytes, its size field included.

use super::header::PlacedHeader;
use super::location::Framing;
use super::parser::Parser;
use crate::model::error::{Field, Result};
use crate::model::warning::WarningKind;
use crate::schema::coding::{Coding, Compression};
use crate::schema::sizes::{padded_row_bytes, table_entries};
use crate::schema::{
    ColorSpaceType, FileHeader, InfoHeader, RgbMasks, RgbQuad, RgbaMasks, V4Header, V5Header,
};

/// The header at `at`, if what follows its first 40 bytes is not the rest of it and the length fits
/// only that reading. A file header that still counts the lost bytes is corrected in `framing`.
#[inline]
pub(super) fn recognize(
    parser: &mut Parser<'_, '_>,
    at: u64,
    size: u32,
    framing: &mut Framing,
) -> Result<Option<PlacedHeader>> {
    if !matches!(size, V4Header::SIZE | V5Header::SIZE) {
        return Ok(None);
    }
    let Some(info) = parser.try_peek::<InfoHeader>(at)? else {
        return Ok(None);
    };
    let Some(coding) = Coding::of_header(info.compression, info.bit_count) else {
        return Ok(None);
    };
    let space = V4Header::COLOR_SPACE.read(parser.slice(at, size.into())?);
    let space = space.map(|space| ColorSpaceType(space as u32));
    if space.is_some_and(ColorSpaceType::is_letters) {
        return Ok(None);
    }
    // The other colour spaces are small numbers, which dark pixels can pass for.
    let could_be_whole = space.is_some_and(|space| space.name().is_some());

    let header = PlacedHeader::short(at, info);
    let table_len =
        u64::from(table_entries(info.bit_count, info.colors_used)) * u64::from(RgbQuad::SIZE);
    let has_masks = coding.masks > 0 && masks_follow(parser, &header)?;
    let data_at = header.end() + table_len + if has_masks { coding.masks_len() } else { 0 };
    let data_len = match coding.compression {
        Compression::None => padded_row_bytes(info.width.unsigned_abs(), info.bit_count)
            .saturating_mul(info.height.unsigned_abs().into()),
        _ => info.image_size.into(),
    };
    let lost = u64::from(size - InfoHeader::SIZE) - (data_at - header.end() - table_len);
    let (start, is_bounded) = (parser.window.start, parser.end().is_some());
    let points_at = |file: FileHeader, at| start + u64::from(file.pixel_offset) == at;
    let allowed_slack = match *framing {
        Framing::File(file) if points_at(file, data_at) => lost,
        Framing::File(file) if !points_at(file, data_at + lost) => return Ok(None),
        Framing::File(_) | Framing::Packed if !could_be_whole => lost,
        // Anything but an exact fit is a whole header over truncated pixels.
        Framing::File(_) | Framing::Packed if !has_masks && is_bounded => 1,
        Framing::SeparateBits(bits_at) if bits_at == data_at => u64::MAX,
        _ => return Ok(None),
    };
    let end = match parser.end() {
        Some(end) => end,
        None => parser.hold_all()?,
    };
    let slack = end.checked_sub(data_at.saturating_add(data_len));
    if slack.is_none_or(|slack| slack >= allowed_slack) {
        return Ok(None);
    }
    (parser.warnings).report(
        WarningKind::HeaderCut,
        Field::of(InfoHeader::HEADER_SIZE, at, size),
    )?;
    if let Framing::File(file) = framing {
        file.pixel_offset = (data_at - start) as u32;
    }
    Ok(Some(header))
}

/// Whether the colour masks survived the cut. Pixels hardly ever pass for masks.
pub(super) fn masks_follow(parser: &mut Parser<'_, '_>, header: &PlacedHeader) -> Result<bool> {
    let masks = parser
        .try_peek::<RgbMasks>(header.end())?
        .map(RgbaMasks::from);
    Ok(masks.is_some_and(|masks| {
        let fits_pixel = u64::from(masks.color_bits()) >> header.info.bit_count.min(32) == 0;
        !masks.to_array()[..3].contains(&0)
            && !masks.is_gray()
            && fits_pixel
            && masks.fault().is_none()
    }))
}
