use bmp::{Decoder, Encoder, ImageWriter};
use image::{ColorType, DynamicImage, ImageDecoder};

use crate::support::*;

#[test]
fn the_image_crate_decodes_and_encodes_through_us() {
    let expected = image::load_from_memory(&read("quirks/example-4x2.bmp.png")).unwrap();
    assert_eq!(
        DynamicImage::from_decoder(Decoder::new(read("quirks/example-4x2.bmp")).unwrap()).unwrap(),
        expected
    );
    let gray = expected.grayscale();
    let (gray16, gray_alpha16) = (
        DynamicImage::from(gray.to_luma8()).to_luma16(),
        gray.to_luma_alpha16(),
    );
    for image in [
        expected.to_rgb8().into(),
        gray.to_luma8().into(),
        expected.to_rgb16().into(),
        gray16.into(),
        gray_alpha16.into(),
        gray,
        expected,
    ] {
        let mut file = Vec::new();
        DynamicImage::write_with_encoder(&image, ImageWriter::new(Encoder::new(), &mut file))
            .unwrap();
        assert_eq!(
            rgba(&file),
            image.to_rgba8().into_raw(),
            "{:?}",
            image.color()
        );
    }
}

#[test]
fn its_limits_and_depth_are_honoured() {
    let mut decoder = Decoder::new(read("quirks/a2b10g10r10.bmp")).unwrap();
    assert_eq!(decoder.color_type(), ColorType::Rgba16);
    let mut limits = image::Limits::default();
    limits.max_image_width = Some(1);
    assert!(matches!(
        decoder.set_limits(limits),
        Err(image::ImageError::Limits(_))
    ));
}

#[test]
fn its_floats_are_srgb() {
    let levels = |x: u32, _| image::Rgba([x as u8, 64, 200, 255 - x as u8 / 2]);
    let bytes = DynamicImage::from(image::RgbaImage::from_fn(256, 1, levels));
    for floats in [
        bytes.to_rgba32f().into(),
        DynamicImage::from(bytes.to_rgb32f()),
    ] {
        for encoder in [Encoder::new(), Encoder::new().bits_per_pixel(32)] {
            let mut file = Vec::new();
            floats
                .write_with_encoder(ImageWriter::new(encoder, &mut file))
                .unwrap();
            assert_eq!(rgba(&file), floats.to_rgba8().into_raw());
        }
    }
}
