//! A codec for BMP files, packed DIBs, icons and cursors, from Windows and OS/2.
//!
//! ```
//! use bmp::{ImageRef, PixelFormat};
//!
//! let pixels = [255, 0, 0, 0, 0, 255];
//! let file = bmp::encode(ImageRef::new(2, 1, PixelFormat::Rgb8, &pixels)?)?;
//! let image = bmp::decode(&file, PixelFormat::Rgba8)?;
//! assert_eq!(image.pixels(), [255, 0, 0, 255, 0, 0, 255, 255]);
//! # Ok::<(), bmp::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | read or write in one call | [`decode`], [`encode`], [`load`], [`save`] |
//! | read into your own buffer, by row or by rectangle; get metadata or an icon's entries | [`Decoder`] |
//! | read bytes as they arrive | [`PushDecoder`] |
//! | choose the depth, compression or header | [`Encoder`] |
//! | write icons, cursors and OS/2 files | [`IconEncoder`] |
//! | work with GDI and the clipboard | [`dib`] |
//! | change or repair a file without loss | [`Document`] |
//! | see the structures on disk | [`Outline`], [`schema`] |
//!
//! # Features
//!
//! With `default-features = false` the crate is `no_std` with `alloc`, and decodes and encodes in memory.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` | paths, readers and writers; choosing vector instructions at run time |
//! | `png`, `jpeg` | embedded PNG and JPEG |
//! | `huffman` | OS/2's Huffman 1D |
//! | `color-management` | conversion to sRGB on request |
//! | `quantize` | choosing a table for too many colours |
//! | `codecs` | those five |
//! | `image` | the `image` crate's `ImageDecoder` and `ImageEncoder` |
//! | `capi` | the C API's symbols |
//! | `cli` (default) | `bmptool`, and `codecs` |

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

/// Builder methods that each set the field of the same name.
macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident: $type:ty;)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $name(mut self, $name: $type) -> Self {
            self.$name = $name.into();
            self
        }
    )*};
}

#[cfg(feature = "capi")]
#[allow(unsafe_code)]
mod capi;
mod codecs;
mod container;
mod convert;
mod decode;
mod encode;
mod error;
#[cfg(feature = "std")]
mod file;
mod image;
#[cfg(feature = "image")]
mod image_traits;
mod info;
mod kernels;
mod layout;
mod limits;
mod masks;
mod pixel;
#[path = "../schema/mod.rs"]
pub mod schema;
mod source;
mod warning;

use alloc::vec::Vec;

pub use container::{
    Document, Entry, IconEncoder, IconEntryOptions, IconKind, Outline, Part, Role, Section, dib,
};
pub use decode::{
    AlphaMode, DecodeOptions, Decoder, EntryChoice, IconPlanes, InputKind, Progress, PushDecoder,
    RawPixels, Rect, SkippedPixels,
};
#[cfg(feature = "std")]
pub use encode::RowWriter;
pub use encode::{Encoder, RleEffort, Target};
pub use error::{Error, ErrorKind, Field, Result};
#[cfg(feature = "std")]
pub use file::replace_file;
#[cfg(feature = "image")]
pub use image_traits::ImageWriter;
pub use info::{ColorSpace, Compression, Container, Hotspot, Info, Resolution};
pub use kernels::SimdLevel;
pub use limits::Limits;
pub use masks::RgbaMasks;
pub use pixel::{Color, PixelFormat, RowOrder};
pub use schema::HeaderVersion;
pub use source::Source;
pub use warning::{Tolerance, Warning, WarningKind};

pub use self::image::{Image, ImageRef, RowSource, Shape};

#[cfg(all(doctest, feature = "codecs"))]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;

/// Decodes a BMP file, packed DIB, icon or cursor in memory, with the default options.
pub fn decode(bytes: &[u8], format: PixelFormat) -> Result<Image> {
    Decoder::new(bytes)?.to_image(format)
}

/// Encodes a BMP file with the default settings.
pub fn encode(image: impl RowSource) -> Result<Vec<u8>> {
    Encoder::new().encode(image)
}

/// Decodes the file at `path` with the default options, reading it in pieces.
#[cfg(feature = "std")]
pub fn load(path: impl AsRef<std::path::Path>, format: PixelFormat) -> Result<Image> {
    Decoder::new(Source::path(path)?)?.to_image(format)
}

/// Writes a BMP file with the default settings, all or nothing.
#[cfg(feature = "std")]
pub fn save(image: impl RowSource, path: impl AsRef<std::path::Path>) -> Result<()> {
    Encoder::new().save(image, path)
}
