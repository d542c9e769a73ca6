//! The metadata that is only read when somebody wants it.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::engine::Engine;
use super::painter;
use crate::codecs;
use crate::convert::converter::Converter;
use crate::io::source::Source;
use crate::model::error::Result;
use crate::model::info::ColorSpace;
use crate::model::limits::copied;
use crate::model::options::DecodeOptions;
use crate::model::pixel::{Color, PixelFormat};
use crate::model::warning::WarningKind;
use crate::schema::{CieXyzTriple, ColorSpaceType, Gammas};

impl Engine {
    pub fn color_space(
        &mut self,
        source: &mut Source<'_>,
        options: &DecodeOptions,
    ) -> Result<&ColorSpace> {
        let space = match self.color_space.take() {
            Some(space) => space,
            None => Box::new(self.read_color_space(source, options)?),
        };
        Ok(self.color_space.insert(space))
    }

    fn read_color_space(
        &mut self,
        source: &mut Source<'_>,
        options: &DecodeOptions,
    ) -> Result<ColorSpace> {
        let layout = &self.layout;
        if let Some(site) = layout.profile {
            site.check_limit(&options.limits)?;
            let bytes = source.slice(site.at, site.len)?;
            let reached = if bytes.is_empty() {
                0
            } else {
                site.at + bytes.len() as u64
            };
            if site.lies_within(reached, &mut self.warnings)? {
                let name = bytes.split(|&byte| byte == 0).next().unwrap_or(bytes);
                return Ok(if site.is_linked {
                    ColorSpace::Linked(copied(name)?)
                } else {
                    ColorSpace::Profile(copied(bytes)?)
                });
            }
        }
        if layout.info.compression.is_embedded() {
            let stream = source.slice(layout.data_at, layout.data_len.unwrap_or(0))?;
            let own =
                codecs::embedded::describe(layout.info.compression, stream, &options.limits, true)?
                    .color_space;
            if own != ColorSpace::Unspecified {
                return Ok(own);
            }
        }
        let Some(v4) = layout.info.header.as_ref().and_then(|header| header.v4()) else {
            return Ok(ColorSpace::Unspecified);
        };
        let is_calibrated =
            (v4.endpoints, v4.gammas) != (CieXyzTriple::default(), Gammas::default());
        Ok(match v4.color_space {
            ColorSpaceType::SRGB => ColorSpace::Srgb,
            ColorSpaceType::WINDOWS => ColorSpace::Windows,
            ColorSpaceType::CALIBRATED_RGB if is_calibrated => ColorSpace::Calibrated {
                endpoints: v4.endpoints,
                gammas: v4.gammas,
            },
            _ => ColorSpace::Unspecified,
        })
    }

    pub fn output_palette(
        &mut self,
        source: &mut Source<'_>,
        options: &DecodeOptions,
    ) -> Result<Vec<Color>> {
        let info = &self.layout.info;
        let count = match self.warnings.has(WarningKind::IndexPastTable) {
            _ if !info.is_indexed => return Ok(Vec::new()),
            true => 1 << info.bits_per_pixel.min(8),
            false => info.palette.len(),
        };
        let transform = self.transform(source, options)?;
        let mut origin = painter::origin(&self.layout, transform.as_deref());
        origin.pixels.samples = crate::model::samples::Samples::indexed(8);
        let (indices, mut palette): (Vec<u8>, _) = (
            (0..=255).take(count).collect(),
            alloc::vec![Color::BLACK; count],
        );
        Converter::new(self.backend, origin, PixelFormat::Rgba8)?.row(
            &indices,
            bytemuck::cast_slice_mut(&mut palette),
            count,
        );
        Ok(palette)
    }
}
