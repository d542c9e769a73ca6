//! The resources of an executable or a .res file.

use super::constants::{Constant, bmp_resource_kind};
use super::decoder::bmp_decoder;
use super::guard::call;
use super::pointers::{self, lent, write_struct};
use super::status::bmp_status;
use crate::edit::resource_file::ResourceFiles;
use crate::model::error::error;
use crate::model::resource::ResourceName;

/// A bitmap, icon, cursor or animation in an executable or a .res file.
#[repr(C)]
pub struct bmp_resource {
    /// Set this to sizeof(bmp_resource).
    pub struct_size: usize,
    /// Its type.
    pub kind: bmp_resource_kind,
    /// Its LANGID, or 0 for any language.
    pub language: u16,
    /// Its number, if `name` is NULL.
    pub number: u16,
    /// Its name in UTF-8 with no closing NUL, or NULL if it has a number. It can hold anything, so
    /// never make it a path. The decoder owns it until it is opened again, given an option, or
    /// freed.
    pub name: *const u8,
    /// Bytes in the name.
    pub name_size: usize,
    /// The first of the decoder's entries that are its pictures.
    pub first_entry: usize,
    /// How many they are: at least 1.
    pub entry_count: usize,
}

/// The resources that are pictures, in a file opened under BMP_INPUT_RESOURCES, and otherwise 0.
/// Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_resource_count(decoder: Option<&bmp_decoder>) -> usize {
    decoder
        .and_then(bmp_decoder::picture)
        .map_or(0, |picture| picture.directory.resources().len())
}

/// Describes the resource at `index`. bmp_decoder_select_among opens its picture. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_get_resource(
    decoder: Option<&mut bmp_decoder>,
    index: usize,
    resource: *mut bmp_resource,
) -> bmp_status {
    call(decoder, |this| {
        let found = (this.reader()?.picture.directory.resources().get(index))
            .ok_or_else(|| error!(InvalidArgument, "there is no resource {index}"))?;
        let (number, name, name_size) = match &found.name {
            ResourceName::Number(number) => (*number, core::ptr::null(), 0),
            // Even an empty name is not NULL.
            ResourceName::Text(text) if text.is_empty() => (0, c"".as_ptr().cast(), 0),
            ResourceName::Text(text) => (0, lent(text.as_bytes()), text.len()),
        };
        let describe = |struct_size| {
            Ok(bmp_resource {
                struct_size,
                kind: found.kind.to_c(),
                language: found.language,
                number,
                name,
                name_size,
                first_entry: found.entries.start,
                entry_count: found.entries.len(),
            })
        };
        // SAFETY: the C API's contract.
        unsafe { write_struct(resource, describe) }
    })
}

/// Writes the resource at `index` as a BMP, ICO, CUR or ANI file, with its pixel data unchanged. An
/// icon or cursor leaves out the entries that cannot be opened, unless that is all of them. A PNG or
/// JPEG file in a metafile stays one.
///
/// The buffer is used as by bmp_encoder_write_memory. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_write_resource(
    decoder: Option<&mut bmp_decoder>,
    index: usize,
    out: *mut u8,
    capacity: usize,
    written: *mut usize,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let output = unsafe { pointers::output(out, capacity, written) }?;
        output.copy_from(&ResourceFiles::new(this.reader()?).file(index)?)
    })
}
