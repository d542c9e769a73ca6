//! Loading and saving with no handle.

use core::ffi::{c_char, c_void};
use std::io::Write;
use std::path::Path;

use super::constants::{Constant, bmp_pixel_format};
use super::guard::guard;
use super::pointers;
use super::pointers::{bytes, out};
use super::status::bmp_status;
use crate::decode::input::Input;
use crate::decode::picture::Reader;
use crate::encode::settings::Encoder;
use crate::io::source::Source;
use crate::model::error::{Result, ensure};
use crate::model::options::DecodeOptions;
use crate::model::pixel::PixelFormat;

/// Memory from `calloc`, freed unless it is handed over.
struct Allocation(*mut c_void);

impl Drop for Allocation {
    fn drop(&mut self) {
        // SAFETY: it came from `calloc`, and nobody else has it.
        unsafe { libc::free(self.0) }
    }
}

/// Decodes into memory that `bmp_pixels_free` can free without being told its size.
pub(super) fn load(
    reader: &mut Reader<'_, '_>,
    format: bmp_pixel_format,
) -> Result<(*mut u8, usize)> {
    let format = PixelFormat::from_c(format)?;
    let size = reader.approve_image(format)?;
    // SAFETY: `calloc` has no precondition.
    let allocation = Allocation(unsafe { libc::calloc(size, 1) });
    ensure!(
        !allocation.0.is_null(),
        OutOfMemory,
        "out of memory: cannot allocate {size} bytes"
    );
    // SAFETY: these are the `size` zeroed bytes that were just allocated.
    reader.fill_new_image(format, unsafe {
        core::slice::from_raw_parts_mut(allocation.0.cast(), size)
    })?;
    Ok((core::mem::ManuallyDrop::new(allocation).0.cast(), size))
}

unsafe fn load_source<'a>(
    source: impl FnOnce() -> Result<Source<'a>>,
    format: bmp_pixel_format,
    (pixels, width, height): (*mut *mut u8, *mut u32, *mut u32),
) -> bmp_status {
    guard(|| {
        // SAFETY: the caller's promise.
        let (pixels, width, height) = unsafe {
            (
                out(pixels, core::ptr::null_mut(), "pixels")?,
                out(width, 0, "width")?,
                out(height, 0, "height")?,
            )
        };
        let options = DecodeOptions::new();
        let mut input = Input::new(source()?, &options);
        let mut reader = input.reader(&options)?;
        (*pixels, _) = load(&mut reader, format)?;
        (*width, *height) = (reader.layout().width, reader.layout().height);
        Ok(())
    })
}

pub(super) fn write_file(path: &Path, content: &[u8]) -> Result<()> {
    crate::io::save::replace_file(path, |file| Ok(file.write_all(content)?))
}

/// Decodes a file into tightly packed rows, top first. On Windows `path` is UTF-8.
///
/// You own the pixels: free them with bmp_pixels_free. A bmp_decoder gives options, and the reason for a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_load_file(
    path: *const c_char,
    format: bmp_pixel_format,
    pixels: *mut *mut u8,
    width: *mut u32,
    height: *mut u32,
) -> bmp_status {
    // SAFETY: the C API's contract.
    unsafe {
        load_source(
            || Source::path(pointers::path(path)?),
            format,
            (pixels, width, height),
        )
    }
}

/// Like bmp_load_file, from a file's bytes or a packed DIB. You own the pixels: free them with bmp_pixels_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_load_memory(
    data: *const u8,
    size: usize,
    format: bmp_pixel_format,
    pixels: *mut *mut u8,
    width: *mut u32,
    height: *mut u32,
) -> bmp_status {
    // SAFETY: the C API's contract.
    unsafe {
        load_source(
            || bytes(data.cast(), size, "data").map(Source::from),
            format,
            (pixels, width, height),
        )
    }
}

/// Frees pixels that this library allocated for you. NULL is harmless.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_pixels_free(pixels: *mut c_void) {
    drop(Allocation(pixels));
}

/// Writes a BMP file with the default settings, all or nothing. On Windows `path` is UTF-8. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_save_file(
    path: *const c_char,
    width: u32,
    height: u32,
    format: bmp_pixel_format,
    pixels: *const c_void,
    size: usize,
    stride: usize,
) -> bmp_status {
    // SAFETY: the C API's contract.
    guard(|| unsafe {
        Encoder::new().save(
            pointers::image(width, height, format, pixels, size, stride)?,
            pointers::path(path)?,
        )
    })
}

/// The size of one pixel, rounded up to a byte, or 0 for an unknown format. Nothing is kept.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_bytes_per_pixel(format: bmp_pixel_format) -> usize {
    PixelFormat::from_c(format).map_or(0, PixelFormat::bytes_per_pixel)
}
