//! The `image` crate's `ImageEncoder`.

use alloc::vec::Vec;
use std::io::Write;

use image::error::{UnsupportedError, UnsupportedErrorKind};
use image::{ExtendedColorType, ImageError, ImageFormat, ImageResult};

use super::errors::encoding;
use crate::encode::settings::Encoder;
use crate::model::error::Error;
use crate::model::image::{ImageRef, Shape};
use crate::model::info::ColorSpace;
use crate::model::limits::reserve;
use crate::model::pixel::PixelFormat;

/// An [`Encoder`] with somewhere to write, which is what the `image` crate calls an `ImageEncoder`.
///
/// Float pixels are taken as sRGB from 0 to 1, as that crate means them, and written like
/// 16-bit ones.
#[derive(Debug)]
pub struct ImageWriter<W> {
    encoder: Encoder,
    writer: W,
}

impl<W: Write> ImageWriter<W> {
    /// Writes to `writer` with the settings of `encoder`.
    pub fn new(encoder: Encoder, writer: W) -> Self {
        Self { encoder, writer }
    }

    fn write_as_rgba(
        self,
        layout: ForeignLayout,
        pixels: &[u8],
        width: u32,
        height: u32,
    ) -> Result<(), Error> {
        let (format, mut rgba) = (layout.rgba_format(), Vec::new());
        reserve(&mut rgba, Shape::new(width, height, format).buffer_size(0)?)?;
        for pixel in pixels.chunks_exact(layout.sample_size * layout.channels) {
            layout.append_rgba(pixel, &mut rgba);
        }
        let encoder = if layout.has_alpha() {
            self.encoder
        } else {
            self.encoder.drop_alpha(true)
        };
        let image = ImageRef::new(width, height, format, &rgba)?;
        encoder.write(image, self.writer).map(drop)
    }
}

impl<W: Write> image::ImageEncoder for ImageWriter<W> {
    fn write_image(
        self,
        buf: &[u8],
        width: u32,
        height: u32,
        color_type: ExtendedColorType,
    ) -> ImageResult<()> {
        let format = match color_type {
            ExtendedColorType::L8 => PixelFormat::Gray8,
            ExtendedColorType::Rgb8 => PixelFormat::Rgb8,
            ExtendedColorType::Bgr8 => PixelFormat::Bgr8,
            ExtendedColorType::Rgba8 => PixelFormat::Rgba8,
            ExtendedColorType::Bgra8 => PixelFormat::Bgra8,
            ExtendedColorType::Cmyk8 => PixelFormat::Cmyk8,
            ExtendedColorType::Rgba16 => PixelFormat::Rgba16,
            other => {
                let layout = ForeignLayout::of(other).ok_or_else(|| unsupported(other))?;
                return self
                    .write_as_rgba(layout, buf, width, height)
                    .map_err(encoding);
            }
        };
        ImageRef::new(width, height, format, buf)
            .and_then(|image| self.encoder.write(image, self.writer))
            .map(drop)
            .map_err(encoding)
    }

    fn set_icc_profile(&mut self, profile: Vec<u8>) -> Result<(), UnsupportedError> {
        self.encoder.color_space = ColorSpace::Profile(profile);
        Ok(())
    }
}

fn unsupported(color_type: ExtendedColorType) -> ImageError {
    ImageError::Unsupported(UnsupportedError::from_format_and_kind(
        ImageFormat::Bmp.into(),
        UnsupportedErrorKind::Color(color_type),
    ))
}

/// A layout of the `image` crate that is no [`PixelFormat`].
#[derive(Clone, Copy)]
struct ForeignLayout {
    sample_size: usize,
    channels: usize,
}

impl ForeignLayout {
    fn of(color_type: ExtendedColorType) -> Option<Self> {
        use ExtendedColorType::{L16, La8, La16, Rgb16, Rgb32F, Rgba32F};
        let channels = usize::from(color_type.channel_count());
        matches!(color_type, La8 | L16 | La16 | Rgb16 | Rgb32F | Rgba32F).then(|| Self {
            sample_size: usize::from(color_type.bits_per_pixel() / 8) / channels,
            channels,
        })
    }

    fn has_alpha(self) -> bool {
        self.channels.is_multiple_of(2)
    }

    fn rgba_format(self) -> PixelFormat {
        if self.sample_size == 1 {
            PixelFormat::Rgba8
        } else {
            PixelFormat::Rgba16
        }
    }

    /// Where there is no alpha, the fourth channel is a filler.
    fn append_rgba(self, pixel: &[u8], rgba: &mut Vec<u8>) {
        let last = self.channels - 1;
        let is_gray = self.channels < 3;
        for channel in if is_gray {
            [0, 0, 0, last]
        } else {
            [0, 1, 2, last]
        } {
            let sample = &pixel[channel * self.sample_size..][..self.sample_size];
            match sample.try_into().map(f32::from_ne_bytes) {
                // These floats are sRGB, but ours would be stored as linear light.
                Ok(float) => rgba.extend(((float * 65535.0).round() as u16).to_ne_bytes()),
                Err(_) => rgba.extend_from_slice(sample),
            }
        }
    }
}
