//! Refuses pixels that would lose what nobody agreed to lose.

use super::input::Input;
use super::rgba_row::RgbaRow;
use super::settings::Encoder;
use super::variant::Variant;
use crate::model::error::{Result, ensure};
use crate::model::pixel::PixelFormat;
use crate::model::samples::Alpha;

/// What must be true of every pixel.
pub(super) struct LossCheck {
    needs_opaque: bool,
    /// An alpha of 0 will do as well.
    skips_transparent: bool,
    needs_gray: bool,
    /// Deep channels have values that 8 bits hold.
    needs_8_bits: bool,
    row: RgbaRow<[u16; 4]>,
}

impl LossCheck {
    /// `None` if the variant holds any pixel of the input's format.
    pub fn new(settings: &Encoder, input: &Input<'_>, variant: &Variant) -> Result<Option<Self>> {
        let format = input.shape.format;
        let has_alpha = input.has_alpha(settings) || input.has_unflattened_alpha();
        let needs_opaque = has_alpha && variant.pixels.alpha == Alpha::None;
        let stores_gray = variant.masks().is_some_and(|masks| masks.is_gray());
        let needs_gray = stores_gray && !matches!(format, PixelFormat::Gray8 | PixelFormat::Gray16);
        let loses_bits = format.is_deep() && !variant.pixels.samples.is_deep();
        let needs_8_bits = loses_bits && !settings.asks_for_fewer_bits();
        if !(needs_opaque || needs_gray || needs_8_bits) {
            return Ok(None);
        }
        Ok(Some(Self {
            needs_opaque,
            skips_transparent: settings.skip_transparent,
            needs_gray,
            needs_8_bits,
            row: RgbaRow::new(settings, input)?,
        }))
    }

    pub fn check(&mut self, y: u32, row: &[u8]) -> Result<()> {
        for (x, &samples) in self.row.convert(row)?.iter().enumerate() {
            let [red, green, blue, alpha] = samples;
            ensure!(
                !self.needs_8_bits || samples.iter().all(|sample| sample % 257 == 0),
                Conflict => FewerBits,
                "the pixel at {x},{y} needs over 8 bits a channel; state a depth to allow the loss"
            );
            let is_skipped = self.skips_transparent && alpha == 0;
            ensure!(
                !self.needs_opaque || alpha == u16::MAX || is_skipped,
                Conflict => DropAlpha,
                "the pixel at {x},{y} is not opaque, and this variant has no alpha; drop the alpha \
                 or choose another"
            );
            ensure!(
                !self.needs_gray || (red == green && green == blue),
                Conflict,
                "three equal masks mean grey, which the pixel at {x},{y} is not"
            );
        }
        Ok(())
    }
}
