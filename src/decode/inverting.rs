//! Finds the pixels of a cursor that invert the screen.

use alloc::vec::Vec;

use super::picture::Reader;
use crate::kernels::indices::index_at;
use crate::model::error::Result;
use crate::model::limits::zeroed;
use crate::model::pixel::{Color, PixelFormat};

impl Reader<'_, '_> {
    /// They are those that the mask covers, and that are opaque all the same.
    pub fn inverting_pixels(mut self) -> Result<Option<Vec<u8>>> {
        if !self.layout().container.is_cursor() || self.layout().mask.is_none() {
            return Ok(None);
        }
        let image = self.read_new_image(PixelFormat::Rgba8)?;
        if !self.uses_mask() {
            return Ok(None);
        }
        let Some(mask) = self.icon_planes()?.and else {
            return Ok(None);
        };
        let (width, height) = (mask.width as usize, mask.height);
        let colors: &[Color] = bytemuck::cast_slice(image.pixels());
        let mut inverting = zeroed::<u8>(colors.len())?;
        for (y, row) in (0..height).zip(inverting.chunks_exact_mut(width)) {
            let colors = &colors[image.row_order.row(y, height) as usize * width..][..width];
            let bits = mask.row(y).unwrap_or_default();
            for (x, color) in colors.iter().enumerate() {
                row[x] = u8::from(color.is_opaque() && index_at::<1>(bits, x) != 0);
            }
        }
        Ok(inverting.contains(&1).then_some(inverting))
    }
}
