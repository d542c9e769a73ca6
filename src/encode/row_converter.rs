//! Turns the caller's rows into stored pixels, refusing any that would lose what nobody agreed to lose.

use alloc::vec::Vec;

use super::color_table::{ColorTable, Mapping};
use super::dither::Diffusion;
use super::input::Input;
use super::matcher::Matcher;
use super::rgba_row::{RgbaRow, whole};
use super::settings::Encoder;
use super::variant::Variant;
use crate::convert::converter::{Converter, Origin};
use crate::kernels::backend::Backend;
use crate::kernels::fields::{Channel, rescale};
use crate::kernels::scan;
use crate::model::error::{Remedy, Result, ensure, error};
use crate::model::image::Shape;
use crate::model::info::Compression;
use crate::model::limits::zeroed;
use crate::model::pixel::{Color, PixelFormat};
use crate::model::samples::{Alpha, Pixels, Samples};
use crate::schema::RgbaMasks;

/// What must be true of every pixel.
#[derive(Default)]
struct Demands {
    /// Alpha is full, or 0 if that is skipped.
    opaque: bool,
    gray: bool,
    /// Deep channels have values that 8 bits hold.
    shallow: bool,
    /// Holds the row while one of those three is checked.
    precise: Option<RgbaRow<[u16; 4]>>,
    indices_below: Option<usize>,
}

pub(super) struct RowConverter {
    shape: Shape,
    backend: Backend,
    skips: bool,
    demands: Demands,
    /// Present if the pixels must be looked at one by one.
    rgba: Option<RgbaRow>,
    /// Whether `converter` starts from `rgba`, or from the indices made of it, rather than from the input.
    reworks: bool,
    diffusion: Option<Diffusion>,
    masks: RgbaMasks,
    lookup: Option<(Matcher, Mapping, Vec<u8>)>,
    converter: Converter,
}

impl RowConverter {
    pub fn new(
        settings: &Encoder,
        input: &Input<'_>,
        variant: &Variant,
        table: Option<&ColorTable>,
    ) -> Result<Self> {
        let (backend, shape, width) = (
            Backend::new(settings.simd_limit),
            input.shape,
            input.shape.width as usize,
        );
        let masks = variant.masks().unwrap_or(RgbaMasks::RGB888);
        let mapping = table.map(|table| table.mapping);
        let lookup = table.filter(|table| table.mapping != Mapping::Indices);
        let is_narrow = [masks.red, masks.green, masks.blue]
            .iter()
            .any(|mask| mask.count_ones() < 8);
        let dithers = settings.dither && (is_narrow || mapping == Some(Mapping::Nearest));
        let reworks = lookup.is_some()
            || dithers
            || (settings.drop_alpha && input.pixels.alpha != Alpha::None);
        let skips = settings.skip_transparent && input.has_alpha(settings);

        let mut demands = Demands {
            opaque: input.has_alpha(settings) && variant.pixels.alpha == Alpha::None,
            gray: masks.is_gray() && shape.format != PixelFormat::Gray8,
            shallow: shape.format.is_deep()
                && !variant.pixels.samples.is_deep()
                && !settings.asks_for_fewer_bits(),
            indices_below: (1..256)
                .contains(&input.palette.len())
                .then_some(input.palette.len()),
            precise: None,
        };
        demands.precise = (demands.opaque || demands.gray || demands.shallow)
            .then(|| RgbaRow::new(settings, input))
            .transpose()?;

        let from = match table {
            Some(_) => Origin::new(PixelFormat::Indexed8, &[]),
            None if reworks => Origin::new(PixelFormat::Rgba8, &[]),
            None => Origin::new(input.pixels, input.palette),
        };
        // The compressors take an index a byte.
        let unpacked = table.is_some()
            && matches!(variant.compression, Compression::Rle | Compression::Huffman);
        Ok(Self {
            shape,
            backend,
            skips,
            demands,
            rgba: (reworks || skips)
                .then(|| RgbaRow::new(settings, input))
                .transpose()?,
            reworks,
            diffusion: dithers.then(|| Diffusion::new(width)).transpose()?,
            masks,
            lookup: lookup
                .map(|table| {
                    zeroed(width)
                        .map(|indices| (Matcher::new(&table.colors), table.mapping, indices))
                })
                .transpose()?,
            converter: Converter::new(
                backend,
                from,
                if unpacked {
                    Pixels::opaque(Samples::indexed(8))
                } else {
                    variant.pixels
                },
            )?,
        })
    }

    /// Whether some pixels might yet be refused.
    pub fn can_refuse(&self) -> bool {
        let lookup_can_fail = self
            .lookup
            .as_ref()
            .is_some_and(|(_, mapping, _)| *mapping != Mapping::Complete);
        self.demands.precise.is_some() || self.demands.indices_below.is_some() || lookup_can_fail
    }

    /// Prepares for another pass, after one in which every row was accepted.
    pub fn restart(&mut self) {
        self.demands.precise = None;
        if let Some(diffusion) = &mut self.diffusion {
            diffusion.restart();
        }
    }

    /// The colours of the last row, if its transparent pixels are to be skipped.
    pub fn colors_to_skip(&self) -> Option<&[Color]> {
        self.rgba
            .as_ref()
            .filter(|_| self.skips)
            .map(|rgba| &rgba.pixels[..])
    }

    /// Writes the pixels of row `y` to the front of `out`.
    #[inline]
    pub fn row(&mut self, y: u32, row: &[u8], out: &mut [u8]) -> Result<()> {
        let (mut row, width) = (whole(row, self.shape)?, self.shape.width as usize);
        self.check(y, row)?;
        if let Some(rgba) = &mut self.rgba {
            let colors = rgba.convert(row)?;
            match (&mut self.diffusion, &mut self.lookup) {
                (Some(diffusion), Some((matcher, ..))) => {
                    diffusion.row(colors, |color| {
                        matcher
                            .nearest(color)
                            .map_or(color, |index| matcher.table()[usize::from(index)])
                    });
                }
                (Some(diffusion), None) => diffusion.row(colors, snap_to(self.masks)),
                (None, _) => {}
            }
            if let Some((matcher, mapping, indices)) = &mut self.lookup {
                look_up(matcher, *mapping, self.skips, (y, colors), indices)?;
                row = indices;
            } else if self.reworks {
                row = bytemuck::cast_slice(colors);
            }
        }
        self.converter.row(row, out, width);
        Ok(())
    }

    #[inline]
    fn check(&mut self, y: u32, row: &[u8]) -> Result<()> {
        let Demands {
            opaque,
            gray,
            shallow,
            precise,
            indices_below,
        } = &mut self.demands;
        if let Some(count) = *indices_below {
            let highest = scan::highest_index(self.backend, row, 8, row.len());
            ensure!(
                usize::from(highest) < count,
                InvalidArgument,
                "row {y} has the index {highest}, past the palette's {count} colours"
            );
        }
        let Some(precise) = precise else {
            return Ok(());
        };
        for (x, &[red, green, blue, alpha]) in precise.convert(row)?.iter().enumerate() {
            let keeps_depth = !*shallow
                || [red, green, blue, alpha]
                    .iter()
                    .all(|sample| sample % 257 == 0);
            ensure!(
                keeps_depth, Conflict => FewerBits,
                "the pixel at {x},{y} needs over 8 bits a channel; state a depth to allow the loss"
            );
            let keeps_alpha = !*opaque || alpha == u16::MAX || (self.skips && alpha == 0);
            ensure!(
                keeps_alpha, Conflict => DropAlpha,
                "the pixel at {x},{y} is not opaque, and this variant has no alpha; drop the alpha or choose another"
            );
            ensure!(
                !*gray || (red == green && green == blue),
                Conflict,
                "three equal masks mean grey, which the pixel at {x},{y} is not"
            );
        }
        Ok(())
    }
}

/// Gives the nearest colour that `masks` can hold.
fn snap_to(masks: RgbaMasks) -> impl Fn(Color) -> Color {
    let nearest = Channel::all(masks).map(|Channel { max, .. }| -> [u8; 256] {
        core::array::from_fn(|value| {
            if max == 0 {
                value as u8
            } else {
                rescale(rescale(value as u32, 255, max), max, 255) as u8
            }
        })
    });
    move |Color {
              red,
              green,
              blue,
              alpha,
          }| {
        Color::rgba(
            nearest[0][usize::from(red)],
            nearest[1][usize::from(green)],
            nearest[2][usize::from(blue)],
            alpha,
        )
    }
}

fn look_up(
    matcher: &mut Matcher,
    mapping: Mapping,
    skips: bool,
    (y, colors): (u32, &[Color]),
    indices: &mut [u8],
) -> Result<()> {
    for (x, (&color, index)) in colors.iter().zip(indices).enumerate() {
        let found = match matcher.exact(color) {
            None if skips && color.alpha == 0 => Some(0),
            None if mapping == Mapping::Nearest => matcher.nearest(color),
            found => found,
        };
        *index = found.ok_or_else(|| {
            let Color { red, green, blue, alpha } = color;
            let (remedy, advice) = match mapping {
                Mapping::Nearest => (Remedy::DropAlpha, "quantising keeps alpha, so drop that first"),
                _ => (Remedy::Quantize, "quantising would choose the nearest"),
            };
            error!(Conflict, "the table lacks #{red:02x}{green:02x}{blue:02x} with alpha {alpha} at {x},{y}; {advice}").with_remedy(remedy)
        })?;
    }
    Ok(())
}
