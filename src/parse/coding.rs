//! What the depth, the compression and the masks amount to.

use super::fields::Fields;
use super::parser::Parser;
use crate::model::error::{Result, ensure, error};
use crate::model::info::Compression;
use crate::model::part::Part;
use crate::model::samples::Samples;
use crate::model::warning::WarningKind;
use crate::schema::{ColorSpaceType, CompressionCode as Code, DibHeader, RgbMasks, RgbaMasks};

pub(super) struct Coding {
    pub compression: Compression,
    /// Means nothing for an embedded picture.
    pub samples: Samples,
    pub is_cmyk: bool,
    /// The masks as they stand in the file, if the compression makes them count.
    pub stated_masks: Option<RgbaMasks>,
    /// Where the header and any masks that follow it end.
    pub end: u64,
}

impl Coding {
    #[inline]
    pub fn read(parser: &mut Parser<'_, '_>, header: &DibHeader, fields: &Fields) -> Result<Self> {
        let (code, bits) = (fields.info.compression, fields.info.bit_count);
        let compression = compression(fields)?;
        let says_cmyk = header
            .v4()
            .is_some_and(|v4| v4.color_space == ColorSpaceType::DEVICE_CMYK);
        let is_cmyk = matches!(code, Code::CMYK | Code::CMYK_RLE8 | Code::CMYK_RLE4)
            || (says_cmyk && matches!(bits, 1..=8 | 32) && !compression.is_embedded());

        let (mut stated_masks, mut end) = (None, fields.end());
        if compression == Compression::None
            && matches!(code, Code::BITFIELDS | Code::ALPHA_BITFIELDS)
        {
            let (masks, size) = match header.masks() {
                Some(masks) => (masks, 0),
                None if code == Code::BITFIELDS => (
                    parser
                        .read::<RgbMasks>(end, 12, "the masks", Part::Masks)?
                        .into(),
                    12,
                ),
                None => (parser.read(end, 16, "the masks", Part::AlphaMasks)?, 16),
            };
            (stated_masks, end) = (Some(masks), end + size);
        }
        let samples = match bits {
            1 | 2 | 4 | 8 => Samples::indexed(bits),
            32 if is_cmyk => Samples::Ymck,
            16 | 24 | 32 if !compression.is_embedded() => Samples::Packed {
                bits,
                masks: effective_masks(parser, header, fields, stated_masks)?,
            },
            _ => Samples::Linear { bits },
        };
        Ok(Self {
            compression,
            samples,
            is_cmyk,
            stated_masks,
            end,
        })
    }

    /// The depth, if the pixels index a table.
    pub fn index_bits(&self) -> Option<u16> {
        match self.samples {
            Samples::Indexed { bits, .. } if !self.compression.is_embedded() => Some(bits),
            _ => None,
        }
    }
}

#[inline]
fn compression(fields: &Fields) -> Result<Compression> {
    let (code, bits) = (fields.info.compression, fields.info.bit_count);
    Ok(match (code, bits) {
        (Code::RGB, 1 | 2 | 4 | 8 | 16 | 24 | 32 | 48 | 64)
        | (Code::BITFIELDS | Code::ALPHA_BITFIELDS, 16 | 24 | 32 | 48 | 64)
        | (Code::CMYK, 1 | 2 | 4 | 8 | 32) => Compression::None,
        (Code::RLE8 | Code::CMYK_RLE8, 8)
        | (Code::RLE4 | Code::CMYK_RLE4, 4)
        | (Code::JPEG, 24) => Compression::Rle,
        (Code::BITFIELDS, 1) => Compression::Huffman,
        (Code::JPEG, 0 | 1 | 2 | 4 | 8 | 16 | 32 | 48 | 64) => Compression::Jpeg,
        (Code::PNG, 0 | 1 | 2 | 4 | 8 | 16 | 24 | 32 | 48 | 64) => Compression::Png,
        _ => return Err(refusal(fields)),
    })
}

#[cold]
fn refusal(fields: &Fields) -> crate::model::error::Error {
    let (code, bits) = (fields.info.compression, fields.info.bit_count);
    let letters = code.0.to_le_bytes();
    match code.name() {
        None if letters
            .iter()
            .all(|letter| letter.is_ascii_graphic() || *letter == b' ') =>
        {
            error!(Unsupported, at fields.compression(), "the pixels need the video codec '{}'", letters.escape_ascii())
        }
        None => error!(Malformed, at fields.compression(), "the compression is unknown"),
        Some(name) if matches!(bits, 1 | 2 | 4 | 8 | 16 | 24 | 32 | 48 | 64) => {
            error!(Malformed, at fields.bit_count(), "compression {name} cannot go with {bits}-bit pixels")
        }
        Some(_) => error!(Malformed, at fields.bit_count(), "no bitmap has a depth of {bits} bits"),
    }
}

#[inline]
fn effective_masks(
    parser: &mut Parser<'_, '_>,
    header: &DibHeader,
    fields: &Fields,
    stated: Option<RgbaMasks>,
) -> Result<RgbaMasks> {
    let bits = fields.info.bit_count;
    let default = RgbaMasks::default_for(bits);
    let masks = match stated {
        Some(masks) if masks.color_bits() != 0 => masks,
        Some(masks) => {
            parser
                .warnings
                .report(WarningKind::MasksZero, fields.mask(0, 0))?;
            default.with_alpha(masks.alpha)
        }
        None => match header.masks() {
            Some(masks) if bits == 32 && masks.alpha != 0 => default.with_alpha(masks.alpha),
            _ => return Ok(default),
        },
    };

    let in_pixel = u32::MAX >> (32 - bits);
    let mut usable = masks.to_array().map(|mask| mask & in_pixel);
    if usable[3] & masks.color_bits() != 0 {
        usable[3] = 0;
    }
    if let Some(channel) = (0..4).find(|&channel| usable[channel] != masks.to_array()[channel]) {
        let field = fields.mask(channel, masks.to_array()[channel]);
        ensure!(usable[..3] != [0; 3], Malformed, at field, "every colour mask lies outside a pixel of {bits} bits");
        parser.warnings.report(WarningKind::MaskOutOfRange, field)?;
    }
    let usable = RgbaMasks::from_array(usable);
    match usable.fault() {
        Some((channel, fault)) => Err(
            error!(Malformed, at fields.mask(channel, masks.to_array()[channel]), "a mask {fault}"),
        ),
        None => Ok(usable),
    }
}
