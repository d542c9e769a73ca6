//! Rows that can only be found by decoding those before them: RLE and Huffman 1D.

use alloc::vec::Vec;
use core::ops::Range;

use super::painter::{Canvas, Painter};
use super::{huffman, rle};
use crate::io::reading::{Reach, up_to};
use crate::io::source::Source;
use crate::kernels::backend::Backend;
use crate::kernels::rle::{Pen, SLACK};
use crate::kernels::rows::Rows;
use crate::model::error::{Error, Field, Result};
use crate::model::limits::{Limits, reserve};
use crate::model::warning::{WarningKind, Warnings};
use crate::parse::layout::Layout;
use crate::schema::rle::Rle;

/// Rows from one checkpoint to the next. Walking backwards costs one cursor a block, and one a row of one block.
const BLOCK: u32 = 1024;

/// Pixels expanded before they are converted: few enough to stay in the first-level cache.
const BAND_PIXELS: u32 = 8 << 10;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum State {
    #[default]
    Reading,
    /// The end marker was met, and the remaining pixels are skipped.
    Ended,
    /// The data failed, and the remaining pixels are missing.
    Lost,
}

/// A place in the coded data. It can stand between any two codes, so that decoding can wait for more input.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    pub at: u64,
    /// The stored row that is being assembled, and the next column in it.
    pub row: u32,
    pub x: u32,
    pub state: State,
    /// Whole rows that an RLE delta has yet to skip.
    pub blank_rows: u8,
    pub huffman: huffman::Position,
}

/// A row being assembled: indices of a byte each, or BGR pixels.
pub(super) struct Line {
    pub cursor: Cursor,
    pub pixels: Vec<u8>,
    /// Full rows in `pixels` in front of this one. Converting many at once matters when they are narrow.
    full_rows: u32,
    /// How many such rows there may be.
    spare_rows: u32,
    /// The columns that have been painted, in order.
    spans: Vec<Range<u32>>,
}

impl Line {
    #[inline]
    pub fn pen(&self, width: u32) -> Pen {
        let is_unbroken = self
            .spans
            .first()
            .map_or(0, |span| if span.start == 0 { span.end } else { u32::MAX })
            == self.cursor.x;
        let (start, width) = (self.full_rows as usize * width as usize, width as usize);
        let last_row = if is_unbroken {
            self.spare_rows
        } else {
            self.full_rows
        };
        Pen {
            at: start + self.cursor.x as usize,
            row_end: start + width,
            width,
            last_row_end: (last_row as usize + 1) * width,
        }
    }

    /// Moves to the row that the pen has reached, and gives its column.
    #[inline]
    pub fn follow(&mut self, pen: &Pen) -> u32 {
        let full_rows = (pen.row_end / pen.width) as u32 - 1;
        if full_rows > self.full_rows {
            self.cursor.row += full_rows - self.full_rows;
            (self.cursor.x, self.full_rows) = (0, full_rows);
            self.spans.clear();
        }
        (pen.at + pen.width - pen.row_end) as u32
    }

    /// Notes that the pixels up to column `x` have been painted, and moves there.
    #[inline]
    pub fn painted_to(&mut self, x: u32) -> Result<()> {
        let from = core::mem::replace(&mut self.cursor.x, x);
        match self.spans.last_mut() {
            Some(last) if last.end == from => last.end = x,
            _ if from < x => {
                reserve(&mut self.spans, 1)?;
                self.spans.push(from..x);
            }
            _ => {}
        }
        Ok(())
    }

    /// The codes from the cursor on: at least `want` bytes, unless the data ends first.
    #[inline]
    pub fn codes<'s>(
        &self,
        source: &'s mut Source<'_>,
        layout: &Layout,
        want: u64,
    ) -> Result<&'s [u8]> {
        let left = layout.data_len.map_or(u64::MAX, |len| {
            (layout.data_at + len).saturating_sub(self.cursor.at)
        });
        source.release(self.cursor.at);
        Ok(up_to(
            source.fetch(self.cursor.at, want.min(left), Reach::Nearby)?,
            left,
        ))
    }

    /// Gives up on the data: an error, unless salvaging.
    pub fn fail(&mut self, error: Error, warnings: &mut Warnings) -> Result<()> {
        warnings.salvage(error, self.cursor.at, self.cursor.row)?;
        self.cursor.state = State::Lost;
        Ok(())
    }
}

/// Cursors at the starts of rows, kept once the caller has left the stored order.
#[derive(Default)]
struct Index {
    blocks: Vec<Cursor>,
    /// The first rows of one block.
    rows: Vec<Cursor>,
}

impl Index {
    fn remember(&mut self, cursor: Cursor) {
        if cursor.row == self.blocks.len() as u32 * BLOCK {
            self.blocks.push(cursor);
        }
        if cursor.row.is_multiple_of(BLOCK)
            && self
                .rows
                .first()
                .is_none_or(|first| first.row != cursor.row)
        {
            self.rows.clear();
            self.rows.push(cursor);
        } else if self
            .rows
            .last()
            .is_some_and(|last| last.row + 1 == cursor.row)
        {
            self.rows.push(cursor);
        }
    }

    /// The last known cursor at or before `row`.
    fn nearest(&self, row: u32) -> Option<Cursor> {
        let before = |cursors: &[Cursor]| {
            cursors[..cursors.partition_point(|cursor| cursor.row <= row)]
                .last()
                .copied()
        };
        [before(&self.blocks), before(&self.rows)]
            .into_iter()
            .flatten()
            .max_by_key(|cursor| cursor.row)
    }
}

pub(super) struct Coded {
    backend: Backend,
    /// `None` for Huffman 1D.
    rle: Option<Rle>,
    /// Rows that the line has room for.
    band: u32,
    line: Line,
    /// Where the codes of the line start.
    line_at: u64,
    /// The line holds the whole row in front of the cursor's, or else the start of the cursor's.
    is_complete: bool,
    index: Option<Index>,
}

impl Coded {
    pub fn new(backend: Backend, layout: &Layout, limits: &Limits) -> Result<Self> {
        let rle = Rle::for_depth(layout.info.bits_per_pixel);
        let (width, height) = (layout.info.width, layout.info.height);
        let band = if rle.is_some() {
            (BAND_PIXELS / width).clamp(1, height)
        } else {
            1
        };
        let len = (u64::from(width * band) + SLACK as u64) * rle.map_or(1, Rle::pixel_bytes) as u64;
        let cursor = Cursor {
            at: layout.data_at,
            ..Cursor::default()
        };
        let line = Line {
            cursor,
            pixels: limits.allocate(len, "a row")?,
            full_rows: 0,
            spare_rows: 0,
            spans: Vec::new(),
        };
        Ok(Self {
            backend,
            rle,
            band,
            line,
            line_at: cursor.at,
            is_complete: false,
            index: None,
        })
    }

    pub fn read(
        &mut self,
        source: &mut Source<'_>,
        layout: &Layout,
        warnings: &mut Warnings,
        painter: &mut Painter,
        canvas: &mut Canvas<'_>,
    ) -> Result<()> {
        let mut row = canvas.rows.start;
        while row < canvas.rows.end {
            self.seek(row, layout, source.can_go_back());
            while self.line.cursor.row <= row {
                // The index needs the cursor at every row.
                let is_wanted = self.line.cursor.row == row && self.index.is_none();
                let spare_rows = if is_wanted {
                    self.band.min(canvas.rows.end - row) - 1
                } else {
                    0
                };
                self.next_row(spare_rows, source, layout, warnings)?;
            }
            let last = self.line.cursor.row - 1;
            if last + 1 == layout.info.height && self.rle.is_some() {
                rle::check_end(&mut self.line, source, layout, warnings)?;
            }
            if row < last {
                self.paint_full_rows(row..last, layout, warnings, painter, canvas)?;
            }
            self.paint(last, layout, warnings, painter, canvas)?;
            row = last + 1;
        }
        Ok(())
    }

    /// Moves the cursor to `row`, or to a place from which decoding leads there.
    #[inline]
    fn seek(&mut self, row: u32, layout: &Layout, can_go_back: bool) {
        let current = self.line.cursor.row;
        if row == current
            || (self.is_complete && row + 1 == current)
            || (row > current && !can_go_back)
        {
            return;
        }
        let known = self.index.get_or_insert_default().nearest(row);
        if row < current || known.is_none_or(|cursor| cursor.row > current) {
            self.line.cursor = known.unwrap_or(Cursor {
                at: layout.data_at,
                ..Cursor::default()
            });
            self.start_row();
        }
    }

    #[inline]
    fn start_row(&mut self) {
        self.line.spans.clear();
        (self.line_at, self.line.full_rows, self.is_complete) = (self.line.cursor.at, 0, false);
        if let Some(index) = &mut self.index {
            index.remember(self.line.cursor);
        }
    }

    #[inline]
    fn next_row(
        &mut self,
        spare_rows: u32,
        source: &mut Source<'_>,
        layout: &Layout,
        warnings: &mut Warnings,
    ) -> Result<()> {
        if self.is_complete {
            self.start_row();
        }
        // A row that an error interrupted keeps its place in the buffer, and is finished by itself.
        self.line.spare_rows = if self.line.full_rows == 0 {
            spare_rows
        } else {
            self.line.full_rows
        };
        match self.rle {
            _ if self.line.cursor.state != State::Reading => {}
            Some(rle) => {
                rle::read_row(self.backend, rle, &mut self.line, source, layout, warnings)?
            }
            None => huffman::read_row(&mut self.line, source, layout, warnings)?,
        }
        self.line.cursor.row += 1;
        self.is_complete = true;
        Ok(())
    }

    fn pixel_bytes(&self) -> usize {
        self.rle.map_or(1, Rle::pixel_bytes)
    }

    #[inline]
    fn paint_full_rows(
        &self,
        rows: Range<u32>,
        layout: &Layout,
        warnings: &mut Warnings,
        painter: &mut Painter,
        canvas: &mut Canvas<'_>,
    ) -> Result<()> {
        let (count, width, src_stride) = (
            rows.len(),
            canvas.columns.len(),
            layout.info.width as usize * self.pixel_bytes(),
        );
        let (src, dst_stride, flip) = (
            &self.line.pixels[canvas.columns.start as usize * self.pixel_bytes()..],
            canvas.stride,
            canvas.flip,
        );
        painter.check_indices(
            &self.line.pixels,
            8,
            count * src_stride,
            self.line_at,
            warnings,
        )?;
        painter.converter.run(Rows {
            src,
            src_stride,
            dst: canvas.lines(rows, painter.format),
            dst_stride,
            width,
            count,
            flip,
        });
        Ok(())
    }

    #[inline]
    fn paint(
        &self,
        row: u32,
        layout: &Layout,
        warnings: &mut Warnings,
        painter: &mut Painter,
        canvas: &mut Canvas<'_>,
    ) -> Result<()> {
        let (columns, size) = (canvas.columns.clone(), painter.format.bytes_per_pixel());
        let out = canvas.line(row, painter.format);
        let place = |x: u32| (x - columns.start) as usize * size;
        let (first, mut done) = (
            self.line.full_rows as usize * layout.info.width as usize,
            columns.start,
        );
        for span in &self.line.spans {
            let (start, end) = (span.start.max(columns.start), span.end.min(columns.end));
            if start < end {
                self.paint_gap(&mut out[place(done)..place(start)], row, warnings, painter)?;
                let (src, width) = (
                    &self.line.pixels[(first + start as usize) * self.pixel_bytes()..],
                    (end - start) as usize,
                );
                painter.check_indices(src, 8, width, self.line_at, warnings)?;
                painter.converter.row(src, &mut out[place(start)..], width);
                done = end;
            }
        }
        let rest = &mut out[place(done)..];
        if self.line.cursor.state == State::Lost {
            rest.fill(0);
            return Ok(());
        }
        self.paint_gap(rest, row, warnings, painter)
    }

    #[inline]
    fn paint_gap(
        &self,
        gap: &mut [u8],
        row: u32,
        warnings: &mut Warnings,
        painter: &Painter,
    ) -> Result<()> {
        if !gap.is_empty() {
            warnings.report(
                WarningKind::SkippedPixels,
                Field::new("stored row", self.line_at, row),
            )?;
            painter.paint_skipped(gap);
        }
        Ok(())
    }
}
