//! Pixels in memory: their sizes, and conversion between their formats.

use alloc::vec::Vec;
use core::ffi::{c_char, c_void};

use super::constants::{Constant, bmp_color, bmp_pixel_format, color_from_c};
use super::guard::ErrorBuffer;
use super::pointers;
use super::status::bmp_status;
use crate::convert_pixels::{PixelOptions, convert_pixels};
use crate::model::error::Result;
use crate::model::image::Shape;
use crate::model::pixel::{Color, PixelFormat};

/// The size of one pixel, rounded up to a byte, or 0 for an unknown format. Nothing is kept.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_bytes_per_pixel(format: bmp_pixel_format) -> usize {
    PixelFormat::from_c(format).map_or(0, PixelFormat::bytes_per_pixel)
}

/// The bytes that such pixels take with rows `stride` bytes apart, or tightly packed for 0. A
/// height of 1 gives the size of a row.
///
/// It is 0 for an unknown format, no pixels, too short a stride, or a size that overflows.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_buffer_size(
    width: u32,
    height: u32,
    format: bmp_pixel_format,
    stride: usize,
) -> usize {
    PixelFormat::from_c(format)
        .and_then(|format| Shape::new(width, height, format).buffer_size(stride))
        .unwrap_or(0)
}

/// What bmp_convert_pixels does besides changing the format. Start from all zeros, which ask for
/// nothing.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bmp_pixel_options {
    /// Set this to sizeof(bmp_pixel_options).
    pub struct_size: usize,
    /// Red, green, blue and alpha for each index of indexed input.
    pub input_palette: *const u8,
    /// Its entries.
    pub input_palette_count: usize,
    /// Likewise for indexed output. Each pixel takes the nearest entry.
    pub output_palette: *const u8,
    /// Its entries.
    pub output_palette_count: usize,
    /// Not 0 if `input_key` counts.
    pub has_input_key: u32,
    /// Pixels of this colour become transparent black.
    pub input_key: bmp_color,
    /// Not 0 if `output_key` counts.
    pub has_output_key: u32,
    /// Then pixels whose alpha is 0 become this colour, and opaque.
    pub output_key: bmp_color,
    /// Not 0 if `background` counts.
    pub has_background: u32,
    /// All other pixels that are not opaque are mixed with this colour.
    pub background: bmp_color,
}

/// The options, and the input's palette.
unsafe fn read_options(options: *const bmp_pixel_options) -> Result<(PixelOptions, Vec<Color>)> {
    if options.is_null() {
        return Ok(Default::default());
    }
    let color = |counts: u32, color| {
        if counts == 0 {
            Ok(None)
        } else {
            color_from_c(color)
        }
    };
    // SAFETY: the caller's promise.
    unsafe {
        let given = pointers::read_struct(options)?;
        let options = PixelOptions {
            input_key: color(given.has_input_key, given.input_key)?,
            output_key: color(given.has_output_key, given.output_key)?,
            background: color(given.has_background, given.background)?,
            output_palette: pointers::colors(given.output_palette, given.output_palette_count)?,
        };
        let palette = pointers::colors(given.input_palette, given.input_palette_count)?;
        Ok((options, palette.unwrap_or_default()))
    }
}

/// Converts pixels from any format to any other. `options` may be NULL. Keeps no pointer.
///
/// A format without alpha shows the colours under it, unless there is a background. Nothing between
/// or after the rows of `out` is written.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_convert_pixels(
    width: u32,
    height: u32,
    format: bmp_pixel_format,
    pixels: *const c_void,
    size: usize,
    stride: usize,
    out_format: bmp_pixel_format,
    out: *mut c_void,
    out_size: usize,
    out_stride: usize,
    options: *const bmp_pixel_options,
    error: *mut c_char,
    error_size: usize,
) -> bmp_status {
    // SAFETY: the C API's contract.
    unsafe {
        ErrorBuffer::new(error, error_size).guard(|| {
            let (options, palette) = read_options(options)?;
            let image = pointers::image(width, height, format, pixels, size, stride)?;
            let out_format = PixelFormat::from_c(out_format)?;
            let out = pointers::bytes_mut(out, out_size, "out")?;
            convert_pixels(
                image.with_palette(&palette),
                out_format,
                out,
                out_stride,
                &options,
            )
        })
    }
}
