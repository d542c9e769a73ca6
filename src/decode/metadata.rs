//! The metadata that is only read when somebody wants it.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::picture::{OpenPicture, Reader};
use crate::codecs;
use crate::convert::converter::Converter;
use crate::convert::origin::Origin;
use crate::model::color_transform::{ColorManager, StoredColors};
use crate::model::error::Result;
use crate::model::info::{ColorSpace, Info};
use crate::model::limits::copied;
use crate::model::options::DecodeOptions;
use crate::model::pixel::{Color, PixelFormat};
use crate::model::warning::WarningKind;

use crate::schema::{CieXyzTriple, ColorSpaceType, DibHeader, Gammas};

impl DecodeOptions {
    /// Whether to convert to sRGB from the embedded profile, or from the endpoints and gammas.
    /// Default: no.
    #[must_use]
    pub fn color_management(mut self, color_management: bool) -> Self {
        self.color_manager = color_management.then_some(ColorManager(codecs::color::to_srgb));
        self
    }
}

impl<'r> Reader<'r, '_> {
    pub fn info(&self) -> Result<Info> {
        self.layout().info(self.source, self.picture.backend)
    }

    pub fn whole_header(&self) -> Option<DibHeader> {
        self.layout().whole_header(self.source)
    }

    pub fn color_space(mut self) -> Result<&'r ColorSpace> {
        self.load_color_space()?;
        Ok(self.picture.state.color_space.get_or_insert_default())
    }

    pub(super) fn load_color_space(&mut self) -> Result<()> {
        if self.picture.state.color_space.is_none() {
            let space = match self.read_profile()? {
                Some(space) => space,
                None => header_color_space(self.whole_header()),
            };
            self.picture.state.color_space = Some(Box::new(space));
        }
        Ok(())
    }

    /// What the bitmap's profile or an embedded picture says.
    fn read_profile(&mut self) -> Result<Option<ColorSpace>> {
        let (
            OpenPicture {
                layout, warnings, ..
            },
            limits,
        ) = (&mut *self.picture, &self.options.limits);
        if let Some(profile) = layout.profile {
            profile.check_limit(limits)?;
            let bytes = self.source.slice(profile.at, profile.len)?;
            let reached = if bytes.is_empty() {
                0
            } else {
                profile.at + bytes.len() as u64
            };
            if profile.lies_within(reached, warnings)? {
                let name = || bytes.split(|&byte| byte == 0).next().unwrap_or(bytes);
                return Ok(Some(match profile.is_linked {
                    true => ColorSpace::Linked(copied(name())?),
                    false => ColorSpace::Profile(copied(bytes)?),
                }));
            }
        }
        if !layout.compression.is_embedded() {
            return Ok(None);
        }
        let stream = self
            .source
            .slice(layout.data_at, layout.data_len.unwrap_or(0))?;
        let own = codecs::embedded::describe(layout.compression, stream, limits, true)?.color_space;
        Ok((own != ColorSpace::Unspecified).then_some(own))
    }

    #[inline]
    pub(super) fn load_transform(&mut self) -> Result<()> {
        let manager = self
            .options
            .color_manager
            .filter(|_| self.picture.state.transform.is_none());
        let Some(ColorManager(make_transform)) = manager else {
            return Ok(());
        };
        self.load_color_space()?;
        let OpenPicture { layout, state, .. } = &mut *self.picture;
        let space = state.color_space.get_or_insert_default();
        let colors = StoredColors {
            space,
            intent: layout.intent(),
            is_cmyk: layout.is_cmyk,
        };
        state.transform = make_transform(colors, &self.options.limits)?;
        Ok(())
    }

    pub fn output_palette(&mut self) -> Result<Vec<Color>> {
        if !self.layout().is_indexed() {
            return Ok(Vec::new());
        }
        self.load_transform()?;
        let OpenPicture {
            layout,
            warnings,
            backend,
            state,
            ..
        } = &*self.picture;
        let count = match warnings.has(WarningKind::IndexPastTable) {
            true => 1 << layout.bits_per_pixel.min(8),
            false => layout.table.len as usize,
        };
        let indices = Origin {
            pixels: PixelFormat::Indexed8.into(),
            table: layout.table.row(self.source),
            transform: state.transform.as_deref(),
            matte: self.options.matte(true),
        };
        let all: [u8; 256] = core::array::from_fn(|index| index as u8);
        let mut palette = alloc::vec![Color::BLACK; count];
        let mut converter = Converter::new(*backend, indices, PixelFormat::Rgba8)?;
        converter.row(&all, bytemuck::cast_slice_mut(&mut palette), count);
        Ok(palette)
    }
}

fn header_color_space(header: Option<DibHeader>) -> ColorSpace {
    let Some(v4) = header.as_ref().and_then(DibHeader::v4) else {
        return ColorSpace::Unspecified;
    };
    let (endpoints, gammas) = (v4.endpoints, v4.gammas);
    let is_calibrated = (endpoints, gammas) != (CieXyzTriple::default(), Gammas::default());
    match v4.color_space {
        ColorSpaceType::SRGB => ColorSpace::Srgb,
        ColorSpaceType::WINDOWS => ColorSpace::Windows,
        ColorSpaceType::CALIBRATED_RGB if is_calibrated => {
            ColorSpace::Calibrated { endpoints, gammas }
        }
        _ => ColorSpace::Unspecified,
    }
}
