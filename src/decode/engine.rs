//! The row engine: any rows of any picture, into the caller's buffer.

use alloc::boxed::Box;

use super::coded::Coded;
use super::decoder::Rect;
use super::icon_mask::IconMask;
use super::painter::{Canvas, Painter};
use super::plain;
use crate::codecs;
use crate::codecs::color::ColorTransform;
use crate::io::source::Source;
use crate::kernels::backend::Backend;
use crate::model::error::{Field, Result};
use crate::model::info::{ColorSpace, Compression};
use crate::model::options::{AlphaMode, DecodeOptions};
use crate::model::pixel::{PixelFormat, RowOrder};
use crate::model::samples::Alpha;
use crate::model::warning::{Tolerance, WarningKind, Warnings};
use crate::parse::layout::Layout;

/// What the caller asked for, already checked against the picture and the buffer.
#[derive(Clone, Copy)]
pub(super) struct Request {
    pub format: PixelFormat,
    pub rect: Rect,
    pub stride: usize,
    /// Part of a walk through all the rows, whose memory must not grow with the picture.
    pub is_streamed: bool,
}

/// Where rows come from.
enum Store {
    /// Plain rows in the source, or a compressed picture that has not been started on.
    Source,
    Coded(Box<Coded>),
    /// The plain rows of an embedded picture.
    Decoded(Source<'static>),
}

pub(super) struct Engine {
    pub layout: Box<Layout>,
    pub warnings: Warnings,
    pub backend: Backend,
    pub color_space: Option<Box<ColorSpace>>,
    pub mask: Option<Box<IconMask>>,
    store: Store,
    painter: Option<Painter>,
    /// The checks that need the input's length are still to be made.
    length_unchecked: bool,
}

impl Engine {
    #[inline]
    pub fn new(
        source: &mut Source<'_>,
        options: &DecodeOptions,
        layout: Box<Layout>,
        warnings: Warnings,
    ) -> Result<Self> {
        let profile_comes_first = !source.can_go_back()
            && layout
                .profile
                .is_some_and(|profile| profile.at < layout.data_at);
        let mut engine = Self {
            layout,
            warnings,
            backend: Backend::new(options.simd_limit),
            color_space: None,
            mask: None,
            store: Store::Source,
            painter: None,
            length_unchecked: source.length().is_none(),
        };
        if profile_comes_first {
            engine.color_space(source, options)?;
        }
        Ok(engine)
    }

    pub fn read(
        &mut self,
        source: &mut Source<'_>,
        options: &DecodeOptions,
        request: Request,
        pixels: &mut [u8],
    ) -> Result<()> {
        if self
            .painter
            .as_ref()
            .is_none_or(|painter| painter.format != request.format)
        {
            self.prepare(source, options, request)?;
        }
        let Self {
            layout,
            warnings,
            store,
            painter: Some(painter),
            mask,
            ..
        } = self
        else {
            unreachable!("just prepared")
        };
        let Rect {
            x,
            y,
            width,
            height,
        } = request.rect;
        let first = match layout.info.row_order {
            RowOrder::TopFirst => y,
            RowOrder::BottomFirst => layout.info.height - y - height,
        };
        let flip = layout.info.row_order != options.row_order;
        let mut canvas = Canvas {
            pixels,
            stride: request.stride,
            columns: x..x + width,
            rows: first..first + height,
            flip,
        };
        match store {
            Store::Source => plain::read(
                source,
                layout.data_at,
                layout,
                warnings,
                painter,
                &mut canvas,
                request.is_streamed,
            )?,
            Store::Decoded(rows) => plain::read(
                rows,
                0,
                layout,
                warnings,
                painter,
                &mut canvas,
                request.is_streamed,
            )?,
            Store::Coded(coded) => coded.read(source, layout, warnings, painter, &mut canvas)?,
        }
        // A 32-bit icon with any alpha ignores its mask.
        let has_own_alpha = layout.info.bits_per_pixel == 32 && layout.pixels.alpha != Alpha::None;
        if let Some(mask) = mask
            .as_ref()
            .filter(|_| !has_own_alpha && options.alpha != AlphaMode::Ignore)
        {
            mask.apply(layout, request.format, &mut canvas)?;
        }
        Ok(())
    }

    /// Everything that is done once before rows are painted. A push decoder may come through here many times.
    fn prepare(
        &mut self,
        source: &mut Source<'_>,
        options: &DecodeOptions,
        request: Request,
    ) -> Result<()> {
        if self.layout.alpha_unconfirmed && (source.can_go_back() || !request.is_streamed) {
            self.layout.alpha_unconfirmed = false;
            if !plain::has_any_alpha(source, &self.layout, self.backend)? {
                self.report_no_alpha()?;
                self.layout.pixels = self.layout.pixels.without_alpha();
            }
        }
        self.load_mask(source, options)?;
        let transform = self.transform(source, options)?;
        let painter = Painter::new(
            self.backend,
            &self.layout,
            options,
            request.format,
            transform.as_deref(),
        )?;
        if matches!(self.store, Store::Source) {
            self.store = self.open_store(source, options)?;
        }
        self.painter = Some(painter);
        Ok(())
    }

    fn open_store(&mut self, source: &mut Source<'_>, options: &DecodeOptions) -> Result<Store> {
        let layout = &self.layout;
        Ok(match layout.info.compression {
            Compression::None => Store::Source,
            Compression::Rle | Compression::Huffman => {
                Store::Coded(Box::new(Coded::new(self.backend, layout, &options.limits)?))
            }
            compression => {
                let stream = source.slice(layout.data_at, layout.data_len.unwrap_or(0))?;
                let decoded = codecs::embedded::decode(compression, stream, &options.limits)?;
                if let Some(fault) = decoded.fault {
                    self.warnings.salvage(
                        fault,
                        layout.data_end(),
                        (decoded.rows.len() as u64 / layout.stride) as u32,
                    )?;
                }
                Store::Decoded(decoded.rows.into())
            }
        })
    }

    pub fn load_mask(&mut self, source: &mut Source<'_>, options: &DecodeOptions) -> Result<()> {
        if let (None, Some(planes)) = (&self.mask, self.layout.mask) {
            self.mask = Some(Box::new(IconMask::load(
                source,
                planes,
                self.layout.info.height,
                &options.limits,
            )?));
        }
        Ok(())
    }

    pub fn transform(
        &mut self,
        source: &mut Source<'_>,
        options: &DecodeOptions,
    ) -> Result<Option<Box<ColorTransform>>> {
        if !options.color_management {
            return Ok(None);
        }
        let (intent, is_cmyk) = (self.layout.info.intent, self.layout.info.is_cmyk);
        Ok(ColorTransform::new(
            self.color_space(source, options)?,
            intent,
            is_cmyk,
            &options.limits,
        )?
        .map(Box::new))
    }

    fn report_no_alpha(&mut self) -> Result<()> {
        self.warnings.report(
            WarningKind::AlphaAllZero,
            Field::new("alpha", self.layout.data_at, 0),
        )
    }

    /// What a stream can only say after its last row.
    #[inline]
    pub fn conclude(&mut self, source: &mut Source<'_>, options: &DecodeOptions) -> Result<()> {
        if self.layout.alpha_unconfirmed {
            self.report_no_alpha()?;
        }
        if self.length_unchecked {
            // Only strict mode is worth waiting for the end of the stream.
            if options.tolerance == Tolerance::Strict {
                self.color_space(source, options)?;
                source.release(u64::MAX);
                source.slice(u64::MAX, 1)?;
            }
            if let Some(length) = source.length() {
                crate::parse::extent::check_length(&self.layout, length, &mut self.warnings)?;
                self.length_unchecked = false;
            }
        }
        Ok(())
    }
}
