//! DIBs for GDI and the clipboard. None of this calls Windows, so it works on every platform.

use alloc::boxed::Box;
use core::ffi::{c_char, c_void};

use super::allocation;
use super::constants::{Constant, bmp_pixel_format, bmp_row_order, bmp_target};
use super::decoder::bmp_decoder;
use super::encoder::bmp_encoder;
use super::guard::{ErrorBuffer, call, guard};
use super::pointers::{self, bytes, out, write_struct};
use super::status::bmp_status;
use crate::dib::{self, BitmapInfo, GdiBitmap};
use crate::encode::settings::{Encoder, Target};
use crate::model::error::ensure;
use crate::model::image::Shape;
use crate::transcode::{open_any, transcode};

/// Turns a bitmap, an icon, a PNG or a JPEG into the nearest thing that `target` holds and that GDI
/// draws. bmp_encoder_set_decoder does the same with options, and tells what is lost.
///
/// In 32-bit pixels of a CF_DIB under BI_RGB, the fourth byte is taken for straight alpha, unless it
/// is 0 everywhere. You own the `output_size` bytes at `output`: free them with bmp_pixels_free.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_convert(
    input: *const c_void,
    input_size: usize,
    target: bmp_target,
    output: *mut *mut u8,
    output_size: *mut usize,
    error: *mut c_char,
    error_size: usize,
) -> bmp_status {
    // SAFETY: the C API's contract.
    unsafe {
        ErrorBuffer::new(error, error_size).guard(|| {
            let output = out(output, core::ptr::null_mut(), "output")?;
            let output_size = out(output_size, 0, "output_size")?;
            let settings = Encoder::new().target(Target::from_c(target)?);
            let mut decoder = open_any(bytes(input, input_size, "input")?)?;
            ((*output, *output_size), _) =
                transcode(decoder.reader(), &settings, allocation::encoded)?;
            Ok(())
        })
    }
}

/// A BITMAPINFO that describes your own pixels, for use with DIB_RGB_COLORS.
#[repr(C)]
pub struct bmp_bitmap_info {
    /// Set this to sizeof(bmp_bitmap_info).
    pub struct_size: usize,
    /// Bytes in the header, its masks and its table.
    pub info_size: usize,
    /// Bytes from one row to the next.
    pub stride: usize,
    /// Bytes in all rows.
    pub bits_size: usize,
    /// The BITMAPINFO, with room for 256 colours.
    pub info: [u32; 266],
}

/// Makes the BITMAPINFO for GetDIBits, CreateDIBSection and the other functions that take one.
///
/// GDI has the indexed formats of 1, 4 and 8 bits, GRAY1, INK1, GRAY8, RGB555, RGB565, BGR8, and all
/// those with four bytes of colour and alpha. The table has an entry for every index: the `count`
/// entries at `palette`, as for bmp_encoder_set_palette, and then black. With NULL and 0 it has
/// greys. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_dib_make_info(
    width: u32,
    height: u32,
    format: bmp_pixel_format,
    order: bmp_row_order,
    palette: *const u8,
    count: usize,
    result: *mut bmp_bitmap_info,
    error: *mut c_char,
    error_size: usize,
) -> bmp_status {
    let value = |struct_size| {
        // SAFETY: the C API's contract.
        let palette = unsafe { pointers::colors(palette, count) }?.unwrap_or_default();
        let shape = Shape::new(width, height, Constant::from_c(format)?);
        let made = BitmapInfo::new(shape, Constant::from_c(order)?, &palette)?;
        let mut result = bmp_bitmap_info {
            struct_size,
            info_size: made.info().len(),
            stride: made.stride(),
            bits_size: made.bits_size(),
            info: [0; _],
        };
        bytemuck::cast_slice_mut(&mut result.info)[..result.info_size].copy_from_slice(made.info());
        Ok(result)
    };
    // SAFETY: the C API's contract.
    unsafe { ErrorBuffer::new(error, error_size).guard(|| write_struct(result, value)) }
}

/// An uncompressed, bottom-up packed DIB with a 40-byte header, aligned to four bytes, for use with
/// DIB_RGB_COLORS.
#[repr(C)]
pub struct bmp_gdi_bitmap {
    /// Set this to sizeof(bmp_gdi_bitmap).
    pub struct_size: usize,
    /// The BITMAPINFO. The bits follow it, so this is also the packed DIB that
    /// CreateDIBPatternBrushPt takes.
    pub info: *const c_void,
    /// Bytes in the header, its masks and its table.
    pub info_size: usize,
    /// The rows, bottom first.
    pub bits: *const c_void,
    /// Bytes in all rows.
    pub bits_size: usize,
    /// Bytes from one row to the next.
    pub stride: usize,
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// 1, 4, 8, 16, 24 or 32.
    pub bits_per_pixel: u32,
    /// Always 0.
    pub reserved: u32,
}

/// Decodes the picture into a variant that StretchDIBits, SetDIBitsToDevice and CreateDIBSection
/// take.
///
/// If `premultiplied` is not 0, that is always the 32-bit premultiplied BGRA of AlphaBlend. The
/// decoder owns the memory until this is called again or it is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_get_gdi_bitmap(
    decoder: Option<&mut bmp_decoder>,
    premultiplied: u32,
    bitmap: *mut bmp_gdi_bitmap,
) -> bmp_status {
    call(decoder, |this| {
        let value = |struct_size| {
            let made = if premultiplied != 0 {
                GdiBitmap::read_premultiplied(&mut this.reader()?)
            } else {
                GdiBitmap::read(&mut this.reader()?)
            }?;
            let made = this.gdi_bitmap.insert(Box::new(made));
            Ok(bmp_gdi_bitmap {
                struct_size,
                info: made.packed().as_ptr().cast(),
                info_size: made.info().len(),
                bits: made.bits().as_ptr().cast(),
                bits_size: made.bits().len(),
                stride: made.stride(),
                width: made.width(),
                height: made.height(),
                bits_per_pixel: made.bits_per_pixel().into(),
                reserved: 0,
            })
        };
        // SAFETY: the C API's contract.
        unsafe { write_struct(bitmap, value) }
    })
}

/// Like bmp_encoder_write_memory, with `target` for this call only: BMP_TARGET_CF_DIB or
/// BMP_TARGET_CF_DIBV5 fills a GlobalAlloc block for the clipboard. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_encoder_pack_dib(
    encoder: Option<&mut bmp_encoder>,
    target: bmp_target,
    out: *mut c_void,
    capacity: usize,
    written: *mut usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        let output = unsafe { pointers::output(out.cast(), capacity, written) }?;
        let target = Target::from_c(target)?;
        ensure!(
            matches!(target, Target::Dib | Target::CfDib | Target::CfDibV5),
            InvalidArgument,
            "that target is not a DIB"
        );
        this.fill(&this.settings.clone().target(target), output)
    })
}

/// Makes a BMP file's bytes a packed DIB, with the pixel data unchanged. `out` is as for
/// bmp_encoder_write_memory.
///
/// Keeps no pointer. A bmp_document does the same and gives the reason for a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_dib_from_file(
    file: *const c_void,
    size: usize,
    out: *mut c_void,
    capacity: usize,
    written: *mut usize,
) -> bmp_status {
    // SAFETY: the C API's contract.
    guard(|| unsafe {
        pointers::output(out.cast(), capacity, written)?
            .copy_from(&dib::from_file(bytes(file, size, "file")?)?)
    })
}

/// The reverse of bmp_dib_from_file. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_dib_to_file(
    dib: *const c_void,
    size: usize,
    out: *mut c_void,
    capacity: usize,
    written: *mut usize,
) -> bmp_status {
    // SAFETY: the C API's contract.
    guard(|| unsafe {
        pointers::output(out.cast(), capacity, written)?
            .copy_from(&dib::to_file(bytes(dib, size, "dib")?)?)
    })
}

/// Where the bits of a packed DIB start, after any repeated masks or profile too. For a BITMAPINFO
/// with no bits behind it, that is its length. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_dib_bits_offset(
    dib: *const c_void,
    size: usize,
    offset: *mut usize,
) -> bmp_status {
    guard(|| {
        // SAFETY: the C API's contract.
        let (offset, dib) = unsafe { (out(offset, 0, "offset")?, bytes(dib, size, "dib")?) };
        dib::bits_offset(dib).map(|found| *offset = found)
    })
}

/// The bytes from one row of a DIB to the next. Nothing is kept.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_dib_stride(width: u32, bits_per_pixel: u32) -> u64 {
    u16::try_from(bits_per_pixel).map_or(0, |bits| dib::stride(width, bits))
}

/// The entries in the colour table of a header with this biBitCount and biClrUsed. Nothing is kept.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_dib_table_entries(bits_per_pixel: u32, colors_used: u32) -> u32 {
    u16::try_from(bits_per_pixel).map_or(colors_used, |bits| dib::table_entries(bits, colors_used))
}
