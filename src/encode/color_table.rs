//! Decides what the colour table holds.

use alloc::vec::Vec;

use super::input::Input;
use super::matcher::Matcher;
use super::rgba_row::RgbaRow;
use super::settings::Encoder;
use crate::model::error::{Result, ensure, error};
use crate::model::image::RowSource;
use crate::model::pixel::{Color, PixelFormat};
use crate::model::samples::Alpha;

/// How pixels become indices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mapping {
    /// They are indices already.
    Indices,
    /// By lookup, in a table that was made to have every colour.
    Complete,
    /// By lookup, in a table that may lack some.
    Exact,
    Nearest,
}

pub(super) struct ColorTable {
    pub colors: Vec<Color>,
    pub mapping: Mapping,
}

impl ColorTable {
    /// Without `rows` to look at, the table must come from the settings or the input's format.
    pub fn choose(
        settings: &Encoder,
        input: &Input<'_>,
        bits: u16,
        rows: Option<&mut dyn RowSource>,
    ) -> Result<Self> {
        let capacity = 1 << bits;
        let as_written = |colors: &[Color]| -> Vec<Color> {
            colors
                .iter()
                .map(|&color| {
                    if settings.drop_alpha {
                        color.opaque()
                    } else {
                        color
                    }
                })
                .collect()
        };
        let is_indexed = input.shape.format == PixelFormat::Indexed8;
        let given = settings
            .palette
            .as_deref()
            .or((is_indexed && input.palette.len() <= capacity).then_some(input.palette));
        if let Some(given) = given {
            let count = given.len();
            ensure!(
                (1..=capacity).contains(&count),
                Conflict,
                "a table of {count} colours does not suit {bits}-bit indices"
            );
            let mapping = match is_indexed && given == input.palette {
                true => Mapping::Indices,
                false if settings.quantize => Mapping::Nearest,
                false => Mapping::Exact,
            };
            return Ok(Self {
                colors: as_written(given),
                mapping,
            });
        }
        if input.shape.format == PixelFormat::Gray8 && bits == 8 {
            return Ok(Self {
                colors: Color::gray_ramp(8),
                mapping: Mapping::Indices,
            });
        }

        let rows = rows.ok_or_else(|| {
            error!(
                Conflict,
                "writing {bits}-bit indices row by row needs the palette in advance"
            )
        })?;
        let mut survey = Survey {
            settings,
            rgba: RgbaRow::new(settings, input)?,
            rows,
        };
        if let Some(colors) = survey.distinct_colors(capacity)? {
            return Ok(Self {
                colors,
                mapping: Mapping::Complete,
            });
        }
        ensure!(
            settings.quantize, Conflict => Quantize,
            "the image has more than {capacity} colours, which a {bits}-bit table cannot hold without quantising"
        );
        Ok(Self {
            colors: survey.representative_colors(capacity, input.pixels.alpha != Alpha::None)?,
            mapping: Mapping::Nearest,
        })
    }
}

struct Survey<'a, 'r> {
    settings: &'a Encoder,
    rgba: RgbaRow,
    rows: &'r mut dyn RowSource,
}

impl Survey<'_, '_> {
    /// Visits rows until `visit` says to stop, and tells whether it never did.
    fn walk(&mut self, mut visit: impl FnMut(&[Color]) -> bool) -> Result<bool> {
        for y in self.settings.row_order().rows(self.rows.shape().height) {
            if !visit(self.rgba.convert(self.rows.row(y)?)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// In ascending order, or `None` if there are more than `capacity`.
    fn distinct_colors(&mut self, capacity: usize) -> Result<Option<Vec<Color>>> {
        let (mut found, skips) = (Matcher::new(&[]), self.settings.skip_transparent);
        let fits = self.walk(|row| {
            row.iter()
                .filter(|color| !(skips && color.alpha == 0))
                .all(|&color| {
                    let is_new = found.exact(color).is_none();
                    let has_room = found.table().len() < capacity;
                    if is_new && has_room {
                        found.push(color);
                    }
                    !is_new || has_room
                })
        })?;
        let mut colors = if found.table().is_empty() {
            alloc::vec![Color::BLACK]
        } else {
            found.table().to_vec()
        };
        colors.sort_unstable();
        // Index 0 gets the codes that fax made for white.
        if self.settings.compression == crate::model::info::Compression::Huffman {
            colors.reverse();
        }
        Ok(fits.then_some(colors))
    }

    fn representative_colors(
        &mut self,
        capacity: usize,
        may_have_alpha: bool,
    ) -> Result<Vec<Color>> {
        /// More pixels than this hardly change the table.
        const MAX_SAMPLES: u64 = 1 << 22;
        let shape = self.rows.shape();
        // Odd, so that it does not fall in step with a pattern of even period.
        let step =
            (u64::from(shape.width) * u64::from(shape.height)).div_ceil(MAX_SAMPLES) as usize | 1;
        let (mut samples, mut phase, mut has_transparent) = (Vec::new(), 0, false);
        crate::model::limits::reserve(
            &mut samples,
            (u64::from(shape.width) * u64::from(shape.height)).min(MAX_SAMPLES) as usize + 1,
        )?;
        self.walk(|row| {
            has_transparent |= may_have_alpha && row.iter().any(|color| color.alpha == 0);
            let picked = row
                .iter()
                .skip(phase)
                .step_by(step)
                .filter(|color| color.is_opaque());
            samples.extend(picked.map(|color| [color.red, color.green, color.blue]));
            phase = (phase + step - row.len() % step) % step;
            true
        })?;

        let mut colors = Vec::new();
        colors.extend(
            (has_transparent && !self.settings.skip_transparent).then_some(Color::TRANSPARENT),
        );
        if capacity == 2 && colors.is_empty() {
            // Monochrome displays and most readers take a 1-bit image to be black and white.
            return Ok(alloc::vec![Color::BLACK, Color::WHITE]);
        }
        colors.extend((self.settings.for_icon || samples.is_empty()).then_some(Color::BLACK));
        if !samples.is_empty() {
            colors.extend(quantize(&samples, capacity - colors.len())?);
        }
        colors.sort_unstable();
        colors.dedup();
        Ok(colors)
    }
}

/// Wu's method.
#[cfg(feature = "quantize")]
fn quantize(samples: &[[u8; 3]], count: usize) -> Result<Vec<Color>> {
    use quantette::deps::palette::{Srgb, cast};
    use quantette::wu::{BinnerU8x3, WuU8x3};
    let samples: &[Srgb<u8>] = cast::from_array_slice(samples);
    let histogram = WuU8x3::run_slice(samples, BinnerU8x3::rgb())
        .map_err(|error| error!(InvalidArgument, "{error}"))?;
    let palette = histogram.palette(quantette::PaletteSize::from_usize_clamped(count));
    Ok(palette
        .as_slice()
        .iter()
        .map(|color| Color::rgb(color.red, color.green, color.blue))
        .collect())
}

#[cfg(not(feature = "quantize"))]
fn quantize(_: &[[u8; 3]], _: usize) -> Result<Vec<Color>> {
    Err(crate::model::error::Error::missing_feature(
        "choosing a table for too many colours",
        "quantize",
    ))
}
