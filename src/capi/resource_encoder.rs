//! Writing resources.

use alloc::boxed::Box;
use core::ffi::{c_char, c_void};

use super::files;
use super::guard::{LastError, allocate, call, error_text, handle};
use super::pointers::{self, lent, string, write_struct};
use super::status::bmp_status;
use crate::edit::resource_encoder::ResourceEncoder;
use crate::model::error::error;
use crate::model::resource::ResourceName;

/// Collects icons, cursors, animations and bitmaps, for a .res file or for UpdateResource.
pub struct bmp_resource_encoder {
    error: LastError,
    encoder: ResourceEncoder,
}

handle!(bmp_resource_encoder);

/// One resource, as UpdateResource takes it.
#[repr(C)]
pub struct bmp_bare_resource {
    /// Set it to `sizeof(bmp_bare_resource)`.
    pub struct_size: usize,
    /// Its RT_ number.
    pub type_number: u32,
    /// Its LANGID.
    pub language: u16,
    /// Its number, if `name` is NULL.
    pub number: u16,
    /// Its name in UTF-8 with no closing NUL, or NULL if it has a number.
    pub name: *const u8,
    /// Bytes in the name.
    pub name_size: usize,
    /// Its bytes. The encoder owns them and the name until it is freed.
    pub data: *const u8,
    /// How many they are.
    pub size: usize,
}

/// An encoder with no resources, or NULL if memory has run out. Free it with
/// bmp_resource_encoder_free.
///
/// Each size of an icon or cursor becomes a resource of its own, numbered from `first_image`. Give
/// 1, unless the program has other icons or cursors that use those numbers.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_resource_encoder_new(first_image: u16) -> Option<Box<bmp_resource_encoder>> {
    allocate(|| bmp_resource_encoder {
        error: LastError::default(),
        encoder: ResourceEncoder::new(first_image),
    })
}

/// Frees the encoder. NULL is harmless.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_resource_encoder_free(encoder: Option<Box<bmp_resource_encoder>>) {
    drop(encoder);
}

/// Why the last call that returns a status failed, or "". The encoder owns the text until the next
/// such call.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_resource_encoder_error(
    encoder: Option<&bmp_resource_encoder>,
) -> *const c_char {
    error_text(encoder)
}

/// Adds an ICO, CUR, ANI or BMP file or a packed DIB, with its pixel data unchanged. Keeps no
/// pointer.
///
/// The resource gets `name`, in UTF-8, or `number` if that is NULL. The letters a to z become
/// capitals. `language` is a LANGID, or 0 for any.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_resource_encoder_add(
    encoder: Option<&mut bmp_resource_encoder>,
    name: *const c_char,
    number: u16,
    language: u16,
    file: *const c_void,
    size: usize,
) -> bmp_status {
    call(encoder, |this| {
        let name = if name.is_null() {
            ResourceName::Number(number)
        } else {
            // SAFETY: the C API's contract.
            let text = unsafe { string(name, "name") }?.to_str();
            let text = text.map_err(|_| error!(InvalidArgument, "the name is not UTF-8"))?;
            ResourceName::Text(text.into())
        };
        // SAFETY: the C API's contract.
        (this.encoder).add(name, language, unsafe {
            pointers::bytes(file, size, "file")
        }?)
    })
}

/// How many resources there are. An icon or cursor is its images, and then their directory.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_resource_encoder_count(encoder: Option<&bmp_resource_encoder>) -> usize {
    encoder.map_or(0, |this| this.encoder.resources().len())
}

/// Lends the resource at `index`. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_resource_encoder_get(
    encoder: Option<&mut bmp_resource_encoder>,
    index: usize,
    resource: *mut bmp_bare_resource,
) -> bmp_status {
    call(encoder, |this| {
        let found = (this.encoder.resources().get(index))
            .ok_or_else(|| error!(InvalidArgument, "there is no resource {index}"))?;
        let (number, name, name_size) = match &found.name {
            ResourceName::Number(number) => (*number, core::ptr::null(), 0),
            ResourceName::Text(text) => (0, lent(text.as_bytes()), text.len()),
        };
        let describe = |struct_size| {
            Ok(bmp_bare_resource {
                struct_size,
                type_number: found.type_number.into(),
                language: found.language,
                number,
                name,
                name_size,
                data: lent(&found.data),
                size: found.data.len(),
            })
        };
        // SAFETY: the C API's contract.
        unsafe { write_struct(resource, describe) }
    })
}

/// Writes the .res file into your buffer, as bmp_encoder_write_memory does. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_resource_encoder_write_memory(
    encoder: Option<&mut bmp_resource_encoder>,
    out: *mut u8,
    capacity: usize,
    written: *mut usize,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        unsafe { pointers::output(out, capacity, written) }?.copy_from(&this.encoder.encode()?)
    })
}

/// Writes the .res file, all or nothing. On Windows `path` is UTF-8. Keeps no pointer.
///
/// Since 0.3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_resource_encoder_write_path(
    encoder: Option<&mut bmp_resource_encoder>,
    path: *const c_char,
) -> bmp_status {
    call(encoder, |this| {
        // SAFETY: the C API's contract.
        files::write(unsafe { files::path(path) }?, &this.encoder.encode()?)
    })
}
