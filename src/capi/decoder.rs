//! Opening a picture and reading its pixels.

use alloc::boxed::Box;
use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::{c_char, c_int, c_void};
use core::num::NonZeroU64;

use super::constants::{Constant, bmp_pixel_format};
use super::files;
use super::guard::{LastError, allocate, call, error_text, handle};
use super::pointers::{self, bytes, bytes_mut, out};
use super::status::{bmp_status, ok_or_done};
use super::streams::{Stream, bmp_read_fn, bmp_seek_fn};
use crate::decode::input::Input;
use crate::decode::picture::OpenPicture;
use crate::decode::reader::Reader;
use crate::dib::GdiBitmap;
use crate::io::source::Source;
use crate::model::error::{Error, Result, error};
use crate::model::image::{Rect, ScanLines};
use crate::model::options::{DecodeOptions, EntryChoice};
use crate::model::pixel::{Color, PixelFormat};
use crate::parse::bitmap::placement::stated_info_len;

/// Reads one picture at a time.
#[derive(Default)]
pub struct bmp_decoder {
    error: LastError,
    input: Option<Input<'static>>,
    pub(super) options: DecodeOptions,
    /// The most bytes of the inputs that are opened from now on.
    pub(super) input_length: Option<NonZeroU64>,
    /// What has been lent to the caller.
    pub(super) palette: Vec<Color>,
    pub(super) warning_text: Option<CString>,
    pub(super) gdi_bitmap: Option<Box<GdiBitmap>>,
}

handle!(bmp_decoder);

fn closed() -> Error {
    error!(InvalidArgument, "no input is open")
}

impl bmp_decoder {
    pub(super) fn picture(&self) -> Option<&OpenPicture> {
        self.input.as_ref()?.picture()
    }

    /// The open picture, under the current options.
    #[inline]
    pub(super) fn reader(&mut self) -> Result<Reader<'_, 'static>> {
        self.input
            .as_mut()
            .ok_or_else(closed)?
            .reader(&self.options)
    }

    pub(super) fn change_options(&mut self, options: DecodeOptions) -> Result<()> {
        if let Some(input) = self.input.as_mut().filter(|_| options != self.options) {
            input.change_options(&self.options, &options)?;
        }
        self.options = options;
        Ok(())
    }

    #[inline]
    fn open(&mut self, source: impl FnOnce() -> Result<Source<'static>>) -> Result<()> {
        self.input = None;
        let mut source = source()?;
        if let Some(length) = self.input_length {
            source.shorten(length.get());
        }
        let input = (self.input).get_or_insert_with(|| Input::new(source, &self.options));
        (input.reader(&self.options).map(drop)).inspect_err(|_| self.input = None)
    }

    fn push(&mut self, bytes: Option<&[u8]>) -> Result<()> {
        self.input
            .as_mut()
            .ok_or_else(closed)?
            .push(bytes, &self.options)
    }
}

/// A decoder with the default options, or NULL if memory has run out. Free it with
/// bmp_decoder_free.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_new() -> Option<Box<bmp_decoder>> {
    allocate(bmp_decoder::default)
}

/// Frees the decoder and all that it has lent. NULL is harmless.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_free(decoder: Option<Box<bmp_decoder>>) {
    drop(decoder);
}

/// Why the last call that returns a status failed, or "". The decoder owns the text until the next
/// such call.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_error(decoder: Option<&bmp_decoder>) -> *const c_char {
    error_text(decoder)
}

/// Opens a file's bytes or a packed DIB, and reads its headers. Like every `open`, it closes the
/// previous input.
///
/// Borrows `data` until the decoder is opened again or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_open_memory(
    decoder: Option<&mut bmp_decoder>,
    data: *const u8,
    size: usize,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        this.open(|| unsafe { bytes(data.cast(), size, "data") }.map(Source::from))
    })
}

/// cbindgen cannot spell this number, so cbindgen.toml has it for the header.
const BMP_WHOLE_INFO: usize = usize::MAX;

/// The two parts of a DIB. Each pointer must be NULL or valid for as long as they are used.
unsafe fn dib_parts(
    (info, mut info_size): (*const c_void, usize),
    (bits, bits_size): (*const c_void, usize),
    indexes_palette: bool,
) -> Result<(&'static [u8], &'static [u8])> {
    // SAFETY: the caller's promise, which for BMP_WHOLE_INFO covers all that the header announces.
    unsafe {
        if info_size == BMP_WHOLE_INFO {
            info_size = 0;
            // The size field tells the header's length, and the header tells the rest.
            for _ in 0..3 {
                let stated = stated_info_len(bytes(info, info_size, "info")?, indexes_palette);
                info_size = usize::try_from(stated).unwrap_or(usize::MAX);
            }
        }
        let bits = if bits_size == 0 {
            &[]
        } else {
            bytes(bits, bits_size, "bits")?
        };
        Ok((bytes(info, info_size, "info")?, bits))
    }
}

/// Opens a DIB whose BITMAPINFO and bits lie apart. `info_size` includes the masks, the table and
/// any profile, or is BMP_WHOLE_INFO.
///
/// With NULL and 0 for the bits it still opens, so that bmp_decoder_get_info tells how many to
/// expect. Borrows both until the decoder is opened again or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_open_dib(
    decoder: Option<&mut bmp_decoder>,
    info: *const c_void,
    info_size: usize,
    bits: *const c_void,
    bits_size: usize,
) -> bmp_status {
    call(decoder, |this| {
        let has_palette = this.options.logical_palette.is_some();
        // SAFETY: the C API's contract.
        let parts = unsafe { dib_parts((info, info_size), (bits, bits_size), has_palette) };
        this.open(|| parts.map(|(info, bits)| Source::dib_parts(info, bits)))
    })
}

/// Like bmp_decoder_open_dib, where the uncompressed bits hold only `count` scan lines from line
/// `first`. As for SetDIBitsToDevice, line 0 is the bottom one.
///
/// The picture that opens is that band. bmp_decoder_update_image puts it in its place in the whole.
/// Borrows both parts until the decoder is opened again or freed.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_open_dib_band(
    decoder: Option<&mut bmp_decoder>,
    info: *const c_void,
    info_size: usize,
    bits: *const c_void,
    bits_size: usize,
    first: u32,
    count: u32,
) -> bmp_status {
    call(decoder, |this| {
        let has_palette = this.options.logical_palette.is_some();
        // SAFETY: the C API's contract.
        let parts = unsafe { dib_parts((info, info_size), (bits, bits_size), has_palette) };
        this.open(|| parts.map(|(info, bits)| Source::dib_band(info, bits, first, count)))
    })
}

/// Opens a file, which is read in pieces. On Windows `path` is UTF-8.
///
/// Keeps no pointer. The file stays open until the decoder is opened again or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_open_path(
    decoder: Option<&mut bmp_decoder>,
    path: *const c_char,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        this.open(|| files::open(unsafe { files::path(path) }?))
    })
}

/// Opens a file descriptor at its current position. A pipe's pixels can be read once.
///
/// Borrows `fd` until the decoder is opened again or freed, and never closes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_open_fd(
    decoder: Option<&mut bmp_decoder>,
    fd: c_int,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        this.open(|| unsafe { Stream::descriptor(fd) }?.into_source())
    })
}

/// Opens a stream of your own. If `seek` is NULL, its pixels can be read once.
///
/// Borrows `user` until the decoder is opened again or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_open_callbacks(
    decoder: Option<&mut bmp_decoder>,
    read: bmp_read_fn,
    seek: bmp_seek_fn,
    user: *mut c_void,
) -> bmp_status {
    call(decoder, |this| {
        this.open(|| {
            Stream::Callbacks {
                read: Some(pointers::required(read, "read")?),
                write: None,
                seek,
                user,
            }
            .into_source()
        })
    })
}

/// Starts an input that you hand over with bmp_decoder_push. `length` is its total size, or 0 if
/// that is unknown.
///
/// Until enough has been pushed, the width is 0 and other calls give BMP_STATUS_NEED_INPUT. Keeps
/// no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_open_push(
    decoder: Option<&mut bmp_decoder>,
    length: u64,
) -> bmp_status {
    call(decoder, |this| {
        let length = [NonZeroU64::new(length), this.input_length]
            .into_iter()
            .flatten()
            .min()
            .map(NonZeroU64::get);
        this.input = Some(Input::pushed(length, &this.options));
        Ok(())
    })
}

/// Hands over the next bytes, which are copied. Take the rows that they complete with
/// bmp_decoder_read_row.
///
/// `data` may be NULL if `size` is 0. Bytes that would pass the allocation limit are refused: read
/// rows or raise the limit, and push the same bytes again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_push(
    decoder: Option<&mut bmp_decoder>,
    data: *const u8,
    size: usize,
) -> bmp_status {
    call(decoder, |this| {
        let data = if size == 0 {
            &[]
        } else {
            // SAFETY: the C API's contract.

            unsafe { bytes(data.cast(), size, "data") }?
        };
        this.push(Some(data))
    })
}

/// Says that there are no more bytes. Read the remaining rows afterwards. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_finish_push(decoder: Option<&mut bmp_decoder>) -> bmp_status {
    call(decoder, |this| this.push(None))
}

/// Pixels in a row, or 0 if nothing is open. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_width(decoder: Option<&bmp_decoder>) -> u32 {
    decoder
        .and_then(bmp_decoder::picture)
        .map_or(0, |picture| picture.layout.width)
}

/// Rows, or 0 if nothing is open. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_height(decoder: Option<&bmp_decoder>) -> u32 {
    decoder
        .and_then(bmp_decoder::picture)
        .map_or(0, |picture| picture.layout.height)
}

/// The bytes in the open input, or 0 if that is not known. Keeps no pointer.
///
/// Under BMP_INPUT_CONCATENATED the next file starts after so many.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_input_length(decoder: Option<&bmp_decoder>) -> u64 {
    decoder
        .and_then(|this| this.input.as_ref()?.length())
        .unwrap_or(0)
}

/// The bytes that bmp_decoder_read_image needs, worked out without overflow. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_image_size(
    decoder: Option<&mut bmp_decoder>,
    format: bmp_pixel_format,
    stride: usize,
    size: *mut usize,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let size = unsafe { out(size, 0, "size") }?;
        this.reader()?
            .shape(PixelFormat::from_c(format)?)
            .buffer_size(stride)
            .map(|needed| *size = needed)
    })
}

/// Decodes the picture into your buffer of `size` bytes, with rows `stride` bytes apart, or tightly
/// packed for 0.
///
/// Nothing between or after the rows is written. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_read_image(
    decoder: Option<&mut bmp_decoder>,
    format: bmp_pixel_format,
    pixels: *mut c_void,
    size: usize,
    stride: usize,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        this.reader()?.read_image(
            PixelFormat::from_c(format)?,
            unsafe { bytes_mut(pixels, size, "pixels") }?,
            stride,
        )
    })
}

/// Decodes the picture into a new, tightly packed buffer. You own it: free it with bmp_pixels_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_load_image(
    decoder: Option<&mut bmp_decoder>,
    format: bmp_pixel_format,
    pixels: *mut *mut u8,
    size: *mut usize,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let (pixels, size) = unsafe {
            (
                out(pixels, core::ptr::null_mut(), "pixels")?,
                out(size, 0, "size")?,
            )
        };
        super::allocation::decoded(&mut this.reader()?, format)
            .map(|loaded| (*pixels, *size) = loaded)
    })
}

/// Decodes part of the picture, as bmp_decoder_read_image does the whole. `y` counts from the top.
///
/// Of an uncompressed image, little but that part is read. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_read_rect(
    decoder: Option<&mut bmp_decoder>,
    x: u32,
    y: u32,
    width: u32,
    height: u32,
    format: bmp_pixel_format,
    pixels: *mut c_void,
    size: usize,
    stride: usize,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let pixels = unsafe { bytes_mut(pixels, size, "pixels") }?;
        this.reader()?.read_rect(
            Rect {
                x,
                y,
                width,
                height,
            },
            PixelFormat::from_c(format)?,
            pixels,
            stride,
        )
    })
}

/// Decodes `count` scan lines from line `first`, as bmp_decoder_read_rect does. As for
/// SetDIBitsToDevice, line 0 is the bottom one. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_read_band(
    decoder: Option<&mut bmp_decoder>,
    first: u32,
    count: u32,
    format: bmp_pixel_format,
    pixels: *mut c_void,
    size: usize,
    stride: usize,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let pixels = unsafe { bytes_mut(pixels, size, "pixels") }?;
        let (band, format) = (ScanLines { first, count }, PixelFormat::from_c(format)?);
        this.reader()?.read_band(band, format, pixels, stride)
    })
}

/// Decodes all that has arrived into your buffer for the whole picture, and tells which rows have
/// changed: `count` of them from row `y`, counted from the top.
///
/// Call it with the same buffer until it gives BMP_STATUS_NEED_INPUT or BMP_STATUS_DONE. After the
/// latter the buffer holds what bmp_decoder_read_image would give. Rows whose alpha is 0 are opaque
/// until a later pixel shows that the alpha counts, and then change again. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_update_image(
    decoder: Option<&mut bmp_decoder>,
    format: bmp_pixel_format,
    pixels: *mut c_void,
    size: usize,
    stride: usize,
    y: *mut u32,
    count: *mut u32,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let (y, count, pixels) = unsafe {
            (
                out(y, 0, "y")?,
                out(count, 0, "count")?,
                bytes_mut(pixels, size, "pixels")?,
            )
        };
        let format = PixelFormat::from_c(format)?;
        let changed = this.reader()?.update_image(format, pixels, stride)?;
        Ok(ok_or_done(changed.map(|rows| {
            (*y, *count) = (rows.start, rows.end - rows.start)
        })))
    })
}

/// Sets `y` to the row that bmp_decoder_read_row gives next, counted from the top, so that it can be
/// read straight into its place. Gives BMP_STATUS_DONE after the last. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_next_row(
    decoder: Option<&mut bmp_decoder>,
    y: *mut u32,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let y = unsafe { out(y, 0, "y") }?;
        let reader = this.reader()?;
        let next = reader.picture.next_row(reader.source, reader.options);
        Ok(ok_or_done(next.map(|next| *y = next)))
    })
}

/// Decodes the next row, and sets `y` to its number from the top. Gives BMP_STATUS_DONE after the
/// last.
///
/// An input that cannot seek gives its rows in the order in which they are stored. Keeps no
/// pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_read_row(
    decoder: Option<&mut bmp_decoder>,
    format: bmp_pixel_format,
    row: *mut c_void,
    size: usize,
    y: *mut u32,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let (y, row, format) = unsafe {
            (
                out(y, 0, "y")?,
                bytes_mut(row, size, "row")?,
                PixelFormat::from_c(format)?,
            )
        };
        let next = this.reader()?.read_row(format, row)?;
        Ok(ok_or_done(next.map(|next| *y = next)))
    })
}

/// Decodes the picture and keeps none of it, so that the warnings are complete. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_verify(decoder: Option<&mut bmp_decoder>) -> bmp_status {
    call(decoder, |this| this.reader()?.verify())
}

/// Sets `found` to 1 if a pixel really is other than opaque, where bmp_info's has_alpha says only
/// that one might be. It decodes up to the first, and the pixels can still be read. Keeps no
/// pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_has_transparency(
    decoder: Option<&mut bmp_decoder>,
    found: *mut u32,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let found = unsafe { out(found, 0, "found") }?;
        this.reader()?
            .has_transparency()
            .map(|any| *found = any.into())
    })
}

/// Sets `format` to the smallest of GRAY8, GRAY16, RGB8, RGBA8 and RGBA16 that keeps the picture's
/// colour, its alpha, and up to 16 bits a channel.
///
/// It goes by the headers, except that RLE data is searched for skipped pixels as by
/// bmp_decoder_has_transparency. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_smallest_format(
    decoder: Option<&mut bmp_decoder>,
    format: *mut bmp_pixel_format,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let format = unsafe { out(format, 0, "format") }?;
        this.reader()?
            .smallest_format()
            .map(|smallest| *format = smallest.to_c())
    })
}

/// Opens the entry at `index`, counted from 0 in the file's order, and starts its rows afresh.
/// Keeps no pointer.
///
/// Opening a file picks its largest entry.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_select_entry(
    decoder: Option<&mut bmp_decoder>,
    index: usize,
) -> bmp_status {
    call(decoder, |this| {
        this.reader()?.select(EntryChoice::Index(index))
    })
}

/// Opens the smallest entry that is at least `side` pixels large, or else the largest. Keeps no
/// pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_select_size(
    decoder: Option<&mut bmp_decoder>,
    side: u32,
) -> bmp_status {
    call(decoder, |this| {
        this.reader()?.select(EntryChoice::BestSize(side))
    })
}
