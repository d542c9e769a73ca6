//! The `image` crate with our hooks. They hold for the whole process, so these tests have their
//! own: the others use that crate's reader as an independent one.
#![cfg(all(feature = "image", feature = "codecs"))]

use std::io::{Cursor, Seek};
use std::path::{Path, PathBuf};

use bmp::{ColorSpace, Compression, Encoder, ImageRef, PixelFormat};
use image::{ColorType, DynamicImage, ImageDecoder, ImageError, ImageReader};

fn data(name: &str) -> PathBuf {
    bmp::register_image_hooks();
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/data")
        .join(name)
}

fn encode(encoder: Encoder, width: u32, format: PixelFormat, pixels: &[u8]) -> Vec<u8> {
    bmp::register_image_hooks();
    let height = pixels.len() / format.bytes_per_pixel() / width as usize;
    let image = ImageRef::new(width, height as u32, format, pixels).unwrap();
    encoder.encode(image).unwrap()
}

fn guessed(file: &[u8]) -> ImageReader<Cursor<&[u8]>> {
    ImageReader::new(Cursor::new(file))
        .with_guessed_format()
        .unwrap()
}

/// Whether they differ by at most `tolerance`, apart from the colours under transparent pixels.
fn are_alike(one: &DynamicImage, other: &DynamicImage, tolerance: u8) -> bool {
    let (one, other) = (one.to_rgba8(), other.to_rgba8());
    one.dimensions() == other.dimensions()
        && one.pixels().zip(other.pixels()).all(|(one, other)| {
            (one[3], other[3]) == (0, 0)
                || (0..4).all(|at| one[at].abs_diff(other[at]) <= tolerance)
        })
}

#[test]
fn every_listed_picture_opens() {
    let mut folders = ["quirks", "reports"].map(data).to_vec();
    if let Some(corpus) = std::env::var_os("LIBBMP_CORPUS") {
        folders.extend(["bmpsuite", "wild"].map(|set| Path::new(&corpus).join(set)));
    }
    let mut opened = 0;
    for folder in folders {
        let table = std::fs::read_to_string(folder.join("cases.tsv")).unwrap();
        for line in table.lines().skip(1) {
            let [file, "", expected, tolerance, ..] = line.split('\t').collect::<Vec<_>>()[..]
            else {
                continue;
            };
            if !expected.ends_with(".png") {
                continue;
            }
            let picture = match Path::new(file).extension().unwrap().to_str().unwrap() {
                "bmp" | "dib" | "ico" | "cur" => image::open(folder.join(file)),
                _ => image::load_from_memory(&std::fs::read(folder.join(file)).unwrap()),
            };
            let picture = picture.expect(file);
            let expected = image::open(folder.join(expected)).unwrap();
            assert!(
                are_alike(&picture, &expected, tolerance.parse().unwrap()),
                "{file}"
            );
            opened += 1;
        }
    }
    assert!(opened > 50, "{opened}");
}

#[test]
fn grey_and_opaque_rle_have_no_alpha() {
    let rle = || Encoder::new().compression(Compression::Rle);
    for (encoder, format, pixels, color) in [
        (
            Encoder::new(),
            PixelFormat::Gray8,
            &[0, 1, 127, 255][..],
            ColorType::L8,
        ),
        (rle(), PixelFormat::Gray8, &[0, 1, 127, 255], ColorType::L8),
        (
            Encoder::new().bits_per_pixel(16),
            PixelFormat::Gray16,
            &[1, 2, 3, 4],
            ColorType::L16,
        ),
        (
            rle(),
            PixelFormat::Rgb8,
            &[1, 2, 3, 4, 5, 6],
            ColorType::Rgb8,
        ),
    ] {
        let picture = image::load_from_memory(&encode(encoder, 2, format, pixels)).unwrap();
        assert_eq!((picture.color(), picture.as_bytes()), (color, pixels));
    }
    let skipping = image::open(data("quirks/example-rle8.bmp")).unwrap();
    assert_eq!(skipping.color(), ColorType::Rgba8);
}

#[test]
fn a_decoder_of_your_own_gives_its_natural_format() {
    let file = encode(
        Encoder::new().compression(Compression::Rle),
        1,
        PixelFormat::Gray8,
        &[7],
    );
    let picture = DynamicImage::from_decoder(bmp::Decoder::new(file).unwrap()).unwrap();
    assert_eq!(picture.as_bytes(), [7, 7, 7, 255]);
}

#[test]
fn grey_keeps_its_profile() {
    for (space, color) in [(b"RGB ", ColorType::Rgb8), (b"GRAY", ColorType::L8)] {
        let mut profile = vec![0; 132];
        profile[3] = 132;
        profile[16..20].copy_from_slice(space);
        profile[36..40].copy_from_slice(b"acsp");
        let encoder = Encoder::new().color_space(ColorSpace::Profile(profile.clone()));
        let file = encode(encoder, 2, PixelFormat::Gray8, &[0, 9]);
        let mut decoder = guessed(&file).into_decoder().unwrap();
        assert_eq!(decoder.color_type(), color);
        assert_eq!(decoder.icc_profile().unwrap(), Some(profile));
    }
}

#[test]
fn a_large_file_is_read_in_pieces_from_where_the_reader_stands() {
    let pixels: Vec<u8> = (0..1001 * 300 * 3).map(|at| (at % 251) as u8).collect();
    let file = [
        &b"front"[..],
        &encode(Encoder::new(), 1001, PixelFormat::Rgb8, &pixels),
    ]
    .concat();
    let mut cursor = Cursor::new(file);
    cursor.set_position(5);
    let reader = ImageReader::new(&mut cursor).with_guessed_format().unwrap();
    assert_eq!(reader.into_dimensions().unwrap(), (1001, 300));
    assert!(cursor.stream_position().unwrap() < 200_000);
    cursor.set_position(5);
    let reader = ImageReader::new(cursor).with_guessed_format().unwrap();
    assert!(reader.decode().unwrap().as_bytes() == pixels);
}

#[test]
fn faults_and_limits_are_that_crates_errors() {
    let error = image::open(data("damaged/depth-7.bmp")).unwrap_err();
    assert!(matches!(error, ImageError::Decoding(_)));
    assert!(error.to_string().contains("biBitCount"), "{error}");
    let error = image::open(data("damaged/claims-huge-rle.bmp")).unwrap_err();
    assert!(matches!(error, ImageError::Limits(_)));

    let mut reader = ImageReader::open(data("quirks/example-4x2.bmp")).unwrap();
    let mut limits = image::Limits::default();
    limits.max_image_width = Some(3);
    reader.limits(limits);
    assert!(matches!(reader.decode(), Err(ImageError::Limits(_))));

    let image = ImageRef::new(1, 1, PixelFormat::Rgb8, &[0; 3]).unwrap();
    let conflict = Encoder::new()
        .bits_per_pixel(16)
        .compression(Compression::Rle)
        .encode(image);
    assert!(matches!(
        conflict.unwrap_err().into(),
        ImageError::Encoding(_)
    ));
}

#[test]
fn a_packed_dib_is_known_by_its_content() {
    use bmp::HeaderVersion::{Core, Info, Os2, V2, V3, V4, V5};
    for header in [Core, Info, Os2, V2, V3, V4, V5] {
        let encoder = Encoder::new().target(bmp::Target::Dib).header(header);
        let dib = encode(encoder, 1, PixelFormat::Rgb8, &[1, 2, 3]);
        assert_eq!(image::load_from_memory(&dib).unwrap().as_bytes(), [1, 2, 3]);
    }
}

#[test]
fn a_tga_file_is_not_taken_for_a_cursor() {
    bmp::register_image_hooks();
    let tga = [
        0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 24, 0, 1, 2, 3,
    ];
    assert!(matches!(
        guessed(&tga).decode(),
        Err(ImageError::Unsupported(_))
    ));

    let mut cursor = bmp::IconEncoder::new(bmp::IconKind::Cur);
    for side in 1..=6 {
        let pixels = vec![9; side * side * 4];
        let image = ImageRef::new(side as u32, side as u32, PixelFormat::Rgba8, &pixels).unwrap();
        cursor.add(image, bmp::IconEntryOptions::new()).unwrap();
        let picture = guessed(&cursor.encode().unwrap()).decode().unwrap();
        assert_eq!(picture.as_bytes(), pixels);
    }
}
