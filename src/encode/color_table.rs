//! Decides what the colour table holds.

use alloc::vec;
use alloc::vec::Vec;

use super::input::Input;
use super::palette::point::{brightness, rgb};
use super::settings::Encoder;
use super::survey::Survey;
use crate::model::error::{Result, ensure, error};
use crate::model::image::RowSource;
use crate::model::info::Compression;
use crate::model::pixel::{Color, PixelFormat};

/// How pixels become indices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mapping {
    /// They are indices already.
    Indices,
    /// By lookup, in a table that was made to have every colour.
    Complete,
    /// The picture has only these two colours, which become the two entries.
    Pair([Color; 2]),
    /// By lookup, in a table that may lack some.
    Exact,
    /// To the nearest entries of a table that was made for the picture.
    Tailored,
    /// To the nearest entries of any other table.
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
        let survey = rows.map(|rows| Survey {
            settings,
            input,
            rows,
        });
        // Monochrome displays and most readers take a 1-bit bitmap to be black and white.
        let is_monochrome = bits == 1 && settings.quantize;
        match (&settings.palette, input.shape.format) {
            (Some(given), _) => Self::given(settings, input, given, bits),
            _ if is_monochrome => Self::monochrome(settings, survey),
            (_, PixelFormat::Gray1) if settings.compression == Compression::Huffman => {
                Ok(Self::complete(settings, input.palette.to_vec()))
            }
            (_, PixelFormat::Indexed8 | PixelFormat::Gray1 | PixelFormat::Ink1)
                if input.palette.len() <= capacity =>
            {
                Self::given(settings, input, input.palette, bits)
            }
            (_, PixelFormat::Gray8) if bits == 8 => Ok(Self {
                colors: Color::gray_ramp(8),
                mapping: Mapping::Indices,
            }),
            _ => {
                let survey = survey.ok_or_else(|| {
                    error!(
                        Conflict,
                        "writing {bits}-bit indices row by row needs the palette in advance"
                    )
                })?;
                Self::surveyed(survey, bits)
            }
        }
    }

    fn given(settings: &Encoder, input: &Input<'_>, given: &[Color], bits: u16) -> Result<Self> {
        let count = given.len();
        ensure!(
            (1..=1 << bits).contains(&count),
            Conflict,
            "a table of {count} colours does not suit {bits}-bit indices"
        );
        let mapping = match given == input.palette {
            true => Mapping::Indices,
            false if settings.quantize => Mapping::Nearest,
            false => Mapping::Exact,
        };
        let colors = given
            .iter()
            .map(|&color| input.stored_color(settings, color))
            .collect();
        Ok(Self { colors, mapping })
    }

    fn surveyed(mut survey: Survey<'_>, bits: u16) -> Result<Self> {
        let capacity = 1 << bits;
        if let Some(colors) = survey.distinct_colors(capacity)? {
            return Ok(Self::complete(survey.settings, colors));
        }
        ensure!(
            survey.settings.quantize, Conflict => Quantize,
            "the image has more than {capacity} colours, too many for {bits}-bit pixels without \
             quantising"
        );
        Ok(Self {
            colors: survey.representative_colors(capacity)?,
            mapping: Mapping::Tailored,
        })
    }

    fn complete(settings: &Encoder, mut colors: Vec<Color>) -> Self {
        if colors.is_empty() {
            colors.push(Color::BLACK);
        }
        order_for_coding(settings, &mut colors);
        let mapping = Mapping::Complete;
        Self { colors, mapping }
    }

    /// Black and white, unless an entry is needed for alpha or an icon has only two colours.
    fn monochrome(settings: &Encoder, survey: Option<Survey<'_>>) -> Result<Self> {
        let mut colors = vec![Color::BLACK, Color::WHITE];
        order_for_coding(settings, &mut colors);
        let mut mapping = Mapping::Nearest;
        let Some(mut survey) = survey else {
            return Ok(Self { colors, mapping });
        };
        match survey.distinct_colors(2)? {
            Some(own) if settings.for_icon || own.iter().any(|color| !color.is_opaque()) => {
                return Ok(Self::complete(settings, own));
            }
            // Two colours stay apart, even if both are light or both are dark.
            Some(own) if settings.dithering().is_none() => {
                if let Ok(mut pair) = <[Color; 2]>::try_from(own) {
                    pair.sort_by_key(|&color| brightness(rgb(color)));
                    order_for_coding(settings, &mut pair);
                    mapping = Mapping::Pair(pair);
                }
            }
            None if !settings.skip_transparent && survey.has_transparent()? => {
                colors = survey.representative_colors(2)?;
            }
            _ => {}
        }
        Ok(Self { colors, mapping })
    }
}

/// In Huffman 1D, index 0 gets the codes that fax made for white.
fn order_for_coding(settings: &Encoder, ascending: &mut [Color]) {
    if settings.compression == Compression::Huffman {
        ascending.reverse();
    }
}
