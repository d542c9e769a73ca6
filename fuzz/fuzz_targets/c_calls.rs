//! Random sequences of C calls, with arguments that are wrong in every way that the header allows.
#![no_main]

use std::ffi::{CStr, c_char, c_void};
use std::ptr::{null, null_mut};

use libbmp_fuzz::Choices;

type Handle = *mut c_void;
type Write = unsafe extern "C" fn(*mut c_void, *const u8, usize) -> isize;
type Seek = unsafe extern "C" fn(*mut c_void, i64, i32) -> i64;

macro_rules! declare {
    ($($($name:ident),+: $parameters:tt -> $result:ty;)*) => {
        unsafe extern "C" { $($(fn $name $parameters -> $result;)+)* }
    };
}

declare! {
    bmp_decoder_new, bmp_encoder_new, bmp_document_new: () -> Handle;
    bmp_icon_encoder_new: (kind: u32) -> Handle;
    bmp_decoder_free, bmp_encoder_free, bmp_document_free, bmp_icon_encoder_free: (handle: Handle) -> ();
    bmp_decoder_error, bmp_encoder_error, bmp_document_error: (handle: Handle) -> *const c_char;
    bmp_decoder_finish_push, bmp_decoder_verify, bmp_encoder_finish_rows, bmp_document_repair: (handle: Handle) -> i32;
    bmp_decoder_set_tolerance, bmp_decoder_set_alpha_mode, bmp_decoder_set_skipped_pixels, bmp_decoder_set_row_order,
    bmp_decoder_set_input_kind, bmp_decoder_set_simd_limit, bmp_decoder_set_color_management, bmp_decoder_select_size,
    bmp_encoder_set_target, bmp_encoder_set_header, bmp_encoder_set_bits_per_pixel, bmp_encoder_set_compression,
    bmp_encoder_set_rle_effort, bmp_encoder_set_output_row_order, bmp_encoder_set_input_row_order,
    bmp_encoder_set_flags, bmp_encoder_set_dither_method, bmp_encoder_set_alpha_storage,
    bmp_decoder_set_color_key, bmp_decoder_set_background, bmp_encoder_set_color_key,
    bmp_encoder_set_background,
    bmp_document_convert: (handle: Handle, value: u32) -> i32;
    bmp_decoder_open_memory, bmp_decoder_push, bmp_decoder_set_logical_palette, bmp_encoder_set_embedded_stream,
    bmp_encoder_set_palette,
    bmp_document_open_memory, bmp_document_set_profile: (handle: Handle, data: *const u8, size: usize) -> i32;
    bmp_decoder_set_limit, bmp_document_set_limit: (handle: Handle, limit: u32, value: u64) -> i32;
    bmp_decoder_open_push, bmp_decoder_set_input_length: (handle: Handle, length: u64) -> i32;
    bmp_decoder_input_length: (handle: Handle) -> u64;
    bmp_decoder_has_transparency, bmp_decoder_smallest_format: (handle: Handle, found: *mut u32) -> i32;
    bmp_encoder_write_new_memory: (handle: Handle, data: *mut *mut u8, size: *mut usize) -> i32;
    bmp_pixels_free: (pixels: *mut u8) -> ();
    bmp_buffer_size: (width: u32, height: u32, format: u32, stride: usize) -> usize;
    bmp_probe_memory:
        (data: *const u8, size: usize, width: *mut u32, height: *mut u32, bits: *mut u32,
        error: *mut u8, error_size: usize) -> i32;
    bmp_load_memory_ex:
        (data: *const u8, size: usize, format: u32, pixels: *mut *mut u8, width: *mut u32,
        height: *mut u32, error: *mut u8, error_size: usize) -> i32;
    bmp_save_memory:
        (file: *mut *mut u8, file_size: *mut usize, width: u32, height: u32, format: u32,
        pixels: *const u8, size: usize, stride: usize, error: *mut u8, error_size: usize) -> i32;
    bmp_decoder_open_dib: (handle: Handle, info: *const u8, info_size: usize, bits: *const u8, bits_size: usize) -> i32;
    bmp_decoder_open_dib_band:
        (handle: Handle, info: *const u8, info_size: usize, bits: *const u8, bits_size: usize, first: u32, count: u32) ->
        i32;
    bmp_decoder_read_band:
        (handle: Handle, first: u32, count: u32, format: u32, pixels: *mut u8, size: usize, stride: usize) -> i32;
    bmp_decoder_update_image:
        (handle: Handle, format: u32, pixels: *mut u8, size: usize, stride: usize, y: *mut u32, count: *mut u32) -> i32;
    bmp_decoder_next_row: (handle: Handle, y: *mut u32) -> i32;
    bmp_encoder_set_decoder: (handle: Handle, decoder: Handle) -> i32;
    bmp_encoder_write_strip: (handle: Handle, count: u32, pixels: *const u8, size: usize, stride: usize) -> i32;
    bmp_dib_make_info:
        (width: u32, height: u32, format: u32, order: u32, palette: *const u8, count: usize, result: *mut usize,
        error: *mut u8, error_size: usize) -> i32;
    bmp_decoder_set_stride, bmp_encoder_set_stride,
    bmp_decoder_select_entry: (handle: Handle, index: usize) -> i32;
    bmp_decoder_read_image: (handle: Handle, format: u32, pixels: *mut u8, size: usize, stride: usize) -> i32;
    bmp_decoder_read_row: (handle: Handle, format: u32, row: *mut u8, size: usize, y: *mut u32) -> i32;
    bmp_decoder_read_rect:
        (handle: Handle, x: u32, y: u32, width: u32, height: u32, format: u32, pixels: *mut u8, size: usize,
        stride: usize) -> i32;
    bmp_decoder_get_info: (handle: Handle, info: *mut usize) -> i32;
    bmp_decoder_get_warning, bmp_decoder_get_entry, bmp_document_get_section:
        (handle: Handle, index: usize, result: *mut usize) -> i32;
    bmp_decoder_get_raw_pixels, bmp_decoder_get_gdi_bitmap: (handle: Handle, choice: u32, result: *mut usize) -> i32;
    bmp_decoder_get_palette, bmp_decoder_get_embedded_stream:
        (handle: Handle, data: *mut *const u8, size: *mut usize) -> i32;
    bmp_encoder_set_image, bmp_icon_encoder_add_image:
        (handle: Handle, width: u32, height: u32, format: u32, pixels: *const u8, size: usize, stride: usize) -> i32;
    bmp_encoder_write_memory, bmp_document_write_memory, bmp_icon_encoder_write_memory:
        (handle: Handle, out: *mut u8, capacity: usize, written: *mut usize) -> i32;
    bmp_encoder_begin_rows_callbacks:
        (handle: Handle, width: u32, height: u32, format: u32, write: Write, seek: Option<Seek>, user: *mut c_void) ->
        i32;
    bmp_encoder_write_row: (handle: Handle, y: u32, row: *const u8, size: usize) -> i32;
    bmp_document_set_field: (handle: Handle, index: usize, name: *const c_char, value: i64) -> i32;
    bmp_document_set_resolution: (handle: Handle, x: u32, y: u32) -> i32;
}

const STATUS_INTERNAL: i32 = 12;
/// Three colours, none, and one that is invalid.
const COLORS: [u32; 5] = [0, 0xFF_FFFF, 0xFF_00FF, u32::MAX, 1 << 24];
/// Side, pixels, allocation and entries, to keep each run short.
const LIMITS: [(u32, u64); 4] = [(0, 2048), (1, 1 << 16), (2, 1 << 23), (4, 8)];

extern "C" fn discard(_: *mut c_void, _: *const u8, size: usize) -> isize {
    size.min(1000) as isize
}

extern "C" fn stay(_: *mut c_void, offset: i64, _: i32) -> i64 {
    offset
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // SAFETY: every pointer is NULL or valid for the size that goes with it, and `data` outlives
    // the handles.
    unsafe { run(data) }
});

unsafe fn run(data: &[u8]) {
    let choices = &mut Choices(data);
    // SAFETY: see the caller.
    unsafe {
        let (decoder, encoder, document, icon) = (
            bmp_decoder_new(),
            bmp_encoder_new(),
            bmp_document_new(),
            bmp_icon_encoder_new((choices.byte() % 8).into()),
        );
        for (limit, value) in LIMITS {
            assert_eq!(
                bmp_decoder_set_limit(decoder, limit, value)
                    | bmp_document_set_limit(document, limit, value),
                0
            );
        }
        bmp_decoder_open_memory(decoder, data.as_ptr(), data.len());
        let mut unpushed = data;
        for _ in 0..24 {
            let (call, small, number) = (
                choices.byte() % 43,
                u32::from(choices.byte() % 23),
                u32::from(choices.byte()),
            );
            let (index, size) = (
                small as usize,
                [0, 100, 1 << 16, 1 << 16][number as usize % 4],
            );
            let (mut buffer, mut result, mut count) = (
                vec![0u8; size],
                [if number == 1 { 8 } else { 2048 }; 256],
                0,
            );
            let (out, result) = (
                if number == 2 {
                    null_mut()
                } else {
                    buffer.as_mut_ptr()
                },
                result.as_mut_ptr(),
            );
            let (input, stride) = (
                if number == 3 { null() } else { data.as_ptr() },
                choices.pick(&[0, 0, 0, 77, 300, usize::MAX]),
            );
            let mut allocated = null_mut();
            let status = match call {
                0 => choices.pick(&[
                    bmp_decoder_set_tolerance,
                    bmp_decoder_set_alpha_mode,
                    bmp_decoder_set_skipped_pixels,
                    bmp_decoder_set_row_order,
                    bmp_decoder_set_input_kind,
                    bmp_decoder_set_simd_limit,
                    bmp_decoder_set_color_management,
                    bmp_decoder_select_size,
                ])(decoder, small % 5),
                1 | 2 => choices.pick(&[
                    bmp_encoder_set_target,
                    bmp_encoder_set_header,
                    bmp_encoder_set_bits_per_pixel,
                    bmp_encoder_set_compression,
                    bmp_encoder_set_rle_effort,
                    bmp_encoder_set_output_row_order,
                    bmp_encoder_set_input_row_order,
                    bmp_encoder_set_flags,
                    bmp_encoder_set_dither_method,
                    bmp_encoder_set_alpha_storage,
                ])(encoder, if call == 1 { small } else { number }),
                3 => bmp_decoder_open_memory(decoder, input, data.len().saturating_sub(index)),
                4 => {
                    unpushed = data;
                    bmp_decoder_open_push(
                        decoder,
                        choices.pick(&[0, data.len() as u64, number.into()]),
                    )
                }
                5 => {
                    let piece = unpushed
                        .split_off(..unpushed.len().min(number as usize * index))
                        .unwrap();
                    bmp_decoder_push(decoder, piece.as_ptr(), piece.len())
                }
                6 => choices.pick(&[bmp_decoder_finish_push, bmp_decoder_verify])(decoder),
                7 => bmp_decoder_select_entry(decoder, index),
                8 => bmp_decoder_read_image(decoder, small, out, size, stride),
                9 => bmp_decoder_read_row(decoder, small, out, size, &mut 0),
                10 => bmp_decoder_read_rect(
                    decoder,
                    small,
                    number % 7,
                    number / 16,
                    1 + small % 3,
                    small,
                    out,
                    size,
                    stride,
                ),
                11 => bmp_decoder_get_info(decoder, result),
                12 => choices.pick(&[bmp_decoder_get_warning, bmp_decoder_get_entry])(
                    decoder, index, result,
                ),
                13 => choices.pick(&[bmp_decoder_get_raw_pixels, bmp_decoder_get_gdi_bitmap])(
                    decoder,
                    small % 4,
                    result,
                ),
                14 => {
                    let mut lent = null();
                    let status = choices
                        .pick(&[bmp_decoder_get_palette, bmp_decoder_get_embedded_stream])(
                        decoder, &mut lent, &mut count,
                    );
                    std::hint::black_box((count > 0).then(|| lent.add(count - 1).read()));
                    status
                }
                15 => bmp_decoder_set_logical_palette(decoder, input, index.min(data.len() / 4)),
                16 => bmp_encoder_set_image(
                    encoder,
                    number,
                    small,
                    choices.byte().into(),
                    input,
                    data.len(),
                    stride,
                ),
                17 => choices.pick(&[bmp_encoder_set_embedded_stream, bmp_encoder_set_palette])(
                    encoder,
                    input,
                    (data.len() / 4).min(number as usize * 2),
                ),
                18 => bmp_encoder_write_memory(encoder, out, size, &mut count),
                19 => bmp_encoder_begin_rows_callbacks(
                    encoder,
                    number,
                    small % 3,
                    small,
                    discard,
                    choices.pick(&[None, Some(stay as Seek)]),
                    null_mut(),
                ),
                20 => bmp_encoder_write_row(encoder, small % 3, input, data.len()),
                21 => bmp_encoder_finish_rows(encoder),
                22 => choices.pick(&[bmp_document_open_memory, bmp_document_set_profile])(
                    document,
                    input,
                    data.len(),
                ),
                23 => bmp_document_set_field(
                    document,
                    index,
                    choices
                        .pick(&[
                            c"biWidth",
                            c"bfOffBits",
                            c"biBitCount",
                            c"biClrUsed",
                            c"biSize",
                        ])
                        .as_ptr(),
                    number.into(),
                ),
                24 => match number % 4 {
                    0 => bmp_document_repair(document),
                    1 => bmp_document_convert(document, small),
                    2 => bmp_document_set_resolution(document, small, number),
                    _ => bmp_document_get_section(document, index, result),
                },
                25 => bmp_document_write_memory(document, out, size, &mut count),
                26 => bmp_icon_encoder_add_image(
                    icon,
                    number,
                    small,
                    choices.byte().into(),
                    input,
                    data.len(),
                    stride,
                ),
                27 => choices.pick(&[bmp_decoder_set_color_key, bmp_decoder_set_background])(
                    decoder,
                    choices.pick(&COLORS),
                ),
                28 => choices.pick(&[bmp_encoder_set_color_key, bmp_encoder_set_background])(
                    encoder,
                    choices.pick(&COLORS),
                ),
                29 => {
                    let known = bmp_decoder_input_length(decoder);
                    bmp_decoder_set_input_length(decoder, known.saturating_sub(number.into()))
                }
                30 => bmp_decoder_has_transparency(decoder, &mut 0)
                    .max(bmp_decoder_smallest_format(decoder, &mut 0)),
                31 => bmp_encoder_write_new_memory(encoder, &mut allocated, &mut count),
                32 => {
                    let (mut width, mut height) = (0, 0);
                    let (len, error_size) = (data.len(), size.min(number as usize));
                    match bmp_probe_memory(
                        input,
                        len,
                        &mut width,
                        &mut height,
                        &mut 0,
                        out,
                        error_size,
                    ) {
                        // Loading in one call has only the default limits.
                        0 if (1..1 << 20).contains(&bmp_buffer_size(width, height, small, 0)) => {
                            bmp_load_memory_ex(
                                input,
                                len,
                                small,
                                &mut allocated,
                                &mut 0,
                                &mut 0,
                                out,
                                error_size,
                            )
                        }
                        status => status,
                    }
                }
                33 => bmp_save_memory(
                    &mut allocated,
                    &mut count,
                    number,
                    small % 4,
                    small,
                    input,
                    data.len(),
                    stride,
                    out,
                    size.min(index),
                ),
                34 => {
                    // The seeds are files, whose info header follows 14 bytes.
                    let dib = data.get(14..).unwrap_or_default();
                    let (info, bits) =
                        dib.split_at(dib.len().min(choices.pick(&[40, 48, 52, 104, 1064])));
                    let bits_size = bits.len().min(choices.pick(&[0, index, usize::MAX]));
                    let (info_size, info, bits) = (info.len(), info.as_ptr(), bits.as_ptr());
                    match number % 2 {
                        0 => bmp_decoder_open_dib(decoder, info, info_size, bits, bits_size),
                        _ => bmp_decoder_open_dib_band(
                            decoder,
                            info,
                            info_size,
                            bits,
                            bits_size,
                            number / 32,
                            small,
                        ),
                    }
                }
                35 => bmp_decoder_read_band(
                    decoder,
                    number % 7,
                    number / 32,
                    small,
                    out,
                    size,
                    stride,
                ),
                36 => bmp_decoder_update_image(decoder, small, out, size, stride, &mut 0, &mut 0),
                37 => bmp_decoder_next_row(decoder, &mut 0),
                38 => match number % 2 {
                    0 => bmp_decoder_set_stride(decoder, stride),
                    _ => bmp_encoder_set_stride(encoder, stride),
                },
                39 => bmp_encoder_set_decoder(encoder, decoder),
                40 => bmp_encoder_write_strip(encoder, small % 4, input, data.len(), stride),
                41 => {
                    let (width, colors) =
                        (choices.pick(&[number, u32::MAX]), index.min(data.len() / 4));
                    bmp_dib_make_info(
                        width,
                        number % 9,
                        small,
                        number % 3,
                        input,
                        colors,
                        result,
                        out,
                        size,
                    )
                }
                _ => bmp_icon_encoder_write_memory(icon, out, size, &mut count),
            };
            bmp_pixels_free(allocated);
            assert_ne!(status, STATUS_INTERNAL);
            for text in [
                bmp_decoder_error(decoder),
                bmp_encoder_error(encoder),
                bmp_document_error(document),
            ] {
                assert!(
                    !CStr::from_ptr(text)
                        .to_str()
                        .unwrap()
                        .contains(char::is_control)
                );
            }
        }
        bmp_decoder_free(decoder);
        bmp_encoder_free(encoder);
        bmp_document_free(document);
        bmp_icon_encoder_free(icon);
    }
}
