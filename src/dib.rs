//! Device-independent bitmaps in memory, as GDI and the clipboard use them. All of it works on every platform.
//!
//! | To | Use |
//! |---|---|
//! | read a packed DIB | [`Decoder::new`], which recognises it |
//! | read a `BITMAPINFO` and its bits | [`Source::dib_parts`](crate::Source::dib_parts) |
//! | read `DIB_PAL_COLORS` | [`DecodeOptions::logical_palette`](crate::DecodeOptions::logical_palette) |
//! | write `CF_DIB` or `CF_DIBV5` | [`Encoder::target`] |
//! | go between a file and a packed DIB | [`from_file`] and [`to_file`] |
//! | draw | [`GdiBitmap`] |

use alloc::vec::Vec;

use crate::decode::decoder::Decoder;
use crate::edit::document::Document;
use crate::encode::prepared::PreparedImage;
use crate::encode::settings::{Encoder, Target};
use crate::model::error::Result;
use crate::model::image::ImageRef;
use crate::model::info::Container;
use crate::model::pixel::PixelFormat;
use crate::model::warning::WarningKind;
use crate::schema::RgbaMasks;
use crate::schema::sizes;

/// The bytes from one row to the next, which are padded to a multiple of four.
pub const fn stride(width: u32, bits_per_pixel: u16) -> u64 {
    sizes::padded_row_bytes(width, bits_per_pixel)
}

/// The entries in the colour table of a header with this `biBitCount` and `biClrUsed`.
pub const fn table_entries(bits_per_pixel: u16, colors_used: u32) -> u32 {
    sizes::table_entries(bits_per_pixel, colors_used)
}

/// Where the bits of a packed DIB start: after its header, masks and table, and any repeated masks or profile.
pub fn bits_offset(dib: &[u8]) -> Result<usize> {
    Ok(Decoder::new(dib)?.pixel_offset() as usize)
}

/// A BMP file as a packed DIB, with its pixel data unchanged. See [`Document::convert`].
pub fn from_file(file: &[u8]) -> Result<Vec<u8>> {
    convert(file, Container::Dib)
}

/// A packed DIB as a BMP file, with its pixel data unchanged. See [`Document::convert`].
pub fn to_file(dib: &[u8]) -> Result<Vec<u8>> {
    convert(dib, Container::Bmp)
}

fn convert(bytes: &[u8], container: Container) -> Result<Vec<u8>> {
    let mut document = Document::parse(bytes)?;
    document.convert(container)?;
    document.to_bytes()
}

/// A picture as an uncompressed, bottom-up packed DIB with a 40-byte header, aligned to four bytes.
///
/// `StretchDIBits`, `SetDIBitsToDevice` and `CreateDIBSection` take its [`info`](Self::info) and
/// [`bits`](Self::bits), and `CreateDIBPatternBrushPt` takes it [`packed`](Self::packed), all with `DIB_RGB_COLORS`.
#[derive(Clone, Debug)]
pub struct GdiBitmap {
    words: Vec<u32>,
    bits_at: usize,
    width: u32,
    height: u32,
    bits_per_pixel: u16,
}

impl GdiBitmap {
    /// Keeps a table or 16-bit pixels where GDI can draw them. Anything else becomes 24 bits, or 32 with straight
    /// alpha in the fourth byte.
    pub fn new(decoder: &mut Decoder<'_>) -> Result<Self> {
        let (info, encoder) = (decoder.info().clone(), Encoder::new());
        if info.is_indexed
            && decoder.layout().mask.is_none()
            && decoder.layout().pixels.alpha == crate::model::samples::Alpha::None
        {
            let image = decoder.to_image(PixelFormat::Indexed8)?;
            let has_holes = decoder.warnings().iter().any(|warning| {
                matches!(
                    warning.kind,
                    WarningKind::SkippedPixels | WarningKind::Truncated
                )
            });
            if !(has_holes && info.has_alpha) {
                return Self::pack(
                    decoder,
                    encoder.bits_per_pixel(if info.bits_per_pixel == 2 {
                        4
                    } else {
                        info.bits_per_pixel
                    }),
                    image.view(),
                );
            }
        }
        let image = decoder.to_image(if info.has_alpha {
            PixelFormat::Bgra8
        } else {
            PixelFormat::Bgr8
        })?;
        let encoder = match info.masks.filter(|_| {
            info.bits_per_pixel == 16 && !info.has_alpha && !decoder.options().color_management
        }) {
            Some(RgbaMasks::RGB555) => encoder.bits_per_pixel(16),
            Some(RgbaMasks::RGB565) => encoder.masks(RgbaMasks::RGB565),
            _ => encoder,
        };
        Self::pack(decoder, encoder, image.view())
    }

    /// 32-bit premultiplied BGRA, which `AlphaBlend` and `UpdateLayeredWindow` take.
    pub fn premultiplied(decoder: &mut Decoder<'_>) -> Result<Self> {
        let mut image = decoder.to_image(PixelFormat::Bgra8Premultiplied)?;
        // The encoder would make premultiplied colours straight again.
        image.shape.format = PixelFormat::Bgra8;
        Self::pack(decoder, Encoder::new(), image.view())
    }

    fn pack(decoder: &Decoder<'_>, mut encoder: Encoder, mut image: ImageRef<'_>) -> Result<Self> {
        (encoder.target, encoder.resolution) = (Target::CfDib, decoder.info().resolution);
        let prepared = PreparedImage::new(&encoder, &mut image)?;
        let mut words = crate::model::limits::zeroed(
            decoder
                .options()
                .limits
                .approve(prepared.len(), "the DIB")?
                / 4,
        )?;
        prepared.fill(bytemuck::cast_slice_mut(&mut words))?;
        let packed = Decoder::with_options(
            bytemuck::cast_slice::<u32, u8>(&words),
            crate::model::options::DecodeOptions::new().limits(crate::model::limits::Limits::NONE),
        )?;
        let (bits_at, bits_per_pixel) =
            (packed.pixel_offset() as usize, packed.info().bits_per_pixel);
        drop(packed);
        Ok(Self {
            words,
            bits_at,
            width: decoder.width(),
            height: decoder.height(),
            bits_per_pixel,
        })
    }

    /// The whole packed DIB.
    pub fn packed(&self) -> &[u8] {
        bytemuck::cast_slice(&self.words)
    }

    /// The `BITMAPINFO`: the header with its masks or table.
    pub fn info(&self) -> &[u8] {
        &self.packed()[..self.bits_at]
    }

    /// The rows, bottom first.
    pub fn bits(&self) -> &[u8] {
        &self.packed()[self.bits_at..]
    }

    /// The bytes from one row to the next.
    pub fn stride(&self) -> usize {
        stride(self.width, self.bits_per_pixel) as usize
    }

    /// Pixels in a row.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Rows.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The depth: 1, 4, 8, 16, 24 or 32.
    pub fn bits_per_pixel(&self) -> u16 {
        self.bits_per_pixel
    }
}
