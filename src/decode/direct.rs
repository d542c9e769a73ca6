//! A whole picture that takes nothing but one conversion of rows that are in memory.
//!
//! The engine would come to the same call, but getting there takes longer than a small picture
//! does.

use super::alpha_search::AlphaSearch;
use super::picture::{OpenPicture, Reader};
use super::run_state::LastRead;
use crate::convert::converter::Converter;
use crate::convert::origin::Origin;
use crate::kernels::rows::Rows;
use crate::model::error::Result;
use crate::model::info::Compression;
use crate::model::pixel::PixelFormat;

impl Reader<'_, '_> {
    #[inline]
    pub(super) fn can_read_directly(&self, format: PixelFormat) -> bool {
        let (layout, options) = (self.layout(), self.options);
        let has_all_rows = layout.compression == Compression::None
            && self.source.is_memory()
            && layout.data_len == layout.stride.checked_mul(layout.height.into());
        let needs_no_look = self.picture.state.alpha == AlphaSearch::Counts
            && layout.mask.is_none()
            && !layout.has_short_table();
        let colors_stay = options.color_manager.is_none() && options.matte(true).is_none();
        let is_converted = format.bits_per_pixel() >= 8 && format != PixelFormat::Cmyk8;
        !cfg!(minimal) && has_all_rows && needs_no_look && colors_stay && is_converted
    }

    /// The buffer has been checked.
    #[inline]
    pub(super) fn read_directly(
        &mut self,
        format: PixelFormat,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<()> {
        let OpenPicture {
            layout,
            backend,
            state,
            ..
        } = &mut *self.picture;
        state.last_read = LastRead::Sound;
        let stored = Origin {
            pixels: layout.pixels,
            table: layout.table.row(self.source),
            transform: None,
            matte: None,
        };
        let mut converter = Converter::unplanned(*backend);
        converter.plan(&stored, format.into())?;
        converter.run(Rows {
            src: self.source.fetched(layout.data_at, u64::MAX),
            src_stride: layout.stride as usize,
            dst: pixels,
            dst_stride: stride,
            width: layout.width as usize,
            count: layout.height as usize,
            flip: layout.row_order != self.options.row_order,
        });
        state.rows_decoded = layout.height;
        Ok(())
    }
}
