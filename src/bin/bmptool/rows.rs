//! Feeds a picture to an encoder in bands, so that memory does not grow with its height.

use std::io::Write;
use std::ops::Range;
use std::path::Path;

use bmp::{Color, PixelFormat, RowSource, Shape};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::failure::{About, Outcome};
use crate::files;
use crate::picture::InputPicture;

const BAND_BYTES: usize = 1 << 20;
/// Less than this is over before a progress bar could be read.
const LONG_WORK_PIXELS: u64 = 1 << 24;

pub struct Rows<'a> {
    picture: &'a mut InputPicture,
    shape: Shape,
    palette: Vec<Color>,
    band: Vec<u8>,
    held: Range<u32>,
    /// Hidden unless standard error is a terminal.
    progress: ProgressBar,
    /// The last error came from the picture, not from what it was being written to.
    has_failed: bool,
}

impl<'a> Rows<'a> {
    pub fn new(picture: &'a mut InputPicture, format: PixelFormat, palette: Vec<Color>) -> Self {
        let shape = Shape::new(picture.width, picture.height, format);
        let mut progress = ProgressBar::hidden();
        if u64::from(shape.width) * u64::from(shape.height) >= LONG_WORK_PIXELS {
            let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%")
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            progress = ProgressBar::new(shape.height.into())
                .with_style(style)
                .with_finish(ProgressFinish::AndClear);
        }
        Self {
            picture,
            shape,
            palette,
            band: Vec::new(),
            held: 0..0,
            progress,
            has_failed: false,
        }
    }

    /// Lets `encode` write the rows to `output`. An error names the file that is at fault.
    pub fn save(
        mut self,
        output: &Path,
        encode: impl FnOnce(&mut Self, &mut dyn Write) -> bmp::Result<()>,
    ) -> Outcome {
        let result = files::write(output, |out| encode(&mut self, out));
        result.about(if self.has_failed {
            &self.picture.path
        } else {
            output
        })
    }

    fn load(&mut self, y: u32, row_len: usize) -> bmp::Result<()> {
        let (height, count) = (self.shape.height, (BAND_BYTES / row_len).max(1) as u32);
        let upwards = y > 0 && y != self.held.end;
        let rows = if upwards {
            (y + 1).saturating_sub(count)..y + 1
        } else {
            y..height.min(y.saturating_add(count))
        };
        self.progress
            .set_position((if upwards { height - y } else { y }).into());
        self.held = 0..0;
        self.band
            .try_reserve_exact((rows.len() * row_len).saturating_sub(self.band.len()))
            .map_err(std::io::Error::from)?;
        self.band.resize(rows.len() * row_len, 0);
        self.picture
            .read(rows.clone(), self.shape.format, &mut self.band)?;
        self.held = rows;
        Ok(())
    }
}

impl RowSource for Rows<'_> {
    fn shape(&self) -> Shape {
        self.shape
    }

    fn palette(&self) -> &[Color] {
        &self.palette
    }

    fn row(&mut self, y: u32) -> bmp::Result<&[u8]> {
        let row_len = self.shape.width as usize * self.shape.format.bytes_per_pixel();
        if !self.held.contains(&y) {
            self.load(y, row_len)
                .inspect_err(|_| self.has_failed = true)?;
        }
        Ok(&self.band[(y - self.held.start) as usize * row_len..][..row_len])
    }
}
