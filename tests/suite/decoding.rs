use bmp::{
    AlphaMode, Color, DecodeOptions, Decoder, ErrorKind, PixelFormat as F, RowOrder, SimdLevel,
    Tolerance, WarningKind,
};

use crate::support::craft::{Craft, craft, reds, with_u32};
use crate::support::variant::Sample;
use crate::support::*;

fn round(value: f64) -> u8 {
    value.round() as u8
}

/// What each output format holds for a straight RGBA pixel.
fn expected(format: F, pixel: &[u8]) -> Vec<u8> {
    let ([r, g, b, a], [red, green, blue, alpha]) = (
        [pixel[0], pixel[1], pixel[2], pixel[3]],
        [0, 1, 2, 3].map(|c| f64::from(pixel[c])),
    );
    let times_alpha = |value: f64| round(value * alpha / 255.0);
    let narrow = |value: f64, max: f64| u16::from(round(value * max / 255.0));
    match format {
        F::Rgba8 => vec![r, g, b, a],
        F::Bgra8 => vec![b, g, r, a],
        F::Rgb8 => vec![r, g, b],
        F::Bgr8 => vec![b, g, r],
        F::Rgba8Premultiplied => vec![times_alpha(red), times_alpha(green), times_alpha(blue), a],
        F::Bgra8Premultiplied => vec![times_alpha(blue), times_alpha(green), times_alpha(red), a],
        F::Gray8 => vec![round(
            (19595.0 * red + 38470.0 * green + 7471.0 * blue) / 65536.0,
        )],
        F::Rgb565 => (narrow(red, 31.0) << 11 | narrow(green, 63.0) << 5 | narrow(blue, 31.0))
            .to_ne_bytes()
            .to_vec(),
        F::Rgba16 => pixel
            .iter()
            .flat_map(|&value| (u16::from(value) * 257).to_ne_bytes())
            .collect(),
        _ => pixel
            .iter()
            .flat_map(|&value| (f32::from(value) / 255.0).to_ne_bytes())
            .collect(),
    }
}

#[test]
fn every_output_format_at_any_stride_order_and_vector_level() {
    fn property(sample: Sample, padding: u8, bottom_first: bool) {
        let mut formats = vec![
            F::Rgba8,
            F::Bgra8,
            F::Rgb8,
            F::Bgr8,
            F::Rgba8Premultiplied,
            F::Bgra8Premultiplied,
            F::Gray8,
        ];
        if sample.variant.masks.is_none() && !matches!(sample.variant.bits, 16 | 48 | 64) {
            formats.extend([F::Rgb565, F::Rgba16, F::RgbaF32]);
        }
        let level = [
            SimdLevel::Scalar,
            SimdLevel::Bits128,
            SimdLevel::Bits256,
            SimdLevel::Bits512,
        ][usize::from(padding % 4)];
        let options = strict().simd_limit(level).row_order(if bottom_first {
            RowOrder::BottomFirst
        } else {
            RowOrder::TopFirst
        });
        let mut decoder = Decoder::with_options(&sample.file, options).unwrap();
        for format in formats {
            let mut rows: Vec<Vec<u8>> = sample
                .rgba
                .chunks(sample.width as usize * 4)
                .map(|row| {
                    row.chunks(4)
                        .flat_map(|pixel| expected(format, pixel))
                        .collect()
                })
                .collect();
            if bottom_first {
                rows.reverse();
            }
            let wanted = rows.join(&vec![0xEE; padding.into()][..]);
            let (stride, mut buffer) = (
                rows[0].len() + usize::from(padding),
                vec![0xEE; wanted.len()],
            );
            assert_fails(
                decoder.read_image(format, &mut buffer[1..], stride),
                ErrorKind::BufferTooSmall,
                "need",
            );
            decoder.read_image(format, &mut buffer, stride).unwrap();
            assert!(buffer == wanted, "{format:?}");
        }
    }
    check(400, property as fn(_, _, _));
}

fn words(bytes: &[u8]) -> Vec<u16> {
    bytes
        .chunks(2)
        .map(|pair| u16::from_ne_bytes([pair[0], pair[1]]))
        .collect()
}

fn floats(bytes: &[u8]) -> Vec<f32> {
    bytes
        .chunks(4)
        .map(|four| f32::from_ne_bytes(four.try_into().unwrap()))
        .collect()
}

#[test]
fn ten_bit_channels_keep_their_precision() {
    let file = Craft {
        compression: 6,
        tail: vec![0x3FF0_0000, 0xF_FC00, 0x3FF, 0xC000_0000],
        ..craft(
            1,
            1,
            32,
            &(1u32 << 30 | 1 << 20 | 513 << 10 | 1023).to_le_bytes(),
        )
    }
    .file();
    assert_eq!(
        words(&pixels(&file, strict(), F::Rgba16)),
        [64, 32864, 65535, 21845]
    );
    assert_eq!(
        floats(&pixels(&file, strict(), F::RgbaF32)),
        [1.0 / 1023.0, 513.0 / 1023.0, 1.0, 1.0 / 3.0]
    );
}

#[test]
fn linear_pixels_are_clamped_and_encoded_for_integers_and_untouched_for_floats() {
    let stored = [-8192i16, 4096, 16384, 4096].map(i16::to_le_bytes).concat();
    let file = craft(1, 1, 64, &stored).file();
    // sRGB encodes 0.5 as 0.735357.
    assert_eq!(rgba(&file), [255, 188, 0, 128]);
    assert_eq!(
        words(&pixels(&file, strict(), F::Rgba16)),
        [65535, 48192, 0, 32768]
    );
    assert_eq!(
        floats(&pixels(&file, strict(), F::RgbaF32)),
        [2.0, 0.5, -1.0, 0.5]
    );
    assert_eq!(
        pixels(&file, strict().alpha(AlphaMode::Premultiplied), F::Rgba8),
        [255, 255, 0, 128]
    );
    assert_eq!(
        pixels(&file, strict().alpha(AlphaMode::Ignore), F::Rgba8),
        [255, 188, 0, 255]
    );
    assert_eq!(rgba(&craft(1, 1, 48, &stored).file()), [255, 188, 0, 255]);
    assert_eq!(rgba(&craft(1, 1, 64, &[0; 8]).file()), [0, 0, 0, 255]);
}

#[test]
fn cmyk_is_converted_or_given_raw() {
    let direct = Craft {
        compression: 11,
        ..craft(1, 1, 32, &[10, 20, 30, 51])
    };
    let indexed = Craft {
        compression: 12,
        table: vec![[10, 20, 30, 51]],
        ..craft(1, 1, 8, &[1, 0, 0, 1])
    };
    let by_color_space = Craft {
        size: 108,
        compression: 0,
        tail: vec![0, 0, 0, 0, 2],
        ..direct.clone()
    };
    for file in [direct, indexed, by_color_space].map(|craft| craft.file()) {
        assert_eq!(rgba(&file), [180, 188, 196, 255]);
        assert_eq!(pixels(&file, strict(), F::Cmyk8), [30, 20, 10, 51]);
    }
    assert_fails(
        bmp::decode(&craft(1, 1, 24, &[0; 4]).file(), F::Cmyk8),
        ErrorKind::InvalidArgument,
        "CMYK",
    );
}

#[test]
fn indices_come_with_their_table() {
    let file = Craft {
        table: reds(3),
        ..craft(5, 1, 2, &[0b0001_1011, 0b0100_0000, 0, 0])
    }
    .file();
    let image = bmp::decode(&file, F::Indexed8).unwrap();
    assert_eq!(image.pixels(), [0, 1, 2, 3, 1]);
    assert_eq!(
        image.palette(),
        [
            Color::rgb(0, 100, 200),
            Color::rgb(1, 100, 200),
            Color::rgb(2, 100, 200),
            Color::BLACK
        ]
    );
    assert_fails(
        bmp::decode(&craft(1, 1, 24, &[0; 4]).file(), F::Indexed8),
        ErrorKind::InvalidArgument,
        "table",
    );
}

#[test]
fn padding_bits_are_not_indices() {
    let file = Craft {
        table: reds(2),
        ..craft(1, 1, 4, &[0x1F, 0xFF, 0xFF, 0xFF])
    }
    .file();
    assert_eq!(pixels(&file, strict(), F::Rgb8), [1, 100, 200]);
}

#[test]
fn uncompressed_pixels_are_lent_in_place() {
    let file = read("quirks/example-2x2.bmp");
    let mut decoder = Decoder::new(&file).unwrap();
    let raw = decoder.raw_pixels().unwrap();
    assert_eq!(
        (raw.data.as_ptr(), raw.stride, raw.row_order),
        (file[54..].as_ptr(), 8, RowOrder::BottomFirst)
    );
    assert_eq!(
        (raw.row(0), raw.row(2)),
        (Some(&[255, 0, 0, 0, 255, 0][..]), None)
    );
    assert_fails(
        Decoder::new(read("quirks/example-rle8.bmp"))
            .unwrap()
            .raw_pixels(),
        ErrorKind::Unsupported,
        "uncompressed",
    );
}

#[test]
fn huffman_codes_of_the_standard() {
    // From T.4: end of line, white 3 and black 2; then fill, end of line, white 0 and black 5.
    let bits = "000000000001 1000 11 000 000000000001 00110101 0011".replace(' ', "");
    let data: Vec<u8> = bits
        .as_bytes()
        .chunks(8)
        .map(|byte| {
            byte.iter()
                .enumerate()
                .map(|(at, bit)| (bit - b'0') << (7 - at))
                .sum()
        })
        .collect();
    let huffman = Craft {
        size: 64,
        compression: 3,
        table: reds(2),
        ..craft(5, 2, 1, &data)
    };
    assert_eq!(
        pixels(&huffman.file(), strict(), F::Indexed8),
        [1, 1, 1, 1, 1, 0, 0, 0, 1, 1]
    );
    assert_fails(
        bmp::decode(
            &Craft {
                height: 3,
                ..huffman.clone()
            }
            .file(),
            F::Rgba8,
        ),
        ErrorKind::Truncated,
        "Huffman",
    );
    assert_fails(
        bmp::decode(
            &Craft {
                width: 4,
                ..huffman
            }
            .file(),
            F::Rgba8,
        ),
        ErrorKind::Malformed,
        "Huffman",
    );
}

#[test]
fn short_os2_headers_have_zeros_for_what_they_lack() {
    for size in [16, 20, 36, 41, 63] {
        assert_eq!(
            rgba(
                &Craft {
                    size,
                    ..craft(1, 1, 24, &[1, 2, 3, 0])
                }
                .file()
            ),
            [3, 2, 1, 255],
            "{size}"
        );
    }
}

#[test]
fn masks_beyond_the_pixel_are_cut_and_overlapping_ones_refused() {
    let masks = |tail: &[u32]| {
        Craft {
            size: 56,
            compression: 3,
            tail: tail.to_vec(),
            ..craft(1, 1, 16, &[0x1F, 0, 0, 0])
        }
        .file()
    };
    let mut decoder = Decoder::new(masks(&[0xF800, 0x7E0, 0x1F, 0xFF00_0000])).unwrap();
    assert_eq!(
        decoder.to_image(F::Rgba8).unwrap().pixels(),
        [0, 0, 255, 255]
    );
    assert_eq!(warning_kinds(&decoder), [WarningKind::MaskOutOfRange]);
    assert_fails(
        Decoder::new(masks(&[0xFC00, 0x7E0, 0x1F, 0])),
        ErrorKind::Malformed,
        "GreenMask",
    );
}

#[test]
fn salvage_gives_the_rows_of_any_coding_that_are_there() {
    fn property(sample: Sample, cut: u16) {
        let decoder = Decoder::new(&sample.file).unwrap();
        let (start, size) = (
            decoder.pixel_offset() as usize,
            decoder.info().header.as_ref().unwrap().info().image_size as usize,
        );
        let cut = &sample.file[..start + usize::from(cut) % (size / 2).max(1)];
        let options = DecodeOptions::new()
            .alpha(AlphaMode::Straight)
            .tolerance(Tolerance::Salvage);
        let Ok(mut decoder) = Decoder::with_options(cut, options) else {
            return assert_eq!(sample.variant.compression, bmp::Compression::Png);
        };
        let salvaged = decoder.to_image(F::Rgb8).unwrap().into_pixels();
        // Half of the data may be the whole picture, if the rest is padding or end markers.
        let whole = pixels(&sample.file, DecodeOptions::new(), F::Rgb8);
        if warning_kinds(&decoder).contains(&WarningKind::Truncated) {
            assert!(
                salvaged
                    .chunks(3)
                    .zip(whole.chunks(3))
                    .all(|(found, wanted)| found == wanted || found == [0; 3])
            );
            if sample.variant.compression == bmp::Compression::None {
                // Every row whose pixels are all there, and no other.
                let (width, bits) = (decoder.width() as usize, usize::from(sample.variant.bits));
                let (stride, row_len) =
                    ((width * bits).div_ceil(32) * 4, (width * bits).div_ceil(8));
                let shown = (cut.len() - start + stride - row_len) / stride * width * 3;
                let mut expected = whole;
                match (sample.variant.top_down, expected.len()) {
                    (true, _) => expected[shown..].fill(0),
                    (false, len) => expected[..len - shown].fill(0),
                }
                assert!(salvaged == expected);
            }
            assert_fails(
                bmp::decode(cut, F::Rgba8),
                ErrorKind::Truncated,
                "truncated",
            );
        } else {
            assert!(salvaged == whole);
        }
    }
    check(300, property as fn(_, _));
}

#[test]
fn salvage_keeps_the_compressed_rows_in_front_of_the_cut() {
    let white_rows = |size, compression, bits, codes: &[u8]| {
        let table = vec![[255, 255, 255, 0]; usize::from(bits < 24) * 2];
        Craft {
            size,
            compression,
            table,
            ..craft(4, 3, bits, codes)
        }
        .file()
    };
    // In Huffman 1D an end of line is 000000000001, and four white pixels are 1011.
    for file in [
        white_rows(40, 1, 8, &[4, 1, 0, 0].repeat(2)),
        white_rows(40, 2, 4, &[4, 0x11, 0, 0].repeat(2)),
        white_rows(64, 4, 24, &[4, 255, 255, 255, 0, 0].repeat(2)),
        white_rows(64, 3, 1, &[0x00, 0x1B].repeat(2)),
    ] {
        let salvaged = pixels(
            &file,
            DecodeOptions::new().tolerance(Tolerance::Salvage),
            F::Rgba8,
        );
        assert_eq!(salvaged, [[0; 16], [255; 16], [255; 16]].concat());
    }
}

#[test]
fn an_embedded_picture_brings_its_own_size() {
    let png = read("quirks/example-2x2.bmp.png");
    let file = Craft {
        compression: 5,
        ..craft(9, 9, 0, &png)
    }
    .file();
    let mut decoder = Decoder::new(&file).unwrap();
    assert_eq!(
        (decoder.width(), warning_kinds(&decoder)),
        (2, vec![WarningKind::EmbeddedMismatch])
    );
    assert_eq!(decoder.embedded_stream().unwrap(), Some(&png[..]));
    assert_eq!(rgba(&file), rgba(&read("quirks/example-2x2.bmp")));
    assert_fails(
        Decoder::new(with_u32(file.clone(), 28, 5 << 16 | 7)),
        ErrorKind::Malformed,
        "biBitCount = 7",
    );
    assert_fails(
        Decoder::with_options(
            Craft {
                compression: 4,
                ..craft(2, 2, 0, &png)
            }
            .file(),
            strict(),
        ),
        ErrorKind::Strict,
        "biCompression",
    );
    assert_fails(
        Decoder::new(with_u32(file.clone(), 54, 0)),
        ErrorKind::Malformed,
        "neither PNG nor JPEG",
    );
}

#[test]
fn many_threads_decode_at_once() {
    let file = read("quirks/rle4-odd-absolute.bmp");
    let expected = image::load_from_memory(&read("quirks/rle4-odd-absolute.bmp.png"))
        .unwrap()
        .into_rgba8()
        .into_raw();
    std::thread::scope(|scope| {
        for mut decoder in (0..16).map(|_| Decoder::new(&file).unwrap()) {
            let expected = &expected;
            scope.spawn(move || {
                (0..200).for_each(|_| {
                    assert_eq!(decoder.to_image(F::Rgba8).unwrap().pixels(), expected)
                })
            });
        }
    });
}
