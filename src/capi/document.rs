//! The lossless document.

use alloc::boxed::Box;
use core::ffi::c_char;

use super::constants::*;
use super::decoder_options::set_limit;
use super::files;
use super::guard::{LastError, allocate, call, error_text, handle};
use super::pointers;
use super::pointers::{bytes, out, string, write_struct};
use super::status::bmp_status;
use crate::edit::document::Document;
use crate::io::source::Source;
use crate::model::error::{Result, error};
use crate::model::info::Resolution;
use crate::model::options::DecodeOptions;
use crate::model::part::{Part, Role, Section};

/// A file held as its structures and the bytes between them. Written back unchanged, it gives the
/// same bytes.
#[derive(Default)]
pub struct bmp_document {
    error: LastError,
    options: DecodeOptions,
    document: Option<Document>,
}

handle!(bmp_document);

/// One structure, table or stretch of bytes in a document.
#[repr(C)]
pub struct bmp_section {
    /// Set this to sizeof(bmp_section).
    pub struct_size: usize,
    /// Bytes from the start of the file.
    pub offset: u64,
    /// Bytes that it takes.
    pub size: u64,
    /// What it holds.
    pub kind: bmp_section_kind,
    /// Always 0.
    pub reserved: u32,
}

impl bmp_document {
    fn current(&mut self) -> Result<&mut Document> {
        self.document
            .as_mut()
            .ok_or_else(|| error!(InvalidArgument, "no input is open"))
    }

    fn section(&mut self, index: usize) -> Result<&mut Section> {
        self.current()?
            .sections_mut()
            .get_mut(index)
            .ok_or_else(|| error!(InvalidArgument, "there is no section {index}"))
    }

    fn open<'a>(&mut self, source: impl FnOnce() -> Result<Source<'a>>) -> Result<()> {
        self.document = None;
        let mut source = source()?;
        source.set_limits(self.options.limits);
        source.hold_until(u64::MAX)?;
        let len = source.length().unwrap_or(0);
        Document::with_options(source.slice(0, len)?, &self.options)
            .map(|document| self.document = Some(document))
    }
}

/// An empty document, or NULL if memory has run out. Free it with bmp_document_free.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_document_new() -> Option<Box<bmp_document>> {
    allocate(bmp_document::default)
}

/// Frees the document. NULL is harmless.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_document_free(document: Option<Box<bmp_document>>) {
    drop(document);
}

/// Why the last call that returns a status failed, or "". The document owns the text until the next
/// such call.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_document_error(document: Option<&bmp_document>) -> *const c_char {
    error_text(document)
}

/// Changes one limit for the files opened from now on. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_document_set_limit(
    document: Option<&mut bmp_document>,
    limit: bmp_limit,
    value: u64,
) -> bmp_status {
    call(document, |this| {
        set_limit(&mut this.options.limits, limit, value)
    })
}

/// The tolerance for the files opened from now on. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_document_set_tolerance(
    document: Option<&mut bmp_document>,
    tolerance: bmp_tolerance,
) -> bmp_status {
    call(document, |this| {
        Constant::from_c(tolerance).map(|value| this.options.tolerance = value)
    })
}

/// Parses a file of any container but an executable or a .res file. The bytes are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_document_open_memory(
    document: Option<&mut bmp_document>,
    data: *const u8,
    size: usize,
) -> bmp_status {
    call(document, |this| {
        // SAFETY: the C API's contract.
        this.open(|| unsafe { bytes(data.cast(), size, "data") }.map(Source::from))
    })
}

/// Reads and parses a file, and closes it again. On Windows `path` is UTF-8. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_document_open_path(
    document: Option<&mut bmp_document>,
    path: *const c_char,
) -> bmp_status {
    call(document, |this| {
        // SAFETY: the C API's contract.
        this.open(|| files::open(unsafe { files::path(path) }?))
    })
}

/// The sections in the file, or 0 if none is open. Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_document_section_count(document: Option<&bmp_document>) -> usize {
    document
        .and_then(|this| this.document.as_ref())
        .map_or(0, |document| document.sections().len())
}

/// Describes the section at `index`. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_document_get_section(
    document: Option<&mut bmp_document>,
    index: usize,
    section: *mut bmp_section,
) -> bmp_status {
    call(document, |this| {
        let &mut Section {
            offset,
            size,
            ref part,
        } = this.section(index)?;
        let kind = match part {
            Part::FileHeader(_) => BMP_SECTION_FILE_HEADER,
            Part::ArrayHeader(_) => BMP_SECTION_ARRAY_HEADER,
            Part::IconDir(_) => BMP_SECTION_ICON_DIRECTORY,
            Part::IconDirEntry(_) => BMP_SECTION_ICON_DIRECTORY_ENTRY,
            Part::Header(_) => BMP_SECTION_INFO_HEADER,
            Part::Masks(_) | Part::AlphaMasks(_) => BMP_SECTION_MASKS,
            Part::Table(_) | Part::CoreTable(_) => BMP_SECTION_COLOR_TABLE,
            Part::Bytes(Role::Pixels, _) => BMP_SECTION_PIXELS,
            Part::Bytes(Role::IconMask, _) => BMP_SECTION_ICON_MASK,
            Part::Bytes(Role::Profile, _) => BMP_SECTION_PROFILE,
            Part::ListHeader(_) | Part::ChunkHeader(_) => BMP_SECTION_CHUNK_HEADER,
            Part::AniHeader(_) => BMP_SECTION_ANIMATION_HEADER,
            _ => BMP_SECTION_OTHER,
        };
        // SAFETY: the C API's contract.
        unsafe {
            write_struct(section, |struct_size| {
                Ok(bmp_section {
                    struct_size,
                    offset,
                    size,
                    kind,
                    reserved: 0,
                })
            })
        }
    })
}

/// A field of the section at `index`, by the name that `bmptool info` shows, such as "biWidth".
/// Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_document_get_field(
    document: Option<&mut bmp_document>,
    index: usize,
    name: *const c_char,
    value: *mut i64,
) -> bmp_status {
    call(document, |this| {
        // SAFETY: the C API's contract.
        let (value, name) = unsafe {
            (
                out(value, 0, "value")?,
                string(name, "name")?.to_string_lossy(),
            )
        };
        let found = this
            .section(index)?
            .fields()
            .into_iter()
            .find(|field| field.name == name);
        found
            .map(|field| *value = field.value)
            .ok_or_else(|| error!(InvalidArgument, "section {index} has no field {name:?}"))
    })
}

/// Changes one field and nothing else: no offset is corrected for you. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_document_set_field(
    document: Option<&mut bmp_document>,
    index: usize,
    name: *const c_char,
    value: i64,
) -> bmp_status {
    call(document, |this| {
        // SAFETY: the C API's contract.
        this.section(index)?
            .set_field(&unsafe { string(name, "name") }?.to_string_lossy(), value)
    })
}

/// Sets the pixels per metre in every info header, upgrading one that has no room. Keeps no
/// pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_document_set_resolution(
    document: Option<&mut bmp_document>,
    x: u32,
    y: u32,
) -> bmp_status {
    call(document, |this| {
        this.current()?.set_resolution(Resolution { x, y })
    })
}

/// Embeds an ICC profile, which is copied, in a BMP file or packed DIB. The header is upgraded to
/// V5.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_document_set_profile(
    document: Option<&mut bmp_document>,
    profile: *const u8,
    size: usize,
) -> bmp_status {
    call(document, |this| {
        // SAFETY: the C API's contract.
        this.current()?
            .set_profile(unsafe { bytes(profile.cast(), size, "profile") }?)
    })
}

/// Rewrites whatever breaks the format's rules, so that strict mode reads the same pixels. Keeps no
/// pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_document_repair(document: Option<&mut bmp_document>) -> bmp_status {
    call(document, |this| this.current()?.repair().map(drop))
}

/// Makes a BMP file or packed DIB into BMP_CONTAINER_BMP or BMP_CONTAINER_DIB, closing its gaps.
/// Keeps no pointer.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_document_convert(
    document: Option<&mut bmp_document>,
    container: bmp_container,
) -> bmp_status {
    call(document, |this| {
        this.current()?.convert(Constant::from_c(container)?)
    })
}

/// Writes into your buffer, as bmp_encoder_write_memory does. Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_document_write_memory(
    document: Option<&mut bmp_document>,
    out: *mut u8,
    capacity: usize,
    written: *mut usize,
) -> bmp_status {
    call(document, |this| {
        // SAFETY: the C API's contract.
        unsafe { pointers::output(out, capacity, written) }?.copy_from(&this.current()?.to_bytes()?)
    })
}

/// Writes a file, all or nothing. It may be the one that was opened. On Windows `path` is UTF-8.
/// Keeps no pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_document_write_path(
    document: Option<&mut bmp_document>,
    path: *const c_char,
) -> bmp_status {
    call(document, |this| {
        // SAFETY: the C API's contract.
        files::write(unsafe { files::path(path) }?, &this.current()?.to_bytes()?)
    })
}
