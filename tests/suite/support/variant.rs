//! Every legal combination of settings, each with a random picture that it can hold exactly.

use bmp::schema::{Halftoning, Intent, Os2Fields};
use bmp::{
    ColorSpace, Compression, Encoder, HeaderVersion as H, ImageRef, PixelFormat, Resolution,
    RgbaMasks, RleEffort, Target,
};
use quickcheck::{Arbitrary, Gen};

use super::{below, noise};

#[derive(Clone, Copy, Debug)]
pub struct Variant {
    pub header: H,
    pub bits: u16,
    pub masks: Option<RgbaMasks>,
    pub compression: Compression,
    pub cmyk: bool,
    pub top_down: bool,
    pub alpha: bool,
}

impl Variant {
    pub fn all() -> Vec<Self> {
        let masks = [
            RgbaMasks::RGB565,
            RgbaMasks::ARGB1555,
            RgbaMasks::ARGB4444,
            RgbaMasks::new(0x3, 0x1C, 0xFE0, 0),
            RgbaMasks::A2RGB10,
            RgbaMasks::new(0xFF00, 0xFF_0000, 0xFF, 0),
        ];
        let mut all = Vec::new();
        for header in [H::Core, H::Os2, H::Info, H::V2, H::V3, H::V4, H::V5] {
            for bits in [1, 2, 4, 8, 16, 24, 32, 48, 64] {
                for compression in [
                    Compression::None,
                    Compression::Rle,
                    Compression::Huffman,
                    Compression::Png,
                ] {
                    for masks in masks.map(Some).into_iter().chain([None]) {
                        all.extend((0..8).map(|flags| Self {
                            header,
                            bits,
                            masks,
                            compression,
                            cmyk: flags & 1 != 0,
                            top_down: flags & 2 != 0,
                            alpha: flags & 4 != 0,
                        }));
                    }
                }
            }
        }
        all
    }

    /// The format's rules, stated apart from the encoder's.
    pub fn is_legal(&self) -> bool {
        let Self {
            header,
            bits,
            masks,
            compression,
            cmyk,
            top_down,
            alpha,
        } = *self;
        let (windows, plain) = (
            !matches!(header, H::Core | H::Os2),
            compression == Compression::None,
        );
        let alpha_mask_fits = windows && header != H::V2;
        let coding_fits = match compression {
            Compression::None => true,
            Compression::Rle => header != H::Core && matches!(bits, 4 | 8 | 24),
            Compression::Huffman => header != H::Core && bits == 1,
            _ => windows && bits != 16 && !cmyk,
        };
        let masks_fit = masks.is_none_or(|m| {
            let fit = u64::from(m.red | m.green | m.blue | m.alpha) < 1 << bits.min(32);
            windows
                && plain
                && !cmyk
                && matches!(bits, 16 | 24 | 32)
                && fit
                && (m.alpha == 0 || alpha_mask_fits)
        });
        let alpha_fits = match bits {
            _ if cmyk => false,
            ..=8 => compression == Compression::Png || matches!(header, H::V3 | H::V4 | H::V5),
            32 if masks.is_none() => compression == Compression::Png || alpha_mask_fits,
            64 => true,
            _ => masks.is_some_and(|m| m.alpha != 0),
        };
        let cmyk_fits =
            windows && matches!(bits, 1..=8 | 32) && compression != Compression::Huffman;
        coding_fits
            && masks_fit
            && (!alpha || alpha_fits)
            && (!cmyk || cmyk_fits)
            && (!top_down || (windows && plain))
    }

    pub fn encoder(&self) -> Encoder {
        let encoder = Encoder::new()
            .header(self.header)
            .bits_per_pixel(self.bits)
            .compression(self.compression);
        self.masks.into_iter().fold(
            encoder.cmyk(self.cmyk).top_down(self.top_down),
            Encoder::masks,
        )
    }

    /// RGBA8 with runs and noise, whose channels are all values that the variant has.
    pub fn picture(&self, g: &mut Gen, count: usize) -> Vec<u8> {
        let masks = self.masks.unwrap_or(if self.bits == 16 {
            RgbaMasks::RGB555
        } else {
            RgbaMasks::ARGB8888
        });
        let snap = |value: u8, mask: u32| {
            let max = f64::from((1u32 << mask.count_ones().clamp(1, 8)) - 1);
            ((f64::from(value) * max / 255.0).round() * 255.0 / max).round() as u8
        };
        let mut colors: Vec<[u8; 4]> = (noise(g, 4 << self.bits.min(9)).chunks(4))
            .map(|c| {
                [
                    snap(c[0], masks.red),
                    snap(c[1], masks.green),
                    snap(c[2], masks.blue),
                    if self.alpha {
                        snap(c[3], masks.alpha)
                    } else {
                        255
                    },
                ]
            })
            .collect();
        // Alpha that is 0 everywhere would read as opaque, and alpha that is full everywhere fits
        // any variant.
        (colors[0][3], colors[1][3]) = (255, if self.alpha { 0 } else { 255 });
        let mut pixels = colors[..2].to_vec();
        while pixels.len() < count {
            let longest = *g.choose(&[1, 1, 1, 4, 30, 600]).unwrap();
            pixels.extend(vec![*g.choose(&colors).unwrap(); 1 + below(g, longest)]);
        }
        pixels[..count].concat()
    }
}

/// A well-formed file and what it shows.
#[derive(Clone)]
pub struct Sample {
    pub variant: Variant,
    pub encoder: Encoder,
    pub width: u32,
    pub height: u32,
    pub rgba: Vec<u8>,
    pub resolution: Option<Resolution>,
    pub color_space: ColorSpace,
    pub file: Vec<u8>,
}

impl Sample {
    pub fn of(variant: Variant, g: &mut Gen) -> Self {
        let widest = *g.choose(&[9, 70, 700]).unwrap();
        let (width, height) = (2 + below(g, widest) as u32, 1 + below(g, 6) as u32);
        let rgba = variant.picture(g, (width * height) as usize);
        let resolution = (variant.header != H::Core).then(|| Resolution {
            x: 1 + u32::from(u16::arbitrary(g)),
            y: 3780,
        });
        let color_space = match variant.header {
            H::V5 => g
                .choose(&[
                    ColorSpace::Srgb,
                    ColorSpace::Profile(vec![7; 33]),
                    ColorSpace::Linked(b"C:\\x.icm".to_vec()),
                ])
                .unwrap()
                .clone(),
            H::V4 => ColorSpace::Windows,
            _ => ColorSpace::Unspecified,
        };
        let mut encoder = resolution
            .into_iter()
            .fold(variant.encoder(), Encoder::resolution)
            .color_space(color_space.clone());
        encoder = encoder
            .target(*g.choose(&[Target::Bmp, Target::Dib]).unwrap())
            .rle_effort(*g.choose(&[RleEffort::Fast, RleEffort::Smallest]).unwrap());
        encoder = match variant.header {
            H::V5 => encoder.intent(Intent::SATURATION),
            H::Os2 => encoder.os2_fields(Os2Fields {
                halftoning: Halftoning::PANDA,
                identifier: 9,
                ..Default::default()
            }),
            _ => encoder,
        };
        let file = encoder.encode(ImageRef::new(width, height, PixelFormat::Rgba8, &rgba).unwrap());
        let file = file.unwrap_or_else(|error| panic!("{variant:?}: {error}"));
        Self {
            variant,
            encoder,
            width,
            height,
            rgba,
            resolution,
            color_space,
            file,
        }
    }

    pub fn image(&self) -> ImageRef<'_> {
        ImageRef::new(self.width, self.height, PixelFormat::Rgba8, &self.rgba).unwrap()
    }
}

impl Arbitrary for Sample {
    fn arbitrary(g: &mut Gen) -> Self {
        static LEGAL: std::sync::LazyLock<Vec<Variant>> = std::sync::LazyLock::new(|| {
            Variant::all()
                .into_iter()
                .filter(Variant::is_legal)
                .collect()
        });
        // By coding first, since most combinations are uncompressed.
        let compression = *g
            .choose(&[
                Compression::None,
                Compression::None,
                Compression::Rle,
                Compression::Rle,
                Compression::Huffman,
                Compression::Png,
            ])
            .unwrap();
        let variants: Vec<_> = LEGAL
            .iter()
            .filter(|variant| variant.compression == compression)
            .collect();
        Self::of(**g.choose(&variants).unwrap(), g)
    }
}

impl std::fmt::Debug for Sample {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} x {} {:?}", self.width, self.height, self.variant)
    }
}
