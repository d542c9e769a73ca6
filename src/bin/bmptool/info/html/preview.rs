//! Pictures and masks as PNG. Reducing one leaves pixels out, so every colour shown is a real one.

use std::io;

use base64::prelude::{BASE64_STANDARD, Engine};
use bmp::{Decoder, Entry, PixelFormat, RawPixels, Rect, RowOrder};
use serde_json::{Value, json};

/// The pixels that all the previews share.
const MAX_PIXELS: u64 = 1 << 19;
const MAX_SIDE: u32 = 2048;

pub type Rgba = [u8; 4];

/// The pixels of a picture that its preview shows: every `step`th of every `step`th row.
#[derive(Clone, Copy)]
pub struct Grid {
    step: u32,
    columns: u32,
    rows: u32,
}

impl Grid {
    /// The longest side at which all these fit. Small entries stay whole, and large ones give way.
    pub fn max_side(entries: &[Entry]) -> u32 {
        let fits = |&side: &u32| {
            let pixels = |entry: &Entry| Self::new(entry.width, entry.height, side).pixels();
            entries.iter().map(pixels).sum::<u64>() <= MAX_PIXELS
        };
        let mut sides = (0..=MAX_SIDE.ilog2()).map(|halvings| MAX_SIDE >> halvings);
        sides.find(fits).unwrap_or(1)
    }

    pub fn new(width: u32, height: u32, max_side: u32) -> Self {
        let step = width.max(height).div_ceil(max_side).max(1);
        Self {
            step,
            columns: width.div_ceil(step),
            rows: height.div_ceil(step),
        }
    }

    fn pixels(&self) -> u64 {
        u64::from(self.columns) * u64::from(self.rows)
    }

    pub fn picture(self, decoder: &mut Decoder<'_>) -> bmp::Result<Value> {
        let mut pixels = vec![Rgba::default(); self.pixels() as usize];
        let mut lines: Vec<_> = (0..)
            .zip(pixels.chunks_mut(self.columns as usize))
            .collect();
        // Compressed rows come quickest in the order in which they are stored.
        if decoder.info().row_order == RowOrder::BottomFirst {
            lines.reverse();
        }
        let mut row = Vec::new();
        for (number, line) in lines {
            read_row(decoder, number * self.step, &mut row)?;
            let kept = row.iter().step_by(self.step as usize);
            line.iter_mut().zip(kept).for_each(|(to, from)| *to = *from);
        }
        self.describe(&pixels)
    }

    /// A plane of one bit a pixel, white where that is set.
    pub fn mask(self, plane: RawPixels<'_>) -> bmp::Result<Value> {
        let mut pixels = Vec::new();
        for y in (0..plane.height).step_by(self.step as usize) {
            let row = plane.row(y).unwrap_or_default();
            for x in (0..plane.width as usize).step_by(self.step as usize) {
                let is_set = row.get(x / 8).is_some_and(|byte| byte << (x % 8) >= 0x80);
                let gray = if is_set { u8::MAX } else { 0 };
                pixels.push([gray, gray, gray, u8::MAX]);
            }
        }
        self.describe(&pixels)
    }

    fn describe(self, pixels: &[Rgba]) -> bmp::Result<Value> {
        let png = self.encode(pixels).map_err(io::Error::other)?;
        Ok(json!({
            "step": self.step,
            "columns": self.columns,
            "rows": self.rows,
            "png": BASE64_STANDARD.encode(png),
        }))
    }

    fn encode(self, pixels: &[Rgba]) -> Result<Vec<u8>, png::EncodingError> {
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, self.columns, self.rows);
        encoder.set_color(png::ColorType::Rgba);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(pixels.as_flattened())?;
        writer.finish()?;
        Ok(png)
    }
}

/// Makes `row` hold row `y`, counted from the top.
pub fn read_row(decoder: &mut Decoder<'_>, y: u32, row: &mut Vec<Rgba>) -> bmp::Result<()> {
    let width = decoder.width();
    let missing = (width as usize).saturating_sub(row.len());
    row.try_reserve(missing).map_err(io::Error::from)?;
    row.resize(width as usize, Rgba::default());
    let rect = Rect {
        x: 0,
        y,
        width,
        height: 1,
    };
    decoder.read_rect(rect, PixelFormat::Rgba8, row.as_flattened_mut(), 0)
}
