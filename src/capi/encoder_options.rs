//! The encoder's setters. Whether they go together is only known when writing.

use super::constants::*;
use super::encoder::bmp_encoder;
use super::guard::call;
use super::pointers::{bytes, colors, read_struct, required};
use super::status::bmp_status;
use super::structs::bmp_os2_fields;
use crate::encode::settings::Encoder;
use crate::model::error::{Result, ensure, error};
use crate::model::info::{ColorSpace, Resolution};
use crate::model::limits::copied;
use crate::model::pixel::RowOrder;
use crate::schema::sizes::DEPTHS;
use crate::schema::{CieXyz, CieXyzTriple, Gammas, Halftoning, Intent, Os2Fields, RgbaMasks};

/// Things that an encoder may do, combined with `|`.
pub type bmp_encoder_flags = u32;
/// Replace colours by the nearest in the table, when there are too many or it is given.
pub const BMP_ENCODE_QUANTIZE: bmp_encoder_flags = 1;
/// Mix colours so that areas keep their average, when quantising or in channels under 8 bits.
pub const BMP_ENCODE_DITHER: bmp_encoder_flags = 2;
/// Ignore the image's alpha.
pub const BMP_ENCODE_DROP_ALPHA: bmp_encoder_flags = 4;
/// In RLE, skip the pixels whose alpha is 0.
pub const BMP_ENCODE_SKIP_TRANSPARENT: bmp_encoder_flags = 8;
/// Store CMYK.
pub const BMP_ENCODE_CMYK: bmp_encoder_flags = 16;

fn set(
    encoder: Option<&mut bmp_encoder>,
    change: impl FnOnce(&mut Encoder) -> Result<()>,
) -> bmp_status {
    call(encoder, |this| change(&mut this.settings))
}

/// A depth, where 0 stands for the default.
pub(super) fn depth(bits: u32) -> Result<Option<u16>> {
    ensure!(
        bits == 0 || DEPTHS.iter().any(|&depth| u32::from(depth) == bits),
        InvalidArgument,
        "no bitmap has a depth of {bits} bits"
    );
    Ok((bits != 0).then_some(bits as u16))
}

/// Default: BMP_TARGET_BMP. Keeps no pointer.
///
/// Settings last for the encoder's life. Those that cannot hold the image give BMP_STATUS_CONFLICT
/// before a byte is written, unless they ask for the loss: fewer bits a channel, JPEG, quantising
/// or dropping alpha.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_target(
    encoder: Option<&mut bmp_encoder>,
    target: bmp_target,
) -> bmp_status {
    set(encoder, |settings| {
        Constant::from_c(target).map(|value| settings.target = value)
    })
}

/// Default, or 0: the most widely read header that holds the rest. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_header(
    encoder: Option<&mut bmp_encoder>,
    version: bmp_header_version,
) -> bmp_status {
    set(encoder, |settings| {
        let version = (version != 0).then(|| Constant::from_c(version));
        version.transpose().map(|value| settings.header = value)
    })
}

/// 1, 2, 4 or 8 with a table; 16, 24 or 32; 48 or 64. Default, or 0: what suits the image. Keeps no
/// pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_bits_per_pixel(
    encoder: Option<&mut bmp_encoder>,
    bits: u32,
) -> bmp_status {
    set(encoder, |settings| {
        depth(bits).map(|value| settings.bits_per_pixel = value)
    })
}

/// Which bits hold each channel. Default, or all 0: the depth's usual layout. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_masks(
    encoder: Option<&mut bmp_encoder>,
    red: u32,
    green: u32,
    blue: u32,
    alpha: u32,
) -> bmp_status {
    let masks = RgbaMasks::new(red, green, blue, alpha);
    set(encoder, |settings| {
        settings.masks = (masks != RgbaMasks::default()).then_some(masks);
        Ok(())
    })
}

/// Default: BMP_COMPRESSION_NONE. RLE is 8 bits deep unless the depth says 4 or 24. Keeps no
/// pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_compression(
    encoder: Option<&mut bmp_encoder>,
    compression: bmp_compression,
) -> bmp_status {
    set(encoder, |settings| {
        Constant::from_c(compression).map(|value| settings.compression = Some(value))
    })
}

/// Default: BMP_EFFORT_FAST. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_rle_effort(
    encoder: Option<&mut bmp_encoder>,
    effort: bmp_effort,
) -> bmp_status {
    set(encoder, |settings| {
        Constant::from_c(effort).map(|value| settings.rle_effort = value)
    })
}

/// How to dither, if BMP_ENCODE_DITHER is set. Default: BMP_DITHER_DIFFUSION. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_dither_method(
    encoder: Option<&mut bmp_encoder>,
    method: bmp_dither_method,
) -> bmp_status {
    set(encoder, |settings| {
        Constant::from_c(method).map(|value| settings.dither_method = value)
    })
}

/// Pixels whose alpha is 0 become this colour. Partial alpha needs a background or
/// BMP_ENCODE_DROP_ALPHA as well. Default: BMP_NO_COLOR. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_color_key(
    encoder: Option<&mut bmp_encoder>,
    color: bmp_color,
) -> bmp_status {
    set(encoder, |settings| {
        color_from_c(color).map(|value| settings.color_key = value)
    })
}

/// Mixes whatever is not opaque with this colour, except what the key replaces or RLE skips.
/// Default: BMP_NO_COLOR. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_background(
    encoder: Option<&mut bmp_encoder>,
    color: bmp_color,
) -> bmp_status {
    set(encoder, |settings| {
        color_from_c(color).map(|value| settings.background = value)
    })
}

/// Undeclared alpha implies 32 bits, and by default the 40-byte header. Default:
/// BMP_ALPHA_STORAGE_DECLARED. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_alpha_storage(
    encoder: Option<&mut bmp_encoder>,
    storage: bmp_alpha_storage,
) -> bmp_status {
    set(encoder, |settings| {
        Constant::from_c(storage).map(|value| settings.alpha_storage = value)
    })
}

/// From 1 to 100. Default: 90. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_jpeg_quality(
    encoder: Option<&mut bmp_encoder>,
    quality: u32,
) -> bmp_status {
    set(encoder, |settings| {
        ensure!(
            (1..=100).contains(&quality),
            InvalidArgument,
            "the JPEG quality is {quality}, not 1 to 100"
        );
        settings.jpeg_quality = Some(quality as u8);
        Ok(())
    })
}

/// Which row is stored first in the output. Default: BMP_ROWS_BOTTOM_FIRST. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_output_row_order(
    encoder: Option<&mut bmp_encoder>,
    order: bmp_row_order,
) -> bmp_status {
    set(encoder, |settings| {
        settings.top_down = RowOrder::from_c(order)? == RowOrder::TopFirst;
        Ok(())
    })
}

/// The bytes from one uncompressed row of the output to the next, as for a device-dependent bitmap.
/// No header states it, so the reader must be told. Default, or 0: the format's. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_stride(
    encoder: Option<&mut bmp_encoder>,
    stride: usize,
) -> bmp_status {
    set(encoder, |settings| {
        settings.stride = stride;
        Ok(())
    })
}

/// Which row comes first in the pixels of bmp_encoder_set_image. Default: BMP_ROWS_TOP_FIRST. Keeps
/// no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_input_row_order(
    encoder: Option<&mut bmp_encoder>,
    order: bmp_row_order,
) -> bmp_status {
    call(encoder, |this| {
        RowOrder::from_c(order).map(|order| this.input_order = order)
    })
}

/// In pixels per metre, of which 72 dpi are 2835. Default, or both 0: not stated. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_resolution(
    encoder: Option<&mut bmp_encoder>,
    x: u32,
    y: u32,
) -> bmp_status {
    set(encoder, |settings| {
        settings.resolution = (x != 0 || y != 0).then_some(Resolution { x, y });
        Ok(())
    })
}

/// The table to write, in this order: `count` entries of red, green, blue and alpha, which are
/// copied.
///
/// Indexed pixels need one. Default, or a count of 0: the image's colours in ascending order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_set_palette(
    encoder: Option<&mut bmp_encoder>,
    rgba: *const u8,
    count: usize,
) -> bmp_status {
    set(encoder, |settings| {
        // SAFETY: the C API's contract.
        unsafe { colors(rgba, count) }.map(|value| settings.palette = value)
    })
}

/// What the colours mean. `data`, which is copied, is the ICC profile or the linked name, and
/// otherwise unused.
///
/// For BMP_COLOR_SPACE_CALIBRATED call bmp_encoder_set_calibration instead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_set_color_space(
    encoder: Option<&mut bmp_encoder>,
    space: bmp_color_space,
    data: *const u8,
    size: usize,
) -> bmp_status {
    // SAFETY: the C API's contract.
    let content = || copied(unsafe { bytes(data.cast(), size, "data") }?);
    set(encoder, |settings| {
        settings.color_space = match space {
            BMP_COLOR_SPACE_UNSPECIFIED => Ok(ColorSpace::Unspecified),
            BMP_COLOR_SPACE_SRGB => Ok(ColorSpace::Srgb),
            BMP_COLOR_SPACE_WINDOWS => Ok(ColorSpace::Windows),
            BMP_COLOR_SPACE_PROFILE => content().map(ColorSpace::Profile),
            BMP_COLOR_SPACE_LINKED => content().map(ColorSpace::Linked),
            _ => Err(error!(
                InvalidArgument,
                "{space} is not a colour space that this function sets"
            )),
        }?;
        Ok(())
    })
}

/// Sets a calibrated colour space from nine endpoints and three gammas, as in bmp_info. They are
/// copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_set_calibration(
    encoder: Option<&mut bmp_encoder>,
    endpoints: *const i32,
    gammas: *const u32,
) -> bmp_status {
    // SAFETY: the C API's contract, under which they have nine and three elements.
    let (endpoints, gammas) = unsafe {
        (
            endpoints.cast::<[[u32; 3]; 3]>().as_ref(),
            gammas.cast::<[u32; 3]>().as_ref(),
        )
    };
    set(encoder, |settings| {
        let [red, green, blue] = required(endpoints, "endpoints")?.map(|[x, y, z]| CieXyz {
            x: x.into(),
            y: y.into(),
            z: z.into(),
        });
        let endpoints = CieXyzTriple { red, green, blue };
        let [red, green, blue] = required(gammas, "gammas")?.map(Into::into);
        settings.color_space = ColorSpace::Calibrated {
            endpoints,
            gammas: Gammas { red, green, blue },
        };
        Ok(())
    })
}

/// Default, or 0: perceptual, if the header has the field. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_intent(
    encoder: Option<&mut bmp_encoder>,
    intent: bmp_rendering_intent,
) -> bmp_status {
    set(encoder, |settings| {
        let known = [
            0,
            BMP_RENDERING_SATURATION,
            BMP_RENDERING_RELATIVE,
            BMP_RENDERING_PERCEPTUAL,
            BMP_RENDERING_ABSOLUTE,
        ];
        ensure!(
            known.contains(&intent),
            InvalidArgument,
            "{intent} is not a rendering intent"
        );
        settings.intent = (intent != 0).then_some(Intent(intent));
        Ok(())
    })
}

/// The fields that only the OS/2 2.x header has, which are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_set_os2_fields(
    encoder: Option<&mut bmp_encoder>,
    fields: *const bmp_os2_fields,
) -> bmp_status {
    set(encoder, |settings| {
        // SAFETY: the C API's contract.
        let fields = unsafe { read_struct(fields) }?;
        let bmp_os2_fields {
            units,
            reserved,
            recording,
            halftoning_size1,
            halftoning_size2,
            color_encoding,
            identifier,
            ..
        } = fields;
        let halftoning = Halftoning(fields.halftoning);
        settings.os2_fields = Some(Os2Fields {
            units,
            reserved,
            recording,
            halftoning,
            halftoning_size1,
            halftoning_size2,
            color_encoding,
            identifier,
        });
        Ok(())
    })
}

/// Replaces all the BMP_ENCODE_ flags. Default: none. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_flags(
    encoder: Option<&mut bmp_encoder>,
    flags: bmp_encoder_flags,
) -> bmp_status {
    call(encoder, |this| {
        let Encoder {
            quantize,
            dither,
            drop_alpha,
            skip_transparent,
            cmyk,
            ..
        } = &mut this.settings;
        let known = [
            (BMP_ENCODE_QUANTIZE, quantize),
            (BMP_ENCODE_DITHER, dither),
            (BMP_ENCODE_DROP_ALPHA, drop_alpha),
            (BMP_ENCODE_SKIP_TRANSPARENT, skip_transparent),
            (BMP_ENCODE_CMYK, cmyk),
        ];
        ensure!(
            known.iter().fold(flags, |rest, (flag, _)| rest & !flag) == 0,
            InvalidArgument,
            "{flags:#x} has unknown flags"
        );
        known
            .into_iter()
            .for_each(|(flag, setting)| *setting = flags & flag != 0);
        Ok(())
    })
}

/// The widest vectors to use. Default: the widest that the CPU has. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_set_simd_limit(
    encoder: Option<&mut bmp_encoder>,
    level: bmp_simd_level,
) -> bmp_status {
    set(encoder, |settings| {
        Constant::from_c(level).map(|value| settings.simd_limit = Some(value))
    })
}
