//! The decoder.

use alloc::vec::Vec;
use core::ops::Range;

use super::picture::OpenPicture;
use super::reader::Reader;
use super::stored::{IconPlanes, RawPixels};
use crate::io::source::Source;
use crate::model::error::Result;
use crate::model::image::{Image, Rect, ScanLines, Shape};
use crate::model::info::{ColorSpace, Container, Info};
use crate::model::options::{DecodeOptions, EntryChoice};
use crate::model::pixel::{Color, PixelFormat};
use crate::model::resource::{Animation, Resource};
use crate::model::warning::Warning;
use crate::parse::container::directory::Directory;
use crate::parse::container::entry::Entry;
use crate::parse::layout::Layout;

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
    source: Source<'a>,
    options: DecodeOptions,
    picture: OpenPicture,
    info: Info,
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
        let (picture, info) = open(&mut source, &options)?;
        Ok(Self {
            source,
            options,
            picture,
            info,
        })
    }

    /// Starts again on the same source with other options. After an error nothing has changed.
    #[cfg(feature = "image")]
    pub(crate) fn reopen(&mut self, options: DecodeOptions) -> Result<()> {
        (self.picture, self.info) = open(&mut self.source, &options)
            .inspect_err(|_| self.source.set_limits(self.options.limits))?;
        self.options = options;
        Ok(())
    }

    #[inline]
    pub(crate) fn reader(&mut self) -> Reader<'_, 'a> {
        Reader {
            source: &mut self.source,
            options: &self.options,
            picture: &mut self.picture,
        }
    }

    pub(crate) fn options(&self) -> &DecodeOptions {
        &self.options
    }

    pub(crate) fn directory(&self) -> &Directory {
        &self.picture.directory
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.picture.layout
    }

    /// Where the pixel data really starts, counted from the start of the input.
    pub fn pixel_offset(&self) -> u64 {
        self.picture.pixel_offset()
    }

    /// The picture's description.
    pub fn info(&self) -> &Info {
        &self.info
    }

    /// Pixels in a row.
    pub fn width(&self) -> u32 {
        self.layout().width
    }

    /// Rows.
    pub fn height(&self) -> u32 {
        self.layout().height
    }

    /// The picture's size in `format`, which gives the size of a buffer for it.
    pub fn shape(&self, format: PixelFormat) -> Shape {
        Shape::new(self.width(), self.height(), format)
    }

    /// The outermost container. It differs from [`Info::container`] for an OS/2 array, an
    /// animation and a file of resources.
    pub fn container(&self) -> Container {
        self.picture.container()
    }

    /// What has been repaired or interpreted so far. Reading the pixels can add to it.
    pub fn warnings(&self) -> &[Warning] {
        self.picture.warnings.as_slice()
    }

    /// The pictures in the file, in its order. A plain bitmap has one.
    pub fn entries(&self) -> Vec<Entry> {
        self.picture.entries()
    }

    /// The position in [`entries`](Self::entries) of the picture that is open.
    pub fn entry_index(&self) -> usize {
        self.picture.index
    }

    /// Opens another picture of the same file, or the same one afresh. After an error the old one
    /// is still open.
    pub fn select(&mut self, choice: EntryChoice) -> Result<()> {
        self.reader().select(choice)?;
        self.info = self.reader().info()?;
        Ok(())
    }

    /// Like [`select`](Self::select), among the `entries` of one frame or one resource. An index
    /// counts from the first of them.
    pub fn select_among(&mut self, entries: Range<usize>, choice: EntryChoice) -> Result<()> {
        let index = self.picture.directory.choose_among(entries, choice)?;
        self.select(EntryChoice::Index(index))
    }

    /// The frames and steps of the animated cursor that the open picture is in.
    pub fn animation(&self) -> Option<&Animation> {
        self.picture.directory.animation(self.picture.index)
    }

    /// The bitmaps, icons and cursors of an executable or a `.res` file, in its order. Other files
    /// have none.
    pub fn resources(&self) -> &[Resource] {
        self.picture.directory.resources()
    }

    /// What the stored colours mean, with the profile if there is one.
    ///
    /// A profile usually follows the pixels. Asking for it first makes a source that cannot seek
    /// hold them in memory.
    pub fn color_space(&mut self) -> Result<&ColorSpace> {
        self.reader().color_space()
    }

    /// Decodes the picture into `pixels`, whose rows start `stride` bytes apart. A stride of 0
    /// means tightly packed.
    ///
    /// Nothing between or after the rows is written.
    pub fn read_image(
        &mut self,
        format: PixelFormat,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<()> {
        self.reader().read_image(format, pixels, stride)
    }

    /// Decodes the picture into a new buffer.
    pub fn to_image(&mut self, format: PixelFormat) -> Result<Image> {
        self.reader().read_new_image(format)
    }

    /// The colours that indexed output stands for.
    ///
    /// That is [`Info::palette`], after colour management if it is on, and filled up with black if
    /// the pixels read so far have indices past its end.
    pub fn output_palette(&mut self) -> Result<Vec<Color>> {
        self.reader().output_palette()
    }

    /// Decodes part of the picture, as [`read_image`](Self::read_image) does the whole.
    ///
    /// Of an uncompressed image only the bytes inside `rect` are read, and those it takes to find a
    /// non-zero alpha.
    pub fn read_rect(
        &mut self,
        rect: Rect,
        format: PixelFormat,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<()> {
        self.reader().read_rect(rect, format, pixels, stride)
    }

    /// Decodes `count` scan lines from line `first`, as [`read_rect`](Self::read_rect) does. As for
    /// `SetDIBitsToDevice`, line 0 is the bottom one.
    pub fn read_band(
        &mut self,
        first: u32,
        count: u32,
        format: PixelFormat,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<()> {
        (self.reader()).read_band(ScanLines { first, count }, format, pixels, stride)
    }

    /// Decodes what the source holds into its place in `pixels`, a buffer for the whole picture, and
    /// gives those rows, counted from the top. Call it until it gives `None`.
    ///
    /// For a [`Source::dib_band`] the other rows are left alone.
    pub fn update_image(
        &mut self,
        format: PixelFormat,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<Option<Range<u32>>> {
        self.reader().update_image(format, pixels, stride)
    }

    /// The row that [`read_row`](Self::read_row) gives next, counted from the top.
    pub fn next_row(&self) -> Option<u32> {
        self.picture.next_row(&self.source, &self.options)
    }

    /// Decodes the next row into `row` and gives its number, counted from the top. `None` after the
    /// last.
    ///
    /// Rows come in the order of [`DecodeOptions::row_order`], or as they are stored if the source
    /// cannot seek. Such a source also does not look ahead: it gives declared alpha as stored, and
    /// warns at the end if that was 0 everywhere.
    pub fn read_row(&mut self, format: PixelFormat, row: &mut [u8]) -> Result<Option<u32>> {
        self.reader().read_row(format, row)
    }

    /// Decodes the picture and keeps none of it, so that [`warnings`](Self::warnings) is complete.
    pub fn verify(&mut self) -> Result<()> {
        self.reader().verify()
    }

    /// Whether any pixel really is other than opaque, where [`Info::has_alpha`] says only that one
    /// might be.
    ///
    /// It decodes up to the first such pixel. A source that cannot seek keeps those bytes in
    /// memory, so that the pixels can still be read.
    pub fn has_transparency(&mut self) -> Result<bool> {
        self.reader().has_transparency()
    }

    /// The smallest of `Gray8`, `Gray16`, `Rgb8`, `Rgba8` and `Rgba16` that keeps the picture's
    /// colour, its alpha, and up to 16 bits a channel.
    ///
    /// It goes by the headers, except that RLE data is searched for skipped pixels as by
    /// [`has_transparency`](Self::has_transparency).
    pub fn smallest_format(&mut self) -> Result<PixelFormat> {
        self.reader().smallest_format()
    }
}

/// What is stored, as it is.
impl Decoder<'_> {
    /// Lends the pixels of an uncompressed image. From memory this copies nothing; a stream is read
    /// into a buffer.
    pub fn raw_pixels(&mut self) -> Result<RawPixels<'_>> {
        self.reader().raw_pixels()
    }

    /// Lends the planes of an icon, cursor or pointer that is not a PNG.
    pub fn icon_planes(&mut self) -> Result<IconPlanes<'_>> {
        self.reader().icon_planes()
    }

    /// Where a cursor or pointer inverts the screen: a byte for each pixel, top row first, that is
    /// 1 there and otherwise 0. `None` if it does so nowhere. Such pixels decode as opaque black.
    pub fn inverting_pixels(&mut self) -> Result<Option<Vec<u8>>> {
        self.reader().inverting_pixels()
    }

    /// Lends the embedded PNG or JPEG, if that is how the picture is stored. This needs no codec.
    pub fn embedded_stream(&mut self) -> Result<Option<&[u8]>> {
        self.reader().embedded_stream()
    }
}

#[inline]
fn open(source: &mut Source<'_>, options: &DecodeOptions) -> Result<(OpenPicture, Info)> {
    let picture = OpenPicture::open(source, options, options.entry)?;
    let info = picture.layout.info(source, picture.backend)?;
    Ok((picture, info))
}

impl core::fmt::Debug for Decoder<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Decoder")
            .field("info", self.info())
            .field("warnings", &self.warnings())
            .finish_non_exhaustive()
    }
}
