use bmp::dib::{self, GdiBitmap};
use bmp::{
    AlphaMode, Color, ColorSpace, Compression, Decoder, Encoder, ErrorKind, ImageRef,
    PixelFormat as F, Source, Target,
};

use crate::support::craft::{Craft, craft, reds, u32_at};
use crate::support::variant::Sample;
use crate::support::*;

#[test]
fn header_and_bits_may_lie_apart() {
    let bitmap = Craft {
        table: reds(2),
        ..craft(2, 1, 8, &[1, 0, 0, 0])
    };
    let roomy = [bitmap.info(), vec![0xEE; 100]].concat();
    let image = Decoder::with_options(Source::dib_parts(&roomy, &bitmap.data), strict())
        .unwrap()
        .to_image(F::Rgb8)
        .unwrap();
    assert_eq!(image.pixels(), [1, 100, 200, 0, 100, 200]);
    assert_fails(
        Decoder::new(Source::dib_parts(&roomy[..30], &bitmap.data)),
        ErrorKind::Truncated,
        "header",
    );
    assert_fails(
        Decoder::new(Source::dib_parts(&roomy, &[1])),
        ErrorKind::Truncated,
        "pixel data",
    );
}

#[test]
fn a_table_of_palette_indices() {
    let info = [
        &Craft {
            table: reds(2),
            ..craft(2, 1, 8, &[0; 4])
        }
        .info()[..40],
        &[2, 0, 0, 0],
    ]
    .concat();
    let (bits, palette) = (
        [0, 1, 0, 0],
        vec![Color::rgb(1, 2, 3), Color::BLACK, Color::rgb(7, 8, 9)],
    );
    for source in [
        Source::dib_parts(&info, &bits),
        [&info[..], &bits].concat().into(),
    ] {
        let mut decoder =
            Decoder::with_options(source, strict().logical_palette(palette.clone())).unwrap();
        assert_eq!(
            decoder.to_image(F::Rgb8).unwrap().pixels(),
            [7, 8, 9, 1, 2, 3]
        );
    }
}

#[test]
fn clipboard_formats() {
    let image = ImageRef::new(1, 2, F::Rgba8, &[1, 2, 3, 4, 5, 6, 7, 8]).unwrap();
    assert_eq!(
        Encoder::new().target(Target::CfDib).encode(image).unwrap(),
        craft(1, 2, 32, &[7, 6, 5, 8, 3, 2, 1, 4]).dib()
    );
    let with_profile = Encoder::new().color_space(ColorSpace::Profile(b"icc".to_vec()));
    let v5 = with_profile
        .clone()
        .target(Target::CfDibV5)
        .encode(image)
        .unwrap();
    assert_eq!(
        [0, 16, 52, 112, 116].map(|at| u32_at(&v5, at)),
        [124, 3, 0xFF00_0000, 132, 3]
    );
    assert_eq!(v5[124..], *b"\x07\x06\x05\x08\x03\x02\x01\x04icc");
    assert_fails(
        with_profile.target(Target::CfDib).encode(image),
        ErrorKind::Conflict,
        "profile",
    );
    assert_fails(
        Encoder::new()
            .target(Target::CfDibV5)
            .compression(Compression::Png)
            .encode(image),
        ErrorKind::Conflict,
        "GDI",
    );
}

#[test]
fn every_variant_becomes_one_that_gdi_draws() {
    fn property(sample: Sample) {
        let mut decoder = Decoder::new(&sample.file).unwrap();
        let bitmap = GdiBitmap::new(&mut decoder).unwrap();
        assert!(
            u32_at(bitmap.info(), 0) == 40
                && matches!(u32_at(bitmap.info(), 16), 0 | 3)
                && bitmap.bits().as_ptr().addr().is_multiple_of(4)
        );
        assert!(matches!(bitmap.bits_per_pixel(), 1 | 4 | 8 | 16 | 24 | 32));
        assert_eq!(
            bitmap.bits().len(),
            bitmap.stride() * sample.height as usize
        );
        assert!(
            pixels(
                bitmap.packed(),
                strict().alpha(AlphaMode::Straight),
                F::Rgba8
            ) == sample.rgba
        );

        let blended = GdiBitmap::premultiplied(&mut decoder).unwrap();
        let times_alpha = |pixel: &[u8]| {
            [2, 1, 0]
                .map(|c| (f64::from(pixel[c]) * f64::from(pixel[3]) / 255.0).round() as u8)
                .into_iter()
                .chain([pixel[3]])
        };
        assert!(
            blended.bits().iter().copied().eq(sample
                .rgba
                .rchunks(sample.width as usize * 4)
                .flat_map(|row| row.chunks(4))
                .flat_map(times_alpha))
        );
    }
    check(300, property as fn(_));
}

#[test]
fn helpers() {
    assert_eq!(
        [
            dib::stride(1, 1),
            dib::stride(33, 1),
            dib::stride(3, 24),
            dib::stride(u32::MAX, 64)
        ],
        [4, 8, 12, 34_359_738_360]
    );
    assert_eq!(
        [
            dib::table_entries(4, 0),
            dib::table_entries(8, 7),
            dib::table_entries(24, 0),
            dib::table_entries(24, 9)
        ],
        [16, 7, 0, 9]
    );
    assert_eq!(
        ["cf-dib-masks", "cf-dibv5", "cf-dibv5-masks-repeated"]
            .map(|name| dib::bits_offset(&read(&format!("quirks/{name}.dib"))).unwrap()),
        [52, 124, 136]
    );
    let file = read("quirks/example-2x2.bmp");
    assert_eq!(
        (
            dib::from_file(&file).unwrap(),
            dib::to_file(&file[14..]).unwrap()
        ),
        (file[14..].to_vec(), file)
    );
}

#[test]
fn pixels_that_equal_the_masks_are_not_skipped_into_the_profile() {
    let like_masks = [255, 0, 0, 0, 0, 255, 0, 0, 0, 0, 255, 0, 1, 2, 3, 4];
    let encoder = Encoder::new()
        .target(Target::Dib)
        .color_space(ColorSpace::Profile(vec![0x50; 40]));
    assert_eq!(
        rgba(
            &encoder
                .encode(ImageRef::new(4, 1, F::Rgba8, &like_masks).unwrap())
                .unwrap()
        ),
        like_masks
    );
}
