//! Reads PBM, PGM, PPM and PAM, plain or raw.

use std::io::{self, BufRead, BufReader, Cursor, Read, Seek, SeekFrom};
use std::ops::Range;

use bmp::{Color, Limits, PixelFormat};

use crate::files::Input;
use crate::picture::Table;

type Reader = BufReader<Box<dyn Input>>;

pub struct Pnm {
    pub width: u32,
    pub height: u32,
    pub max: u32,
    pub has_alpha: bool,
    channels: usize,
    /// Raw PBM: eight pixels a byte, where 1 is black.
    is_packed: bool,
    /// Raw samples from `start` on. Plain ones have been converted.
    samples: Box<dyn Input>,
    start: u64,
    buffer: Vec<u8>,
}

fn invalid(reader: &mut Reader, problem: impl std::fmt::Display) -> io::Error {
    let offset = reader.stream_position().unwrap_or(0);
    io::Error::new(
        io::ErrorKind::InvalidData,
        format!("{problem} (in front of offset {offset})"),
    )
}

fn next_byte(reader: &mut Reader) -> io::Result<Option<u8>> {
    match reader.by_ref().bytes().next().transpose()? {
        Some(b'#') => reader.skip_until(b'\n').map(|_| Some(b'\n')),
        byte => Ok(byte),
    }
}

/// The next word of at most `max_len` bytes. The one space that ends it is consumed too.
fn word(reader: &mut Reader, max_len: usize) -> io::Result<String> {
    let mut word = String::new();
    while word.len() < max_len {
        match next_byte(reader)? {
            None if word.is_empty() => return Err(invalid(reader, "the PNM file is truncated")),
            Some(byte) if !byte.is_ascii_whitespace() => word.push(byte.into()),
            _ if word.is_empty() => {}
            _ => break,
        }
    }
    Ok(word)
}

fn number(
    reader: &mut Reader,
    name: &str,
    max_len: usize,
    range: std::ops::RangeInclusive<u32>,
) -> io::Result<u32> {
    let text = word(reader, max_len)?;
    let (low, high) = (range.start(), range.end());
    let value = text.parse().ok().filter(|value| range.contains(value));
    value.ok_or_else(|| {
        invalid(
            reader,
            format_args!("{name} is {text:?}, outside the limits of {low} to {high}"),
        )
    })
}

impl Pnm {
    pub fn open(input: Box<dyn Input>, keeps_alpha: bool, limits: Limits) -> io::Result<Self> {
        const WORD: usize = 32;
        let (mut reader, side) = (BufReader::new(input), 1..=limits.max_side);
        let magic = word(&mut reader, 2)?;
        let (mut width, mut height, mut max, mut channels) =
            (0, 0, 1, if matches!(&*magic, "P3" | "P6") { 3 } else { 1 });
        if magic == "P7" {
            (max, channels) = (0, 0);
            loop {
                match &*word(&mut reader, WORD)? {
                    "WIDTH" => width = number(&mut reader, "the width", WORD, side.clone())?,
                    "HEIGHT" => height = number(&mut reader, "the height", WORD, side.clone())?,
                    "DEPTH" => channels = number(&mut reader, "the depth", WORD, 1..=4)? as usize,
                    "MAXVAL" => max = number(&mut reader, "the maximum value", WORD, 1..=65535)?,
                    "CMYK" => {
                        return Err(invalid(
                            &mut reader,
                            "the PAM tuple type CMYK is not supported",
                        ));
                    }
                    "ENDHDR" => break,
                    _ => {}
                }
            }
            if [width, height, max, channels as u32].contains(&0) {
                return Err(invalid(
                    &mut reader,
                    "the PAM header lacks WIDTH, HEIGHT, DEPTH or MAXVAL",
                ));
            }
        } else {
            (width, height) = (
                number(&mut reader, "the width", WORD, side.clone())?,
                number(&mut reader, "the height", WORD, side)?,
            );
            if !matches!(&*magic, "P1" | "P4") {
                max = number(&mut reader, "the maximum value", WORD, 1..=65535)?;
            }
        }

        let (samples, start): (Box<dyn Input>, _) = if matches!(&*magic, "P1" | "P2" | "P3") {
            let mut raw = Vec::new();
            for _ in 0..u64::from(width) * u64::from(height) * channels as u64 {
                let value = number(
                    &mut reader,
                    "a sample",
                    if magic == "P1" { 1 } else { WORD },
                    0..=max,
                )?;
                raw.try_reserve(2)?;
                raw.extend(
                    &(if magic == "P1" { 1 - value } else { value } as u16).to_be_bytes()
                        [usize::from(max < 256)..],
                );
            }
            (Box::new(Cursor::new(raw)), 0)
        } else {
            let start = reader.stream_position()?;
            (reader.into_inner(), start)
        };
        let has_alpha = keeps_alpha && channels % 2 == 0;
        let mut pnm = Self {
            width,
            height,
            max,
            has_alpha,
            channels,
            is_packed: magic == "P4",
            samples,
            start,
            buffer: Vec::new(),
        };
        let (found, needed) = (
            pnm.samples.seek(SeekFrom::End(0))? - start,
            pnm.row_len() as u64 * u64::from(height),
        );
        if found < needed {
            return Err(io::Error::other(format!(
                "the PNM file is truncated: it has {found} bytes at offset {start} and needs {needed}"
            )));
        }
        Ok(pnm)
    }

    fn row_len(&self) -> usize {
        if self.is_packed {
            self.width.div_ceil(8) as usize
        } else {
            self.width as usize * self.channels * if self.max > 255 { 2 } else { 1 }
        }
    }

    /// Grey of up to 8 bits is a ramp that the samples index.
    pub fn table(&self) -> Option<Table> {
        (self.channels == 1 && self.max <= 255).then(|| Table {
            colors: (0..=self.max)
                .map(|value| self.scale(value, 255) as u8)
                .map(|gray| Color::rgb(gray, gray, gray))
                .collect(),
            bits: [1, 4]
                .into_iter()
                .find(|bits| self.max < 1 << bits)
                .unwrap_or(8),
            has_holes: false,
        })
    }

    fn scale(&self, value: u32, to: u32) -> u32 {
        if self.max == to {
            value
        } else {
            (value * to + self.max / 2) / self.max
        }
    }

    /// `format` is `Rgba8`, `Rgb8` or `Rgba16`, or one of a single byte for a picture that has a table.
    pub fn read(
        &mut self,
        rows: Range<u32>,
        format: PixelFormat,
        out: &mut [u8],
    ) -> io::Result<()> {
        let (row_len, size) = (self.row_len(), format.bytes_per_pixel());
        self.buffer
            .try_reserve_exact((rows.len() * row_len).saturating_sub(self.buffer.len()))?;
        self.buffer.resize(rows.len() * row_len, 0);
        self.samples.seek(SeekFrom::Start(
            self.start + u64::from(rows.start) * row_len as u64,
        ))?;
        self.samples.read_exact(&mut self.buffer)?;
        if self.max == 255 && self.channels == size && (self.has_alpha || size != 4) {
            out.copy_from_slice(&self.buffer);
            return Ok(());
        }
        for (row, out) in self
            .buffer
            .chunks_exact(row_len)
            .zip(out.chunks_exact_mut(self.width as usize * size))
        {
            let sample = |at: usize| match self.max {
                _ if self.is_packed => u32::from(!row[at / 8] >> (7 - at % 8) & 1),
                ..256 => u32::from(row[at]).min(self.max),
                _ => u32::from(u16::from_be_bytes([row[at * 2], row[at * 2 + 1]])).min(self.max),
            };
            for (first, pixel) in (0..).step_by(self.channels).zip(out.chunks_exact_mut(size)) {
                let color = |channel: usize| {
                    sample(if self.channels < 3 {
                        first
                    } else {
                        first + channel
                    })
                };
                let rgba = [
                    color(0),
                    color(1),
                    color(2),
                    if self.has_alpha {
                        sample(first + self.channels - 1)
                    } else {
                        self.max
                    },
                ];
                match format {
                    PixelFormat::Indexed8 => pixel[0] = rgba[0] as u8,
                    PixelFormat::Rgba16 => pixel.copy_from_slice(
                        rgba.map(|value| (self.scale(value, 65535) as u16).to_ne_bytes())
                            .as_flattened(),
                    ),
                    _ => pixel
                        .copy_from_slice(&rgba.map(|value| self.scale(value, 255) as u8)[..size]),
                }
            }
        }
        Ok(())
    }
}
