//! Encodes and decodes with `alloc` alone. The exit status tells whether the pixels came back.
#![no_std]
#![no_main]

use bmp::{Compression, Encoder, ImageRef, PixelFormat};

#[global_allocator]
static ALLOCATOR: libc_alloc::LibcAlloc = libc_alloc::LibcAlloc;

#[link(name = "c")]
unsafe extern "C" {}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: `abort` has no precondition.
    unsafe { libc::abort() }
}

// The precompiled `alloc` refers to these two, which nothing calls when panics abort.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

#[unsafe(no_mangle)]
extern "C" fn _Unwind_Resume() {}

fn round_trips(compression: Compression) -> bmp::Result<bool> {
    let pixels = [1, 2, 3, 1, 2, 3, 9, 8, 7].repeat(100);
    let file = Encoder::new()
        .compression(compression)
        .encode(ImageRef::new(75, 4, PixelFormat::Rgb8, &pixels)?)?;
    Ok(file.starts_with(b"BM") && bmp::decode(&file, PixelFormat::Rgb8)?.pixels() == pixels)
}

/// 256 greys in 16 even steps move by at most 8.
fn quantizes() -> bmp::Result<bool> {
    let grays: [u8; 256] = core::array::from_fn(|at| at as u8);
    let encoder = Encoder::new().bits_per_pixel(4).quantize(true);
    let file = encoder.encode(ImageRef::new(16, 16, PixelFormat::Gray8, &grays)?)?;
    let found = bmp::decode(&file, PixelFormat::Gray8)?;
    let mut pairs = found.pixels().iter().zip(grays);
    Ok(pairs.all(|(found, gray)| found.abs_diff(gray) <= 8))
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let all_pass = [Compression::None, Compression::Rle]
        .into_iter()
        .all(|coding| round_trips(coding).unwrap_or(false));
    i32::from(!(all_pass && quantizes().unwrap_or(false)))
}
