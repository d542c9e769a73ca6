//! Has the library convert pixels that are in memory, by encoding them and decoding the result.

use bmp::{
    AlphaMode, Color, DecodeOptions, Decoder, Encoder, InputKind, Limits, PixelFormat, Target,
};

use super::memory::MemoryPicture;

/// The pixels on which changes are made.
pub fn working_format(is_deep: bool) -> PixelFormat {
    if is_deep {
        PixelFormat::Rgba16
    } else {
        PixelFormat::Rgba8
    }
}

/// Makes `encoder` keep every bit of pixels in a working format. No bitmap does for 16 bits.
pub fn lossless(encoder: Encoder, format: PixelFormat) -> Encoder {
    match format {
        PixelFormat::Rgba16 => encoder.target(Target::Png),
        _ => encoder,
    }
}

/// Fills `out` with `band` in `format`, after `encoder` has had its way and `color_key` has become
/// transparent.
pub fn recode(
    band: &MemoryPicture,
    encoder: Encoder,
    color_key: Option<Color>,
    format: PixelFormat,
    out: &mut [u8],
) -> bmp::Result<()> {
    let file = lossless(encoder, band.shape.format).encode(band.view()?)?;
    let options = DecodeOptions::new()
        .limits(Limits::NONE)
        .input_kind(InputKind::AnyPicture)
        // A band may well be wholly transparent.
        .alpha(AlphaMode::Straight);
    let options = color_key
        .into_iter()
        .fold(options, DecodeOptions::color_key);
    Decoder::with_options(file, options)?.read_image(format, out, 0)
}

pub fn nearest_byte(sample: u16) -> u8 {
    const STEP: u32 = 0x101;
    ((u32::from(sample) + STEP / 2) / STEP) as u8
}
