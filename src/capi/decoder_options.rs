//! The decoder's setters.

use super::constants::*;
use super::decoder::bmp_decoder;
use super::guard::call;
use super::pointers::colors;
use super::status::bmp_status;
use crate::model::error::{Result, error};
use crate::model::limits::Limits;
use crate::model::options::DecodeOptions;

fn set(
    decoder: Option<&mut bmp_decoder>,
    change: impl FnOnce(&mut DecodeOptions) -> Result<()>,
) -> bmp_status {
    call(decoder, |this| {
        let mut options = this.options.clone();
        change(&mut options)?;
        this.change_options(options)
    })
}

pub(super) fn set_limit(limits: &mut Limits, limit: bmp_limit, value: u64) -> Result<()> {
    let narrow = u32::try_from(value).unwrap_or(u32::MAX);
    match limit {
        BMP_LIMIT_SIDE => limits.max_side = narrow,
        BMP_LIMIT_PIXELS => limits.max_pixels = value,
        BMP_LIMIT_ALLOCATION => limits.max_allocation = value,
        BMP_LIMIT_PROFILE => limits.max_profile = value,
        BMP_LIMIT_ENTRIES => limits.max_entries = narrow,
        _ => return Err(error!(InvalidArgument, "{limit} is not a limit")),
    }
    Ok(())
}

/// Default: BMP_TOLERANCE_NORMAL. Keeps no pointer.
///
/// Options last for the decoder's life, and are best set before opening. Set later, they start the
/// open picture afresh. An input that cannot seek and has given pixels goes on instead: it takes
/// limits, the vector level, the row order and the choice for skipped pixels, and refuses the other
/// options until it has ended or failed.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_tolerance(
    decoder: Option<&mut bmp_decoder>,
    tolerance: bmp_tolerance,
) -> bmp_status {
    set(decoder, |options| {
        Constant::from_c(tolerance).map(|value| options.tolerance = value)
    })
}

/// Default: BMP_ALPHA_MODE_AUTO. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_alpha_mode(
    decoder: Option<&mut bmp_decoder>,
    mode: bmp_alpha_mode,
) -> bmp_status {
    set(decoder, |options| {
        Constant::from_c(mode).map(|value| options.alpha = value)
    })
}

/// Default: BMP_SKIPPED_AUTO. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_skipped_pixels(
    decoder: Option<&mut bmp_decoder>,
    skipped: bmp_skipped_pixels,
) -> bmp_status {
    set(decoder, |options| {
        Constant::from_c(skipped).map(|value| options.skipped_pixels = value)
    })
}

/// Pixels of this colour become transparent black, if the format has alpha or there is a
/// background. Default: BMP_NO_COLOR. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_color_key(
    decoder: Option<&mut bmp_decoder>,
    color: bmp_color,
) -> bmp_status {
    set(decoder, |options| {
        color_from_c(color).map(|color| options.color_key = color)
    })
}

/// Mixes whatever is not opaque with this colour. Default: BMP_NO_COLOR. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_background(
    decoder: Option<&mut bmp_decoder>,
    color: bmp_color,
) -> bmp_status {
    set(decoder, |options| {
        color_from_c(color).map(|color| options.background = color)
    })
}

/// Which row comes first in the output. Default: BMP_ROWS_TOP_FIRST. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_row_order(
    decoder: Option<&mut bmp_decoder>,
    order: bmp_row_order,
) -> bmp_status {
    set(decoder, |options| {
        Constant::from_c(order).map(|value| options.row_order = value)
    })
}

/// The bytes from one stored row to the next, for an uncompressed BMP file or DIB whose rows are not
/// padded as the format says. Default, or 0: the format's. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_stride(
    decoder: Option<&mut bmp_decoder>,
    stride: usize,
) -> bmp_status {
    set(decoder, |options| {
        options.stride = stride;
        Ok(())
    })
}

/// Default: BMP_INPUT_BITMAP. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_input_kind(
    decoder: Option<&mut bmp_decoder>,
    kind: bmp_input_kind,
) -> bmp_status {
    set(decoder, |options| {
        Constant::from_c(kind).map(|value| options.input_kind = value)
    })
}

/// The widest vectors to use. Default: the widest that the CPU has. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_simd_limit(
    decoder: Option<&mut bmp_decoder>,
    level: bmp_simd_level,
) -> bmp_status {
    set(decoder, |options| {
        Constant::from_c(level).map(|value| options.simd_limit = Some(value))
    })
}

/// If `enabled` is not 0, converts to sRGB from the profile, or from the endpoints and gammas.
/// Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_color_management(
    decoder: Option<&mut bmp_decoder>,
    enabled: u32,
) -> bmp_status {
    set(decoder, |options| {
        *options = core::mem::take(options).color_management(enabled != 0);
        Ok(())
    })
}

/// Changes one limit. UINT64_MAX lifts it. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_limit(
    decoder: Option<&mut bmp_decoder>,
    limit: bmp_limit,
    value: u64,
) -> bmp_status {
    set(decoder, |options| {
        options.has_own_pixel_limit |= limit == BMP_LIMIT_PIXELS;
        set_limit(&mut options.limits, limit, value)
    })
}

/// Ends each input that is opened from now on after at most `length` bytes, as for a bitmap inside
/// a pack file. One that cannot seek takes it as its exact length. Default, or 0: at its own
/// end. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_set_input_length(
    decoder: Option<&mut bmp_decoder>,
    length: u64,
) -> bmp_status {
    call(decoder, |this| {
        this.input_length = core::num::NonZeroU64::new(length);
        Ok(())
    })
}

/// Says that a DIB's table is DIB_PAL_COLORS: indices into these `count` entries, which are copied.
///
/// An entry is red, green, blue and one ignored byte, as in PALETTEENTRY. A count of 0 means
/// DIB_RGB_COLORS again. A DIB with no room for a table is DIB_PAL_INDICES: its pixels index these.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_set_logical_palette(
    decoder: Option<&mut bmp_decoder>,
    entries: *const core::ffi::c_void,
    count: usize,
) -> bmp_status {
    set(decoder, |options| {
        // SAFETY: the C API's contract.
        options.logical_palette = unsafe { colors(entries.cast(), count) }?;
        options
            .logical_palette
            .iter_mut()
            .flatten()
            .for_each(|color| *color = color.opaque());
        Ok(())
    })
}
