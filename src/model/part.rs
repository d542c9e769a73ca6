//! The pieces that a file is made of.

use alloc::vec::Vec;

use super::error::Result;
use super::limits::append;
use crate::schema::{
    AniHeader, ArrayHeader, ChunkHeader, CursorHotspot, DibHeader, FileHeader, GroupCursorEntry,
    GroupIconEntry, IconDir, IconDirEntry, ListHeader, ResourceAttributes, ResourceSizes, RgbMasks,
    RgbQuad, RgbTriple, RgbaMasks, Structure,
};

/// What a stretch of unparsed bytes is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// Pixel data, compressed or not, with its row padding.
    Pixels,
    /// An icon's AND mask.
    IconMask,
    /// An ICC profile, or the name of one.
    Profile,
    /// A `DIB_PAL_COLORS` table.
    PaletteIndices,
    /// Bytes between two other parts that nothing refers to.
    Gap,
    /// Such bytes at the end.
    Trailing,
    /// What another program has put in front of the file.
    Wrapper,
    /// An animation's title or author.
    Text,
    /// An animation's rates or sequence, a 32-bit number for each step.
    Steps,
    /// The DOS and PE headers of an executable, and its table of sections.
    ExecutableHeaders,
    /// The tables and names that lead to resources.
    ResourceDirectory,
    /// What is no part of a picture: code, other resources, or an unknown RIFF chunk.
    Unrelated,
}

/// One structure, table or stretch of bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// A file header.
    FileHeader(FileHeader),
    /// The link in front of an element of an OS/2 array.
    ArrayHeader(ArrayHeader),
    /// The start of an ICO or CUR file.
    IconDir(IconDir),
    /// One entry of its directory.
    IconDirEntry(IconDirEntry),
    /// The start of a cursor resource.
    CursorHotspot(CursorHotspot),
    /// An info header.
    Header(DibHeader),
    /// Three masks after a header.
    Masks(RgbMasks),
    /// Four masks after a header.
    AlphaMasks(RgbaMasks),
    /// A colour table.
    Table(Vec<RgbQuad>),
    /// The colour table of a core header.
    CoreTable(Vec<RgbTriple>),
    /// Anything else. An [`Outline`](crate::Outline) leaves the bytes themselves out.
    Bytes(Role, Vec<u8>),
    /// The start of a RIFF file, or of a list in it.
    ListHeader(ListHeader),
    /// The start of any other RIFF chunk.
    ChunkHeader(ChunkHeader),
    /// The header of an animated cursor.
    AniHeader(AniHeader),
    /// The start of a record's header in a `.res` file.
    ResourceSizes(ResourceSizes),
    /// The end of that header.
    ResourceAttributes(ResourceAttributes),
    /// One entry of an icon among resources.
    GroupIconEntry(GroupIconEntry),
    /// One entry of a cursor among resources.
    GroupCursorEntry(GroupCursorEntry),
}

impl Part {
    /// Writes the part through its schema type.
    pub(crate) fn append_to(&self, out: &mut Vec<u8>) -> Result<()> {
        fn all<T: Structure>(entries: &[T], out: &mut Vec<u8>) -> Result<()> {
            let mut cursor = binrw::io::Cursor::new(Vec::new());
            entries.iter().for_each(|entry| {
                entry
                    .write_le(&mut cursor)
                    .expect("writing a structure to memory cannot fail")
            });
            append(out, cursor.get_ref())
        }
        match self {
            Self::FileHeader(header) => append(out, &header.to_bytes()),
            Self::ArrayHeader(header) => append(out, &header.to_bytes()),
            Self::IconDir(directory) => append(out, &directory.to_bytes()),
            Self::IconDirEntry(entry) => append(out, &entry.to_bytes()),
            Self::CursorHotspot(hotspot) => append(out, &hotspot.to_bytes()),
            Self::Header(header) => append(out, &header.to_bytes()),
            Self::Masks(masks) => append(out, &masks.to_bytes()),
            Self::AlphaMasks(masks) => append(out, &masks.to_bytes()),
            Self::ListHeader(header) => append(out, &header.to_bytes()),
            Self::ChunkHeader(header) => append(out, &header.to_bytes()),
            Self::AniHeader(header) => append(out, &header.to_bytes()),
            Self::ResourceSizes(header) => append(out, &header.to_bytes()),
            Self::ResourceAttributes(header) => append(out, &header.to_bytes()),
            Self::GroupIconEntry(entry) => append(out, &entry.to_bytes()),
            Self::GroupCursorEntry(entry) => append(out, &entry.to_bytes()),
            Self::Table(entries) => all(entries, out),
            Self::CoreTable(entries) => all(entries, out),
            Self::Bytes(_, bytes) => append(out, bytes),
        }
    }

    /// The bytes that writing it gives.
    pub(crate) fn len(&self) -> u64 {
        match self {
            Self::FileHeader(_) => FileHeader::SIZE.into(),
            Self::ArrayHeader(_) => ArrayHeader::SIZE.into(),
            Self::IconDir(_) => IconDir::SIZE.into(),
            Self::IconDirEntry(_) => IconDirEntry::SIZE.into(),
            Self::CursorHotspot(_) => CursorHotspot::SIZE.into(),
            Self::Header(header) => header.stored_len().into(),
            Self::Masks(_) => RgbMasks::SIZE.into(),
            Self::AlphaMasks(_) => RgbaMasks::SIZE.into(),
            Self::ListHeader(_) => ListHeader::SIZE.into(),
            Self::ChunkHeader(_) => ChunkHeader::SIZE.into(),
            Self::AniHeader(_) => AniHeader::SIZE.into(),
            Self::ResourceSizes(_) => ResourceSizes::SIZE.into(),
            Self::ResourceAttributes(_) => ResourceAttributes::SIZE.into(),
            Self::GroupIconEntry(_) => GroupIconEntry::SIZE.into(),
            Self::GroupCursorEntry(_) => GroupCursorEntry::SIZE.into(),
            Self::Table(entries) => size_of_val(&entries[..]) as u64,
            Self::CoreTable(entries) => size_of_val(&entries[..]) as u64,
            Self::Bytes(_, bytes) => bytes.len() as u64,
        }
    }
}

/// A [`Part`], and where it stood when the file was parsed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section {
    /// Bytes from the start of the file.
    pub offset: u64,
    /// Bytes that it took.
    pub size: u64,
    /// What it is.
    pub part: Part,
}

impl Section {
    pub(crate) fn end(&self) -> u64 {
        self.offset + self.size
    }
}
