//! Verifies a PNG's checksums: each chunk's CRC up to `IEND`, and the Adler-32 of the pixel data.
//!
//! The `png` crate stops inflating at the last row, so it cannot be relied on to reach the latter.

use alloc::boxed::Box;
use alloc::vec::Vec;

use fdeflate::{DecompressionError, Decompressor};

use crate::model::error::{Error, Result, ensure, error};
use crate::model::limits::zeroed;
use crate::schema::Structure;
use crate::schema::embedded::{PNG_SIGNATURE, PngChunk};

/// How far back deflate can refer.
const WINDOW: usize = 32 << 10;

pub(super) struct Verdict<'a> {
    /// The stream, up to any damaged chunk that the pixels depend on.
    pub usable: &'a [u8],
    /// The first fault.
    pub fault: Option<Error>,
}

/// It is an error if the pixel data is wrong and no CRC says where, since then no row can be
/// trusted; or if it inflates to more than `max_inflated` bytes.
pub(super) fn verify(stream: &[u8], max_inflated: u64) -> Result<Verdict<'_>> {
    let mut inflater = Inflater::new(max_inflated)?;
    let (mut offset, mut usable, mut fault) = (PNG_SIGNATURE.len(), stream, None);
    let is_cut = loop {
        let Some(chunk) = Chunk::read(&stream[offset..]) else {
            break true;
        };
        let (stored, computed) = (chunk.stored_crc, chunk.computed_crc());
        if stored != computed {
            let kind = chunk.header.kind.escape_ascii();
            fault.get_or_insert_with(|| {
                error!(
                    Malformed,
                    "the PNG data is corrupt: the CRC of the chunk {kind} at its offset {offset} \
                     is {stored:08X}, not {computed:08X}"
                )
            });
            if chunk.header.shapes_pixels() {
                usable = &stream[..offset];
                break false;
            }
        }
        match chunk.header.kind {
            PngChunk::END => break false,
            PngChunk::IMAGE_DATA => {
                if let Err(error) = inflater.feed(chunk.data, offset) {
                    return Err(fault.unwrap_or(error));
                }
            }
            _ => {}
        }
        offset += chunk.data.len() + PngChunk::OVERHEAD as usize;
    };
    if fault.is_none() && (is_cut || !inflater.decompressor.is_done()) {
        let lacking = if is_cut {
            "a whole chunk"
        } else {
            "the Adler-32 checksum"
        };
        fault = Some(error!(
            Truncated,
            "the PNG data is truncated: {lacking} is missing at its offset {offset}"
        ));
    }
    Ok(Verdict { usable, fault })
}

struct Chunk<'a> {
    header: PngChunk,
    data: &'a [u8],
    stored_crc: u32,
}

impl<'a> Chunk<'a> {
    /// `None` if `bytes` end before it does.
    fn read(bytes: &'a [u8]) -> Option<Self> {
        let header = PngChunk::from_bytes(bytes)?;
        let (data, rest) = bytes[PngChunk::SIZE..].split_at_checked(header.length as usize)?;
        Some(Self {
            header,
            data,
            stored_crc: u32::from_be_bytes(*rest.first_chunk()?),
        })
    }

    fn computed_crc(&self) -> u32 {
        let mut hasher = crc32fast::Hasher::new();
        hasher.update(&self.header.kind);
        hasher.update(self.data);
        hasher.finalize()
    }
}

/// Inflates for the sake of the checksum, and keeps no more than deflate can refer back to.
struct Inflater {
    decompressor: Box<Decompressor>,
    buffer: Vec<u8>,
    filled: usize,
    total: u64,
    max_total: u64,
}

impl Inflater {
    fn new(max_total: u64) -> Result<Self> {
        Ok(Self {
            decompressor: Box::default(),
            buffer: zeroed(max_total.clamp(2 * WINDOW as u64, 8 * WINDOW as u64) as usize)?,
            filled: 0,
            total: 0,
            max_total,
        })
    }

    /// `offset` is only for the message.
    fn feed(&mut self, mut data: &[u8], offset: usize) -> Result<()> {
        while !self.decompressor.is_done() {
            let outcome = self
                .decompressor
                .read(data, &mut self.buffer, self.filled, false);
            let (consumed, produced) = outcome.map_err(|cause| corrupt(cause, offset))?;
            data = &data[consumed..];
            self.filled += produced;
            self.total += produced as u64;
            ensure!(
                self.total <= self.max_total,
                Malformed,
                "the PNG data is invalid: the chunk at its offset {offset} goes on far past the \
                 last row"
            );
            if self.filled < self.buffer.len() {
                break;
            }
            self.buffer.copy_within(self.filled - WINDOW.., 0);
            self.filled = WINDOW;
        }
        Ok(())
    }
}

fn corrupt(cause: DecompressionError, offset: usize) -> Error {
    let problem = match cause {
        DecompressionError::WrongChecksum => "has the wrong Adler-32 checksum",
        _ => "cannot be inflated",
    };
    error!(
        Malformed,
        "the PNG data is corrupt: the chunk at its offset {offset} {problem}"
    )
}
