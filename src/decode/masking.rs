//! Decides whether an icon's mask applies, and finds its planes.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::canvas::Canvas;
use super::icon_mask::IconMask;
use super::picture::{OpenPicture, Reader};
use super::plan::Plan;
use super::run_state::RequestKind;
use crate::convert::origin::Origin;
use crate::io::excerpt::Excerpt;
use crate::model::error::Result;
use crate::model::options::AlphaMode;
use crate::model::pixel::PixelFormat;
use crate::model::samples::Alpha;
use crate::parse::layout::{Layout, MaskPlanes};

impl Reader<'_, '_> {
    /// A 32-bit icon with any alpha ignores its mask. That is known once it has been read.
    pub(super) fn uses_mask(&self) -> bool {
        let has_own_alpha =
            self.layout().bits_per_pixel == 32 && self.stored_pixels().alpha != Alpha::None;
        !has_own_alpha && self.options.alpha != AlphaMode::Ignore
    }

    pub(super) fn apply_mask(&mut self, plan: &Plan, canvas: &mut Canvas<'_>) -> Result<()> {
        if !self.uses_mask() {
            return Ok(());
        }
        let OpenPicture { layout, state, .. } = &mut *self.picture;
        let Some(planes) = layout.mask else {
            return Ok(());
        };
        if let Some(mask) = &state.mask {
            return mask.apply(self.source, layout, plan, self.options, canvas);
        }
        let mut mask = IconMask::load(self.source, planes, layout.height, &self.options.limits)?;
        if mask.xor.is_none() && layout.container.is_cursor() {
            mask.xor = Some(Excerpt::Held(self.white_plane(planes)?));
        }
        mask.apply(
            self.source,
            &self.picture.layout,
            plan,
            self.options,
            canvas,
        )?;
        // A copy is worth keeping for the next rows.
        let is_copy = !self.source.is_memory() || mask.xor.is_some();
        self.picture.state.mask = is_copy.then(|| Box::new(mask));
        Ok(())
    }

    /// A plane of the pixels that are stored white, whatever the output would make of them.
    fn white_plane(&mut self, planes: MaskPlanes) -> Result<Vec<u8>> {
        let Layout {
            width,
            height,
            row_order,
            ..
        } = *self.layout();
        let (format, limits) = (PixelFormat::Rgba8, self.options.limits);
        let stored = Origin {
            table: self.layout().table.row(self.source),
            ..Origin::new(self.stored_pixels(), &[])
        };
        let mut plan = Plan::blank(self.picture.backend, format);
        plan.choose(stored, self.layout(), self.options)?;
        let mut plane = limits.allocate(planes.stride * u64::from(height), "the cursor's mask")?;
        let mut pixels = limits.allocate(format.row_bytes(width), "a row")?;
        for row in 0..height {
            pixels.fill(0);
            let mut canvas = Canvas {
                stride: pixels.len(),
                pixels: &mut pixels,
                pixel_bytes: format.bytes_per_pixel(),
                columns: 0..width,
                rows: row..row + 1,
                flip: false,
            };
            self.paint_colors(&plan, RequestKind::Step, &mut canvas)?;
            let in_plane = planes.row_order.row(row_order.row(row, height), height);
            let bits = &mut plane[in_plane as usize * planes.stride as usize..];
            for (x, pixel) in pixels.as_chunks().0.iter().enumerate() {
                bits[x / 8] |= u8::from(*pixel == [255; 4]) << (7 - x % 8);
            }
        }
        Ok(plane)
    }
}
