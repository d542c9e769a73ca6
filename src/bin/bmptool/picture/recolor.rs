//! The changes that take each pixel by itself: a background, and then grey.

use bmp::{Color, Encoder, Limits, PixelFormat, Shape};

use super::memory::MemoryPicture;
use super::recode::recode;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Recoloring {
    pub background: Option<Color>,
    /// With this, wholly transparent pixels stay so for the output's key, and the background only
    /// mixes with the others.
    pub kept_key: Option<Color>,
    pub is_gray: bool,
}

impl Recoloring {
    pub fn makes_opaque(self) -> bool {
        self.background.is_some() && self.kept_key.is_none()
    }

    /// `band` is in a working format, and `out` gets it in `format`.
    pub fn apply(
        self,
        mut band: MemoryPicture,
        format: PixelFormat,
        out: &mut [u8],
    ) -> bmp::Result<()> {
        if let Some(background) = self.background {
            let encoder = Encoder::new().background(background);
            let encoder = self.kept_key.into_iter().fold(encoder, Encoder::color_key);
            let mut flat = MemoryPicture::new(band.shape, &Limits::NONE)?;
            recode(
                &band,
                encoder,
                self.kept_key,
                band.shape.format,
                &mut flat.pixels,
            )?;
            band = flat;
        }
        if self.is_gray {
            make_gray(&mut band)?;
        }
        if format == band.shape.format {
            out.copy_from_slice(&band.pixels);
            return Ok(());
        }
        recode(&band, Encoder::new(), None, format, out)
    }

    pub fn of_colors(self, colors: &[Color]) -> bmp::Result<Vec<Color>> {
        let band = MemoryPicture {
            shape: Shape::new(colors.len() as u32, 1, PixelFormat::Rgba8),
            pixels: bytemuck::cast_slice(colors).to_vec(),
        };
        let mut changed = colors.to_vec();
        self.apply(
            band,
            PixelFormat::Rgba8,
            bytemuck::cast_slice_mut(&mut changed),
        )?;
        Ok(changed)
    }
}

/// Alpha stays.
fn make_gray(band: &mut MemoryPicture) -> bmp::Result<()> {
    let format = match band.shape.format {
        PixelFormat::Rgba16 => PixelFormat::Gray16,
        _ => PixelFormat::Gray8,
    };
    let mut lumas = MemoryPicture::new(
        Shape {
            format,
            ..band.shape
        },
        &Limits::NONE,
    )?;
    recode(band, Encoder::new(), None, format, &mut lumas.pixels)?;
    let sample_size = format.bytes_per_pixel();
    let pixels = band.pixels.chunks_exact_mut(4 * sample_size);
    for (pixel, luma) in pixels.zip(lumas.pixels.chunks_exact(sample_size)) {
        for channel in pixel.chunks_exact_mut(sample_size).take(3) {
            channel.copy_from_slice(luma);
        }
    }
    Ok(())
}

pub fn is_gray(color: &Color) -> bool {
    color.red == color.green && color.green == color.blue
}
