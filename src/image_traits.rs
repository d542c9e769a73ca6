//! The `image` crate's traits.

use alloc::boxed::Box;
use alloc::vec::Vec;
use std::io::Write;

use image::error::{
    DecodingError, EncodingError, LimitError, LimitErrorKind, UnsupportedError,
    UnsupportedErrorKind,
};
use image::{ColorType, ExtendedColorType, ImageError, ImageFormat, ImageResult};

use crate::decode::decoder::Decoder;
use crate::encode::settings::Encoder;
use crate::model::error::{Error, ErrorKind};
use crate::model::image::{ImageRef, Shape};
use crate::model::info::ColorSpace;
use crate::model::options::EntryChoice;
use crate::model::pixel::{PixelFormat, RowOrder};

fn translate(error: Error, otherwise: fn(Error) -> ImageError) -> ImageError {
    match error.kind() {
        ErrorKind::Io => ImageError::IoError(error.into()),
        ErrorKind::Limit | ErrorKind::OutOfMemory => {
            ImageError::Limits(LimitError::from_kind(LimitErrorKind::InsufficientMemory))
        }
        _ => otherwise(error),
    }
}

fn decoding(error: Error) -> ImageError {
    translate(error, |error| {
        ImageError::Decoding(DecodingError::new(ImageFormat::Bmp.into(), error))
    })
}

fn encoding(error: Error) -> ImageError {
    translate(error, |error| {
        ImageError::Encoding(EncodingError::new(ImageFormat::Bmp.into(), error))
    })
}

/// Gives [`Info::natural_format`](crate::Info::natural_format), top row first.
impl image::ImageDecoder for Decoder<'_> {
    fn dimensions(&self) -> (u32, u32) {
        (self.width(), self.height())
    }

    fn color_type(&self) -> ColorType {
        match self.info().natural_format() {
            PixelFormat::Rgba16 => ColorType::Rgba16,
            PixelFormat::Rgba8 => ColorType::Rgba8,
            _ => ColorType::Rgb8,
        }
    }

    fn icc_profile(&mut self) -> ImageResult<Option<Vec<u8>>> {
        let is_applied = self.options().color_management || self.info().is_cmyk;
        Ok(match self.color_space().map_err(decoding)? {
            ColorSpace::Profile(profile) if !is_applied => Some(profile.clone()),
            _ => None,
        })
    }

    fn set_limits(&mut self, limits: image::Limits) -> ImageResult<()> {
        limits.check_support(&image::LimitSupport::default())?;
        limits.check_dimensions(self.width(), self.height())?;
        let mut options = self
            .options()
            .clone()
            .entry(EntryChoice::Index(self.entry_index()));
        options.limits.max_allocation = options
            .limits
            .max_allocation
            .min(limits.max_alloc.unwrap_or(u64::MAX));
        self.reopen(options).map_err(decoding)
    }

    fn read_image(mut self, buf: &mut [u8]) -> ImageResult<()> {
        if self.options().row_order != RowOrder::TopFirst {
            let options = self
                .options()
                .clone()
                .entry(EntryChoice::Index(self.entry_index()));
            self.reopen(options.row_order(RowOrder::TopFirst))
                .map_err(decoding)?;
        }
        let format = self.info().natural_format();
        Decoder::read_image(&mut self, format, buf, 0).map_err(decoding)
    }

    fn read_image_boxed(self: Box<Self>, buf: &mut [u8]) -> ImageResult<()> {
        image::ImageDecoder::read_image(*self, buf)
    }
}

/// An [`Encoder`] with somewhere to write, which is what the `image` crate calls an `ImageEncoder`.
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
}

impl<W: Write> image::ImageEncoder for ImageWriter<W> {
    fn write_image(
        self,
        buf: &[u8],
        width: u32,
        height: u32,
        color_type: ExtendedColorType,
    ) -> ImageResult<()> {
        use ExtendedColorType as Type;
        // The layouts that we lack become RGBA of the same sample type: which input channel each output channel takes.
        let (format, channels): (_, Option<[usize; 4]>) = match color_type {
            Type::L8 => (PixelFormat::Gray8, None),
            Type::Rgb8 => (PixelFormat::Rgb8, None),
            Type::Bgr8 => (PixelFormat::Bgr8, None),
            Type::Rgba8 => (PixelFormat::Rgba8, None),
            Type::Bgra8 => (PixelFormat::Bgra8, None),
            Type::Cmyk8 => (PixelFormat::Cmyk8, None),
            Type::Rgba16 => (PixelFormat::Rgba16, None),
            Type::Rgba32F => (PixelFormat::RgbaF32, None),
            Type::La8 => (PixelFormat::Rgba8, Some([0, 0, 0, 1])),
            Type::L16 => (PixelFormat::Rgba16, Some([0; 4])),
            Type::La16 => (PixelFormat::Rgba16, Some([0, 0, 0, 1])),
            Type::Rgb16 => (PixelFormat::Rgba16, Some([0, 1, 2, 0])),
            Type::Rgb32F => (PixelFormat::RgbaF32, Some([0, 1, 2, 0])),
            other => {
                return Err(ImageError::Unsupported(
                    UnsupportedError::from_format_and_kind(
                        ImageFormat::Bmp.into(),
                        UnsupportedErrorKind::Color(other),
                    ),
                ));
            }
        };
        let write = || {
            let Some(channels) = channels else {
                return self
                    .encoder
                    .write(ImageRef::new(width, height, format, buf)?, self.writer);
            };
            let (sample, pixel) = (
                format.bytes_per_pixel() / 4,
                usize::from(color_type.bits_per_pixel() / 8),
            );
            let mut rgba = Vec::new();
            crate::model::limits::reserve(
                &mut rgba,
                Shape::new(width, height, format).buffer_size(0)?,
            )?;
            for from in buf.chunks_exact(pixel) {
                channels.iter().for_each(|channel| {
                    rgba.extend_from_slice(&from[channel * sample..][..sample])
                });
            }
            let encoder = if channels[3] == 0 {
                self.encoder.drop_alpha(true)
            } else {
                self.encoder
            };
            encoder.write(ImageRef::new(width, height, format, &rgba)?, self.writer)
        };
        write().map(drop).map_err(encoding)
    }

    fn set_icc_profile(&mut self, profile: Vec<u8>) -> Result<(), UnsupportedError> {
        self.encoder.color_space = ColorSpace::Profile(profile);
        Ok(())
    }
}
