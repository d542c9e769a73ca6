//! Loading and saving files, with no handle.

use core::ffi::{c_char, c_void};
use core::ptr::null_mut;

use super::constants::bmp_pixel_format;
use super::files;
use super::guard::ErrorBuffer;
use super::one_call::{load_source, probe_source};
use super::pointers;
use super::status::bmp_status;
use crate::encode::settings::Encoder;

/// Decodes a file into tightly packed rows, top first. On Windows `path` is UTF-8.
///
/// You own the pixels: free them with bmp_pixels_free. A bmp_decoder gives options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_load_file(
    path: *const c_char,
    format: bmp_pixel_format,
    pixels: *mut *mut u8,
    width: *mut u32,
    height: *mut u32,
) -> bmp_status {
    // SAFETY: the C API's contract.
    unsafe { bmp_load_file_ex(path, format, pixels, width, height, null_mut(), 0) }
}

/// bmp_load_file, with the reason for a failure as bmp_load_memory_ex gives it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_load_file_ex(
    path: *const c_char,
    format: bmp_pixel_format,
    pixels: *mut *mut u8,
    width: *mut u32,
    height: *mut u32,
    error: *mut c_char,
    error_size: usize,
) -> bmp_status {
    // SAFETY: the C API's contract.
    unsafe {
        let source = || files::open(files::path(path)?);
        ErrorBuffer::new(error, error_size)
            .guard(|| load_source(source, format, (pixels, width, height)))
    }
}

/// Like bmp_probe_memory, from a file. On Windows `path` is UTF-8. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_probe_file(
    path: *const c_char,
    width: *mut u32,
    height: *mut u32,
    bits_per_pixel: *mut u32,
    error: *mut c_char,
    error_size: usize,
) -> bmp_status {
    // SAFETY: the C API's contract.
    unsafe {
        let source = || files::open(files::path(path)?);
        ErrorBuffer::new(error, error_size)
            .guard(|| probe_source(source, (width, height, bits_per_pixel)))
    }
}

/// Writes a BMP file with the default settings, all or nothing. On Windows `path` is UTF-8. Keeps
/// no pointer.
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
    unsafe {
        bmp_save_file_ex(
            path,
            width,
            height,
            format,
            pixels,
            size,
            stride,
            null_mut(),
            0,
        )
    }
}

/// bmp_save_file, with the reason for a failure as bmp_load_memory_ex gives it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_save_file_ex(
    path: *const c_char,
    width: u32,
    height: u32,
    format: bmp_pixel_format,
    pixels: *const c_void,
    size: usize,
    stride: usize,
    error: *mut c_char,
    error_size: usize,
) -> bmp_status {
    // SAFETY: the C API's contract.
    unsafe {
        ErrorBuffer::new(error, error_size).guard(|| {
            let image = pointers::image(width, height, format, pixels, size, stride)?;
            files::replace(files::path(path)?, |file| {
                Encoder::new().write(image, file).map(drop)
            })
        })
    }
}
