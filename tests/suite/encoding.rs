use bmp::{
    Color, ColorSpace, Compression, Decoder, Encoder, ErrorKind::*, HeaderVersion, ImageRef,
    PixelFormat as F, Resolution, RgbaMasks, RowSource, Shape,
};

use crate::support::craft::u32_at;
use crate::support::*;

#[test]
fn the_textbook_files_byte_for_byte() {
    let at_72_dpi = Encoder::new().resolution(Resolution::from_dpi(72.0));
    let rgb = [0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255];
    assert_eq!(
        at_72_dpi
            .encode(ImageRef::new(2, 2, F::Rgb8, &rgb).unwrap())
            .unwrap(),
        read("quirks/example-2x2.bmp")
    );
    let rgba = [255, 127]
        .map(|alpha| {
            [
                0, 0, 255, alpha, 0, 255, 0, alpha, 255, 0, 0, alpha, 255, 255, 255, alpha,
            ]
        })
        .concat();
    assert_eq!(
        at_72_dpi
            .header(HeaderVersion::V4)
            .encode(ImageRef::new(4, 2, F::Rgba8, &rgba).unwrap())
            .unwrap(),
        read("quirks/example-4x2.bmp")
    );
}

#[test]
fn defaults_are_what_the_oldest_reader_opens() {
    for (format, header_size, bits, compression, colors) in [
        (F::Rgb8, 40, 24, 0, 0),
        (F::Gray8, 40, 8, 0, 256),
        (F::Indexed8, 40, 8, 0, 2),
        (F::Rgba8, 124, 32, 3, 0),
    ] {
        let image = ImageRef::new(1, 3, format, &[1; 12])
            .unwrap()
            .with_palette(&[Color::BLACK, Color::WHITE]);
        // Padding must be written, not left as it was.
        let mut file = vec![0xEE; 2000];
        let len = Encoder::new().encode_into(image, &mut file).unwrap() as u32;
        let fields = [2, 10, 14, 22, 26, 30, 34, 46].map(|at| u32_at(&file, at));
        assert_eq!(
            fields,
            [
                len,
                len - 12,
                header_size,
                3,
                bits << 16 | 1,
                compression,
                12,
                colors
            ]
        );
        assert_eq!(file[len as usize - 1..][..2], [u8::from(bits == 32), 0xEE]);
    }
}

#[test]
fn a_short_buffer_is_left_alone() {
    let mut out = [0xEE; 57];
    assert_fails(
        Encoder::new().encode_into(ImageRef::new(1, 1, F::Rgb8, &[0; 3]).unwrap(), &mut out),
        BufferTooSmall,
        "needs 58",
    );
    assert_eq!(out, [0xEE; 57]);
}

/// Claims a size, and has no rows to show for it.
struct Claim(Shape);

impl RowSource for Claim {
    fn shape(&self) -> Shape {
        self.0
    }

    fn row(&mut self, _: u32) -> bmp::Result<&[u8]> {
        panic!("the refusal needs no pixels")
    }
}

#[test]
fn what_the_fields_cannot_describe_is_refused() {
    let claim = |width, height| Claim(Shape::new(width, height, F::Rgb8));
    assert_fails(
        Encoder::new().write(claim(40_000, 40_000), Vec::new()),
        Conflict,
        "4 GiB",
    );
    assert_fails(
        Encoder::new()
            .bits_per_pixel(8)
            .write(claim(70_000, 70_000), Vec::new()),
        Conflict,
        "4 GiB",
    );
    assert_fails(
        Encoder::new().encode(claim(1 << 31, 1)),
        Conflict,
        "31 bits",
    );
    assert_fails(Encoder::new().encode(claim(0, 1)), InvalidArgument, "empty");
    assert_fails(
        Encoder::new()
            .header(HeaderVersion::Core)
            .encode(claim(65_536, 1)),
        Conflict,
        "65535",
    );
    assert_fails(
        Encoder::new()
            .header(HeaderVersion::V4)
            .color_space(ColorSpace::Profile(vec![1]))
            .encode(claim(1, 1)),
        Conflict,
        "profile",
    );
    assert_fails(
        Encoder::new()
            .masks(RgbaMasks::new(0b101, 0x10, 0x20, 0))
            .encode(claim(1, 1)),
        Conflict,
        "hole",
    );
    assert_eq!(
        Encoder::new().encoded_size(claim(30_000, 40_000)).unwrap(),
        3_600_000_054
    );
}

#[test]
fn nothing_is_lost_unless_asked() {
    let image = ImageRef::new(3, 1, F::Rgba8, &[9, 0, 0, 255, 0, 9, 0, 255, 0, 0, 9, 128]).unwrap();
    assert_fails(
        Encoder::new().bits_per_pixel(24).encode(image),
        Conflict,
        "2,0 is not opaque",
    );
    assert_fails(
        Encoder::new().bits_per_pixel(1).encode(image),
        Conflict,
        "more than 2 colours",
    );
    assert_fails(
        Encoder::new()
            .bits_per_pixel(1)
            .quantize(true)
            .encode(image),
        Conflict,
        "alpha 128",
    );
    assert_fails(
        Encoder::new()
            .masks(RgbaMasks::new(0xFFFF, 0xFFFF, 0xFFFF, 0))
            .drop_alpha(true)
            .encode(image),
        Conflict,
        "grey",
    );
    assert_fails(
        Encoder::new().palette(vec![Color::BLACK]).encode(image),
        Conflict,
        "#090000",
    );
    assert_eq!(
        rgba(&Encoder::new().drop_alpha(true).encode(image).unwrap())[8..],
        [0, 0, 9, 255]
    );
    let deep = ImageRef::new(1, 1, F::Rgba16, &[1, 2, 3, 4, 5, 6, 255, 255]).unwrap();
    assert_fails(
        Encoder::new().compression(Compression::Rle).encode(deep),
        Conflict,
        "over 8 bits",
    );
    let premultiplied = ImageRef::new(1, 1, F::Rgba8Premultiplied, &[10, 20, 30, 51]).unwrap();
    assert_eq!(
        rgba(
            &Encoder::new()
                .drop_alpha(true)
                .encode(premultiplied)
                .unwrap()
        ),
        [50, 100, 150, 255]
    );
    assert_fails(
        bmp::encode(
            ImageRef::new(1, 1, F::Indexed8, &[1])
                .unwrap()
                .with_palette(&[Color::BLACK]),
        ),
        InvalidArgument,
        "index 1",
    );
}

#[test]
fn the_caller_can_supply_the_table_and_its_order() {
    let table = vec![Color::WHITE, Color::rgb(255, 0, 0), Color::BLACK];
    let encoder = Encoder::new()
        .bits_per_pixel(4)
        .palette(table.clone())
        .quantize(true);
    let file = encoder
        .encode(ImageRef::new(3, 1, F::Rgb8, &[0, 0, 0, 200, 30, 30, 255, 255, 255]).unwrap())
        .unwrap();
    let image = bmp::decode(&file, F::Indexed8).unwrap();
    assert_eq!(
        (image.pixels(), image.palette()),
        (&[2, 1, 0][..], &table[..])
    );
}

#[test]
fn quantising_stays_close_and_dithering_keeps_the_average() {
    let rgb: Vec<u8> = (0..128 * 128)
        .flat_map(|at| [(at % 128 * 2) as u8, (at / 128 * 2) as u8, 77])
        .collect();
    let image = ImageRef::new(128, 128, F::Rgb8, &rgb).unwrap();
    let quantized = pixels(
        &Encoder::new().quantize(true).encode(image).unwrap(),
        strict(),
        F::Rgb8,
    );
    // 256 colours can tile this square with cells of 16 x 16 levels.
    assert!(
        quantized
            .iter()
            .zip(&rgb)
            .all(|(found, wanted)| found.abs_diff(*wanted) <= 16)
    );

    let gray = ImageRef::new(64, 64, F::Gray8, &[70; 64 * 64]).unwrap();
    for encoder in [
        Encoder::new()
            .bits_per_pixel(1)
            .palette(vec![Color::BLACK, Color::WHITE])
            .quantize(true),
        Encoder::new().masks(RgbaMasks::ARGB4444),
    ] {
        let mean = |dither| {
            rgba(&encoder.clone().dither(dither).encode(gray).unwrap())
                .iter()
                .step_by(4)
                .map(|&red| f64::from(red))
                .sum::<f64>()
                / 4096.0
        };
        assert!(
            (mean(true) - 70.0).abs() < 1.5 && (mean(false) - 70.0).abs() >= 2.0,
            "{} and {}",
            mean(true),
            mean(false)
        );
    }
}

#[test]
fn png_and_jpeg_pass_through_and_jpeg_is_close() {
    let rgb: Vec<u8> = (0..32 * 32)
        .flat_map(|at| [(at % 32 * 4) as u8, (at / 32 * 4) as u8, 99])
        .collect();
    let file = Encoder::new()
        .compression(Compression::Jpeg)
        .encode(ImageRef::new(32, 32, F::Rgb8, &rgb).unwrap())
        .unwrap();
    assert!(
        pixels(&file, strict(), F::Rgb8)
            .iter()
            .zip(&rgb)
            .all(|(found, wanted)| found.abs_diff(*wanted) <= 6)
    );
    assert_fails(
        bmp::decode(&file[..file.len() - 20], F::Rgb8),
        Truncated,
        "JPEG",
    );
    for (stream, code) in [
        (file[54..].to_vec(), 4),
        (read("quirks/example-4x2.bmp.png"), 5),
    ] {
        let wrapped = Encoder::new().embed(&stream).unwrap();
        assert_eq!((&wrapped[54..], u32_at(&wrapped, 30)), (&stream[..], code));
        Decoder::with_options(&wrapped, strict())
            .unwrap()
            .verify()
            .unwrap();
    }
}

#[test]
fn a_palette_that_png_or_jpeg_would_misread_is_refused() {
    let palette = vec![Color::BLACK, Color::WHITE];
    let with_palette = Encoder::new().palette(palette.clone());
    let jpeg = with_palette.clone().compression(Compression::Jpeg);
    let png = with_palette.clone().compression(Compression::Png);
    let white = |format| ImageRef::new(8, 8, format, &[255; 8 * 8 * 3]).unwrap();
    for image in [white(F::Gray8), white(F::Rgb8)] {
        for quantize in [false, true] {
            assert_fails(
                jpeg.clone().quantize(quantize).encode(image),
                Conflict,
                "palette",
            );
        }
        assert_fails(
            png.clone().bits_per_pixel(24).encode(image),
            Conflict,
            "palette",
        );
        let found = bmp::decode(&png.encode(image).unwrap(), F::Indexed8).unwrap();
        assert_eq!(
            (found.pixels(), found.palette()),
            (&[1; 64][..], &palette[..])
        );
    }
    // Here the palette only says what the indices mean.
    let indices = ImageRef::new(8, 8, F::Indexed8, &[1; 64]).unwrap();
    for encoder in [jpeg, png.bits_per_pixel(24)] {
        assert_eq!(rgba(&encoder.encode(indices).unwrap()), [255; 256]);
    }
    let stream = read("quirks/example-4x2.bmp.png");
    for encoder in [with_palette, Encoder::new().skip_transparent(true)] {
        assert_fails(encoder.embed(&stream), Conflict, "keeps its own");
    }
}

#[test]
fn exact_tables_keep_every_pixel_at_any_width() {
    let g = &mut seeded(1);
    for width in (1..=131).chain([700]) {
        let (levels, mut grays) = (noise(g, 16), Vec::new());
        while grays.len() < width * 3 {
            let longest = *g.choose(&[1, 5, 200]).unwrap();
            grays.extend(vec![*g.choose(&levels).unwrap(); 1 + below(g, longest)]);
        }
        grays.truncate(width * 3);
        let rgb: Vec<u8> = grays.iter().flat_map(|&gray| [gray, !gray, 7]).collect();
        for (format, bytes) in [(F::Gray8, &grays), (F::Rgb8, &rgb)] {
            let image = ImageRef::new(width as u32, 3, format, bytes).unwrap();
            let file = Encoder::new().bits_per_pixel(4).encode(image).unwrap();
            assert_eq!(&pixels(&file, strict(), format), bytes);
        }
    }
    let image = ImageRef::new(3, 1, F::Gray8, &[0, 0, 5]).unwrap();
    let only_black = Encoder::new().palette(vec![Color::BLACK]);
    assert_fails(
        only_black.encode(image),
        Conflict,
        "#050505 with alpha 255 at 2,0",
    );
}

#[test]
fn sinks_succeed_or_can_go_on_or_stay_failed() {
    let g = &mut seeded(1);
    for _ in 0..1500 {
        writer_model::writer_calls(&noise(g, 120));
    }
}

#[test]
fn saving_is_all_or_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let (path, image) = (
        folder.path().join("é x.bmp"),
        ImageRef::new(1, 1, F::Rgba8, &[1, 2, 3, 4]).unwrap(),
    );
    bmp::save(image, &path).unwrap();
    assert_fails(
        Encoder::new().bits_per_pixel(24).save(image, &path),
        Conflict,
        "opaque",
    );
    assert_eq!(bmp::load(&path, F::Rgba8).unwrap().pixels(), [1, 2, 3, 4]);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn saving_follows_links_and_keeps_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (real, link, image) = (
        folder.path().join("real"),
        folder.path().join("link"),
        ImageRef::new(1, 1, F::Rgb8, &[0; 3]).unwrap(),
    );
    std::fs::write(&real, "old").unwrap();
    std::fs::set_permissions(&real, PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real", &link).unwrap();
    bmp::save(image, &link).unwrap();
    assert!(link.is_symlink());
    assert_eq!(
        real.metadata()
            .map(|metadata| (metadata.len(), metadata.permissions().mode() & 0o777))
            .unwrap(),
        (58, 0o640)
    );
}
