//! Reads schema structures from a source, and on request keeps a record of them.

use alloc::vec::Vec;

use crate::io::source::Source;
use crate::model::error::{Field, Result, error};
use crate::model::options::DecodeOptions;
use crate::model::part::{Part, Role, Section};
use crate::model::warning::Warnings;
use crate::schema::{DibHeader, FileHeader, HeaderVersion, Structure};

pub(crate) struct Parser<'p, 'a> {
    pub source: &'p mut Source<'a>,
    pub options: &'p DecodeOptions,
    pub warnings: &'p mut Warnings,
    pub record: Option<&'p mut Vec<Section>>,
}

impl<'p, 'a> Parser<'p, 'a> {
    pub fn new(
        source: &'p mut Source<'a>,
        options: &'p DecodeOptions,
        warnings: &'p mut Warnings,
    ) -> Self {
        Self {
            source,
            options,
            warnings,
            record: None,
        }
    }

    /// Exactly the `size` bytes at `at`, which hold `what`.
    #[inline]
    pub fn bytes(&mut self, at: u64, size: u64, what: &str) -> Result<&[u8]> {
        let bytes = self.source.slice(at, size)?;
        match bytes.len() as u64 {
            found if found == size => Ok(bytes),
            found => Err(truncated(what, at, size, found)),
        }
    }

    /// Reads without recording.
    #[inline]
    pub fn peek<T: Structure>(&mut self, at: u64, size: u32, what: &str) -> Result<T> {
        T::from_bytes(self.bytes(at, size.into(), what)?)
            .ok_or_else(|| error!(Malformed, "{what} at offset {at} is invalid"))
    }

    #[inline]
    pub fn read<T: Structure + Clone>(
        &mut self,
        at: u64,
        size: u32,
        what: &str,
        part: fn(T) -> Part,
    ) -> Result<T> {
        let structure: T = self.peek(at, size, what)?;
        self.note(at, size.into(), || part(structure.clone()));
        Ok(structure)
    }

    #[inline]
    pub fn file_header(&mut self, at: u64) -> Result<FileHeader> {
        self.read(at, FileHeader::SIZE, "the file header", Part::FileHeader)
    }

    #[inline]
    pub fn dib_header(&mut self, at: u64) -> Result<DibHeader> {
        const WHAT: &str = "the info header";
        let size = u32::from_le(bytemuck::pod_read_unaligned(self.bytes(at, 4, WHAT)?));
        if HeaderVersion::from_size(size).is_none() {
            return Err(
                error!(Malformed, at Field::new("biSize", at, size), "no info header has this size"),
            );
        }
        self.read(at, size, WHAT, Part::Header)
    }

    #[inline]
    pub fn note(&mut self, offset: u64, size: u64, part: impl FnOnce() -> Part) {
        if let Some(record) = self.record.as_mut().filter(|_| size > 0) {
            record.push(Section {
                offset,
                size,
                part: part(),
            });
        }
    }

    #[inline]
    pub fn note_bytes(&mut self, offset: u64, size: u64, role: Role) {
        self.note(offset, size, || Part::Bytes(role, Vec::new()));
    }
}

#[cold]
fn truncated(what: &str, at: u64, size: u64, found: u64) -> crate::model::error::Error {
    let field = Field::new("bytes present", at, found as i64);
    error!(Truncated, at field, "the input is truncated: it ends before the {size} bytes of {what} do")
}
