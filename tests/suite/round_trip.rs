use bmp::{Color, Decoder, Encoder, ErrorKind, ImageRef, PixelFormat as F, RowOrder};

use crate::support::variant::{Sample, Variant};
use crate::support::*;

#[test]
fn every_legal_combination_round_trips_and_passes_strict_mode() {
    fn property(seed: u64) {
        let legal: Vec<_> = Variant::all()
            .into_iter()
            .filter(Variant::is_legal)
            .collect();
        assert!(legal.len() > 500);
        let g = &mut seeded(seed);
        for sample in legal.into_iter().map(|variant| Sample::of(variant, g)) {
            let mut decoder = Decoder::with_options(&sample.file, strict())
                .unwrap_or_else(|error| panic!("{sample:?}: {error}"));
            assert!(
                decoder.to_image(F::Rgba8).unwrap().pixels() == sample.rgba,
                "{sample:?}"
            );
            assert_eq!(decoder.color_space().unwrap(), &sample.color_space);
            let (info, variant) = (decoder.info(), sample.variant);
            assert_eq!(
                (info.bits_per_pixel, info.compression, info.is_cmyk),
                (variant.bits, variant.compression, variant.cmyk),
                "{sample:?}"
            );
            assert_eq!(
                (info.header.as_ref().unwrap().version(), info.resolution),
                (variant.header, sample.resolution)
            );
            assert_eq!(
                (
                    decoder.warnings(),
                    sample.encoder.encoded_size(sample.image()).unwrap()
                ),
                (&[][..], sample.file.len() as u64)
            );
        }
    }
    check(3, property as fn(_));
}

#[test]
fn every_other_combination_is_refused_before_a_byte_is_written() {
    let g = &mut seeded(2);
    for variant in Variant::all()
        .into_iter()
        .filter(|variant| !variant.is_legal())
    {
        let (rgba, mut out) = (variant.picture(g, 2), Vec::new());
        let result = variant
            .encoder()
            .write(ImageRef::new(2, 1, F::Rgba8, &rgba).unwrap(), &mut out);
        assert!(
            result.is_err_and(|error| error.kind() == ErrorKind::Conflict) && out.is_empty(),
            "{variant:?}"
        );
    }
}

#[test]
fn every_input_format_at_any_stride_and_order() {
    fn property(seed: u64, padding: u8) {
        let g = &mut seeded(seed);
        let (width, height) = (1 + below(g, 700), 1 + below(g, 4));
        let palette: Vec<Color> = noise(g, 768)
            .chunks(3)
            .map(|c| Color::rgb(c[0], c[1], c[2]))
            .collect();
        for format in [
            F::Rgba8,
            F::Bgra8,
            F::Rgb8,
            F::Bgr8,
            F::Rgba8Premultiplied,
            F::Bgra8Premultiplied,
            F::Gray8,
            F::Rgb565,
            F::Indexed8,
            F::Cmyk8,
            F::RgbaF32,
        ] {
            let row_len = width * format.bytes_per_pixel();
            let mut packed = noise(g, row_len * height);
            match format {
                F::RgbaF32 => {
                    packed = packed
                        .chunks(4)
                        .flat_map(|c| {
                            (f32::from(i16::from_le_bytes([c[0], c[1]]) | 1) / 8192.0).to_ne_bytes()
                        })
                        .collect()
                }
                F::Rgba8Premultiplied | F::Bgra8Premultiplied => packed
                    .chunks_mut(4)
                    .for_each(|pixel| pixel[3] = *pixel.iter().max().unwrap() | 1),
                _ => packed[..row_len.min(4)].fill(77),
            }
            let spaced = packed
                .chunks(row_len)
                .rev()
                .collect::<Vec<_>>()
                .join(&vec![0xEE; padding.into()][..]);
            let image = ImageRef::with_stride(
                width as u32,
                height as u32,
                format,
                &spaced,
                row_len + usize::from(padding),
            )
            .unwrap();
            let file = Encoder::new()
                .encode(
                    image
                        .with_row_order(RowOrder::BottomFirst)
                        .with_palette(&palette),
                )
                .unwrap();
            assert!(pixels(&file, strict(), format) == packed, "{format:?}");
        }
    }
    check(30, property as fn(_, _));
}

#[test]
fn sixteen_bit_input_keeps_what_each_variant_can() {
    let samples: Vec<u16> = (0..=u16::MAX).collect();
    let bytes: Vec<u8> = samples
        .iter()
        .flat_map(|sample| sample.to_ne_bytes())
        .collect();
    let worst_error = |encoder: Encoder| {
        let file = encoder
            .encode(ImageRef::new(128, 128, F::Rgba16, &bytes).unwrap())
            .unwrap();
        let decoded = pixels(&file, strict(), F::Rgba16);
        decoded
            .chunks(2)
            .zip(&samples)
            .map(|(found, wanted)| u16::from_ne_bytes([found[0], found[1]]).abs_diff(*wanted))
            .max()
            .unwrap()
    };
    assert_eq!(
        worst_error(Encoder::new().compression(bmp::Compression::Png)),
        0
    );
    // Half a step of 1/8192 in the darkest tones, where sRGB has a slope of 12.92.
    assert_eq!(worst_error(Encoder::new()), 52);
    assert_eq!(worst_error(Encoder::new().bits_per_pixel(32)), 128);
}
