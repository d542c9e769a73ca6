//! The formats of displays and printers, and 16-bit grey, on every path in and out.

use bmp::{
    AlphaMode, Color, Compression, DecodeOptions, Decoder, DitherMethod, Encoder, ErrorKind,
    IconEncoder, IconEntryOptions, IconKind, ImageRef, InputKind, PixelFormat as F, Rect, RowOrder,
    Shape, SkippedPixels, Source, Target, Tolerance,
};

use crate::support::craft::{Craft, craft, u32_at};
use crate::support::{assert_fails, below, noise, pixels, rgba, samples, seeded, strict};

/// Each format, and the older one whose pixels define it.
const DERIVED: [(F, F); 5] = [
    (F::Rgbx8, F::Rgb8),
    (F::Bgrx8, F::Bgr8),
    (F::Rgb565BigEndian, F::Rgb565),
    (F::Gray1, F::Gray8),
    (F::Ink1, F::Gray8),
];

/// Writes a row of the older format over `out`, and nothing else.
fn derive(format: F, row: &[u8], out: &mut [u8]) {
    let bytes: Vec<u8> = match format {
        F::Rgbx8 | F::Bgrx8 => row
            .chunks(3)
            .flat_map(|c| [c[0], c[1], c[2], 255])
            .collect(),
        F::Rgb565BigEndian => (row.chunks(2))
            .flat_map(|pixel| u16::from_ne_bytes([pixel[0], pixel[1]]).to_be_bytes())
            .collect(),
        _ => {
            for (x, &gray) in row.iter().enumerate() {
                let (bit, is_set) = (0x80 >> (x % 8), (gray >= 128) == (format == F::Gray1));
                out[x / 8] = out[x / 8] & !bit | if is_set { bit } else { 0 };
            }
            return;
        }
    };
    out[..bytes.len()].copy_from_slice(&bytes);
}

fn row_len(width: u32, format: F) -> usize {
    Shape::new(width, 1, format).buffer_size(0).unwrap()
}

#[test]
fn rectangles_and_rows_agree_with_the_older_formats() {
    let (g, mut compared) = (&mut seeded(1), 0);
    let alpha_modes = [AlphaMode::Auto, AlphaMode::Premultiplied, AlphaMode::Guess];
    for (name, file) in samples() {
        for (format, older) in DERIVED {
            let order = *g
                .choose(&[RowOrder::TopFirst, RowOrder::BottomFirst])
                .unwrap();
            let options = (DecodeOptions::new().tolerance(Tolerance::Salvage))
                .alpha(*g.choose(&alpha_modes).unwrap());
            let open = || Decoder::with_options(&file, options.clone().row_order(order));
            let Ok(whole) = Decoder::with_options(&file, options.clone())
                .and_then(|mut decoder| decoder.to_image(older))
            else {
                continue;
            };
            let size = older.bytes_per_pixel();
            let rows: Vec<_> = whole
                .pixels()
                .chunks(whole.width() as usize * size)
                .collect();

            let (x, y) = (below(g, whole.width() as usize), below(g, rows.len()));
            let (width, height) = (1 + below(g, whole.width() as usize - x), rows.len() - y);
            let stride = row_len(width as u32, format) + 3;
            let mut found = noise(g, stride * height);
            let mut expected = found.clone();
            for (position, line) in expected.chunks_mut(stride).enumerate() {
                let row = match order {
                    RowOrder::TopFirst => rows[y + position],
                    RowOrder::BottomFirst => rows[rows.len() - 1 - position],
                };
                derive(format, &row[x * size..][..width * size], line);
            }
            let [x, y, width, height] = [x, y, width, height].map(|value| value as u32);
            let rect = Rect {
                x,
                y,
                width,
                height,
            };
            open()
                .unwrap()
                .read_rect(rect, format, &mut found, stride)
                .unwrap();
            assert!(found == expected, "{name} as {format:?} in {rect:?}");

            let mut decoder = open().unwrap();
            let mut found = noise(g, row_len(whole.width(), format));
            let mut expected = found.clone();
            while let Some(y) = decoder.read_row(format, &mut found).unwrap() {
                derive(format, rows[y as usize], &mut expected);
                assert!(found == expected, "{name} as {format:?} in row {y}");
            }
            compared += 1;
        }
    }
    assert!(compared > 300);
}

#[test]
fn bits_come_from_a_stream_in_several_bands() {
    let grays = noise(&mut seeded(2), 301 * 70);
    for compression in [Compression::None, Compression::Rle] {
        let image = ImageRef::new(301, 70, F::Gray8, &grays).unwrap();
        let file = Encoder::new()
            .compression(compression)
            .encode(image)
            .unwrap();
        let mut expected = vec![0; 38 * 70];
        for (row, line) in grays.chunks(301).zip(expected.chunks_mut(38)) {
            derive(F::Ink1, row, line);
        }
        let mut decoder = Decoder::new(Source::reader(&file[..], None)).unwrap();
        assert!(decoder.to_image(F::Ink1).unwrap().pixels() == expected);
        let short = Decoder::new(&file)
            .unwrap()
            .read_image(F::Ink1, &mut expected[1..], 0);
        assert_fails(short, ErrorKind::BufferTooSmall, "need 2660");
    }
}

#[test]
fn skipped_bits_can_stay_untouched() {
    // Two white pixels, three skipped, one black, and the end.
    let file = Craft {
        compression: 1,
        table: vec![[0; 4], [255, 255, 255, 0]],
        ..craft(10, 1, 8, &[2, 1, 0, 2, 3, 0, 1, 0, 0, 1])
    };
    let options = DecodeOptions::new().skipped_pixels(SkippedPixels::Untouched);
    for (format, expected) in [(F::Gray1, 0b1101_0001), (F::Ink1, 0b0001_0101)] {
        let mut row = [0b0101_0101; 2];
        let mut decoder = Decoder::with_options(file.file(), options.clone()).unwrap();
        decoder.read_image(format, &mut row, 0).unwrap();
        assert_eq!(row, [expected, 0b0101_0101]);
    }
}

#[test]
fn every_writer_takes_each_format() {
    let (g, width, height) = (&mut seeded(3), 11, 3);
    for (format, older) in DERIVED {
        let mut plain = noise(g, row_len(width, older) * 3);
        if older == F::Gray8 {
            plain.iter_mut().for_each(|gray| *gray = *gray / 128 * 255);
        }
        let stride = row_len(width, format) + 2;
        let mut data = noise(g, stride * 3);
        for (row, line) in plain.chunks(plain.len() / 3).zip(data.chunks_mut(stride)) {
            derive(format, row, line);
            if format.bytes_per_pixel() == 4 {
                line.iter_mut()
                    .skip(3)
                    .step_by(4)
                    .for_each(|unused| *unused = 7);
            }
        }
        let image = ImageRef::with_stride(width, height, format, &data, stride).unwrap();
        let plain = ImageRef::new(width, height, older, &plain).unwrap();
        let expected = rgba(&bmp::encode(plain).unwrap());

        let mut encoders = vec![
            Encoder::new(),
            Encoder::new().bits_per_pixel(8),
            Encoder::new().bits_per_pixel(32),
            Encoder::new().bits_per_pixel(64),
            Encoder::new().compression(Compression::Rle),
            Encoder::new().target(Target::Png),
        ];
        match older {
            F::Rgb565 => encoders.push(Encoder::new().bits_per_pixel(16)),
            F::Gray8 => encoders.extend([
                Encoder::new().bits_per_pixel(4),
                Encoder::new().compression(Compression::Huffman),
                Encoder::new()
                    .quantize(true)
                    .dither(true)
                    .dither_method(DitherMethod::Ordered),
                Encoder::new().palette(vec![Color::rgb(1, 2, 3), Color::WHITE, Color::BLACK]),
            ]),
            _ => {}
        }
        let mut files: Vec<_> = encoders.iter().map(|e| e.encode(image).unwrap()).collect();
        let mut rows = Encoder::new()
            .rows(Shape::new(width, height, format), Vec::new())
            .unwrap();
        while let Some(y) = rows.next_row() {
            rows.write_row(y, &data[y as usize * stride..]).unwrap();
        }
        assert!(rows.finish().unwrap() == files[0]);
        let mut icon = IconEncoder::new(IconKind::Ico);
        icon.add(image, IconEntryOptions::new()).unwrap();
        files.push(icon.encode().unwrap());

        // Guessing would show a fourth byte that had come along.
        let options = strict()
            .input_kind(InputKind::AnyPicture)
            .alpha(AlphaMode::Guess);
        for (index, file) in files.iter().enumerate() {
            assert!(
                pixels(file, options.clone(), F::Rgba8) == expected,
                "{format:?} {index}"
            );
        }
    }
}

#[test]
fn bits_are_stored_as_they_are_but_for_the_spare_ones() {
    let file = bmp::encode(ImageRef::new(11, 1, F::Ink1, &[0xA5, 0xFF]).unwrap()).unwrap();
    assert_eq!(file[28], 1);
    assert_eq!(file[54..], [255, 255, 255, 0, 0, 0, 0, 0, 0xA5, 0xE0, 0, 0]);
}

#[test]
fn gray16_keeps_every_bit() {
    let grays: Vec<u8> = (0..=u16::MAX).flat_map(u16::to_ne_bytes).collect();
    let image = ImageRef::new(256, 256, F::Gray16, &grays).unwrap();
    let file = Encoder::new().top_down(true).encode(image).unwrap();
    assert_eq!([54, 58, 62].map(|at| u32_at(&file, at)), [0xFFFF; 3]);
    assert_eq!(file[66 + 2 * 0x1234..][..2], [0x34, 0x12]);
    let png = Encoder::new().target(Target::Png).encode(image).unwrap();
    let theirs = image::load_from_memory(&png).unwrap();
    assert!(theirs.as_luma16().unwrap().iter().copied().eq(0..=u16::MAX));
    for file in [file, png] {
        assert!(pixels(&file, strict().input_kind(InputKind::AnyPicture), F::Gray16) == grays);
    }
    let narrow = Encoder::new().compression(Compression::Rle).encode(image);
    assert_fails(narrow, ErrorKind::Conflict, "over 8 bits");
}

#[test]
fn gray16_is_the_luma_of_colours() {
    let file = craft(4, 1, 24, &[0, 0, 255, 0, 255, 0, 255, 0, 0, 9, 9, 9]).file();
    // 65535 times 0.299, 0.587 and 0.114.
    let expected = [19595, 38469, 7471, 9 * 257].map(u16::to_ne_bytes);
    assert_eq!(pixels(&file, strict(), F::Gray16), expected.concat());
}

#[test]
fn the_smallest_format_follows_the_file_and_the_options() {
    use F::{Gray8, Gray16, Rgb8, Rgba8, Rgba16};
    let file = |encoder: Encoder, format, pixels: &[u8]| {
        let image = ImageRef::new(2, 1, format, pixels).unwrap();
        encoder.encode(image).unwrap()
    };
    let smallest = |file: &[u8], options| {
        let mut decoder = Decoder::with_options(file, options).unwrap();
        decoder.smallest_format().unwrap()
    };
    let coded = |compression| Encoder::new().compression(compression);
    let skipping = || coded(Compression::Rle).skip_transparent(true);
    let (colors, holed) = ([9, 9, 9, 9, 9, 8], [9, 9, 9, 255, 0, 0, 0, 0]);
    for (encoder, format, pixels, expected) in [
        (Encoder::new(), Gray8, &[0, 9][..], Gray8),
        (Encoder::new().bits_per_pixel(1), Gray8, &[3, 9], Gray8),
        (Encoder::new().bits_per_pixel(24), Gray8, &[3, 9], Rgb8),
        (Encoder::new().bits_per_pixel(1), Rgb8, &colors, Rgb8),
        (
            Encoder::new().bits_per_pixel(16),
            Gray16,
            &[1, 2, 3, 4],
            Gray16,
        ),
        (Encoder::new().bits_per_pixel(64), Rgb8, &colors, Rgba16),
        (Encoder::new(), Rgba8, &holed, Rgba8),
        (coded(Compression::Rle), Gray8, &[0, 9], Gray8),
        (coded(Compression::Rle), Rgb8, &colors, Rgb8),
        (coded(Compression::Png), Gray8, &[0, 9], Gray8),
        (coded(Compression::Jpeg), Gray8, &[0, 9], Gray8),
        (skipping(), Rgba8, &holed, Rgba8),
    ] {
        let file = file(encoder.clone(), format, pixels);
        assert_eq!(
            smallest(&file, DecodeOptions::new()),
            expected,
            "{encoder:?}"
        );
    }

    let (gray, red) = (Color::rgb(9, 9, 9), Color::rgb(255, 0, 0));
    let grays = file(Encoder::new(), Gray8, &[0, 9]);
    let keyed = || DecodeOptions::new().color_key(gray);
    assert_eq!(smallest(&grays, keyed()), Rgba8);
    assert_eq!(smallest(&grays, keyed().background(red)), Rgb8);
    assert_eq!(smallest(&grays, keyed().background(Color::BLACK)), Gray8);
}
