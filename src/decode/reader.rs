//! The ways of asking an open picture for its pixels and its metadata.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::engine::{Engine, Request};
use super::icon::{self, IconMask};
use super::pass::Pass;
use super::picture::OpenPicture;
use super::state::RequestKind;
use super::stored::{self, IconPlanes, RawPixels};
use super::uncompressed::BAND_BYTES;
use super::{alpha, colors, short_way, stream, update};
use crate::io::source::Source;
use crate::kernels::memory::advise_huge_pages;
use crate::model::error::{Result, ensure};
use crate::model::image::{Image, Rect, ScanLines, Shape};
use crate::model::info::{ColorSpace, Compression, Info};
use crate::model::limits::zeroed;
use crate::model::options::{AlphaMode, DecodeOptions, EntryChoice};
use crate::model::pixel::{Color, PixelFormat};
use crate::parse::layout::Layout;

/// An open picture with its source and options. The Rust and C decoders both work through this.
pub(crate) struct Reader<'r, 'a> {
    pub source: &'r mut Source<'a>,
    pub options: &'r DecodeOptions,
    pub picture: &'r mut OpenPicture,
}

impl<'r, 'a> Reader<'r, 'a> {
    #[inline]
    pub fn layout(&self) -> &Layout {
        &self.picture.layout
    }

    #[inline]
    pub fn shape(&self, format: PixelFormat) -> Shape {
        Shape::new(self.layout().width, self.layout().height, format)
    }

    pub fn info(&self) -> Result<Info> {
        self.layout().info(self.source, self.picture.backend)
    }

    /// Opens another picture of the same file. After an error the old one is still open.
    pub fn select(&mut self, choice: EntryChoice) -> Result<()> {
        self.picture.select(self.source, self.options, choice)
    }

    #[inline]
    fn into_engine(self) -> Engine<'r, 'a> {
        let OpenPicture {
            layout,
            warnings,
            backend,
            state,
            ..
        } = self.picture;
        let pass = Pass::new(self.source, self.options, layout, warnings, *backend);
        Engine { pass, state }
    }

    #[inline]
    fn engine(&mut self) -> Engine<'_, 'a> {
        Reader {
            source: self.source,
            options: self.options,
            picture: self.picture,
        }
        .into_engine()
    }

    // ---- Pixels

    #[inline]
    pub fn read_image(
        &mut self,
        format: PixelFormat,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<()> {
        let shape = self.shape(format);
        let stride = shape.fit(pixels.len(), stride)?;
        let mut engine = self.engine();
        if short_way::applies(&engine.pass, engine.state, format) {
            return short_way::read(&engine.pass, engine.state, format, pixels, stride);
        }
        let (columns, rows, kind) = (0..shape.width, 0..shape.height, RequestKind::Whole);
        engine.read(
            &Request {
                format,
                columns,
                rows,
                stride,
                kind,
            },
            pixels,
        )?;
        engine.conclude()
    }

    pub fn read_new_image(&mut self, format: PixelFormat) -> Result<Image> {
        let mut pixels = zeroed(self.approve_image(format)?)?;
        self.fill_new_image(format, &mut pixels)?;
        let palette = if format.is_indexed() {
            self.output_palette()?
        } else {
            Vec::new()
        };
        Ok(Image {
            shape: self.shape(format),
            pixels,
            row_order: self.options.row_order,
            palette,
        })
    }

    /// The size of the picture in `format`, if the limits allow it and its bytes have arrived.
    #[inline]
    pub fn approve_image(&mut self, format: PixelFormat) -> Result<usize> {
        let Shape { width, height, .. } = self.shape(format);
        let size = format.row_bytes(width).saturating_mul(height.into());
        let size = self.options.limits.approve(size, "the decoded image")?;
        let Engine { mut pass, state } = self.engine();
        stream::await_rows(&mut pass, state, height, RequestKind::Whole).map(|()| size)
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
        let (x, y, width, height) = (rect.x, rect.y, rect.width, rect.height);
        let layout = self.layout();
        let fits = |start: u32, len, side| start.checked_add(len).is_some_and(|end| end <= side);
        ensure!(
            fits(x, width, layout.width) && fits(y, height, layout.height),
            InvalidArgument,
            "{width} x {height} pixels at {x},{y} are not within {} x {}",
            layout.width,
            layout.height
        );
        let stride = Shape::new(width, height, format).fit(pixels.len(), stride)?;
        let request = Request::part(format, rect, layout, stride);
        self.engine().read(&request, pixels)
    }

    pub fn read_band(
        &mut self,
        band: ScanLines,
        format: PixelFormat,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<()> {
        let rect = Rect {
            x: 0,
            y: band.top(self.layout().height)?,
            width: self.layout().width,
            height: band.count,
        };
        self.read_rect(rect, format, pixels, stride)
    }

    pub fn read_row(&mut self, format: PixelFormat, row: &mut [u8]) -> Result<Option<u32>> {
        let Layout { width, height, .. } = *self.layout();
        let Some(y) = self.picture.next_row(self.source, self.options) else {
            return self.engine().conclude().map(|()| None);
        };
        Shape::new(width, 1, format).fit(row.len(), 0)?;
        let stored = self.layout().row_order.row(y, height);
        let request = Request::rows(format, width, stored..stored + 1, RequestKind::Step);
        self.engine().read(&request, row)?;
        self.picture.state.rows_given += 1;
        Ok(Some(y))
    }

    pub fn update_image(
        &mut self,
        format: PixelFormat,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<Option<Range<u32>>> {
        update::paint_new_rows(&mut self.engine(), format, pixels, stride)
    }

    /// Does what is left to do after the last row, for a caller who has read the rows in parts.
    pub fn conclude(&mut self) -> Result<()> {
        self.engine().conclude()
    }

    // ---- Looking at every row, and keeping none

    /// The stored rows from `first` on in bands, and room for one band.
    fn bands(
        &self,
        format: PixelFormat,
        first: u32,
    ) -> Result<(impl Iterator<Item = Range<u32>> + use<>, Vec<u8>)> {
        let Layout { width, height, .. } = *self.layout();
        let (limits, row_len) = (self.options.limits, format.row_bytes(width));
        let band = ((BAND_BYTES.min(limits.max_allocation / 4) / row_len) as u32).clamp(1, height);
        let starts = (first..height).step_by(band as usize);
        let bands = starts.map(move |start| start..height.min(start.saturating_add(band)));
        Ok((bands, limits.allocate(row_len * u64::from(band), "a row")?))
    }

    /// On a stream it goes on from the rows that have been decoded already.
    pub fn verify(&mut self) -> Result<()> {
        let format = if self.layout().is_indexed() {
            PixelFormat::Indexed8
        } else {
            PixelFormat::Bgra8
        };
        let first = if self.source.can_go_back() {
            0
        } else {
            self.picture.state.rows_decoded
        };
        let (bands, mut pixels) = self.bands(format, first)?;
        let (width, mut engine) = (self.layout().width, self.engine());
        for rows in bands {
            if engine.pass.options.alpha == AlphaMode::Auto {
                alpha::check_spare_byte(
                    &mut engine.pass,
                    rows.clone(),
                    &mut engine.state.spare_byte,
                )?;
            }
            engine.read(
                &Request::rows(format, width, rows, RequestKind::Step),
                &mut pixels,
            )?;
        }
        if engine.pass.layout.compression.is_embedded() {
            colors::space(&mut engine.pass, &mut engine.state.color_space)?;
        }
        engine.conclude()
    }

    pub fn has_transparency(&mut self) -> Result<bool> {
        self.picture.state.last_read.check()?;
        if !self.layout().has_alpha {
            return Ok(false);
        }
        // The caller will want the pixels too.
        self.source.keep_all()?;
        let format = match self.layout().bits_per_channel {
            ..=8 => PixelFormat::Rgba8,
            _ => PixelFormat::Rgba16,
        };
        let (bands, mut buffer) = self.bands(format, 0)?;
        let (width, pixel_bytes) = (self.layout().width, format.bytes_per_pixel());
        let is_opaque = |pixel: &[u8]| pixel[pixel_bytes / 4 * 3..].iter().all(|&byte| byte == 255);
        for rows in bands {
            let request = Request::rows(format, width, rows, RequestKind::Part);
            let pixels = &mut buffer[..request.rows.len() * request.stride];
            // What is left untouched counts as transparent.
            pixels.fill(0);
            self.engine().read(&request, pixels)?;
            if !pixels.chunks_exact(pixel_bytes).all(is_opaque) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn smallest_format(&mut self) -> Result<PixelFormat> {
        let mut info = self.info()?;
        // Only its codes tell whether RLE data skips pixels.
        if info.compression == Compression::Rle {
            info.has_alpha = self.has_transparency()?;
        }
        let stays_gray = !info.has_alpha
            && info.is_gray()
            && self.options.background.is_none_or(Color::is_gray)
            && !self.transforms_colors()?;
        Ok(match info.natural_format() {
            PixelFormat::Rgb8 if stays_gray => PixelFormat::Gray8,
            PixelFormat::Rgba16 if stays_gray => PixelFormat::Gray16,
            natural => natural,
        })
    }

    // ---- Colours

    pub fn color_space(self) -> Result<&'r ColorSpace> {
        let Engine { mut pass, state } = self.into_engine();
        colors::space(&mut pass, &mut state.color_space)
    }

    /// Whether colour management changes the colours. It is an error if it cannot be set up.
    pub fn transforms_colors(&mut self) -> Result<bool> {
        let Engine { mut pass, state } = self.engine();
        colors::load_transform(&mut pass, state).map(|()| state.transform.is_some())
    }

    pub fn output_palette(&mut self) -> Result<Vec<Color>> {
        let Engine { mut pass, state } = self.engine();
        colors::output_palette(&mut pass, state)
    }

    // ---- The stored bytes

    pub fn raw_pixels(self) -> Result<RawPixels<'r>> {
        stored::raw_pixels(self.source, &self.picture.layout)
    }

    pub fn icon_planes(self) -> Result<IconPlanes<'r>> {
        let OpenPicture { layout, state, .. } = self.picture;
        if let (None, Some(planes)) = (&state.mask, layout.mask) {
            let mask = IconMask::load(self.source, planes, layout.height, &self.options.limits)?;
            state.mask = Some(Box::new(mask));
        }
        stored::icon_planes(self.source, layout, state.mask.as_deref())
    }

    pub fn inverting_pixels(mut self) -> Result<Option<Vec<u8>>> {
        if !self.layout().container.is_cursor() || self.layout().mask.is_none() {
            return Ok(None);
        }
        let image = self.read_new_image(PixelFormat::Rgba8)?;
        if self.engine().mask_in_use().is_none() {
            return Ok(None);
        }
        let Some(mask) = self.icon_planes()?.and else {
            return Ok(None);
        };
        let inverting = icon::inverting_pixels(&image, |y| mask.row(y).unwrap_or_default())?;
        Ok(inverting.contains(&1).then_some(inverting))
    }

    pub fn embedded_stream(self) -> Result<Option<&'r [u8]>> {
        let layout = &self.picture.layout;
        if !layout.compression.is_embedded() {
            return Ok(None);
        }
        (self
            .source
            .slice(layout.data_at, layout.data_len.unwrap_or(0)))
        .map(Some)
    }
}
