//! Where a picture's alpha is, given what the file declares and what the caller chose.

use super::fields::Fields;
use super::layout::Layout;
use super::parser::Parser;
use crate::convert::converter::{Converter, Origin};
use crate::kernels::backend::Backend;
use crate::model::error::Result;
use crate::model::info::Container;
use crate::model::options::AlphaMode;
use crate::model::pixel::{Color, PixelFormat};
use crate::model::samples::{Alpha, Pixels, Samples};
use crate::model::warning::WarningKind;
use crate::schema::{DibHeader, RgbaMasks};

impl AlphaMode {
    /// What alpha means under this mode, where there is any.
    pub(super) fn meaning(self) -> Alpha {
        match self {
            Self::Ignore => Alpha::None,
            Self::Auto | Self::Straight => Alpha::Straight,
            Self::Premultiplied => Alpha::Premultiplied,
        }
    }
}

/// Sets the layout's alpha, and turns the table's fourth bytes into what they stand for.
#[inline]
pub(super) fn settle(
    parser: &mut Parser<'_, '_>,
    layout: &mut Layout,
    header: &DibHeader,
    fields: &Fields,
) -> Result<()> {
    let mode = parser.options.alpha;
    let mut table_has_alpha = false;
    match layout.pixels.samples {
        Samples::Packed { bits, mut masks } => {
            let is_icon = matches!(layout.info.container, Container::Ico | Container::Cur);
            if bits == 32 && masks.alpha == 0 && (mode != AlphaMode::Auto || is_icon) {
                masks.alpha = spare_byte(masks);
            }
            if mode == AlphaMode::Ignore {
                masks.alpha = 0;
            }
            let alpha = if masks.alpha == 0 {
                Alpha::None
            } else {
                mode.meaning()
            };
            layout.pixels = Pixels {
                samples: Samples::Packed { bits, masks },
                alpha,
            };
            layout.info.masks = Some(masks);
        }
        Samples::Linear { bits: 64 } => layout.pixels.alpha = mode.meaning(),
        Samples::Indexed { .. } if !layout.info.is_cmyk && !layout.info.palette.is_empty() => {
            let mask = header.masks().map_or(0, |masks| masks.alpha);
            table_has_alpha = mask != 0 && mode != AlphaMode::Ignore;
            if table_has_alpha
                && mode == AlphaMode::Auto
                && layout.info.palette.iter().all(|color| color.alpha == 0)
            {
                parser
                    .warnings
                    .report(WarningKind::AlphaAllZero, fields.mask(3, mask))?;
                table_has_alpha = false;
            }
        }
        _ => {}
    }
    layout.alpha_unconfirmed = mode == AlphaMode::Auto && layout.pixels.alpha != Alpha::None;

    let palette = &mut layout.info.palette;
    if table_has_alpha {
        layout.pixels.alpha = Alpha::Straight;
        if mode == AlphaMode::Premultiplied {
            recolor(palette, PixelFormat::Rgba8Premultiplied)?;
        }
    } else if layout.info.is_cmyk {
        layout.ink_table = palette.clone();
        recolor(palette, PixelFormat::Cmyk8)?;
    } else {
        palette.iter_mut().for_each(|color| {
            *color = bytemuck::cast(
                bytemuck::cast::<_, u32>(*color) | bytemuck::cast::<_, u32>(Color::BLACK),
            )
        });
    }
    Ok(())
}

/// The whole byte of a 32-bit pixel that no colour uses, the highest first, or 0.
fn spare_byte(masks: RgbaMasks) -> u32 {
    [0xFF00_0000, 0xFF]
        .into_iter()
        .find(|byte| masks.color_bits() & byte == 0)
        .unwrap_or(0)
}

/// Converts entries that are really in the format `stored` to straight RGBA.
fn recolor(palette: &mut [Color], stored: PixelFormat) -> Result<()> {
    let entries = palette.to_vec();
    let mut converter = Converter::new(
        Backend::Scalar,
        Origin::new(stored, &[]),
        PixelFormat::Rgba8,
    )?;
    converter.row(
        bytemuck::cast_slice(&entries),
        bytemuck::cast_slice_mut(palette),
        entries.len(),
    );
    Ok(())
}
