//! Giving the encoder an image, and writing it.

use alloc::boxed::Box;
use core::cell::Cell;
use core::ffi::{c_char, c_int, c_void};
use core::ptr::NonNull;

use super::constants::{Constant, bmp_losses, bmp_pixel_format};
use super::decoder::bmp_decoder;
use super::files;
use super::guard::{LastError, allocate, call, error_text, handle};
use super::pointers::{self, Output, bytes, out, required};
use super::status::{bmp_status, ok_or_done};
use super::streams::{Stream, bmp_seek_fn, bmp_write_fn};
use crate::encode::row_writer::RowWriter;
use crate::encode::settings::Encoder;
use crate::encode::write::PreparedImage;
use crate::model::error::{Result, error};
use crate::model::image::{ImageRef, Shape};
use crate::model::pixel::{PixelFormat, RowOrder};
use crate::transcode::transcode;

#[derive(Clone, Copy, Default)]
enum Content {
    #[default]
    Nothing,
    Pixels(ImageRef<'static>),
    Stream(&'static [u8]),
    /// The function is reached only from here, so a program that only encodes links no decoder.
    Decoder(*mut bmp_decoder, Transcode),
}

type Finish<'f> = Box<dyn FnOnce(PreparedImage<'_>) -> Result<()> + 'f>;
type Transcode = fn(&mut bmp_decoder, &Encoder, Finish<'_>) -> Result<bmp_losses>;

fn write_decoded(
    decoder: &mut bmp_decoder,
    settings: &Encoder,
    finish: Finish<'_>,
) -> Result<bmp_losses> {
    let ((), losses) = transcode(decoder.reader()?, settings, finish)?;
    Ok(losses.iter().fold(0, |all, loss| all | loss.to_c()))
}

/// Writes any variant. With no settings it writes what the oldest reader opens.
#[derive(Default)]
pub struct bmp_encoder {
    error: LastError,
    content: Content,
    losses: Cell<bmp_losses>,
    pub(super) settings: Encoder,
    pub(super) input_order: RowOrder,
    rows: Option<Box<RowWriter<Stream>>>,
}

handle!(bmp_encoder);

fn no_image() -> crate::model::error::Error {
    error!(InvalidArgument, "no image has been set")
}

impl bmp_encoder {
    fn with_prepared(
        &self,
        settings: &Encoder,
        finish: impl FnOnce(PreparedImage<'_>) -> Result<()>,
    ) -> Result<()> {
        self.losses.set(0);
        match self.content {
            Content::Nothing => Err(no_image()),
            Content::Pixels(image) => finish(PreparedImage::new(
                settings,
                &mut image.with_row_order(self.input_order),
            )?),
            Content::Stream(stream) => finish(PreparedImage::embedding(settings, stream)?),
            Content::Decoder(decoder, write) => {
                // SAFETY: bmp_encoder_set_decoder was promised that it lives, and that no other
                // call is using it.
                let decoder = unsafe { &mut *decoder };
                write(decoder, settings, Box::new(finish)).map(|losses| self.losses.set(losses))
            }
        }
    }

    pub(super) fn fill(&self, settings: &Encoder, output: Output<'_>) -> Result<()> {
        self.with_prepared(settings, |prepared| {
            let buffer = output.reserve(prepared.len())?;
            prepared.fill(buffer).map(drop)
        })
    }

    fn write(&self, writer: &mut dyn binrw::io::Write) -> Result<()> {
        self.with_prepared(&self.settings, |prepared| prepared.write(writer).map(drop))
    }

    fn begin_rows(
        &mut self,
        (width, height, format): (u32, u32, bmp_pixel_format),
        stream: Stream,
    ) -> Result<()> {
        self.rows = None;
        let shape = Shape::new(width, height, PixelFormat::from_c(format)?);
        let can_seek = stream.can_seek() && !stream.appends();
        self.rows = Some(Box::new(if can_seek {
            self.settings.rows_seekable(shape, stream)
        } else {
            self.settings.rows(shape, stream)
        }?));
        Ok(())
    }
}

fn no_rows() -> crate::model::error::Error {
    error!(InvalidArgument, "writing row by row has not begun")
}

/// An encoder with the default settings, or NULL if memory has run out. Free it with
/// bmp_encoder_free.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_new() -> Option<Box<bmp_encoder>> {
    allocate(bmp_encoder::default)
}

/// Frees the encoder, abandoning any unfinished rows. NULL is harmless.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_free(encoder: Option<Box<bmp_encoder>>) {
    drop(encoder);
}

/// Why the last call that returns a status failed, or "". The encoder owns the text until the next
/// such call.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_error(encoder: Option<&bmp_encoder>) -> *const c_char {
    error_text(encoder)
}

/// Sets the image: `size` bytes, with rows `stride` bytes apart, or tightly packed for 0.
///
/// Borrows `pixels` until another image is set or the encoder is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_set_image(
    encoder: Option<&mut bmp_encoder>,
    width: u32,
    height: u32,
    format: bmp_pixel_format,
    pixels: *const c_void,
    size: usize,
    stride: usize,
) -> bmp_status {
    call(encoder, |this| {
        this.content = Content::Nothing;
        // SAFETY: the C API's contract.
        unsafe { pointers::image(width, height, format, pixels, size, stride) }
            .map(|image| this.content = Content::Pixels(image))
    })
}

/// Sets a PNG or JPEG file as the image, to be embedded unchanged. This works in a build without
/// those codecs too.
///
/// Borrows `data` until another image is set or the encoder is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_set_embedded_stream(
    encoder: Option<&mut bmp_encoder>,
    data: *const u8,
    size: usize,
) -> bmp_status {
    call(encoder, |this| {
        this.content = Content::Nothing;
        // SAFETY: the C API's contract.
        unsafe { bytes(data.cast(), size, "data") }
            .map(|stream| this.content = Content::Stream(stream))
    })
}

/// Sets the picture that `decoder` has open at the time of writing as the image.
///
/// The decoder's options and this encoder's settings apply. What those leave open comes from the
/// picture: its table, depth, alpha, resolution and colour space, in a variant that GDI draws. Pixel
/// data that suits is copied unchanged. Metadata that does not fit is never an error.
///
/// Borrows `decoder` until another image is set or the encoder is freed. Each write uses both
/// handles, and reports to the encoder.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_set_decoder(
    encoder: Option<&mut bmp_encoder>,
    decoder: *mut bmp_decoder,
) -> bmp_status {
    call(encoder, |this| {
        this.content = Content::Nothing;
        required(NonNull::new(decoder), "decoder")
            .map(|_| this.content = Content::Decoder(decoder, write_decoded))
    })
}

/// What the last write of a decoder's picture lost, besides what the settings ask for.
/// bmp_encoder_output_size tells that beforehand. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_losses(encoder: Option<&bmp_encoder>) -> bmp_losses {
    encoder.map_or(0, |this| this.losses.get())
}

/// The exact size of the output. For a compressed variant this takes as long as encoding. Keeps no
/// pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_output_size(
    encoder: Option<&mut bmp_encoder>,
    size: *mut usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        let size = unsafe { out(size, 0, "size") }?;
        this.with_prepared(&this.settings, |prepared| {
            *size = usize::try_from(prepared.len()).unwrap_or(usize::MAX);
            Ok(())
        })
    })
}

/// Writes into your buffer, and sets `written` to the output's size. Keeps no pointer.
///
/// If `capacity` is less, the status is BMP_STATUS_BUFFER_TOO_SMALL and `written` still tells the
/// size. To ask only that, `out` may be NULL with a capacity of 0. Every function with these three
/// parameters works this way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_write_memory(
    encoder: Option<&mut bmp_encoder>,
    out: *mut u8,
    capacity: usize,
    written: *mut usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        this.fill(&this.settings, unsafe {
            pointers::output(out, capacity, written)
        }?)
    })
}

/// Writes into new memory. You own the `size` bytes at `data`: free them with bmp_pixels_free.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_write_new_memory(
    encoder: Option<&mut bmp_encoder>,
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
        this.with_prepared(&this.settings, |prepared| {
            super::allocation::encoded(prepared).map(|encoded| (*data, *size) = encoded)
        })
    })
}

/// Writes a file, all or nothing: a failure harms no existing one. On Windows `path` is UTF-8.
/// Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_write_path(
    encoder: Option<&mut bmp_encoder>,
    path: *const c_char,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        files::replace(unsafe { files::path(path) }?, |file| this.write(file))
    })
}

/// Writes to a file descriptor at its current position, and leaves it open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_write_fd(
    encoder: Option<&mut bmp_encoder>,
    fd: c_int,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        this.write(&mut unsafe { Stream::descriptor(fd) }?)
    })
}

/// Writes through a callback. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_write_callback(
    encoder: Option<&mut bmp_encoder>,
    write: bmp_write_fn,
    user: *mut c_void,
) -> bmp_status {
    call(encoder, |this| {
        this.write(&mut Stream::writing(write, user)?)
    })
}

/// Begins writing row by row to a file descriptor. A table of colours must be set in advance.
///
/// To a regular file, uncompressed rows may come in any order. Otherwise they must follow
/// bmp_encoder_next_row. To a pipe, compressed data is held until the end. On Windows it must not
/// be in append mode.
///
/// For a regular file, a height of 0 means that it is not known yet. The rows then come from the
/// top, are stored that way, and bmp_encoder_finish_rows counts them.
///
/// Borrows `fd` until the rows are finished, and never closes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_begin_rows_fd(
    encoder: Option<&mut bmp_encoder>,
    width: u32,
    height: u32,
    format: bmp_pixel_format,
    fd: c_int,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        this.begin_rows((width, height, format), unsafe { Stream::descriptor(fd) }?)
    })
}

/// Like bmp_encoder_begin_rows_fd. If `seek` is NULL, the output is like a pipe.
///
/// Borrows `user` until the rows are finished.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_begin_rows_callbacks(
    encoder: Option<&mut bmp_encoder>,
    width: u32,
    height: u32,
    format: bmp_pixel_format,
    write: bmp_write_fn,
    seek: bmp_seek_fn,
    user: *mut c_void,
) -> bmp_status {
    call(encoder, |this| {
        this.begin_rows(
            (width, height, format),
            Stream::Callbacks {
                read: None,
                write: Some(required(write, "write")?),
                seek,
                user,
            },
        )
    })
}

/// Sets `y` to the row to write next, counted from the top. Gives BMP_STATUS_DONE after the last.
/// Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_next_row(
    encoder: Option<&mut bmp_encoder>,
    y: *mut u32,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        let y = unsafe { out(y, 0, "y") }?;
        let next = this.rows.as_ref().ok_or_else(no_rows)?.next_row();
        Ok(ok_or_done(next.map(|next| *y = next)))
    })
}

/// Writes row `y`, counted from the top. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_write_row(
    encoder: Option<&mut bmp_encoder>,
    y: u32,
    row: *const c_void,
    size: usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        this.rows
            .as_mut()
            .ok_or_else(no_rows)?
            .write_row(y, unsafe { bytes(row, size, "row") }?)
    })
}

/// Writes the next `count` rows from the top: `size` bytes, with rows `stride` bytes apart, or
/// tightly packed for 0.
///
/// The output must take rows in that order: it is top-down, or uncompressed and able to seek. Keeps
/// no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_write_strip(
    encoder: Option<&mut bmp_encoder>,
    count: u32,
    pixels: *const c_void,
    size: usize,
    stride: usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        let pixels = unsafe { bytes(pixels, size, "pixels") }?;
        (this.rows.as_mut().ok_or_else(no_rows)?).write_strip(count, pixels, stride)
    })
}

/// Completes the output, which needs all its rows. Even if that fails, it lets go of the descriptor
/// or callbacks.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_encoder_finish_rows(encoder: Option<&mut bmp_encoder>) -> bmp_status {
    call(encoder, |this| {
        this.rows.take().ok_or_else(no_rows)?.finish().map(drop)
    })
}
