//! Writes PNG, through the `png` crate.

use alloc::vec::Vec;
use std::io::Write;

use png::{BitDepth, ColorType};

use crate::codecs::chromaticity;
use crate::codecs::interface::{PngImage, RowCallback, plain};
use crate::io::sink::Sink;
use crate::model::error::{Error, Result, ensure, error};
use crate::model::info::ColorSpace;
use crate::model::pixel::Color;
use crate::model::samples::{Alpha, Samples};
use crate::schema::ProfileSpace;

/// From this many pixels up, speed matters more than the last few per cent of size.
const LARGE_IMAGE: u64 = 1 << 25;

/// Keeps the sink's own error, which the crate would otherwise flatten or, when dropped, swallow.
struct Output<'a> {
    sink: &'a mut dyn Sink,
    failure: Option<Error>,
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        if self.failure.is_none() {
            self.failure = self.sink.put(bytes).err();
        }
        if self.failure.is_some() {
            Err(std::io::ErrorKind::Other.into())
        } else {
            Ok(bytes.len())
        }
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

pub(crate) fn encode(
    image: &PngImage<'_>,
    rows: &mut dyn RowCallback,
    sink: &mut dyn Sink,
) -> Result<()> {
    let mut output = Output {
        sink,
        failure: None,
    };
    let result = write_png(image, rows, &mut output);
    output.failure.map_or(result, Err)
}

fn write_png(
    image: &PngImage<'_>,
    rows: &mut dyn RowCallback,
    output: &mut Output<'_>,
) -> Result<()> {
    let refused =
        |error: png::EncodingError| error!(Conflict, "the image cannot be a PNG: {}", plain(error));
    let (width, height) = (image.shape.width, image.shape.height);
    let mut info = metadata(image);
    let packing = choose_color_type(image, rows, &mut info)?;
    let mut encoder = png::Encoder::with_info(output, info).map_err(refused)?;
    let is_large = u64::from(width) * u64::from(height) >= LARGE_IMAGE;
    encoder.set_compression(if is_large {
        png::Compression::Fast
    } else {
        png::Compression::Balanced
    });
    let mut writer = encoder.write_header().map_err(refused)?;
    let mut stream = writer.stream_writer_with_size(64 << 10).map_err(refused)?;
    let mut scratch = Vec::new();
    for y in 0..height {
        stream.write_all(packing.apply(image, rows.row(y)?, &mut scratch))?;
    }
    stream.finish().map_err(refused)?;
    writer.finish().map_err(refused)
}

/// How a row that we are given becomes one of the PNG.
enum Packing {
    Unchanged,
    /// These channels of each pixel, big-endian.
    Channels(&'static [usize]),
    /// These channels of the colour that each index of `bits` bits stands for.
    TableChannels {
        bits: usize,
        channels: &'static [usize],
    },
}

impl Packing {
    fn apply<'a>(&self, image: &PngImage<'_>, row: &'a [u8], scratch: &'a mut Vec<u8>) -> &'a [u8] {
        scratch.clear();
        match *self {
            Self::Unchanged => return row,
            Self::Channels(channels) => {
                let (pixel_size, sample_size) = direct_sizes(image);
                for pixel in row.chunks_exact(pixel_size) {
                    for channel in channels {
                        match pixel[channel * sample_size..][..sample_size] {
                            [a, b] => scratch.extend(u16::from_ne_bytes([a, b]).to_be_bytes()),
                            ref byte => scratch.extend(byte),
                        }
                    }
                }
            }
            Self::TableChannels { bits, channels } => {
                for first_bit in (0..image.shape.width as usize).map(|x| x * bits) {
                    let index = row[first_bit / 8] << (first_bit % 8) >> (8 - bits);
                    let color = image.table.get(usize::from(index)).unwrap_or(&Color::BLACK);
                    let rgba = bytemuck::bytes_of(color);
                    scratch.extend(channels.iter().map(|&channel| rgba[channel]));
                }
            }
        }
        scratch
    }
}

/// The bytes in a pixel and in a sample of a picture in direct colour.
fn direct_sizes(image: &PngImage<'_>) -> (usize, usize) {
    let samples = image.pixels.samples;
    let sample_size = if samples.is_deep() { 2 } else { 1 };
    (usize::from(samples.bits() / 8), sample_size)
}

/// PNG wants a grey profile with its grey colour types, and an RGB profile with the others.
fn choose_color_type(
    image: &PngImage<'_>,
    rows: &mut dyn RowCallback,
    info: &mut png::Info<'_>,
) -> Result<Packing> {
    let profile_space = match image.color_space {
        ColorSpace::Profile(profile) => ProfileSpace::of(profile),
        _ => None,
    };
    ensure!(
        profile_space != Some(ProfileSpace::CMYK),
        Conflict,
        "a PNG cannot hold a CMYK profile"
    );
    let (samples, has_alpha) = (image.pixels.samples, image.pixels.alpha != Alpha::None);
    if samples.is_deep() {
        info.bit_depth = BitDepth::Sixteen;
    }
    match (samples, profile_space) {
        (Samples::Gray8, Some(ProfileSpace::RGB)) => set_table(info, 8, &Color::gray_ramp(8)),
        (Samples::Gray16, Some(ProfileSpace::RGB)) => {
            info.color_type = ColorType::Rgb;
            return Ok(Packing::Channels(&[0, 0, 0]));
        }
        (Samples::Gray8 | Samples::Gray16, _) => info.color_type = ColorType::Grayscale,
        (_, Some(ProfileSpace::GRAY)) => return choose_gray(image, rows, info),
        (Samples::Indexed { bits, .. }, _) => set_table(info, bits, image.table),
        _ if has_alpha => info.color_type = ColorType::Rgba,
        _ => info.color_type = ColorType::Rgb,
    }
    Ok(match samples {
        Samples::Rgba16 if has_alpha => Packing::Channels(&[0, 1, 2, 3]),
        Samples::Rgba16 => Packing::Channels(&[0, 1, 2]),
        Samples::Gray16 => Packing::Channels(&[0]),
        _ => Packing::Unchanged,
    })
}

fn choose_gray(
    image: &PngImage<'_>,
    rows: &mut dyn RowCallback,
    info: &mut png::Info<'_>,
) -> Result<Packing> {
    ensure!(
        is_all_gray(image, rows)?,
        Conflict,
        "a PNG cannot hold a grey profile with colours that are not grey"
    );
    let has_alpha = match image.pixels.samples {
        Samples::Indexed { .. } => !image.table.iter().all(|color| color.is_opaque()),
        _ => image.pixels.alpha != Alpha::None,
    };
    let channels: &[usize];
    (info.color_type, channels) = if has_alpha {
        (ColorType::GrayscaleAlpha, &[0, 3][..])
    } else {
        (ColorType::Grayscale, &[0][..])
    };
    Ok(match image.pixels.samples {
        Samples::Indexed { bits, .. } if image.table == Color::gray_ramp(bits) => {
            info.bit_depth = index_depth(bits);
            Packing::Unchanged
        }
        Samples::Indexed { bits, .. } => Packing::TableChannels {
            bits: bits.into(),
            channels,
        },
        _ => Packing::Channels(channels),
    })
}

fn is_all_gray(image: &PngImage<'_>, rows: &mut dyn RowCallback) -> Result<bool> {
    if let Samples::Indexed { .. } = image.pixels.samples {
        return Ok(image.table.iter().all(|color| color.is_gray()));
    }
    let (pixel_size, sample_size) = direct_sizes(image);
    let is_gray = |pixel: &[u8]| {
        let sample = |channel: usize| &pixel[channel * sample_size..][..sample_size];
        sample(0) == sample(1) && sample(1) == sample(2)
    };
    for y in 0..image.shape.height {
        if !rows.row(y)?.chunks_exact(pixel_size).all(is_gray) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn index_depth(bits: u16) -> BitDepth {
    BitDepth::from_u8(bits as u8).unwrap_or(BitDepth::Eight)
}

fn set_table(info: &mut png::Info<'_>, bits: u16, table: &[Color]) {
    let rgb = |color: &Color| [color.red, color.green, color.blue];
    let alphas_up_to = |last| table[..=last].iter().map(|color| color.alpha).collect();
    let last_translucent = table.iter().rposition(|color| !color.is_opaque());
    info.color_type = ColorType::Indexed;
    info.bit_depth = index_depth(bits);
    info.palette = Some(table.iter().flat_map(rgb).collect());
    info.trns = last_translucent.map(alphas_up_to);
}

/// The size, the resolution and the colour space.
fn metadata<'a>(image: &PngImage<'a>) -> png::Info<'a> {
    let mut info = png::Info::with_size(image.shape.width, image.shape.height);
    info.pixel_dims = image.resolution.map(|density| png::PixelDimensions {
        xppu: density.x,
        yppu: density.y,
        unit: png::Unit::Meter,
    });
    match image.color_space {
        ColorSpace::Profile(profile) => info.icc_profile = Some(profile.into()),
        ColorSpace::Srgb | ColorSpace::Windows => {
            info.srgb = Some(png::SrgbRenderingIntent::Perceptual)
        }
        ColorSpace::Calibrated { endpoints, gammas } => {
            let gamma = gammas.green.to_f64();
            info.source_gamma = (gamma > 0.0).then(|| png::ScaledFloat::new((1.0 / gamma) as f32));
            info.source_chromaticities =
                chromaticity::of_endpoints(endpoints).map(|[white, red, green, blue]| {
                    png::SourceChromaticities::new(white, red, green, blue)
                });
        }
        _ => {}
    }
    info
}
