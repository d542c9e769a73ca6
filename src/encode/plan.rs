//! One image's variant, settled, and the machinery that writes its pixel data.

use alloc::vec::Vec;

use super::color_table::ColorTable;
use super::compress::Compressor;
use super::headers::Headers;
use super::input::Input;
use super::row_converter::RowConverter;
use super::settings::{Encoder, Target};
use super::variant::Variant;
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
    pub variant: Variant,
    pub row_order: RowOrder,
    /// `None` for a plain PNG.
    pub headers: Option<Headers>,
    table: Vec<Color>,
    converter: RowConverter,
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
        let variant = Variant::choose(settings, &input)?;
        let (bits, size) = (variant.pixels.samples.bits(), (shape.width, shape.height));
        let headers = |table: &[Color]| {
            (settings.target != Target::Png)
                .then(|| Headers::new(settings, size, &variant, table))
                .transpose()
        };
        // Whatever can be refused without reading the pixels is refused first.
        let mut bare = headers(&[])?;
        if let (Some(bare), Compression::None) = (&bare, variant.compression) {
            bare.total_len(
                padded_row_bytes(shape.width, bits).saturating_mul(shape.height.into()),
            )?;
        }
        let table = variant
            .index_bits()
            .map(|bits| ColorTable::choose(settings, &input, bits, rows))
            .transpose()?;
        let converter = RowConverter::new(settings, &input, &variant, table.as_ref())?;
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
                variant.index_bits().is_some() || table.iter().all(|color| color.is_opaque()),
                Conflict,
                "the table of a direct-colour image cannot have alpha"
            );
            bare = headers(&table)?;
        }
        let is_coded = matches!(variant.compression, Compression::Rle | Compression::Huffman);
        let compressor = is_coded
            .then(|| Compressor::new(bits, settings.rle_effort, Backend::new(settings.simd_limit)))
            .transpose()?;
        Ok(Self {
            shape,
            variant,
            row_order: settings.row_order(),
            headers: bare,
            table,
            converter,
            compressor,
            scratch: Vec::new(),
        })
    }

    pub fn stride(&self) -> u64 {
        padded_row_bytes(self.shape.width, self.variant.pixels.samples.bits())
    }

    /// The size of the pixel data, if it is known without compressing.
    pub fn plain_len(&self) -> Option<u64> {
        (self.variant.compression == Compression::None)
            .then(|| self.stride() * u64::from(self.shape.height))
    }

    /// Goes through the pixels without writing, if any of them might be refused.
    pub fn check_pixels(&mut self, rows: &mut dyn RowSource) -> Result<()> {
        if self.converter.can_refuse() {
            for y in self.row_order.rows(self.shape.height) {
                self.convert_row(y, rows.row(y)?)?;
            }
            self.converter.restart();
        }
        Ok(())
    }

    /// Row `y` as a compressor takes it.
    fn convert_row(&mut self, y: u32, row: &[u8]) -> Result<&[u8]> {
        if self.scratch.is_empty() {
            let samples = self.variant.pixels.samples;
            let len = if self.compressor.is_some() && samples.bits() < 8 {
                self.shape.width.into()
            } else {
                samples.row_bytes(self.shape.width)
            };
            self.scratch = Limits::NONE.allocate(len, "a row")?;
        }
        self.converter.row(y, row, &mut self.scratch)?;
        Ok(&self.scratch)
    }

    /// Writes one row of a picture that is not embedded.
    #[inline]
    pub fn write_row(&mut self, y: u32, row: &[u8], sink: &mut dyn Sink) -> Result<()> {
        if self.compressor.is_none() {
            let out = sink.space(self.stride() as usize)?;
            let last_word = out.len() - 4;
            out[last_word..].fill(0);
            return self.converter.row(y, row, out);
        }
        self.convert_row(y, row)?;
        let is_skipped = self
            .converter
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
        match self.variant.compression {
            Compression::Png => {
                // Inside a bitmap, the info header says these things.
                let (resolution, color_space) = if self.headers.is_none() {
                    (settings.resolution, &settings.color_space)
                } else {
                    (None, &ColorSpace::Unspecified)
                };
                ensure!(
                    !matches!(color_space, ColorSpace::Linked(_)),
                    Conflict,
                    "a PNG cannot hold a linked profile"
                );
                let (pixels, table) = (self.variant.pixels, &self.table.clone());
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
                    pixels.put(self.convert_row(y, rows.row(y)?)?)?;
                }
                let format = if self.variant.pixels.samples.bits() == 8 {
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
        self.converter.restart();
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
        self.plan.convert_row(y, self.rows.row(y)?)
    }
}
