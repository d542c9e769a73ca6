//! One image's variant, settled, and the machinery that writes its pixel data.

use alloc::vec::Vec;

use super::coder::RowCoder;
use super::compress::Compressor;
use super::form::{Form, Input};
use super::head::Head;
use super::settings::{Encoder, Target};
use super::table::Table;
use crate::codecs;
use crate::codecs::description::{PngImage, RowCallback};
use crate::io::sink::Sink;
use crate::kernels::backend::Backend;
use crate::model::error::{Result, ensure};
use crate::model::image::{RowSource, Shape};
use crate::model::info::{ColorSpace, Compression};
use crate::model::limits::Limits;
use crate::model::pixel::{Color, PixelFormat, RowOrder};
use crate::schema::sizes::padded_row_bytes;

const DEFAULT_JPEG_QUALITY: u8 = 90;

pub(super) struct Plan {
    pub shape: Shape,
    pub form: Form,
    pub row_order: RowOrder,
    /// `None` for a plain PNG.
    pub head: Option<Head>,
    table: Vec<Color>,
    coder: RowCoder,
    compressor: Option<Compressor>,
    /// A row on its way to a compressor.
    scratch: Vec<u8>,
}

impl Plan {
    /// Looks at `rows` only to build a table.
    pub fn new(
        settings: &Encoder,
        shape: Shape,
        palette: &[Color],
        rows: Option<&mut dyn RowSource>,
    ) -> Result<Self> {
        let input = Input::new(settings, shape, palette)?;
        let form = Form::choose(settings, &input)?;
        let (bits, size) = (form.pixels.samples.bits(), (shape.width, shape.height));
        let head = |table: &[Color]| {
            (settings.target != Target::Png)
                .then(|| Head::new(settings, size, &form, table))
                .transpose()
        };
        // Whatever can be refused without reading the pixels is refused first.
        let mut bare = head(&[])?;
        if let (Some(bare), Compression::None) = (&bare, form.compression) {
            bare.total_len(
                padded_row_bytes(shape.width, bits).saturating_mul(shape.height.into()),
            )?;
        }
        let table = form
            .index_bits()
            .map(|bits| Table::choose(settings, &input, bits, rows))
            .transpose()?;
        let coder = RowCoder::new(settings, &input, &form, table.as_ref())?;
        let table = table.map_or_else(
            || {
                settings
                    .palette
                    .clone()
                    .filter(|_| shape.format != PixelFormat::Indexed8)
                    .unwrap_or_default()
            },
            |table| table.colors,
        );
        if !table.is_empty() {
            ensure!(
                form.index_bits().is_some() || table.iter().all(|color| color.is_opaque()),
                Conflict,
                "the table of a direct-colour image cannot have alpha"
            );
            bare = head(&table)?;
        }
        let is_coded = matches!(form.compression, Compression::Rle | Compression::Huffman);
        let compressor = is_coded
            .then(|| Compressor::new(bits, settings.rle_effort, Backend::new(settings.simd_limit)))
            .transpose()?;
        Ok(Self {
            shape,
            form,
            row_order: settings.row_order(),
            head: bare,
            table,
            coder,
            compressor,
            scratch: Vec::new(),
        })
    }

    pub fn stride(&self) -> u64 {
        padded_row_bytes(self.shape.width, self.form.pixels.samples.bits())
    }

    /// The size of the pixel data, if it is known without compressing.
    pub fn plain_len(&self) -> Option<u64> {
        (self.form.compression == Compression::None)
            .then(|| self.stride() * u64::from(self.shape.height))
    }

    /// Goes through the pixels without writing, if any of them might be refused.
    pub fn rehearse(&mut self, rows: &mut dyn RowSource) -> Result<()> {
        if self.coder.can_refuse() {
            for y in self.row_order.rows(self.shape.height) {
                self.code_row(y, rows.row(y)?)?;
            }
            self.coder.restart();
        }
        Ok(())
    }

    /// Row `y` as a compressor takes it.
    fn code_row(&mut self, y: u32, row: &[u8]) -> Result<&[u8]> {
        if self.scratch.is_empty() {
            let samples = self.form.pixels.samples;
            let len = if self.compressor.is_some() && samples.bits() < 8 {
                self.shape.width.into()
            } else {
                samples.row_bytes(self.shape.width)
            };
            self.scratch = Limits::NONE.allocate(len, "a row")?;
        }
        self.coder.row(y, row, &mut self.scratch)?;
        Ok(&self.scratch)
    }

    /// Writes one row of a picture that is not embedded.
    #[inline]
    pub fn write_row(&mut self, y: u32, row: &[u8], sink: &mut dyn Sink) -> Result<()> {
        if self.compressor.is_none() {
            let out = sink.space(self.stride() as usize)?;
            let last_word = out.len() - 4;
            out[last_word..].fill(0);
            return self.coder.row(y, row, out);
        }
        self.code_row(y, row)?;
        let is_skipped = self
            .coder
            .colors_to_skip()
            .map(|colors| move |x: usize| colors[x].alpha == 0);
        let is_skipped = is_skipped
            .as_ref()
            .map(|test| test as &dyn Fn(usize) -> bool);
        // Compressed rows are stored bottom-up.
        self.compressor.as_mut().map_or(Ok(()), |compressor| {
            sink.put(compressor.row(&self.scratch, is_skipped, y == 0)?)
        })
    }

    pub fn write_data(
        &mut self,
        settings: &Encoder,
        rows: &mut dyn RowSource,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        let (shape, row_order) = (self.shape, self.row_order);
        match self.form.compression {
            Compression::Png => {
                // Inside a bitmap, the info header says these things.
                let (resolution, color_space) = if self.head.is_none() {
                    (settings.resolution, &settings.color_space)
                } else {
                    (None, &ColorSpace::Unspecified)
                };
                ensure!(
                    !matches!(color_space, ColorSpace::Linked(_)),
                    Conflict,
                    "a PNG cannot hold a linked profile"
                );
                let (pixels, table) = (self.form.pixels, &self.table.clone());
                let image = PngImage {
                    shape,
                    pixels,
                    table,
                    resolution,
                    color_space,
                };
                codecs::png::encode(&image, &mut StoredRows { plan: self, rows }, sink)?;
            }
            Compression::Jpeg => {
                let quality = settings.jpeg_quality.unwrap_or(DEFAULT_JPEG_QUALITY);
                ensure!(
                    (1..=100).contains(&quality),
                    InvalidArgument,
                    "the JPEG quality is {quality}, not 1 to 100"
                );
                let mut pixels = Vec::new();
                for y in 0..shape.height {
                    pixels.put(self.code_row(y, rows.row(y)?)?)?;
                }
                let format = if self.form.pixels.samples.bits() == 8 {
                    PixelFormat::Gray8
                } else {
                    PixelFormat::Rgb8
                };
                sink.put(&codecs::jpeg::encode(
                    Shape { format, ..shape },
                    &pixels,
                    quality,
                )?)?;
            }
            _ => {
                for y in row_order.rows(shape.height) {
                    self.write_row(y, rows.row(y)?, sink)?;
                }
            }
        }
        self.coder.restart();
        Ok(())
    }
}

/// The caller's rows as stored pixels.
struct StoredRows<'a> {
    plan: &'a mut Plan,
    rows: &'a mut dyn RowSource,
}

impl RowCallback for StoredRows<'_> {
    fn row(&mut self, y: u32) -> Result<&[u8]> {
        self.plan.code_row(y, self.rows.row(y)?)
    }
}
