//! From C's pointers to Rust's references. Each function needs a pointer that is NULL or valid for
//! `'a`.

use core::ffi::{CStr, c_char, c_void};
use core::mem::MaybeUninit;

use crate::model::error::{Result, ensure, error};
use crate::model::image::ImageRef;
use crate::model::pixel::{Color, PixelFormat};

/// Where a result goes.
pub(super) type Out<'a, T> = Option<&'a mut MaybeUninit<T>>;

pub(super) fn required<T>(pointer: Option<T>, name: &str) -> Result<T> {
    pointer.ok_or_else(|| error!(InvalidArgument, "{name} is NULL"))
}

/// Sets a result to a harmless value, which it keeps if the call fails.
pub(super) unsafe fn out<'a, T>(pointer: *mut T, initial: T, name: &str) -> Result<&'a mut T> {
    // SAFETY: the caller's promise. The memory need not be initialised.
    let place: Out<'a, T> = unsafe { pointer.cast::<MaybeUninit<T>>().as_mut() };
    Ok(required(place, name)?.write(initial))
}

fn check(pointer: *const c_void, size: usize, name: &str) -> Result<()> {
    ensure!(!pointer.is_null(), InvalidArgument, "{name} is NULL");
    ensure!(
        isize::try_from(size).is_ok(),
        InvalidArgument,
        "{name} cannot be {size} bytes long"
    );
    Ok(())
}

pub(super) unsafe fn bytes<'a>(
    pointer: *const c_void,
    size: usize,
    name: &str,
) -> Result<&'a [u8]> {
    // SAFETY: the caller's promise, and the check before it.
    check(pointer, size, name)
        .map(|()| unsafe { core::slice::from_raw_parts(pointer.cast(), size) })
}

/// For a buffer that C need not have initialised. What it held shows only in the bytes and bits
/// that are documented to stay untouched.
pub(super) unsafe fn bytes_mut<'a>(
    pointer: *mut c_void,
    size: usize,
    name: &str,
) -> Result<&'a mut [u8]> {
    check(pointer, size, name)?;
    count_as_written(pointer);
    // SAFETY: the caller's promise, and the two calls before this.
    Ok(unsafe { core::slice::from_raw_parts_mut(pointer.cast(), size) })
}

/// A slice must not cover bytes that the compiler knows to be unwritten, and with link-time
/// optimisation it can see the caller's `malloc`. It must assume that assembly which is given the
/// pointer has written them. Where Rust has no assembly, a call that it cannot see through serves.
#[inline]
fn count_as_written(pointer: *mut c_void) {
    #[cfg(any(
        target_arch = "x86",
        target_arch = "x86_64",
        target_arch = "arm",
        target_arch = "aarch64"
    ))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {0} */", in(reg) pointer, options(nostack, preserves_flags))
    };
    #[cfg(not(any(
        target_arch = "x86",
        target_arch = "x86_64",
        target_arch = "arm",
        target_arch = "aarch64"
    )))]
    {
        let opaque: fn(*mut c_void) = |_| {};
        // SAFETY: it is a local, and initialised.
        (unsafe { (&raw const opaque).read_volatile() })(pointer);
    }
}

/// A buffer for output and the place for its size. NULL with a capacity of 0 only asks for that
/// size.
pub(super) unsafe fn output<'a>(
    pointer: *mut u8,
    capacity: usize,
    written: *mut usize,
) -> Result<Output<'a>> {
    // SAFETY: the caller's promise.
    unsafe {
        let written = out(written, 0, "written")?;
        let buffer = if pointer.is_null() && capacity == 0 {
            &mut []
        } else {
            bytes_mut(pointer.cast(), capacity, "out")?
        };
        Ok(Output { buffer, written })
    }
}

pub(super) struct Output<'a> {
    buffer: &'a mut [u8],
    written: &'a mut usize,
}

impl<'a> Output<'a> {
    /// Reports `size` to the caller whether or not it fits.
    pub fn reserve(self, size: u64) -> Result<&'a mut [u8]> {
        let capacity = self.buffer.len();
        *self.written = usize::try_from(size).unwrap_or(usize::MAX);
        self.buffer.get_mut(..*self.written).ok_or_else(|| {
            error!(
                BufferTooSmall,
                "the buffer has {capacity} bytes but the output needs {size}"
            )
        })
    }

    pub fn copy_from(self, bytes: &[u8]) -> Result<()> {
        self.reserve(bytes.len() as u64)
            .map(|buffer| buffer.copy_from_slice(bytes))
    }
}

/// The address of bytes that a handle lends, or NULL if there are none.
pub(super) fn lent<T>(items: &[T]) -> *const u8 {
    match items {
        [] => core::ptr::null(),
        _ => items.as_ptr().cast(),
    }
}

/// `count` entries of four bytes, or `None` for a count of 0.
pub(super) unsafe fn colors(
    rgba: *const u8,
    count: usize,
) -> Result<Option<alloc::vec::Vec<Color>>> {
    // SAFETY: the caller's promise.
    let read = || unsafe { bytes(rgba.cast(), count.saturating_mul(4), "the palette") };
    (count > 0)
        .then(|| crate::model::limits::copied(bytemuck::cast_slice(read()?)))
        .transpose()
}

pub(super) unsafe fn image<'a>(
    width: u32,
    height: u32,
    format: u32,
    pixels: *const c_void,
    size: usize,
    stride: usize,
) -> Result<ImageRef<'a>> {
    let format: PixelFormat = super::constants::Constant::from_c(format)?;
    // SAFETY: the caller's promise.
    ImageRef::with_stride(
        width,
        height,
        format,
        unsafe { bytes(pixels, size, "pixels") }?,
        stride,
    )
}

pub(super) unsafe fn string<'a>(text: *const c_char, name: &str) -> Result<&'a CStr> {
    // SAFETY: the caller's promise, which for text includes its NUL.
    check(text.cast(), 0, name).map(|()| unsafe { CStr::from_ptr(text) })
}

/// The `size_t` that a public struct starts with, if it is at least `least`.
unsafe fn struct_size<T>(pointer: *const T, least: usize) -> Result<usize> {
    check(pointer.cast(), 0, "the struct")?;
    // SAFETY: the caller's promise, and every public struct starts with its size.
    let size = unsafe { pointer.cast::<usize>().read() };
    ensure!(
        size >= least,
        InvalidArgument,
        "struct_size is {size}; set it to the struct's sizeof, which is {}",
        size_of::<T>()
    );
    Ok(size)
}

pub(super) unsafe fn read_struct<T: Copy>(pointer: *const T) -> Result<T> {
    // SAFETY: the caller's promise, and the check before it.
    unsafe { struct_size(pointer, size_of::<T>()).map(|_| pointer.read()) }
}

/// Fills the caller's struct, whose `struct_size` then tells how much of it this version knows.
pub(super) unsafe fn write_struct<T>(
    pointer: *mut T,
    value: impl FnOnce(usize) -> Result<T>,
) -> Result<()> {
    // SAFETY: the caller's promise.
    unsafe { write_grown_struct(pointer, size_of::<T>(), value) }
}

/// Like [`write_struct`], for a struct that had `first_size` bytes when it was released. Only as
/// many bytes are touched as the caller's has.
pub(super) unsafe fn write_grown_struct<T>(
    pointer: *mut T,
    first_size: usize,
    value: impl FnOnce(usize) -> Result<T>,
) -> Result<()> {
    // SAFETY: the caller's promise.
    let size = unsafe { struct_size(pointer, first_size) }?.min(size_of::<T>());
    let value = value(size)?;
    // SAFETY: both have at least `size` bytes, and the value is our own.
    unsafe {
        pointer
            .cast::<u8>()
            .copy_from_nonoverlapping((&raw const value).cast(), size)
    };
    Ok(())
}
