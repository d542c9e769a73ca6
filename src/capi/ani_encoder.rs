//! Writing animated cursors.

use alloc::boxed::Box;
use core::ffi::c_char;

use super::files;
use super::guard::{LastError, allocate, call, error_text, handle};
use super::icon_encoder::bmp_icon_encoder;
use super::pointers::{self, required, string};
use super::status::bmp_status;
use crate::encode::container::ani::AniEncoder;

/// Collects cursors or icons, and writes them as the frames of one ANI file.
#[derive(Default)]
pub struct bmp_ani_encoder {
    error: LastError,
    encoder: AniEncoder,
}

handle!(bmp_ani_encoder);

/// An encoder with no frames, or NULL if memory has run out. Free it with bmp_ani_encoder_free.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_ani_encoder_new() -> Option<Box<bmp_ani_encoder>> {
    allocate(bmp_ani_encoder::default)
}

/// Frees the encoder. NULL is harmless.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_ani_encoder_free(encoder: Option<Box<bmp_ani_encoder>>) {
    drop(encoder);
}

/// Why the last call that returns a status failed, or "". The encoder owns the text until the next
/// such call.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_ani_encoder_error(encoder: Option<&bmp_ani_encoder>) -> *const c_char {
    error_text(encoder)
}

/// Sets the title, which is copied. Windows reads it in the system's code page.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_ani_encoder_set_title(
    encoder: Option<&mut bmp_ani_encoder>,
    title: *const c_char,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        let title = unsafe { string(title, "title") }?;
        this.encoder.set_title(title.to_bytes())
    })
}

/// Sets the author, which is copied.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_ani_encoder_set_author(
    encoder: Option<&mut bmp_ani_encoder>,
    author: *const c_char,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        let author = unsafe { string(author, "author") }?;
        this.encoder.set_author(author.to_bytes())
    })
}

/// Stores a Windows cursor or icon as the next frame, with all its sizes, and shows it for
/// `jiffies` sixtieths of a second. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_ani_encoder_add_frame(
    encoder: Option<&mut bmp_ani_encoder>,
    frame: Option<&bmp_icon_encoder>,
    jiffies: u32,
) -> bmp_status {
    call(encoder, |this| {
        (this.encoder).add_frame(&required(frame, "frame")?.encoder, jiffies)
    })
}

/// Shows an earlier frame again, counted from 0, without storing it twice. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_ani_encoder_repeat_frame(
    encoder: Option<&mut bmp_ani_encoder>,
    frame: usize,
    jiffies: u32,
) -> bmp_status {
    call(encoder, |this| this.encoder.repeat_frame(frame, jiffies))
}

/// Writes into your buffer, as bmp_encoder_write_memory does. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_ani_encoder_write_memory(
    encoder: Option<&mut bmp_ani_encoder>,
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
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_ani_encoder_write_path(
    encoder: Option<&mut bmp_ani_encoder>,
    path: *const c_char,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        files::write(unsafe { files::path(path) }?, &this.encoder.encode()?)
    })
}
