//! Where the decoder's bytes come from.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::forward::Forward;
use super::reading::{Reach, from_offset, up_to};
use crate::model::error::Result;
use crate::model::image::ScanLines;
use crate::model::insertions::Insertions;
use crate::model::limits::{Limits, copied};
use crate::model::warning::Warning;

#[cfg(streams)]
use super::seekable;

/// The input of a [`Decoder`](crate::Decoder). Slices, arrays and vectors of bytes convert into
/// one.
pub struct Source<'a> {
    kind: Kind<'a>,
}

/// A tag of its own is quicker to test than a niche.
#[repr(u8)]
enum Kind<'a> {
    Borrowed(&'a [u8]),
    Owned(Vec<u8>),
    /// Read as if `bits` followed `info`.
    DibParts {
        info: &'a [u8],
        bits: &'a [u8],
        /// The rows that the bits hold, if not all.
        band: Option<ScanLines>,
    },
    Mended(Box<Mended>),
    Forward(Box<Forward<'a>>),
    #[cfg(streams)]
    Seekable(Box<seekable::Seekable<'a>>),
}

/// A copy of the input without the bytes that a mishap put in, which takes the input's place.
pub(crate) struct Mended {
    pub bytes: Vec<u8>,
    pub insertions: Insertions,
    pub cause: Warning,
    pub was_stream: bool,
}

impl<'a> Source<'a> {
    /// A DIB whose `BITMAPINFO` (header, masks, table and any profile) and bits lie apart, as GDI
    /// keeps them.
    ///
    /// With no bits it still opens, so that [`Info`](crate::Info) tells how many to expect.
    pub fn dib_parts(info: &'a [u8], bits: &'a [u8]) -> Self {
        Self {
            kind: Kind::DibParts {
                info,
                bits,
                band: None,
            },
        }
    }

    /// Like [`dib_parts`](Self::dib_parts), where the uncompressed bits hold only `count` scan lines
    /// from line `first`. As for `SetDIBitsToDevice`, line 0 is the bottom one.
    ///
    /// The picture that opens is that band. [`Decoder::update_image`](crate::Decoder::update_image)
    /// puts it in its place in the whole.
    pub fn dib_band(info: &'a [u8], bits: &'a [u8], first: u32, count: u32) -> Self {
        let band = Some(ScanLines { first, count });
        Self {
            kind: Kind::DibParts { info, bits, band },
        }
    }

    /// The file at `path`, read in pieces as they are needed unless it is small. A pipe or a device
    /// is read as by [`reader`](Self::reader).
    #[cfg(feature = "std")]
    pub fn path(path: impl AsRef<std::path::Path>) -> Result<Self> {
        let file = std::fs::File::open(path)?;
        let metadata = file.metadata()?;
        if super::file::is_regular(&file, &metadata) {
            Self::of_file(file, metadata.len())
        } else {
            Ok(Self::reader(file, None))
        }
    }

    /// `length` is what the file has left to read.
    #[cfg(feature = "std")]
    pub(crate) fn of_file(
        mut file: impl std::io::Read + std::io::Seek + Send + 'a,
        length: u64,
    ) -> Result<Self> {
        /// Up to here one read of everything is cheaper than the system calls for its parts.
        const SMALL_FILE: u64 = 128 << 10;
        if !(1..=SMALL_FILE).contains(&length) {
            return Self::seekable(file);
        }
        let mut bytes = crate::model::limits::zeroed(length as usize)?;
        let filled = super::reading::read_most(&mut file, &mut bytes)?;
        bytes.truncate(filled);
        Ok(bytes.into())
    }

    /// A reader that can seek, from its current position to its end. It needs no buffering.
    #[cfg(streams)]
    pub fn seekable(reader: impl binrw::io::Read + binrw::io::Seek + Send + 'a) -> Result<Self> {
        Ok(Self {
            kind: Kind::Seekable(Box::new(seekable::Seekable::new(Box::new(reader))?)),
        })
    }

    /// A reader that only goes forward, with the number of bytes it will give if you know that. It
    /// needs no buffering.
    ///
    /// Its pixels can be read once, and rows come in the order in which they are stored. Icons,
    /// arrays and embedded PNG and JPEG streams are held in memory whole.
    #[cfg(streams)]
    pub fn reader(reader: impl binrw::io::Read + Send + 'a, length: Option<u64>) -> Self {
        Self {
            kind: Kind::Forward(Box::new(Forward::pulled(Box::new(reader), length))),
        }
    }

    /// Ends the input after at most `length` bytes, as for a bitmap inside a pack file. Nothing
    /// past them is read. A source that cannot seek takes this as its exact length.
    #[must_use]
    pub fn with_length(mut self, length: u64) -> Self {
        self.shorten(length);
        self
    }

    pub(crate) fn shorten(&mut self, length: u64) {
        match &mut self.kind {
            Kind::Borrowed(bytes) => *bytes = up_to(bytes, length),
            Kind::Owned(bytes) => bytes.truncate(up_to(bytes, length).len()),
            Kind::DibParts { info, bits, .. } => {
                *bits = up_to(bits, length.saturating_sub(info.len() as u64));
                *info = up_to(info, length);
            }
            // An input is shortened before it is read, or as one of a series, which is never mended.
            Kind::Mended(_) => {}
            Kind::Forward(forward) => forward.shorten(length),
            #[cfg(streams)]
            Kind::Seekable(seekable) => seekable.shorten(length),
        }
    }

    /// Leaves a reader at the end of the input.
    pub(crate) fn skip_to_end(&mut self) -> Result<()> {
        match &mut self.kind {
            Kind::Borrowed(_) | Kind::Owned(_) | Kind::DibParts { .. } | Kind::Mended(_) => Ok(()),
            Kind::Forward(forward) => {
                forward.release(u64::MAX);
                forward.fetch(u64::MAX, 0).map(drop)
            }
            #[cfg(streams)]
            Kind::Seekable(seekable) => seekable.skip_to_end(),
        }
    }

    pub(crate) fn pushed(length: Option<u64>) -> Self {
        Self {
            kind: Kind::Forward(Box::new(Forward::pushed(length))),
        }
    }

    /// The stream, if this source only goes forward.
    #[inline]
    pub(crate) fn stream(&self) -> Option<&Forward<'a>> {
        match &self.kind {
            Kind::Forward(forward) => Some(forward),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn stream_mut(&mut self) -> Option<&mut Forward<'a>> {
        match &mut self.kind {
            Kind::Forward(forward) => Some(forward),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn set_limits(&mut self, limits: Limits) {
        match &mut self.kind {
            Kind::Borrowed(_) | Kind::Owned(_) | Kind::DibParts { .. } | Kind::Mended(_) => {}
            Kind::Forward(forward) => forward.limits = limits,
            #[cfg(streams)]
            Kind::Seekable(seekable) => seekable.limits = limits,
        }
    }

    /// The bytes from `offset` on: at least `want` of them, unless the input ends first.
    #[inline(always)]
    pub(crate) fn fetch(&mut self, offset: u64, want: u64, reach: Reach) -> Result<&[u8]> {
        match self.kind {
            Kind::Borrowed(bytes) => Ok(from_offset(bytes, offset)),
            _ => self.fetch_any(offset, want, reach),
        }
    }

    fn fetch_any(&mut self, offset: u64, want: u64, reach: Reach) -> Result<&[u8]> {
        #[cfg(not(streams))]
        let _ = reach;
        match self.kind {
            Kind::Forward(ref mut forward) => forward.fetch(offset, want),
            #[cfg(streams)]
            Kind::Seekable(ref mut seekable) => seekable.fetch(offset, want, reach),
            _ => Ok(self.at_hand(offset)),
        }
    }

    /// The bytes from `offset` on that are at hand: in memory, or from the last fetch.
    fn at_hand(&self, offset: u64) -> &[u8] {
        match &self.kind {
            Kind::Borrowed(bytes) => from_offset(bytes, offset),
            Kind::Owned(bytes) => from_offset(bytes, offset),
            Kind::DibParts { info, bits, .. } => match offset.checked_sub(info.len() as u64) {
                Some(offset) => from_offset(bits, offset),
                None => from_offset(info, offset),
            },
            Kind::Mended(mended) => from_offset(&mended.bytes, offset),
            Kind::Forward(forward) => forward.at_hand(offset),
            #[cfg(streams)]
            Kind::Seekable(seekable) => seekable.at_hand(offset),
        }
    }

    /// Like [`slice`](Self::slice), for bytes that are in memory or have just been fetched.
    #[inline]
    pub(crate) fn fetched(&self, offset: u64, len: u64) -> &[u8] {
        let bytes = match self.kind {
            Kind::Borrowed(bytes) => from_offset(bytes, offset),
            _ => self.at_hand(offset),
        };
        up_to(bytes, len)
    }

    /// The `len` bytes at `offset`, or as many of them as there are.
    #[inline]
    pub(crate) fn slice(&mut self, offset: u64, len: u64) -> Result<&[u8]> {
        Ok(up_to(self.fetch(offset, len, Reach::Exact)?, len))
    }

    #[inline]
    pub(crate) fn length(&self) -> Option<u64> {
        match &self.kind {
            Kind::Borrowed(bytes) => Some(bytes.len() as u64),
            Kind::Owned(bytes) => Some(bytes.len() as u64),
            Kind::DibParts { info, bits, .. } => Some(info.len() as u64 + bits.len() as u64),
            Kind::Mended(mended) => Some(mended.bytes.len() as u64),
            Kind::Forward(forward) => forward.length(),
            #[cfg(streams)]
            Kind::Seekable(seekable) => Some(seekable.length),
        }
    }

    /// Makes the bytes up to `end` reachable from now on, holding a stream in memory if need be.
    pub(crate) fn hold_until(&mut self, end: u64) -> Result<()> {
        if let Some(stream) = self.stream_mut() {
            stream.fetch(0, end)?;
            stream.keep_all();
        }
        Ok(())
    }

    /// Makes a stream keep all its bytes. It is an error if some are gone already.
    pub(crate) fn keep_all(&mut self) -> Result<()> {
        if let Some(stream) = self.stream_mut() {
            stream.check_reachable(0)?;
            stream.keep_all();
        }
        Ok(())
    }

    /// Says that nothing in front of `offset` will be fetched again.
    #[inline]
    pub(crate) fn release(&mut self, offset: u64) {
        if let Some(forward) = self.stream_mut() {
            forward.release(offset);
        }
    }

    #[inline]
    pub(crate) fn can_go_back(&self) -> bool {
        self.stream().is_none_or(Forward::keeps_all)
    }

    #[inline]
    pub(crate) fn is_memory(&self) -> bool {
        matches!(
            self.kind,
            Kind::Borrowed(_) | Kind::Owned(_) | Kind::DibParts { .. } | Kind::Mended(_)
        )
    }

    /// All of the input, if it is one piece of memory.
    #[inline]
    pub(crate) fn as_slice(&self) -> Option<&[u8]> {
        match &self.kind {
            Kind::Borrowed(bytes) => Some(bytes),
            Kind::Owned(bytes) => Some(bytes),
            _ => None,
        }
    }

    pub(crate) fn replace_with(&mut self, mended: Mended) {
        self.kind = Kind::Mended(Box::new(mended));
    }

    #[inline]
    pub(crate) fn mended(&self) -> Option<&Mended> {
        match &self.kind {
            Kind::Mended(mended) if !cfg!(minimal) => Some(mended),
            _ => None,
        }
    }

    /// Whether the caller's rows come once each, in their stored order.
    #[inline]
    pub(crate) fn is_sequential(&self) -> bool {
        self.stream().is_some() || self.mended().is_some_and(|mended| mended.was_stream)
    }

    /// Where the bits start and which rows they hold, if the DIB came in two parts.
    pub(crate) fn separate_bits(&self) -> Option<(u64, Option<ScanLines>)> {
        match self.kind {
            Kind::DibParts { info, band, .. } => Some((info.len() as u64, band)),
            _ => None,
        }
    }

    /// Whether it is a `BITMAPINFO` with no bits at all.
    pub(crate) fn is_bare_info(&self) -> bool {
        matches!(self.kind, Kind::DibParts { bits: [], .. })
    }
}

impl<'a> From<&'a [u8]> for Source<'a> {
    #[inline]
    fn from(bytes: &'a [u8]) -> Self {
        Self {
            kind: Kind::Borrowed(bytes),
        }
    }
}

impl<'a, const N: usize> From<&'a [u8; N]> for Source<'a> {
    fn from(bytes: &'a [u8; N]) -> Self {
        bytes.as_slice().into()
    }
}

impl<'a> From<&'a Vec<u8>> for Source<'a> {
    fn from(bytes: &'a Vec<u8>) -> Self {
        bytes.as_slice().into()
    }
}

impl From<Vec<u8>> for Source<'_> {
    fn from(bytes: Vec<u8>) -> Self {
        Self {
            kind: Kind::Owned(bytes),
        }
    }
}

impl core::fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Source")
            .field("length", &self.length())
            .finish_non_exhaustive()
    }
}

#[derive(Clone)]
pub(crate) enum Excerpt {
    /// A source in memory needs no copy.
    InMemory {
        at: u64,
        len: u64,
    },
    Held(Vec<u8>),
}

impl Excerpt {
    pub const EMPTY: Self = Self::Held(Vec::new());

    /// The `len` bytes at `at`, or as many of them as there are.
    #[inline]
    pub fn new(source: &mut Source<'_>, at: u64, len: u64) -> Result<Self> {
        if source.is_memory() {
            Ok(Self::InMemory { at, len })
        } else {
            copied(source.slice(at, len)?).map(Self::Held)
        }
    }

    /// `source` is the one that it was made from.
    #[inline]
    pub fn bytes<'s>(&'s self, source: &'s Source<'_>) -> &'s [u8] {
        match *self {
            Self::InMemory { at, len } => source.fetched(at, len),
            Self::Held(ref bytes) => bytes,
        }
    }
}
