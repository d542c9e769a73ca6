//! The ways of asking for pixels.

use alloc::vec::Vec;

use super::alpha_search;
use super::engine::Request;
use super::picture::Reader;
use super::plain::BAND_BYTES;
use super::run_state::RequestKind;
use crate::kernels::memory::advise_huge_pages;
use crate::model::error::{Result, ensure};
use crate::model::image::{Image, Rect, Shape};
use crate::model::limits::zeroed;
use crate::model::options::AlphaMode;
use crate::model::pixel::{PixelFormat, RowOrder};
use crate::parse::layout::Layout;

impl Reader<'_, '_> {
    #[inline]
    pub fn shape(&self, format: PixelFormat) -> Shape {
        Shape::new(self.layout().width, self.layout().height, format)
    }

    #[inline]
    pub fn read_image(
        &mut self,
        format: PixelFormat,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<()> {
        let shape = self.shape(format);
        let stride = shape.fit(pixels.len(), stride)?;
        if self.can_read_directly(format) {
            return self.read_directly(format, pixels, stride);
        }
        let (columns, rows) = (0..shape.width, 0..shape.height);
        self.read(
            &Request {
                format,
                columns,
                rows,
                stride,
                kind: RequestKind::Whole,
            },
            pixels,
        )?;
        self.conclude()
    }

    pub fn read_new_image(&mut self, format: PixelFormat) -> Result<Image> {
        let mut pixels = zeroed(self.approve_image(format)?)?;
        self.fill_new_image(format, &mut pixels)?;
        let palette = match format {
            PixelFormat::Indexed8 => self.output_palette()?,
            _ => Vec::new(),
        };
        Ok(Image {
            shape: self.shape(format),
            pixels,
            row_order: self.options.row_order,
            palette,
        })
    }

    /// The size of the picture in `format`, if it is time to allocate it and the limits allow that.
    #[inline]
    pub fn approve_image(&mut self, format: PixelFormat) -> Result<usize> {
        let Shape { width, height, .. } = self.shape(format);
        let size = format.row_bytes(width).saturating_mul(height.into());
        let size = self.options.limits.approve(size, "the decoded image")?;
        self.await_rows(height, RequestKind::Whole).map(|()| size)
    }

    /// Decodes into a buffer that we have just allocated.
    #[inline]
    pub fn fill_new_image(&mut self, format: PixelFormat, pixels: &mut [u8]) -> Result<()> {
        advise_huge_pages(pixels);
        self.read_image(format, pixels, 0)
    }

    pub fn read_rect(
        &mut self,
        rect: Rect,
        format: PixelFormat,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<()> {
        let (
            Rect {
                x,
                y,
                width,
                height,
            },
            layout,
        ) = (rect, self.layout());
        let fits = |start: u32, len, side| start.checked_add(len).is_some_and(|end| end <= side);
        ensure!(
            fits(x, width, layout.width) && fits(y, height, layout.height),
            InvalidArgument,
            "{width} x {height} pixels at {x},{y} are not within {} x {}",
            layout.width,
            layout.height
        );
        let stride = Shape::new(width, height, format).fit(pixels.len(), stride)?;
        let first = match layout.row_order {
            RowOrder::TopFirst => y,
            RowOrder::BottomFirst => layout.height - y - height,
        };
        let (columns, rows) = (x..x + width, first..first + height);
        self.read(
            &Request {
                format,
                columns,
                rows,
                stride,
                kind: RequestKind::Part,
            },
            pixels,
        )
    }

    pub fn read_row(&mut self, format: PixelFormat, row: &mut [u8]) -> Result<Option<u32>> {
        let Layout {
            width,
            height,
            row_order: stored_order,
            ..
        } = *self.layout();
        let given = self.picture.state.rows_given;
        if given == height {
            return self.conclude().map(|()| None);
        }
        let stride = Shape::new(width, 1, format).fit(row.len(), 0)?;
        let order = if self.source.stream().is_some() {
            stored_order
        } else {
            self.options.row_order
        };
        let y = order.row(given, height);
        let stored = stored_order.row(y, height);
        let (columns, rows) = (0..width, stored..stored + 1);
        self.read(
            &Request {
                format,
                columns,
                rows,
                stride,
                kind: RequestKind::Step,
            },
            row,
        )?;
        self.picture.state.rows_given += 1;
        Ok(Some(y))
    }

    /// For looking at every row without keeping any: how many to take at a time, and room for them.
    pub(super) fn band_buffer(&self, format: PixelFormat) -> Result<(u32, Vec<u8>)> {
        let Layout { width, height, .. } = *self.layout();
        let (limits, row_len) = (self.options.limits, format.row_bytes(width));
        let band = ((BAND_BYTES.min(limits.max_allocation / 4) / row_len) as u32).clamp(1, height);
        Ok((band, limits.allocate(row_len * u64::from(band), "a row")?))
    }

    /// On a stream it goes on from the rows that have been decoded already.
    pub fn verify(&mut self) -> Result<()> {
        let Layout { width, height, .. } = *self.layout();
        let format = if self.layout().is_indexed() {
            PixelFormat::Indexed8
        } else {
            PixelFormat::Bgra8
        };
        let (band, mut pixels) = self.band_buffer(format)?;
        let row_len = format.row_bytes(width);
        let first = if self.source.can_go_back() {
            0
        } else {
            self.picture.state.rows_decoded
        };
        for start in (first..height).step_by(band as usize) {
            let rows = start..height.min(start.saturating_add(band));
            let request = Request {
                format,
                columns: 0..width,
                rows,
                stride: row_len as usize,
                kind: RequestKind::Step,
            };
            if self.options.alpha == AlphaMode::Auto {
                let (mut pass, state) = self.pass();
                alpha_search::check_spare_byte(
                    &mut pass,
                    request.rows.clone(),
                    &mut state.spare_byte,
                )?;
            }
            self.read(&request, &mut pixels)?;
        }
        self.conclude()
    }
}
