//! Writing icons, cursors and the OS/2 containers.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ffi::{c_char, c_void};

use binrw::io::Write;

use super::constants::{Constant, bmp_compression, bmp_icon_kind, bmp_pixel_format};
use super::encoder_options::depth;
use super::guard::{LastError, allocate, call, error_text, handle};
use super::pointers::{self, colors, out};
use super::status::bmp_status;
use super::streams::{Stream, bmp_write_fn};
use super::{allocation, files};
use crate::encode::container::icon::{IconEncoder, IconEntryOptions, StoredEntry};
use crate::encode::container::kind::IconKind;
use crate::model::error::error;
use crate::model::info::Hotspot;
use crate::model::limits::Limits;
use crate::model::pixel::Color;

/// Collects pictures and writes them as one icon, cursor or OS/2 file.
pub struct bmp_icon_encoder {
    error: LastError,
    pub(super) encoder: IconEncoder,
    entry: IconEntryOptions,
    palette: Vec<Color>,
}

handle!(bmp_icon_encoder);

/// For bmp_icon_encoder_set_entry_format: PNG from 256 pixels on Windows, and otherwise none.
pub const BMP_COMPRESSION_BY_SIZE: bmp_compression = 255;

/// An encoder with no entries, or NULL if `kind` is unknown or memory has run out. Free it with
/// bmp_icon_encoder_free.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_icon_encoder_new(kind: bmp_icon_kind) -> Option<Box<bmp_icon_encoder>> {
    let encoder = IconEncoder::new(IconKind::from_c(kind).ok()?);
    allocate(|| bmp_icon_encoder {
        error: LastError::default(),
        encoder,
        entry: IconEntryOptions::new(),
        palette: Vec::new(),
    })
}

/// Frees the encoder. NULL is harmless.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_icon_encoder_free(encoder: Option<Box<bmp_icon_encoder>>) {
    drop(encoder);
}

/// Why the last call that returns a status failed, or "". The encoder owns the text until the next
/// such call.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_icon_encoder_error(encoder: Option<&bmp_icon_encoder>) -> *const c_char {
    error_text(encoder)
}

/// How the entries added from now on are stored. Keeps no pointer.
///
/// `bits` is 1, 4, 8 or 24 with a mask, 32 with alpha, or 0 for the deepest that the kind has.
/// `compression` is none, PNG or BMP_COMPRESSION_BY_SIZE. If `quantize` is not 0, colours may be
/// replaced and alpha rounded to fit.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_icon_encoder_set_entry_format(
    encoder: Option<&mut bmp_icon_encoder>,
    bits: u32,
    compression: bmp_compression,
    quantize: u32,
) -> bmp_status {
    call(encoder, |this| {
        let compression = (compression != BMP_COMPRESSION_BY_SIZE)
            .then(|| Constant::from_c(compression))
            .transpose()?;
        this.entry = IconEntryOptions {
            bits_per_pixel: depth(bits)?,
            compression,
            quantize: quantize != 0,
            ..this.entry
        };
        Ok(())
    })
}

/// The hotspot of the entries added from now on. Default: 0,0. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_icon_encoder_set_hotspot(
    encoder: Option<&mut bmp_icon_encoder>,
    x: u32,
    y: u32,
) -> bmp_status {
    call(encoder, |this| {
        let narrow = |value: u32| {
            u16::try_from(value)
                .map_err(|_| error!(InvalidArgument, "a hotspot cannot be at {value}"))
        };
        this.entry.hotspot = Some(Hotspot {
            x: narrow(x)?,
            y: narrow(y)?,
        })
        .filter(|hotspot| *hotspot != Hotspot::default());
        Ok(())
    })
}

/// What the indices of an indexed format stand for: `count` entries of red, green, blue and alpha,
/// which are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_icon_encoder_set_palette(
    encoder: Option<&mut bmp_icon_encoder>,
    rgba: *const u8,
    count: usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        unsafe { colors(rgba, count) }.map(|palette| this.palette = palette.unwrap_or_default())
    })
}

/// If `enabled` is not 0, even a single OS/2 icon or pointer goes into a BA array. Several always
/// do. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_icon_encoder_set_array(
    encoder: Option<&mut bmp_icon_encoder>,
    enabled: u32,
) -> bmp_status {
    call(encoder, |this| {
        this.encoder.array = enabled != 0;
        Ok(())
    })
}

/// Encodes an image, top row first, as the next entry. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_icon_encoder_add_image(
    encoder: Option<&mut bmp_icon_encoder>,
    width: u32,
    height: u32,
    format: bmp_pixel_format,
    pixels: *const c_void,
    size: usize,
    stride: usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        let image = unsafe { pointers::image(width, height, format, pixels, size, stride) }?;
        this.encoder
            .add(image.with_palette(&this.palette), this.entry)
    })
}

/// Like bmp_icon_encoder_add_image, for a cursor or pointer that inverts the screen.
///
/// `inverting` has `inverting_size` bytes, one for each pixel, top row first. Where one is not 0,
/// the pixel inverts. The entry can be neither a PNG nor translucent, and its depth is 24 by
/// default. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_icon_encoder_add_inverting_image(
    encoder: Option<&mut bmp_icon_encoder>,
    width: u32,
    height: u32,
    format: bmp_pixel_format,
    pixels: *const c_void,
    size: usize,
    stride: usize,
    inverting: *const u8,
    inverting_size: usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        let (image, inverting) = unsafe {
            (
                pointers::image(width, height, format, pixels, size, stride)?,
                pointers::bytes(inverting.cast(), inverting_size, "inverting")?,
            )
        };
        (this.encoder).add_inverting(image.with_palette(&this.palette), inverting, this.entry)
    })
}

/// Copies the entry at `index` of an icon, a cursor, an animation or an OS/2 file as the next entry,
/// without recoding it. It keeps its hotspot, unless you have set one. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_icon_encoder_add_stored(
    encoder: Option<&mut bmp_icon_encoder>,
    file: *const c_void,
    size: usize,
    index: usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        let file = unsafe { pointers::bytes(file, size, "file") }?;
        let entry = (StoredEntry::read_all(file, Limits::default())?
            .into_iter()
            .nth(index))
        .ok_or_else(|| error!(InvalidArgument, "there is no entry {index}"))?
        .ok_or_else(|| error!(Conflict, "entry {index} cannot be copied as it is stored"))?;
        this.encoder.add_stored(entry, this.entry.hotspot)
    })
}

/// Writes into new memory. You own the `size` bytes at `data`: free them with bmp_pixels_free.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_icon_encoder_write_new_memory(
    encoder: Option<&mut bmp_icon_encoder>,
    data: *mut *mut u8,
    size: *mut usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        let (data, size) = unsafe {
            (
                out(data, core::ptr::null_mut(), "data")?,
                out(size, 0, "size")?,
            )
        };
        allocation::copied(&this.encoder.encode()?).map(|copy| (*data, *size) = copy)
    })
}

/// Writes through a callback. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_icon_encoder_write_callback(
    encoder: Option<&mut bmp_icon_encoder>,
    write: bmp_write_fn,
    user: *mut c_void,
) -> bmp_status {
    call(encoder, |this| {
        let mut stream = Stream::writing(write, user)?;
        Ok(stream.write_all(&this.encoder.encode()?)?)
    })
}

/// Writes into your buffer, as bmp_encoder_write_memory does. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_icon_encoder_write_memory(
    encoder: Option<&mut bmp_icon_encoder>,
    out: *mut u8,
    capacity: usize,
    written: *mut usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        unsafe { pointers::output(out, capacity, written) }?.copy_from(&this.encoder.encode()?)
    })
}

/// Writes a file, all or nothing. On Windows `path` is UTF-8. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_icon_encoder_write_path(
    encoder: Option<&mut bmp_icon_encoder>,
    path: *const c_char,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        files::write(unsafe { files::path(path) }?, &this.encoder.encode()?)
    })
}
