use bmp::{
    Color, Compression, DecodeOptions, Decoder, Encoder, ErrorKind, ImageRef, PixelFormat as F,
    RleEffort, RowOrder, SimdLevel, SkippedPixels, Source, WarningKind,
};

use crate::support::craft::{Craft, craft, reds, with_u32};
use crate::support::*;

fn rle8(width: i32, height: i32, codes: &[u8]) -> Vec<u8> {
    Craft {
        compression: 1,
        table: reds(256),
        ..craft(width, height, 8, codes)
    }
    .file()
}

#[test]
fn the_caller_chooses_what_skipped_pixels_become() {
    let file = rle8(100, 2, &[1, 7, 0, 2, 98, 0, 1, 8, 0, 1]);
    for (choice, format, skipped) in [
        (SkippedPixels::Auto, F::Rgba8, &[0, 0, 0, 0][..]),
        (SkippedPixels::Auto, F::Rgb8, &[0, 100, 200]),
        (SkippedPixels::Transparent, F::Rgb8, &[0, 0, 0]),
        (SkippedPixels::FirstEntry, F::Rgba8, &[0, 100, 200, 255]),
        (SkippedPixels::Untouched, F::Rgba8, &[9, 9, 9, 9]),
    ] {
        let (size, mut buffer) = (skipped.len(), vec![9; 200 * skipped.len()]);
        Decoder::with_options(&file, strict().skipped_pixels(choice))
            .unwrap()
            .read_image(format, &mut buffer, 0)
            .unwrap();
        assert_eq!(
            buffer,
            [
                &skipped.repeat(100)[..],
                &[7, 100, 200, 255][..size],
                &skipped.repeat(98),
                &[8, 100, 200, 255][..size]
            ]
            .concat()
        );
    }
}

#[test]
fn runs_and_deltas_past_the_edge_are_clipped_and_never_wrap() {
    for codes in [
        &[9, 1, 0, 0, 2, 2, 0, 1][..],
        &[2, 1, 0, 2, 5, 0, 3, 7, 0, 0, 2, 2, 0, 1],
        &[2, 1, 0, 0, 2, 2, 0, 0, 2, 3, 0, 1],
    ] {
        let mut decoder = Decoder::new(rle8(2, 2, codes)).unwrap();
        assert_eq!(
            decoder.to_image(F::Indexed8).unwrap().pixels(),
            [2, 2, 1, 1]
        );
        let mut kinds = warning_kinds(&decoder);
        kinds.dedup();
        assert_eq!(kinds, [WarningKind::RleOverrun]);
    }
}

#[test]
fn data_that_runs_out_early_is_truncated() {
    for codes in [
        &[2, 1][..],
        &[2, 1, 0, 0, 1, 1],
        &[2, 1, 0, 0, 0, 3, 1],
        &[2, 1, 0, 2, 0],
    ] {
        assert_fails(
            bmp::decode(&rle8(2, 2, codes), F::Rgba8),
            ErrorKind::Truncated,
            "RLE",
        );
    }
}

#[test]
fn rle24_runs_and_padded_absolute_pixels() {
    let file = Craft {
        size: 64,
        compression: 4,
        ..craft(
            6,
            1,
            24,
            &[2, 1, 2, 3, 0, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 0, 0, 1],
        )
    }
    .file();
    assert_eq!(
        pixels(&file, strict(), F::Bgr8),
        [1, 2, 3, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 0, 0, 0]
    );
}

/// The fewest bytes for `row`, by trying every code at every position.
fn shortest(row: &[u8], bits: usize) -> usize {
    let mut cost = vec![0; row.len() + 1];
    for x in (0..row.len()).rev() {
        let period = if bits == 4 { 2 } else { 1 };
        let longest = 255.min(row.len() - x);
        let longest_run = (0..longest)
            .take_while(|at| row[x + at] == row[x + at % period])
            .count();
        let codes = (1..=longest).flat_map(|count| {
            let run = (count <= longest_run).then_some(if bits == 24 { 4 } else { 2 });
            let absolute = (count >= 3).then(|| 2 + (count * bits).div_ceil(8).next_multiple_of(2));
            [run, absolute]
                .into_iter()
                .flatten()
                .map(move |len| (count, len))
        });
        cost[x] = codes
            .map(|(count, len)| len + cost[x + count])
            .min()
            .unwrap();
    }
    cost[0]
}

fn assert_smallest(row: &[u8]) {
    let palette: Vec<Color> = (0..16).map(|index| Color::rgb(index, 0, 0)).collect();
    let image = ImageRef::new(row.len() as u32, 1, F::Indexed8, row)
        .unwrap()
        .with_palette(&palette);
    let runs = row
        .chunk_by(|a, b| a == b)
        .map(|run| run.len().div_ceil(255))
        .sum::<usize>();
    for bits in [4, 8, 24] {
        let codes_len = |effort| {
            let file = Encoder::new()
                .bits_per_pixel(bits)
                .compression(Compression::Rle)
                .rle_effort(effort)
                .encode(image)
                .unwrap();
            assert!(pixels(&file, strict(), F::Rgb8).iter().step_by(3).eq(row));
            file.len() - Decoder::new(&file).unwrap().pixel_offset() as usize - 2
        };
        assert_eq!(
            codes_len(RleEffort::Smallest),
            shortest(row, bits.into()),
            "{bits} bits: {row:?}"
        );
        assert!(
            codes_len(RleEffort::Fast) <= runs * if bits == 24 { 4 } else { 2 },
            "{bits} bits: {row:?}"
        );
    }
}

#[test]
fn smallest_matches_brute_force_on_every_short_row() {
    for len in 1..=7 {
        for number in 0..3u32.pow(len) {
            assert_smallest(
                &(0..len)
                    .map(|place| (number / 3u32.pow(place) % 3) as u8)
                    .collect::<Vec<_>>(),
            );
        }
    }
}

#[test]
fn smallest_matches_brute_force_where_codes_reach_their_limit() {
    fn property(seed: u64) {
        let (g, mut row) = (&mut seeded(seed), Vec::new());
        for _ in 0..1 + below(g, 5) {
            let (longest, period) = (
                *g.choose(&[5, 20, 300]).unwrap(),
                *g.choose(&[1, 2, 300]).unwrap(),
            );
            row.extend(
                noise(g, period)
                    .iter()
                    .map(|byte| byte % 16)
                    .cycle()
                    .take(1 + below(g, longest)),
            );
        }
        assert_smallest(&row);
    }
    check(100, property as fn(_));
}

#[test]
fn smallest_matches_brute_force_around_a_run_of_any_length() {
    let edges = [0, 1, 2, 3, 4, 254, 255];
    let different = |len: usize| (0..len).map(|at| 1 + (at % 15) as u8);
    for run in (2..=8).chain(254..=262) {
        for (before, after) in edges
            .into_iter()
            .flat_map(|len| edges.map(|other| (len, other)))
        {
            let row = different(before)
                .chain(vec![0; run])
                .chain(different(after));
            assert_smallest(&row.collect::<Vec<_>>());
        }
    }
}

#[test]
fn transparent_pixels_become_skips_on_request() {
    let (red, clear) = ([255, 0, 0, 255], [1, 2, 3, 0]);
    let rgba = [vec![clear; 302], vec![clear; 300], vec![red, clear]]
        .concat()
        .concat();
    let encoder = Encoder::new()
        .compression(Compression::Rle)
        .skip_transparent(true);
    let file = encoder
        .encode(ImageRef::new(302, 2, F::Rgba8, &rgba).unwrap())
        .unwrap();
    assert_eq!(
        file[54..],
        [0, 0, 255, 0, 0, 2, 255, 0, 0, 2, 45, 0, 1, 0, 0, 0, 0, 1]
    );
    assert_eq!(
        pixels(&file, DecodeOptions::new(), F::Rgba8),
        visible(&rgba)
    );
    assert_fails(
        encoder
            .bits_per_pixel(24)
            .encode(ImageRef::new(1, 1, F::Rgba8, &[0, 0, 0, 9]).unwrap()),
        ErrorKind::Conflict,
        "not opaque",
    );
}

#[test]
fn a_size_that_is_too_large_does_not_hide_an_omitted_table() {
    let file = with_u32(with_u32(rle8(1, 1, &[1, 7, 0, 1]), 10, 54), 34, 9999);
    assert_eq!(rgba(&file), [7, 100, 200, 255]);
}

/// Random codes with deltas in both directions, and the red and alpha of what they paint, bottom
/// row first.
fn codes_and_picture(
    g: &mut quickcheck::Gen,
    bits: u16,
    width: usize,
    height: usize,
) -> (Vec<u8>, Vec<[u8; 2]>) {
    let (mut codes, mut picture) = (Vec::new(), vec![[0, 0]; width * height]);
    let (mut x, mut y, longest) = (0, 0, [4, 60, 255][below(g, 3)]);
    // Without them RLE8 is painted straight into the output.
    let has_long_absolutes = below(g, 2) == 0;
    while y < height {
        let count = (1 + below(g, longest)).min(width - x);
        let indices = |bytes: &[u8]| -> Vec<u8> {
            match bits {
                4 => bytes
                    .iter()
                    .flat_map(|byte| [byte >> 4, byte & 15])
                    .collect(),
                _ => bytes.to_vec(),
            }
        };
        let painted = match below(g, 20) {
            kind if kind == 0 || count == 0 => {
                codes.extend([0, 0]);
                (x, y) = (0, y + 1);
                continue;
            }
            kind @ 1..=3 => {
                let up = usize::from(kind == 1) * below(g, (height - y).min(4));
                codes.extend([0, 2, count as u8, up as u8]);
                (x, y) = (x + count, y + up);
                continue;
            }
            4..=7 if count >= 3 && (has_long_absolutes || count < 12) => {
                let bytes = noise(g, (count * usize::from(bits)).div_ceil(16) * 2);
                codes.extend([0, count as u8].iter().chain(&bytes));
                indices(&bytes)
            }
            kind => {
                let value = if kind % 2 == 0 {
                    below(g, 256)
                } else {
                    below(g, 16) * 17
                } as u8;
                codes.extend([count as u8, value]);
                indices(&vec![value; count])
            }
        };
        for (pixel, &index) in picture[y * width + x..][..count].iter_mut().zip(&painted) {
            *pixel = [index, 255];
        }
        x += count;
    }
    codes.extend([0, 1]);
    (codes, picture)
}

#[test]
fn random_codes_paint_what_the_format_says() {
    fn property(seed: u64, is_rle4: bool) {
        let g = &mut seeded(seed);
        let (bits, compression) = if is_rle4 { (4, 2) } else { (8, 1) };
        let (width, height) = (1 + below(g, 700), 1 + below(g, 90));
        let (codes, picture) = codes_and_picture(g, bits, width, height);
        let table = reds(1 << bits);
        let file = Craft {
            compression,
            table,
            ..craft(width as i32, height as i32, bits, &codes)
        }
        .file();
        let red_and_alpha =
            |rgba: &[u8]| -> Vec<_> { rgba.chunks(4).map(|pixel| [pixel[0], pixel[3]]).collect() };
        for level in [SimdLevel::Scalar, SimdLevel::Bits256, SimdLevel::Bits512] {
            let options = strict().row_order(RowOrder::BottomFirst).simd_limit(level);
            assert!(red_and_alpha(&pixels(&file, options.clone(), F::Rgba8)) == picture);

            let mut stream =
                Decoder::with_options(Source::reader(&file[..], None), options).unwrap();
            let mut row = vec![9; width * 4];
            for expected in picture.chunks(width) {
                stream.read_row(F::Rgba8, &mut row).unwrap();
                assert!(red_and_alpha(&row) == expected);
            }
        }
    }
    check(150, property as fn(_, _));
}
