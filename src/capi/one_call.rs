//! Loading and saving files and memory, with no handle.

use core::ffi::{c_char, c_void};
use core::ptr::null_mut;

use super::constants::bmp_pixel_format;
use super::guard::{ErrorBuffer, guard};
use super::pointers::{self, bytes, out};
use super::status::bmp_status;
use super::{allocation, files};
use crate::decode::input::Input;
use crate::encode::settings::Encoder;
use crate::encode::write::PreparedImage;
use crate::io::source::Source;
use crate::model::error::Result;
use crate::model::options::DecodeOptions;
use crate::parse::probe::probe;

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
///
/// Since 0.2.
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
///
/// Since 0.2.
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
///
/// Since 0.2.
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

/// A good size for the `error` buffer of a function that has no handle. A longer text is cut.
#[allow(dead_code, reason = "it is for the header")]
pub const BMP_ERROR_SIZE: usize = 512;

unsafe fn load_source<'a>(
    source: impl FnOnce() -> Result<Source<'a>>,
    format: bmp_pixel_format,
    (pixels, width, height): (*mut *mut u8, *mut u32, *mut u32),
) -> Result<()> {
    // SAFETY: the caller's promise.
    let (pixels, width, height) = unsafe {
        (
            out(pixels, null_mut(), "pixels")?,
            out(width, 0, "width")?,
            out(height, 0, "height")?,
        )
    };
    let options = DecodeOptions::new();
    let mut input = Input::new(source()?, &options);
    let mut reader = input.reader(&options)?;
    (*pixels, _) = allocation::decoded(&mut reader, format)?;
    (*width, *height) = (reader.layout().width, reader.layout().height);
    Ok(())
}

unsafe fn probe_source<'a>(
    source: impl FnOnce() -> Result<Source<'a>>,
    (width, height, bits_per_pixel): (*mut u32, *mut u32, *mut u32),
) -> Result<()> {
    // SAFETY: the caller's promise.
    let (width, height, bits_per_pixel) = unsafe {
        (
            out(width, 0, "width")?,
            out(height, 0, "height")?,
            out(bits_per_pixel, 0, "bits_per_pixel")?,
        )
    };
    let entry = probe(source()?)?;
    (*width, *height, *bits_per_pixel) = (entry.width, entry.height, entry.bits_per_pixel.into());
    Ok(())
}

/// Decodes a file's bytes or a packed DIB into tightly packed rows, top first.
///
/// You own the pixels: free them with bmp_pixels_free. A bmp_decoder gives options.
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
    guard(|| unsafe {
        let source = || bytes(data.cast(), size, "data").map(Source::from);
        load_source(source, format, (pixels, width, height))
    })
}

/// bmp_load_memory, with the reason for a failure.
///
/// `error` gets up to `error_size` bytes of it, always ending in a NUL, and "" on success. It may
/// be NULL. Every function with these two parameters works this way.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_load_memory_ex(
    data: *const u8,
    size: usize,
    format: bmp_pixel_format,
    pixels: *mut *mut u8,
    width: *mut u32,
    height: *mut u32,
    error: *mut c_char,
    error_size: usize,
) -> bmp_status {
    // SAFETY: the C API's contract.
    unsafe {
        let source = || bytes(data.cast(), size, "data").map(Source::from);
        ErrorBuffer::new(error, error_size)
            .guard(|| load_source(source, format, (pixels, width, height)))
    }
}

/// The size and stored depth of the picture that loading would give, without decoding it.
///
/// The first 256 bytes of a BMP file or a DIB are enough, unless it holds a PNG or JPEG. Keeps no
/// pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_probe_memory(
    data: *const u8,
    size: usize,
    width: *mut u32,
    height: *mut u32,
    bits_per_pixel: *mut u32,
    error: *mut c_char,
    error_size: usize,
) -> bmp_status {
    // SAFETY: the C API's contract.
    unsafe {
        let source = || bytes(data.cast(), size, "data").map(Source::from);
        ErrorBuffer::new(error, error_size)
            .guard(|| probe_source(source, (width, height, bits_per_pixel)))
    }
}

/// Encodes a BMP file with the default settings into new memory, from `size` bytes of pixels.
///
/// You own the `file_size` bytes at `file`: free them with bmp_pixels_free.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_save_memory(
    file: *mut *mut u8,
    file_size: *mut usize,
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
            let file = out(file, null_mut(), "file")?;
            let file_size = out(file_size, 0, "file_size")?;
            let mut image = pointers::image(width, height, format, pixels, size, stride)?;
            (*file, *file_size) =
                allocation::encoded(PreparedImage::new(&Encoder::new(), &mut image)?)?;
            Ok(())
        })
    }
}
