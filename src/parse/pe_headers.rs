//! The headers of a PE file, read by the `object` crate.

use alloc::vec::Vec;

use object::LittleEndian as LE;
use object::pe::{
    IMAGE_DIRECTORY_ENTRY_RESOURCE, IMAGE_NT_SIGNATURE, IMAGE_OS2_SIGNATURE, ImageDosHeader,
    ImageNtHeaders32, ImageNtHeaders64, ImageSectionHeader,
};
use object::read::ReadRef;
use object::read::pe::ImageNtHeaders;

use super::location::Window;
use super::parser::Parser;
use crate::model::error::{Field, Result, ensure, error};
use crate::model::part::Role;
use crate::schema::resource::pe_fields;

/// What it takes to find the resources.
pub(super) struct PeHeaders {
    /// Those that the file stores, in the order of their addresses.
    sections: Vec<ImageSectionHeader>,
    /// The address of the resource directory, if there is one.
    pub resources: Option<Field>,
}

impl PeHeaders {
    pub fn read(parser: &mut Parser<'_, '_>) -> Result<Self> {
        let dos = parser.bytes(0, size_of::<ImageDosHeader>() as u64, "the DOS header")?;
        let at = ImageDosHeader::parse(dos).map_or(0, ImageDosHeader::nt_headers_offset);
        let at_offset = core::mem::offset_of!(ImageDosHeader, e_lfanew) as u64;
        let field = Field::new(pe_fields::NT_HEADERS_OFFSET, at_offset, at);
        let at = u64::from(at);

        let start = parser.slice(at, size_of::<ImageNtHeaders32>() as u64)?;
        ensure!(
            !start.starts_with(&IMAGE_OS2_SIGNATURE.to_le_bytes()), Unsupported, at field,
            "the input is a 16-bit NE executable, and only PE files are read"
        );
        ensure!(
            start.starts_with(&IMAGE_NT_SIGNATURE.to_le_bytes()), NotBitmap, at field,
            "not a bitmap: the input starts like a DOS program, and has no PE header"
        );
        // Both widths start alike.
        let start = (start.read_at::<ImageNtHeaders32>(0))
            .map_err(|()| error!(Truncated, at field, "the PE header is truncated"))?;
        let (is_32_bit, file) = (start.is_valid_optional_magic(), start.file_header());
        let len = core::mem::offset_of!(ImageNtHeaders32, optional_header) as u64
            + u64::from(file.size_of_optional_header.get(LE))
            + u64::from(file.number_of_sections.get(LE)) * size_of::<ImageSectionHeader>() as u64;

        let bytes = parser.bytes(at, len, "the PE headers")?;
        let headers = match is_32_bit {
            true => Self::parse::<ImageNtHeaders32>(bytes, at),
            false => Self::parse::<ImageNtHeaders64>(bytes, at),
        };
        parser.note_bytes(0, at + len, Role::ExecutableHeaders);
        headers.map_err(|why| error!(Malformed, at field, "the PE headers are invalid: {why}"))
    }

    fn parse<Headers: ImageNtHeaders>(bytes: &[u8], at: u64) -> object::Result<Self> {
        let mut read = 0;
        let (headers, directories) = Headers::parse(bytes, &mut read)?;
        let is_stored = |section: &&ImageSectionHeader| section.size_of_raw_data.get(LE) > 0;
        let sections = headers.sections(bytes, read)?;
        let mut sections: Vec<_> = sections.iter().filter(is_stored).copied().collect();
        sections.sort_unstable_by_key(|section| section.virtual_address.get(LE));
        let resources = (directories.get(IMAGE_DIRECTORY_ENTRY_RESOURCE)).map(|directory| {
            let offset =
                size_of::<Headers>() + IMAGE_DIRECTORY_ENTRY_RESOURCE * size_of_val(directory);
            let address = directory.virtual_address.get(LE);
            Field::new(pe_fields::VIRTUAL_ADDRESS, at + offset as u64, address)
        });
        Ok(Self {
            sections,
            resources,
        })
    }

    /// The part of the file from the address in `field` to the end of its section.
    ///
    /// A section's virtual size does not count, since old linkers leave it 0.
    pub fn locate(&self, field: Field) -> Result<Window> {
        let address = field.value as u32;
        let start_of = |section: &ImageSectionHeader| section.virtual_address.get(LE);
        let after = (self.sections).partition_point(|section| start_of(section) <= address);
        let window = self.sections[..after].last().and_then(|section| {
            let (offset, len) = (
                address - start_of(section),
                section.size_of_raw_data.get(LE),
            );
            let at = u64::from(section.pointer_to_raw_data.get(LE)) + u64::from(offset);
            (offset < len).then(|| Window::WHOLE.part(at, (len - offset).into()))
        });
        window.ok_or_else(
            || error!(Malformed, at field, "this address is not stored; the file may be packed"),
        )
    }
}
