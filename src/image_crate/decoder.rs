//! The `image` crate's `ImageDecoder`.

use alloc::boxed::Box;
use alloc::vec::Vec;

use image::{ColorType, ImageResult};

use super::errors::decoding;
use crate::decode::decoder::Decoder;
use crate::model::error::Result;
use crate::model::info::ColorSpace;
use crate::model::options::{DecodeOptions, EntryChoice};
use crate::model::pixel::{PixelFormat, RowOrder};
use crate::schema::ProfileSpace;

/// Gives [`Info::natural_format`](crate::Info::natural_format), top row first.
impl image::ImageDecoder for Decoder<'_> {
    fn dimensions(&self) -> (u32, u32) {
        (self.width(), self.height())
    }

    fn color_type(&self) -> ColorType {
        color_type(self.info().natural_format())
    }

    fn icc_profile(&mut self) -> ImageResult<Option<Vec<u8>>> {
        profile(self, self.color_type()).map_err(decoding)
    }

    fn set_limits(&mut self, limits: image::Limits) -> ImageResult<()> {
        limits.check_support(&image::LimitSupport::default())?;
        limits.check_dimensions(self.width(), self.height())?;
        let mut options = same_entry(self);
        let ours = &mut options.limits.max_allocation;
        *ours = limits.max_alloc.unwrap_or(u64::MAX).min(*ours);
        self.reopen(options).map_err(decoding)
    }

    fn read_image(mut self, buf: &mut [u8]) -> ImageResult<()> {
        if self.options().row_order != RowOrder::TopFirst {
            self.reopen(same_entry(&self).row_order(RowOrder::TopFirst))
                .map_err(decoding)?;
        }
        let format = self.info().natural_format();
        Decoder::read_image(&mut self, format, buf, 0).map_err(decoding)
    }

    fn read_image_boxed(self: Box<Self>, buf: &mut [u8]) -> ImageResult<()> {
        image::ImageDecoder::read_image(*self, buf)
    }
}

fn same_entry(decoder: &Decoder<'_>) -> DecodeOptions {
    (decoder.options().clone()).entry(EntryChoice::Index(decoder.entry_index()))
}

/// `format` is a natural or a smallest one.
pub(super) fn color_type(format: PixelFormat) -> ColorType {
    match format {
        PixelFormat::Gray8 => ColorType::L8,
        PixelFormat::Gray16 => ColorType::L16,
        PixelFormat::Rgba8 => ColorType::Rgba8,
        PixelFormat::Rgba16 => ColorType::Rgba16,
        _ => ColorType::Rgb8,
    }
}

/// The picture's ICC profile, if it describes pixels that are decoded as `output`.
pub(super) fn profile(decoder: &mut Decoder<'_>, output: ColorType) -> Result<Option<Vec<u8>>> {
    let is_applied = decoder.options().color_manager.is_some() || decoder.info().is_cmyk;
    let fits = |profile: &[u8]| match ProfileSpace::of(profile) {
        Some(ProfileSpace::GRAY) => !output.has_color(),
        Some(ProfileSpace::CMYK) => false,
        _ => output.has_color(),
    };
    Ok(match decoder.color_space()? {
        ColorSpace::Profile(profile) if !is_applied && fits(profile) => Some(profile.clone()),
        _ => None,
    })
}
