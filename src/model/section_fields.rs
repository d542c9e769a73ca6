//! A section's fields, read and changed through the schema's tables.

use alloc::vec::Vec;

use super::error::{Field, Result, ensure, error};
use super::part::{Part, Section};
use crate::schema::{
    AniHeader, ArrayHeader, ChunkHeader, CursorHotspot, DibHeader, FieldSpec, FileHeader,
    GroupCursorEntry, GroupIconEntry, IconDir, IconDirEntry, ListHeader, Notation,
    ResourceAttributes, ResourceSizes, RgbMasks, RgbaMasks, Structure,
};

impl Part {
    fn field_table(&self) -> &'static [FieldSpec] {
        match self {
            Self::FileHeader(_) => FileHeader::FIELDS,
            Self::ArrayHeader(_) => ArrayHeader::FIELDS,
            Self::IconDir(_) => IconDir::FIELDS,
            Self::IconDirEntry(_) => IconDirEntry::FIELDS,
            Self::CursorHotspot(_) => CursorHotspot::FIELDS,
            Self::Header(header) => header.version().fields(),
            Self::Masks(_) => RgbMasks::FIELDS,
            Self::AlphaMasks(_) => RgbaMasks::FIELDS,
            Self::ListHeader(_) => ListHeader::FIELDS,
            Self::ChunkHeader(_) => ChunkHeader::FIELDS,
            Self::AniHeader(_) => AniHeader::FIELDS,
            Self::ResourceSizes(_) => ResourceSizes::FIELDS,
            Self::ResourceAttributes(_) => ResourceAttributes::FIELDS,
            Self::GroupIconEntry(_) => GroupIconEntry::FIELDS,
            Self::GroupCursorEntry(_) => GroupCursorEntry::FIELDS,
            Self::Table(_) | Self::CoreTable(_) | Self::Bytes(..) => &[],
        }
    }

    /// Nothing for a part that has no fields, however large it is.
    fn structure_bytes(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        if !self.field_table().is_empty() {
            self.append_to(&mut bytes)?;
        }
        Ok(bytes)
    }

    fn reread(&mut self, bytes: &[u8]) -> Option<()> {
        fn replace<T: Structure>(structure: &mut T, bytes: &[u8]) -> Option<()> {
            T::from_bytes(bytes).map(|changed| *structure = changed)
        }
        match self {
            Self::FileHeader(header) => replace(header, bytes),
            Self::ArrayHeader(header) => replace(header, bytes),
            Self::IconDir(directory) => replace(directory, bytes),
            Self::IconDirEntry(entry) => replace(entry, bytes),
            Self::CursorHotspot(hotspot) => replace(hotspot, bytes),
            // Its size field may be that of the longer header from which it was cut.
            Self::Header(DibHeader::Info(header)) => replace(header, bytes),
            Self::Header(header) => replace(header, bytes),
            Self::Masks(masks) => replace(masks, bytes),
            Self::AlphaMasks(masks) => replace(masks, bytes),
            Self::ListHeader(header) => replace(header, bytes),
            Self::ChunkHeader(header) => replace(header, bytes),
            Self::AniHeader(header) => replace(header, bytes),
            Self::ResourceSizes(header) => replace(header, bytes),
            Self::ResourceAttributes(header) => replace(header, bytes),
            Self::GroupIconEntry(entry) => replace(entry, bytes),
            Self::GroupCursorEntry(entry) => replace(entry, bytes),
            Self::Table(_) | Self::CoreTable(_) | Self::Bytes(..) => None,
        }
    }
}

impl Section {
    /// The fields of a structure, in order, by the names that errors and warnings use. Tables and
    /// bytes have none.
    pub fn fields(&self) -> Vec<Field> {
        // A structure has as many of its table's fields as its bytes reach.
        let bytes = self.part.structure_bytes().unwrap_or_default();
        let read =
            |spec: &'static FieldSpec| Some(Field::of(spec, self.offset, spec.read(&bytes)?));
        self.part.field_table().iter().map_while(read).collect()
    }

    /// Changes one of the [`fields`](Self::fields) and nothing else. A header's own size cannot be
    /// changed this way.
    pub fn set_field(&mut self, name: &str, value: i64) -> Result<()> {
        let mut bytes = self.part.structure_bytes()?;
        let is_meant = |spec: &&FieldSpec| spec.name == name && spec.read(&bytes).is_some();
        let spec = self
            .part
            .field_table()
            .iter()
            .find(is_meant)
            .ok_or_else(|| {
                let offset = self.offset;
                error!(
                    InvalidArgument,
                    "the section at offset {offset} has no field {name:?}"
                )
            })?;
        ensure!(
            spec.can_hold(value),
            InvalidArgument,
            "{name} cannot hold {value}"
        );
        ensure!(
            spec.notation != Notation::HeaderSize,
            InvalidArgument,
            "{name} decides which header this is, and cannot be set"
        );
        spec.write(&mut bytes, value);
        (self.part.reread(&bytes)).ok_or_else(|| {
            error!(
                InvalidArgument,
                "the header's size field does not match its version"
            )
        })
    }

    /// Changes a field of the section's structure, or of one that is nested in it.
    pub(crate) fn set(&mut self, field: &FieldSpec, value: impl Into<i64>) -> Result<()> {
        self.set_field(field.name, value.into())
    }
}
