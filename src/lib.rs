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
//! | learn the size and depth from the first bytes | [`probe`] |
//! | read into your own buffer, by row or by rectangle; get metadata or an icon's entries | [`Decoder`] |
//! | read bytes as they arrive | [`PushDecoder`] |
//! | choose the depth, compression or header | [`Encoder`] |
//! | turn any picture into a BMP, a DIB for the clipboard or a PNG | [`convert()`], [`Encoder::convert`] |
//! | change the format of pixels in memory | [`convert_pixels`] |
//! | write icons, cursors and OS/2 files | [`IconEncoder`] |
//! | read and write animated cursors | [`Animation`], [`AniEncoder`] |
//! | take pictures out of programs, `.res` files and metafiles | [`InputKind::Resources`], [`Resource`] |
//! | write a `.res` file | [`ResourceEncoder`] |
//! | work with GDI and the clipboard | [`dib`] |
//! | change or repair a file without loss | [`Document`] |
//! | see the structures on disk | [`Outline`], [`schema`] |
//!
//! # Features
//!
//! With `default-features = false` the crate is `no_std` with `alloc`, and decodes and encodes in
//! memory.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` | paths, readers and writers; choosing vector instructions at run time |
//! | `png`, `jpeg` | embedded PNG and JPEG |
//! | `huffman` | OS/2's Huffman 1D |
//! | `color-management` | conversion to sRGB on request |
//! | `quantize` | choosing a table for too many colours |
//! | `pe` | the resources of executables, on request |
//! | `codecs` | those six |
//! | `image` | `register_image_hooks`, and the `image` crate's `ImageDecoder` and `ImageEncoder` |
//! | `capi` | the C API's symbols |
//! | `capi-minimal` | without `std` only: the C library for firmware, which has no vector code |
//! | `cli` (default) | `bmptool`, and `codecs` |

#![no_std]

use alloc::vec::Vec;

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

#[cfg(c_api)]
#[allow(unsafe_code)]
mod capi;
mod codecs;
mod convert;
mod convert_pixels;
mod decode;
pub mod dib;
mod edit;
mod encode;
#[cfg(feature = "image")]
mod image_crate;
mod io;
#[cfg_attr(
    not(any(x86_vectors, neon_vectors)),
    allow(unused, reason = "nothing calls the vector kernels")
)]
mod kernels;
mod model;
mod parse;
#[path = "../schema/mod.rs"]
pub mod schema;
mod transcode;

pub use convert_pixels::{PixelOptions, convert_pixels};
pub use decode::decoder::Decoder;
pub use decode::push::{Progress, PushDecoder};
pub use decode::stored::{IconPlanes, RawPixels};
pub use edit::document::Document;
pub use edit::resource_encoder::{BareResource, ResourceEncoder};
pub use encode::container::ani::AniEncoder;
pub use encode::container::icon::StoredEntry;
pub use encode::container::icon::{IconEncoder, IconEntryOptions};
pub use encode::container::kind::IconKind;
#[cfg(streams)]
pub use encode::row_writer::RowWriter;
pub use encode::settings::{AlphaStorage, DitherMethod, Encoder, RleEffort, Target};
#[cfg(feature = "image")]
pub use image_crate::{hooks::register_image_hooks, writer::ImageWriter};
#[cfg(feature = "std")]
pub use io::save::replace_file;
pub use io::source::Source;
pub use model::error::{Error, ErrorKind, Field, Remedy, Result};
pub use model::image::{Image, ImageRef, Rect, RowSource, Shape};
pub use model::info::{ColorSpace, Compression, Container, Hotspot, Info, Loss, Resolution};
pub use model::limits::Limits;
pub use model::options::SimdLevel;
pub use model::options::{AlphaMode, DecodeOptions, EntryChoice, InputKind, SkippedPixels};
pub use model::part::{Part, Role, Section};
pub use model::pixel::{Color, PixelFormat, RowOrder};
pub use model::resource::{Animation, Step};
pub use model::resource::{Resource, ResourceKind, ResourceName};
pub use model::warning::{Tolerance, Warning, WarningKind};
pub use parse::container::entry::Entry;
pub use parse::outline::Outline;
pub use schema::{HeaderVersion, RgbaMasks};
pub use transcode::convert;

#[cfg(all(doctest, feature = "codecs"))]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;

/// Decodes a BMP file, packed DIB, icon or cursor in memory, with the default options.
pub fn decode(bytes: &[u8], format: PixelFormat) -> Result<Image> {
    Decoder::new(bytes)?.to_image(format)
}

/// The size and depth of the picture that [`decode`] would give, without decoding it, and however
/// large it is.
///
/// The first 256 bytes of a BMP file or a DIB are enough, unless it holds a PNG or JPEG.
pub fn probe<'a>(source: impl Into<Source<'a>>) -> Result<Entry> {
    parse::probe::probe(source.into())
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
