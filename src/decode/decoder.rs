//! The decoder.

use alloc::vec::Vec;

use super::engine::{Engine, Request};
use crate::io::source::Source;
use crate::model::error::{Result, ensure};
use crate::model::image::{Image, Shape};
use crate::model::info::{ColorSpace, Container, Info};
use crate::model::options::{DecodeOptions, EntryChoice};
use crate::model::pixel::PixelFormat;
use crate::model::warning::{Warning, Warnings};
use crate::parse::directory::{Directory, Entry, Pictures};
use crate::parse::layout::Layout;
use crate::parse::parser::Parser;

/// A rectangle of pixels. `y` counts from the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rect {
    /// The first column.
    pub x: u32,
    /// The first row.
    pub y: u32,
    /// Columns.
    pub width: u32,
    /// Rows.
    pub height: u32,
}

/// Reads one picture from any of the containers. Opening it reads the headers only.
///
/// ```
/// use bmp::{Decoder, PixelFormat};
///
/// # let file = bmp::encode(bmp::ImageRef::new(2, 1, PixelFormat::Rgb8, &[255, 0, 0, 0, 0, 255])?)?;
/// let mut decoder = Decoder::new(&file)?;
/// let mut pixels = vec![0; decoder.shape(PixelFormat::Bgra8).buffer_size(0)?];
/// decoder.read_image(PixelFormat::Bgra8, &mut pixels, 0)?;
/// assert_eq!(pixels, [0, 0, 255, 255, 255, 0, 0, 255]);
/// # Ok::<(), bmp::Error>(())
/// ```
pub struct Decoder<'a> {
    pub(super) source: Source<'a>,
    pub(super) picture: Picture,
}

/// All of a decoder but its source.
pub(super) struct Picture {
    pub options: DecodeOptions,
    directory: Directory,
    /// Those about the container, which hold for each of its pictures.
    container_warnings: Warnings,
    index: usize,
    pub engine: Engine,
    rows_given: u32,
}

impl Picture {
    #[inline]
    pub(super) fn open(source: &mut Source<'_>, options: DecodeOptions) -> Result<Self> {
        source.set_limits(options.limits);
        let mut container_warnings = Warnings::new(options.tolerance);
        let directory =
            Directory::read(&mut Parser::new(source, &options, &mut container_warnings))?;
        let (index, engine) = Self::start(
            source,
            &options,
            &directory,
            container_warnings.clone(),
            options.entry,
        )?;
        Ok(Self {
            options,
            directory,
            container_warnings,
            index,
            engine,
            rows_given: 0,
        })
    }

    #[inline]
    fn start(
        source: &mut Source<'_>,
        options: &DecodeOptions,
        directory: &Directory,
        mut warnings: Warnings,
        choice: EntryChoice,
    ) -> Result<(usize, Engine)> {
        let (index, site) = directory.choose(choice)?;
        let layout = Layout::read(&mut Parser::new(source, options, &mut warnings), site)?;
        Ok((index, Engine::new(source, options, layout, warnings)?))
    }

    fn info(&self) -> &Info {
        &self.engine.layout.info
    }

    fn read_row(
        &mut self,
        source: &mut Source<'_>,
        format: PixelFormat,
        row: &mut [u8],
    ) -> Result<Option<u32>> {
        let Info {
            width,
            height,
            row_order: stored,
            ..
        } = *self.info();
        if self.rows_given == height {
            return self.engine.conclude(source, &self.options).map(|()| None);
        }
        let stride = Shape::new(width, 1, format).fit(row.len(), 0)?;
        let y = if source.can_go_back() {
            self.options.row_order
        } else {
            stored
        }
        .row(self.rows_given, height);
        let request = Request {
            format,
            rect: Rect {
                x: 0,
                y,
                width,
                height: 1,
            },
            stride,
            is_streamed: true,
        };
        self.engine.read(source, &self.options, request, row)?;
        self.rows_given += 1;
        Ok(Some(y))
    }
}

impl<'a> Decoder<'a> {
    /// Opens `source` with the default options.
    pub fn new(source: impl Into<Source<'a>>) -> Result<Self> {
        Self::with_options(source, DecodeOptions::default())
    }

    /// Opens `source`.
    #[inline]
    pub fn with_options(source: impl Into<Source<'a>>, options: DecodeOptions) -> Result<Self> {
        let mut source = source.into();
        Ok(Self {
            picture: Picture::open(&mut source, options)?,
            source,
        })
    }

    /// Starts again on the same source with other options. After an error nothing has changed.
    #[cfg(any(feature = "capi", feature = "image"))]
    pub(crate) fn reopen(&mut self, options: DecodeOptions) -> Result<()> {
        let opened = Picture::open(&mut self.source, options).map(|picture| self.picture = picture);
        self.source.set_limits(self.picture.options.limits);
        opened
    }

    pub(crate) fn options(&self) -> &DecodeOptions {
        &self.picture.options
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.picture.engine.layout
    }

    /// Where the pixel data really starts, counted from the start of the input.
    pub fn pixel_offset(&self) -> u64 {
        self.layout().data_at
    }

    /// The picture's description.
    pub fn info(&self) -> &Info {
        self.picture.info()
    }

    /// Pixels in a row.
    pub fn width(&self) -> u32 {
        self.info().width
    }

    /// Rows.
    pub fn height(&self) -> u32 {
        self.info().height
    }

    /// The picture's size in `format`, which gives the size of a buffer for it.
    pub fn shape(&self, format: PixelFormat) -> Shape {
        Shape::new(self.width(), self.height(), format)
    }

    /// The outermost container. It differs from [`Info::container`] for an OS/2 array.
    pub fn container(&self) -> Container {
        self.picture.directory.container
    }

    /// What has been repaired or interpreted so far. Reading the pixels can add to it.
    pub fn warnings(&self) -> &[Warning] {
        self.picture.engine.warnings.as_slice()
    }

    /// The pictures in the file, in its order. A plain bitmap has one.
    pub fn entries(&self) -> Vec<Entry> {
        match &self.picture.directory.pictures {
            Pictures::One(_) => alloc::vec![Entry::of(self.info())],
            Pictures::Listed(listed) => listed.iter().map(|&(_, entry)| entry).collect(),
        }
    }

    /// The position in [`entries`](Self::entries) of the picture that is open.
    pub fn entry_index(&self) -> usize {
        self.picture.index
    }

    /// Opens another picture of the same file, or the same one afresh. After an error the old one is still open.
    pub fn select(&mut self, choice: EntryChoice) -> Result<()> {
        let Picture {
            options,
            directory,
            container_warnings,
            index,
            engine,
            rows_given,
        } = &mut self.picture;
        (*index, *engine) = Picture::start(
            &mut self.source,
            options,
            directory,
            container_warnings.clone(),
            choice,
        )?;
        *rows_given = 0;
        Ok(())
    }

    /// What the stored colours mean, with the profile if there is one.
    ///
    /// A profile usually follows the pixels. Asking for it first makes a source that cannot seek hold them in memory.
    pub fn color_space(&mut self) -> Result<&ColorSpace> {
        self.picture
            .engine
            .color_space(&mut self.source, &self.picture.options)
    }

    /// Decodes the picture into `pixels`, whose rows start `stride` bytes apart. A stride of 0 means tightly packed.
    ///
    /// Nothing between or after the rows is written.
    #[inline]
    pub fn read_image(
        &mut self,
        format: PixelFormat,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<()> {
        self.read_rect(
            Rect {
                x: 0,
                y: 0,
                width: self.width(),
                height: self.height(),
            },
            format,
            pixels,
            stride,
        )?;
        self.picture
            .engine
            .conclude(&mut self.source, &self.picture.options)
    }

    /// Decodes the picture into a new buffer.
    pub fn to_image(&mut self, format: PixelFormat) -> Result<Image> {
        let (shape, row_order) = (self.shape(format), self.options().row_order);
        let mut pixels = crate::model::limits::zeroed(self.approve_image(format)?)?;
        self.fill_new_image(format, &mut pixels)?;
        let palette = if format == PixelFormat::Indexed8 {
            self.output_palette()?
        } else {
            Vec::new()
        };
        Ok(Image {
            shape,
            pixels,
            row_order,
            palette,
        })
    }

    /// The size of the picture in `format`, if the limits allow a buffer for it.
    pub(crate) fn approve_image(&self, format: PixelFormat) -> Result<usize> {
        self.options().limits.approve(
            format
                .row_bytes(self.width())
                .saturating_mul(self.height().into()),
            "the decoded image",
        )
    }

    /// Decodes into a buffer that we have just allocated.
    pub(crate) fn fill_new_image(&mut self, format: PixelFormat, pixels: &mut [u8]) -> Result<()> {
        crate::kernels::memory::advise_huge_pages(pixels);
        self.read_image(format, pixels, 0)
    }

    /// The colours that [`PixelFormat::Indexed8`] output stands for.
    ///
    /// That is [`Info::palette`], after colour management if it is on, and filled up with black if the pixels read
    /// so far have indices past its end.
    pub fn output_palette(&mut self) -> Result<Vec<crate::model::pixel::Color>> {
        self.picture
            .engine
            .output_palette(&mut self.source, &self.picture.options)
    }

    /// Decodes part of the picture, as [`read_image`](Self::read_image) does the whole.
    ///
    /// Of an uncompressed image only the bytes inside `rect` are read, and those it takes to find a non-zero alpha.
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
            info,
        ) = (rect, self.info());
        let inside = u64::from(x) + u64::from(width) <= info.width.into()
            && u64::from(y) + u64::from(height) <= info.height.into();
        ensure!(
            inside,
            InvalidArgument,
            "{width} x {height} pixels at {x},{y} are not within {} x {}",
            info.width,
            info.height
        );
        let stride = Shape::new(width, height, format).fit(pixels.len(), stride)?;
        let request = Request {
            format,
            rect,
            stride,
            is_streamed: false,
        };
        self.picture
            .engine
            .read(&mut self.source, &self.picture.options, request, pixels)
    }

    /// Decodes the next row into `row` and gives its number, counted from the top. `None` after the last.
    ///
    /// Rows come in the order of [`DecodeOptions::row_order`], or as they are stored if the source cannot seek. Such
    /// a source also cannot look ahead: it gives alpha as stored, and warns at the end if that was 0 everywhere.
    pub fn read_row(&mut self, format: PixelFormat, row: &mut [u8]) -> Result<Option<u32>> {
        self.picture.read_row(&mut self.source, format, row)
    }

    /// Decodes the picture and keeps none of it, so that [`warnings`](Self::warnings) is complete.
    pub fn verify(&mut self) -> Result<()> {
        let (
            Info {
                width,
                height,
                row_order,
                is_indexed,
                ..
            },
            options,
        ) = (self.info().clone(), &self.picture.options);
        let format = if is_indexed {
            PixelFormat::Indexed8
        } else {
            PixelFormat::Bgra8
        };
        let mut row = options.limits.allocate(format.row_bytes(width), "a row")?;
        for y in row_order.rows(height) {
            let request = Request {
                format,
                rect: Rect {
                    x: 0,
                    y,
                    width,
                    height: 1,
                },
                stride: row.len(),
                is_streamed: true,
            };
            self.picture
                .engine
                .read(&mut self.source, options, request, &mut row)?;
        }
        self.picture.engine.conclude(&mut self.source, options)
    }
}

impl core::fmt::Debug for Decoder<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Decoder")
            .field("info", self.info())
            .field("warnings", &self.warnings())
            .finish_non_exhaustive()
    }
}
