//! The header's enumerations. cbindgen needs each number spelled out, and none is ever reused.

use crate::encode::container::kind::IconKind;
use crate::encode::settings::{AlphaStorage, DitherMethod, RleEffort, Target};
use crate::model::error::{Result, error};
use crate::model::info::{Compression, Container, Loss};
use crate::model::options::{AlphaMode, InputKind, SimdLevel, SkippedPixels};
use crate::model::pixel::{Color, PixelFormat, RowOrder};
use crate::model::resource::ResourceKind;
use crate::model::warning::{Tolerance, WarningKind};
use crate::schema::HeaderVersion;

/// A Rust enum that crosses as an integer.
pub(super) trait Constant: Copy + 'static {
    const WHAT: &str;
    const ALL: &[(u32, Self)];

    fn from_c(number: u32) -> Result<Self> {
        let found = Self::ALL.iter().find(|(known, _)| *known == number);
        found
            .map(|(_, value)| *value)
            .ok_or_else(|| error!(InvalidArgument, "{number} is not {}", Self::WHAT))
    }

    fn to_c(self) -> u32;
}

/// The `match` makes the build fail if a variant has no constant.
macro_rules! translate {
    ($type:ident, $what:literal: $($constant:ident => $variant:ident),*) => {
        impl Constant for $type {
            const WHAT: &str = $what;
            const ALL: &[(u32, Self)] = &[$(($constant, Self::$variant)),*];

            fn to_c(self) -> u32 {
                match self {
                    $(Self::$variant => $constant,)*
                }
            }
        }
    };
}

/// The layout of a pixel in your memory. Channels are named in memory order.
pub type bmp_pixel_format = u32;
/// Red, green, blue and straight alpha, a byte each.
pub const BMP_PIXEL_RGBA8: bmp_pixel_format = 0;
/// Red, green and blue.
pub const BMP_PIXEL_RGB8: bmp_pixel_format = 1;
/// Blue, green, red and straight alpha.
pub const BMP_PIXEL_BGRA8: bmp_pixel_format = 2;
/// Blue, green and red.
pub const BMP_PIXEL_BGR8: bmp_pixel_format = 3;
/// Red, green and blue multiplied by alpha, then alpha.
pub const BMP_PIXEL_RGBA8_PREMULTIPLIED: bmp_pixel_format = 4;
/// Blue, green and red multiplied by alpha, then alpha.
pub const BMP_PIXEL_BGRA8_PREMULTIPLIED: bmp_pixel_format = 5;
/// One byte of luma.
pub const BMP_PIXEL_GRAY8: bmp_pixel_format = 6;
/// A uint16_t with red in the top five bits.
pub const BMP_PIXEL_RGB565: bmp_pixel_format = 7;
/// Four uint16_t.
pub const BMP_PIXEL_RGBA16: bmp_pixel_format = 8;
/// Four floats, as stored: linear light for 48- and 64-bit images.
pub const BMP_PIXEL_RGBA_FLOAT: bmp_pixel_format = 9;
/// One index into the colour table.
pub const BMP_PIXEL_INDEXED8: bmp_pixel_format = 10;
/// Cyan, magenta, yellow and black, for images that store them.
pub const BMP_PIXEL_CMYK8: bmp_pixel_format = 11;
/// Red, green, blue and a byte that is 255 when decoded and ignored when encoded.
pub const BMP_PIXEL_RGBX8: bmp_pixel_format = 12;
/// Blue, green, red and such a byte.
pub const BMP_PIXEL_BGRX8: bmp_pixel_format = 13;
/// RGB565 with the high byte first on every machine, as SPI displays take it.
pub const BMP_PIXEL_RGB565_BIG_ENDIAN: bmp_pixel_format = 14;
/// A uint16_t of luma.
pub const BMP_PIXEL_GRAY16: bmp_pixel_format = 15;
/// One bit, set for white. A row starts on a byte, with its leftmost pixel in the highest bit.
pub const BMP_PIXEL_GRAY1: bmp_pixel_format = 16;
/// Like BMP_PIXEL_GRAY1, but set for black, as printers take it.
pub const BMP_PIXEL_INK1: bmp_pixel_format = 17;
/// A uint16_t with five bits a channel and blue lowest, as in a 16-bit DIB.
pub const BMP_PIXEL_RGB555: bmp_pixel_format = 18;
/// An index of one bit, packed as BMP_PIXEL_GRAY1 is. Only a picture that is no deeper decodes to it.
pub const BMP_PIXEL_INDEXED1: bmp_pixel_format = 19;
/// Likewise with two bits.
pub const BMP_PIXEL_INDEXED2: bmp_pixel_format = 20;
/// Likewise with four bits.
pub const BMP_PIXEL_INDEXED4: bmp_pixel_format = 21;
translate!(PixelFormat, "a pixel format":
    BMP_PIXEL_RGBA8 => Rgba8,
    BMP_PIXEL_RGB8 => Rgb8,
    BMP_PIXEL_BGRA8 => Bgra8,
    BMP_PIXEL_BGR8 => Bgr8,
    BMP_PIXEL_RGBA8_PREMULTIPLIED => Rgba8Premultiplied,
    BMP_PIXEL_BGRA8_PREMULTIPLIED => Bgra8Premultiplied,
    BMP_PIXEL_GRAY8 => Gray8,
    BMP_PIXEL_RGB565 => Rgb565,
    BMP_PIXEL_RGBA16 => Rgba16,
    BMP_PIXEL_RGBA_FLOAT => RgbaF32,
    BMP_PIXEL_INDEXED8 => Indexed8,
    BMP_PIXEL_CMYK8 => Cmyk8,
    BMP_PIXEL_RGBX8 => Rgbx8,
    BMP_PIXEL_BGRX8 => Bgrx8,
    BMP_PIXEL_RGB565_BIG_ENDIAN => Rgb565BigEndian,
    BMP_PIXEL_GRAY16 => Gray16,
    BMP_PIXEL_GRAY1 => Gray1,
    BMP_PIXEL_INK1 => Ink1,
    BMP_PIXEL_RGB555 => Rgb555,
    BMP_PIXEL_INDEXED1 => Indexed1,
    BMP_PIXEL_INDEXED2 => Indexed2,
    BMP_PIXEL_INDEXED4 => Indexed4
);

/// A colour as 0xRRGGBB. A COLORREF has red and blue the other way round.
pub type bmp_color = u32;
/// No colour at all.
pub const BMP_NO_COLOR: bmp_color = 0xFFFF_FFFF;

pub(super) fn color_from_c(color: bmp_color) -> Result<Option<Color>> {
    match color.to_be_bytes() {
        [0, red, green, blue] => Ok(Some(Color::rgb(red, green, blue))),
        _ if color == BMP_NO_COLOR => Ok(None),
        _ => Err(error!(
            InvalidArgument,
            "{color:#x} is not a colour of the form 0xRRGGBB"
        )),
    }
}

/// How 32-bit pixels keep alpha.
pub type bmp_alpha_storage = u32;
/// Straight, under an alpha mask, wherever the header can have one.
pub const BMP_ALPHA_STORAGE_DECLARED: bmp_alpha_storage = 0;
/// Straight, in the fourth byte of BI_RGB pixels, as toolbars and image lists take it.
pub const BMP_ALPHA_STORAGE_UNDECLARED: bmp_alpha_storage = 1;
/// In that byte, with the colours multiplied by it, as AlphaBlend and menus take it.
pub const BMP_ALPHA_STORAGE_UNDECLARED_PREMULTIPLIED: bmp_alpha_storage = 2;
translate!(AlphaStorage, "a way to store alpha":
    BMP_ALPHA_STORAGE_DECLARED => Declared,
    BMP_ALPHA_STORAGE_UNDECLARED => Undeclared,
    BMP_ALPHA_STORAGE_UNDECLARED_PREMULTIPLIED => UndeclaredPremultiplied
);

/// Which row comes first.
pub type bmp_row_order = u32;
/// The top row.
pub const BMP_ROWS_TOP_FIRST: bmp_row_order = 0;
/// The bottom row.
pub const BMP_ROWS_BOTTOM_FIRST: bmp_row_order = 1;
translate!(RowOrder, "a row order":
    BMP_ROWS_TOP_FIRST => TopFirst,
    BMP_ROWS_BOTTOM_FIRST => BottomFirst
);

/// What to do about a file that breaks the format's rules.
pub type bmp_tolerance = u32;
/// Read what ordinary programs write, with a warning for each repair.
pub const BMP_TOLERANCE_NORMAL: bmp_tolerance = 0;
/// Refuse every violation.
pub const BMP_TOLERANCE_STRICT: bmp_tolerance = 1;
/// Also accept truncated pixel data: what is missing becomes transparent.
pub const BMP_TOLERANCE_SALVAGE: bmp_tolerance = 2;
translate!(Tolerance, "a tolerance":
    BMP_TOLERANCE_NORMAL => Normal,
    BMP_TOLERANCE_STRICT => Strict,
    BMP_TOLERANCE_SALVAGE => Salvage
);

/// Where alpha comes from.
pub type bmp_alpha_mode = u32;
/// From where the file declares it, unless it is 0 everywhere.
pub const BMP_ALPHA_MODE_AUTO: bmp_alpha_mode = 0;
/// Nowhere: every pixel is opaque.
pub const BMP_ALPHA_MODE_IGNORE: bmp_alpha_mode = 1;
/// Also from the spare byte of a 32-bit pixel, and even if it is 0 everywhere.
pub const BMP_ALPHA_MODE_STRAIGHT: bmp_alpha_mode = 2;
/// Likewise, and the stored colours have been multiplied by it.
pub const BMP_ALPHA_MODE_PREMULTIPLIED: bmp_alpha_mode = 3;
/// As AUTO, and also from the spare byte of a 32-bit pixel unless that is 0 everywhere.
pub const BMP_ALPHA_MODE_GUESS: bmp_alpha_mode = 4;
translate!(AlphaMode, "an alpha mode":
    BMP_ALPHA_MODE_AUTO => Auto,
    BMP_ALPHA_MODE_IGNORE => Ignore,
    BMP_ALPHA_MODE_STRAIGHT => Straight,
    BMP_ALPHA_MODE_PREMULTIPLIED => Premultiplied,
    BMP_ALPHA_MODE_GUESS => Guess
);

/// What becomes of the pixels that RLE data skips.
pub type bmp_skipped_pixels = u32;
/// Transparent if the output has alpha, otherwise the table's first entry.
pub const BMP_SKIPPED_AUTO: bmp_skipped_pixels = 0;
/// Transparent, which is black in an output without alpha.
pub const BMP_SKIPPED_TRANSPARENT: bmp_skipped_pixels = 1;
/// The table's first entry, or black for RLE24.
pub const BMP_SKIPPED_FIRST_ENTRY: bmp_skipped_pixels = 2;
/// They keep what your buffer held. So do all pixels, if bmp_decoder_open_dib gets no RLE bits.
pub const BMP_SKIPPED_UNTOUCHED: bmp_skipped_pixels = 3;
translate!(SkippedPixels, "a choice for skipped pixels":
    BMP_SKIPPED_AUTO => Auto,
    BMP_SKIPPED_TRANSPARENT => Transparent,
    BMP_SKIPPED_FIRST_ENTRY => FirstEntry,
    BMP_SKIPPED_UNTOUCHED => Untouched
);

/// What the input may be, where its content alone cannot say.
pub type bmp_input_kind = u32;
/// A BMP file, a packed DIB, an ICO, CUR or ANI file, or one of the OS/2 types.
pub const BMP_INPUT_BITMAP: bmp_input_kind = 0;
/// Any of those, or a plain PNG or JPEG file.
pub const BMP_INPUT_ANY_PICTURE: bmp_input_kind = 1;
/// The bytes of an RT_ICON resource.
pub const BMP_INPUT_ICON_RESOURCE: bmp_input_kind = 2;
/// The bytes of an RT_CURSOR resource.
pub const BMP_INPUT_CURSOR_RESOURCE: bmp_input_kind = 3;
/// One of several BMP files that follow one another. It ends where its header says, and reading it
/// leaves a stream at the next. Opening gives BMP_STATUS_DONE after the last.
pub const BMP_INPUT_CONCATENATED: bmp_input_kind = 4;
/// What BMP_INPUT_BITMAP allows, or a program, a compiled .res file, a WMF or an EMF.
pub const BMP_INPUT_RESOURCES: bmp_input_kind = 5;
translate!(InputKind, "an input kind":
    BMP_INPUT_BITMAP => Bitmap,
    BMP_INPUT_ANY_PICTURE => AnyPicture,
    BMP_INPUT_ICON_RESOURCE => IconResource,
    BMP_INPUT_CURSOR_RESOURCE => CursorResource,
    BMP_INPUT_CONCATENATED => Concatenated,
    BMP_INPUT_RESOURCES => Resources
);

/// Vector instructions. The results are the same at every level.
pub type bmp_simd_level = u32;
/// None.
pub const BMP_SIMD_SCALAR: bmp_simd_level = 0;
/// SSE4.2 or NEON.
pub const BMP_SIMD_128: bmp_simd_level = 1;
/// AVX2.
pub const BMP_SIMD_256: bmp_simd_level = 2;
/// AVX-512 with VBMI.
pub const BMP_SIMD_512: bmp_simd_level = 3;
translate!(SimdLevel, "a vector level":
    BMP_SIMD_SCALAR => Scalar,
    BMP_SIMD_128 => Bits128,
    BMP_SIMD_256 => Bits256,
    BMP_SIMD_512 => Bits512
);

/// The kind of file or memory block that holds a picture.
pub type bmp_container = u32;
/// A BMP file.
pub const BMP_CONTAINER_BMP: bmp_container = 0;
/// A DIB with no file header.
pub const BMP_CONTAINER_DIB: bmp_container = 1;
/// A Windows icon.
pub const BMP_CONTAINER_ICO: bmp_container = 2;
/// A Windows cursor.
pub const BMP_CONTAINER_CUR: bmp_container = 3;
/// BA.
pub const BMP_CONTAINER_OS2_ARRAY: bmp_container = 4;
/// IC.
pub const BMP_CONTAINER_OS2_ICON: bmp_container = 5;
/// PT.
pub const BMP_CONTAINER_OS2_POINTER: bmp_container = 6;
/// CI.
pub const BMP_CONTAINER_OS2_COLOR_ICON: bmp_container = 7;
/// CP.
pub const BMP_CONTAINER_OS2_COLOR_POINTER: bmp_container = 8;
/// A plain PNG file.
pub const BMP_CONTAINER_PNG: bmp_container = 9;
/// A plain JPEG file.
pub const BMP_CONTAINER_JPEG: bmp_container = 10;
/// An animated cursor.
pub const BMP_CONTAINER_ANI: bmp_container = 11;
/// A PE executable.
pub const BMP_CONTAINER_PE: bmp_container = 12;
/// A compiled .res file of 16 or 32 bits.
pub const BMP_CONTAINER_RES: bmp_container = 13;
/// A program or icon library of 16-bit Windows.
pub const BMP_CONTAINER_NE: bmp_container = 14;
/// A .bmp file of Windows 1 or 2, or a BITMAP in a metafile.
pub const BMP_CONTAINER_DDB: bmp_container = 15;
/// A Windows metafile, plain or placeable.
pub const BMP_CONTAINER_WMF: bmp_container = 16;
/// An enhanced metafile.
pub const BMP_CONTAINER_EMF: bmp_container = 17;
translate!(Container, "a container":
    BMP_CONTAINER_BMP => Bmp,
    BMP_CONTAINER_DIB => Dib,
    BMP_CONTAINER_ICO => Ico,
    BMP_CONTAINER_CUR => Cur,
    BMP_CONTAINER_OS2_ARRAY => Os2Array,
    BMP_CONTAINER_OS2_ICON => Os2Icon,
    BMP_CONTAINER_OS2_POINTER => Os2Pointer,
    BMP_CONTAINER_OS2_COLOR_ICON => Os2ColorIcon,
    BMP_CONTAINER_OS2_COLOR_POINTER => Os2ColorPointer,
    BMP_CONTAINER_PNG => Png,
    BMP_CONTAINER_JPEG => Jpeg,
    BMP_CONTAINER_ANI => Ani,
    BMP_CONTAINER_PE => Pe,
    BMP_CONTAINER_RES => Res,
    BMP_CONTAINER_NE => Ne,
    BMP_CONTAINER_DDB => Ddb,
    BMP_CONTAINER_WMF => Wmf,
    BMP_CONTAINER_EMF => Emf
);

/// How the pixels are coded.
pub type bmp_compression = u32;
/// Plain rows, with or without masks.
pub const BMP_COMPRESSION_NONE: bmp_compression = 0;
/// RLE4, RLE8 or RLE24, by depth.
pub const BMP_COMPRESSION_RLE: bmp_compression = 1;
/// Huffman 1D, at 1 bit.
pub const BMP_COMPRESSION_HUFFMAN: bmp_compression = 2;
/// An embedded PNG.
pub const BMP_COMPRESSION_PNG: bmp_compression = 3;
/// An embedded JPEG.
pub const BMP_COMPRESSION_JPEG: bmp_compression = 4;
translate!(Compression, "a compression":
    BMP_COMPRESSION_NONE => None,
    BMP_COMPRESSION_RLE => Rle,
    BMP_COMPRESSION_HUFFMAN => Huffman,
    BMP_COMPRESSION_PNG => Png,
    BMP_COMPRESSION_JPEG => Jpeg
);

/// The version of an info header. 0 is none, or the default.
pub type bmp_header_version = u32;
/// 12 bytes.
pub const BMP_HEADER_CORE: bmp_header_version = 1;
/// OS/2 2.x: 16 to 64 bytes.
pub const BMP_HEADER_OS2: bmp_header_version = 2;
/// 40 bytes.
pub const BMP_HEADER_INFO: bmp_header_version = 3;
/// 52 bytes.
pub const BMP_HEADER_V2: bmp_header_version = 4;
/// 56 bytes.
pub const BMP_HEADER_V3: bmp_header_version = 5;
/// 108 bytes.
pub const BMP_HEADER_V4: bmp_header_version = 6;
/// 124 bytes.
pub const BMP_HEADER_V5: bmp_header_version = 7;
translate!(HeaderVersion, "a header version":
    BMP_HEADER_CORE => Core,
    BMP_HEADER_OS2 => Os2,
    BMP_HEADER_INFO => Info,
    BMP_HEADER_V2 => V2,
    BMP_HEADER_V3 => V3,
    BMP_HEADER_V4 => V4,
    BMP_HEADER_V5 => V5
);

/// What an encoder writes.
pub type bmp_target = u32;
/// A BMP file.
pub const BMP_TARGET_BMP: bmp_target = 0;
/// A packed DIB of any variant.
pub const BMP_TARGET_DIB: bmp_target = 1;
/// The clipboard's CF_DIB. Alpha stands undeclared in the fourth byte.
pub const BMP_TARGET_CF_DIB: bmp_target = 2;
/// The clipboard's CF_DIBV5.
pub const BMP_TARGET_CF_DIBV5: bmp_target = 3;
/// A plain PNG file.
pub const BMP_TARGET_PNG: bmp_target = 4;
/// An enhanced metafile that draws one DIB, sized by its resolution: a file, CF_ENHMETAFILE or RTF.
pub const BMP_TARGET_EMF: bmp_target = 5;
/// Likewise a placeable Windows metafile. It cannot hold alpha.
pub const BMP_TARGET_WMF: bmp_target = 6;
/// That without the header that states its size, for CF_METAFILEPICT and RTF.
pub const BMP_TARGET_PLAIN_WMF: bmp_target = 7;
translate!(Target, "a target":
    BMP_TARGET_BMP => Bmp,
    BMP_TARGET_DIB => Dib,
    BMP_TARGET_CF_DIB => CfDib,
    BMP_TARGET_CF_DIBV5 => CfDibV5,
    BMP_TARGET_PNG => Png,
    BMP_TARGET_EMF => Emf,
    BMP_TARGET_WMF => Wmf,
    BMP_TARGET_PLAIN_WMF => PlainWmf
);

/// What a conversion could not carry over, combined with `|`.
pub type bmp_losses = u32;
/// The channels have fewer bits.
pub const BMP_LOSS_PRECISION: bmp_losses = 1;
/// The colour table is gone. The colours are the same.
pub const BMP_LOSS_TABLE: bmp_losses = 2;
/// CMYK has become RGB.
pub const BMP_LOSS_INKS: bmp_losses = 4;
/// The profile or calibration is gone, and the colours have been converted to sRGB.
pub const BMP_LOSS_COLOR_SPACE: bmp_losses = 8;
/// The profile or calibration is gone and could not be applied, so the colours may be off.
pub const BMP_LOSS_UNAPPLIED_COLOR_SPACE: bmp_losses = 16;
/// The resolution is gone.
pub const BMP_LOSS_RESOLUTION: bmp_losses = 32;
/// A cursor's hotspot is gone.
pub const BMP_LOSS_HOTSPOT: bmp_losses = 64;
translate!(Loss, "a loss":
    BMP_LOSS_PRECISION => Precision,
    BMP_LOSS_TABLE => Table,
    BMP_LOSS_INKS => Inks,
    BMP_LOSS_COLOR_SPACE => ColorSpace,
    BMP_LOSS_UNAPPLIED_COLOR_SPACE => UnappliedColorSpace,
    BMP_LOSS_RESOLUTION => Resolution,
    BMP_LOSS_HOTSPOT => Hotspot
);

/// How hard the RLE encoder looks for short codes.
pub type bmp_effort = u32;
/// One pass.
pub const BMP_EFFORT_FAST: bmp_effort = 0;
/// The shortest stream that skips no pixel.
pub const BMP_EFFORT_SMALLEST: bmp_effort = 1;
translate!(RleEffort, "an effort":
    BMP_EFFORT_FAST => Fast,
    BMP_EFFORT_SMALLEST => Smallest
);

/// How BMP_ENCODE_DITHER mixes the colours that can be stored.
pub type bmp_dither_method = u32;
/// Floyd-Steinberg error diffusion, which keeps the most detail.
pub const BMP_DITHER_DIFFUSION: bmp_dither_method = 0;
/// A fixed pattern, which suits animation and compresses better.
pub const BMP_DITHER_ORDERED: bmp_dither_method = 1;
translate!(DitherMethod, "a dither method":
    BMP_DITHER_DIFFUSION => Diffusion, BMP_DITHER_ORDERED => Ordered);

/// What an icon encoder writes.
pub type bmp_icon_kind = u32;
/// A Windows icon.
pub const BMP_ICON_ICO: bmp_icon_kind = 0;
/// A Windows cursor.
pub const BMP_ICON_CUR: bmp_icon_kind = 1;
/// IC, in black and white.
pub const BMP_ICON_OS2_ICON: bmp_icon_kind = 2;
/// PT, in black and white.
pub const BMP_ICON_OS2_POINTER: bmp_icon_kind = 3;
/// CI.
pub const BMP_ICON_OS2_COLOR_ICON: bmp_icon_kind = 4;
/// CP.
pub const BMP_ICON_OS2_COLOR_POINTER: bmp_icon_kind = 5;
/// Plain bitmaps in a BA array.
pub const BMP_ICON_OS2_BITMAP: bmp_icon_kind = 6;
translate!(IconKind, "an icon kind":
    BMP_ICON_ICO => Ico,
    BMP_ICON_CUR => Cur,
    BMP_ICON_OS2_ICON => Os2Icon,
    BMP_ICON_OS2_POINTER => Os2Pointer,
    BMP_ICON_OS2_COLOR_ICON => Os2ColorIcon,
    BMP_ICON_OS2_COLOR_POINTER => Os2ColorPointer,
    BMP_ICON_OS2_BITMAP => Os2Bitmap
);

/// A bound on what a file can demand.
pub type bmp_limit = u32;
/// Pixels in a row or a column. Default: 2^24.
pub const BMP_LIMIT_SIDE: bmp_limit = 0;
/// Pixels of a compressed or salvaged image, or of all a file's entries. Default: 2^28.
pub const BMP_LIMIT_PIXELS: bmp_limit = 1;
/// Bytes in any buffer that the library allocates. Default: 2 GiB.
pub const BMP_LIMIT_ALLOCATION: bmp_limit = 2;
/// Bytes in a colour profile. Default: 64 MiB.
pub const BMP_LIMIT_PROFILE: bmp_limit = 3;
/// Entries of a file, and steps of an animation. Default: 4096.
pub const BMP_LIMIT_ENTRIES: bmp_limit = 4;

/// What the stored colours mean.
pub type bmp_color_space = u32;
/// The file does not say.
pub const BMP_COLOR_SPACE_UNSPECIFIED: bmp_color_space = 0;
/// sRGB.
pub const BMP_COLOR_SPACE_SRGB: bmp_color_space = 1;
/// The system's default, which is sRGB.
pub const BMP_COLOR_SPACE_WINDOWS: bmp_color_space = 2;
/// Endpoints and gammas.
pub const BMP_COLOR_SPACE_CALIBRATED: bmp_color_space = 3;
/// An embedded ICC profile.
pub const BMP_COLOR_SPACE_PROFILE: bmp_color_space = 4;
/// The name of a profile, in code page 1252. It is never opened.
pub const BMP_COLOR_SPACE_LINKED: bmp_color_space = 5;

/// A rendering intent, with the values of wingdi.h. 0 is none, or the default.
pub type bmp_rendering_intent = u32;
/// LCS_GM_BUSINESS.
pub const BMP_RENDERING_SATURATION: bmp_rendering_intent = 1;
/// LCS_GM_GRAPHICS.
pub const BMP_RENDERING_RELATIVE: bmp_rendering_intent = 2;
/// LCS_GM_IMAGES.
pub const BMP_RENDERING_PERCEPTUAL: bmp_rendering_intent = 4;
/// LCS_GM_ABS_COLORIMETRIC.
pub const BMP_RENDERING_ABSOLUTE: bmp_rendering_intent = 8;

/// One of a picture's stored planes.
pub type bmp_plane = u32;
/// The picture, which in an icon is the XOR plane.
pub const BMP_PLANE_PIXELS: bmp_plane = 0;
/// An icon's mask: set where the screen shows through.
pub const BMP_PLANE_AND: bmp_plane = 1;
/// The monochrome XOR plane of an OS/2 colour icon or pointer.
pub const BMP_PLANE_INVERT: bmp_plane = 2;

/// The type of a resource. Each has the number of its RT_ constant.
pub type bmp_resource_kind = u32;
/// RT_BITMAP.
pub const BMP_RESOURCE_BITMAP: bmp_resource_kind = 2;
/// RT_GROUP_CURSOR.
pub const BMP_RESOURCE_CURSOR: bmp_resource_kind = 12;
/// RT_GROUP_ICON.
pub const BMP_RESOURCE_ICON: bmp_resource_kind = 14;
/// RT_ANICURSOR.
pub const BMP_RESOURCE_ANIMATED_CURSOR: bmp_resource_kind = 21;
/// RT_ANIICON.
pub const BMP_RESOURCE_ANIMATED_ICON: bmp_resource_kind = 22;
translate!(ResourceKind, "a type of resource":
    BMP_RESOURCE_BITMAP => Bitmap,
    BMP_RESOURCE_CURSOR => Cursor,
    BMP_RESOURCE_ICON => Icon,
    BMP_RESOURCE_ANIMATED_CURSOR => AnimatedCursor,
    BMP_RESOURCE_ANIMATED_ICON => AnimatedIcon
);

/// What a section of a document holds.
pub type bmp_section_kind = u32;
/// BITMAPFILEHEADER.
pub const BMP_SECTION_FILE_HEADER: bmp_section_kind = 0;
/// BITMAPARRAYFILEHEADER.
pub const BMP_SECTION_ARRAY_HEADER: bmp_section_kind = 1;
/// ICONDIR.
pub const BMP_SECTION_ICON_DIRECTORY: bmp_section_kind = 2;
/// ICONDIRENTRY.
pub const BMP_SECTION_ICON_DIRECTORY_ENTRY: bmp_section_kind = 3;
/// An info header of any version.
pub const BMP_SECTION_INFO_HEADER: bmp_section_kind = 4;
/// Masks after a header.
pub const BMP_SECTION_MASKS: bmp_section_kind = 5;
/// A colour table.
pub const BMP_SECTION_COLOR_TABLE: bmp_section_kind = 6;
/// Pixel data.
pub const BMP_SECTION_PIXELS: bmp_section_kind = 7;
/// An icon's AND mask.
pub const BMP_SECTION_ICON_MASK: bmp_section_kind = 8;
/// A colour profile, or its name.
pub const BMP_SECTION_PROFILE: bmp_section_kind = 9;
/// A gap, trailing bytes or anything else.
pub const BMP_SECTION_OTHER: bmp_section_kind = 10;
/// The start of a RIFF chunk or list.
pub const BMP_SECTION_CHUNK_HEADER: bmp_section_kind = 11;
/// ANIHEADER.
pub const BMP_SECTION_ANIMATION_HEADER: bmp_section_kind = 12;

/// A defect that was tolerated, or a valid oddity that was interpreted.
pub type bmp_warning_kind = u32;
/// The file size field is wrong.
pub const BMP_WARNING_FILE_SIZE: bmp_warning_kind = 1;
/// A reserved field is not zero.
pub const BMP_WARNING_RESERVED: bmp_warning_kind = 2;
/// The number of planes is not 1.
pub const BMP_WARNING_PLANES: bmp_warning_kind = 3;
/// The image size field is wrong.
pub const BMP_WARNING_IMAGE_SIZE: bmp_warning_kind = 4;
/// The pixel offset points in front of the pixels.
pub const BMP_WARNING_PIXEL_OFFSET: bmp_warning_kind = 5;
/// The colour table is shorter than declared.
pub const BMP_WARNING_TABLE_SHORT: bmp_warning_kind = 6;
/// There is no colour table, so the pixels are read as grey.
pub const BMP_WARNING_TABLE_MISSING: bmp_warning_kind = 7;
/// The colour table has more entries than the depth can use.
pub const BMP_WARNING_TABLE_OVERSIZED: bmp_warning_kind = 8;
/// An index lies past the end of the colour table.
pub const BMP_WARNING_INDEX_PAST_TABLE: bmp_warning_kind = 9;
/// All colour masks are zero, so the default layout applies.
pub const BMP_WARNING_MASKS_ZERO: bmp_warning_kind = 10;
/// A mask claims bits that the pixel does not have free.
pub const BMP_WARNING_MASK_OUT_OF_RANGE: bmp_warning_kind = 11;
/// The rows are not padded to four bytes.
pub const BMP_WARNING_ROWS_UNPADDED: bmp_warning_kind = 12;
/// The last row lacks its padding.
pub const BMP_WARNING_LAST_ROW_UNPADDED: bmp_warning_kind = 13;
/// An RLE code reaches past the edge of the image.
pub const BMP_WARNING_RLE_OVERRUN: bmp_warning_kind = 14;
/// The RLE data has no end-of-bitmap marker.
pub const BMP_WARNING_RLE_END_MISSING: bmp_warning_kind = 15;
/// A compressed image has a negative height.
pub const BMP_WARNING_COMPRESSED_TOP_DOWN: bmp_warning_kind = 16;
/// The colour profile lies outside the file and is dropped.
pub const BMP_WARNING_PROFILE_OUTSIDE: bmp_warning_kind = 17;
/// The header disagrees with the embedded picture.
pub const BMP_WARNING_EMBEDDED_MISMATCH: bmp_warning_kind = 18;
/// The pixel data is truncated, and what is missing is transparent.
pub const BMP_WARNING_TRUNCATED: bmp_warning_kind = 19;
/// The icon directory disagrees with the entry's own header.
pub const BMP_WARNING_DIRECTORY_MISMATCH: bmp_warning_kind = 20;
/// The AND mask is missing or short, and is ignored.
pub const BMP_WARNING_ICON_MASK_MISSING: bmp_warning_kind = 21;
/// The array's next offset leads to no further element.
pub const BMP_WARNING_ARRAY_CHAIN: bmp_warning_kind = 22;
/// Alpha is 0 everywhere, which means an opaque image.
pub const BMP_WARNING_ALPHA_ALL_ZERO: bmp_warning_kind = 23;
/// The RLE data skips pixels.
pub const BMP_WARNING_SKIPPED_PIXELS: bmp_warning_kind = 24;
/// Unused bytes lie in front of the pixels.
pub const BMP_WARNING_GAP: bmp_warning_kind = 25;
/// The masks are repeated after the header.
pub const BMP_WARNING_REPEATED_MASKS: bmp_warning_kind = 26;
/// The profile is linked, and links are never followed.
pub const BMP_WARNING_LINKED_PROFILE: bmp_warning_kind = 27;
/// Only the first 40 bytes of the header are there.
pub const BMP_WARNING_HEADER_CUT: bmp_warning_kind = 28;
/// RLE4 codes stand under a smaller depth.
pub const BMP_WARNING_RLE_DEPTH: bmp_warning_kind = 29;
/// The bitmap lies inside another program's wrapper.
pub const BMP_WARNING_WRAPPED: bmp_warning_kind = 30;
/// The icon entry is a whole BMP file.
pub const BMP_WARNING_ENTRY_IS_FILE: bmp_warning_kind = 31;
/// The icon entry's height does not count a mask.
pub const BMP_WARNING_HEIGHT_NOT_DOUBLED: bmp_warning_kind = 32;
/// The image size counts two bytes that round the file up.
pub const BMP_WARNING_SIZE_ROUNDED: bmp_warning_kind = 33;
/// 12 zero bytes are read as pixels, but may be room for masks.
pub const BMP_WARNING_ROOM_FOR_MASKS: bmp_warning_kind = 34;
/// The undeclared fourth byte varies, so it may be alpha.
pub const BMP_WARNING_SPARE_BYTE_VARIES: bmp_warning_kind = 35;
/// The size of a RIFF chunk is wrong.
pub const BMP_WARNING_CHUNK_SIZE: bmp_warning_kind = 36;
/// A RIFF chunk of odd size lacks its padding.
pub const BMP_WARNING_CHUNK_UNPADDED: bmp_warning_kind = 37;
/// The animation header disagrees with the chunks.
pub const BMP_WARNING_ANIMATION_HEADER: bmp_warning_kind = 38;
/// A step of the animation lacks its frame or its rate.
pub const BMP_WARNING_ANIMATION_STEPS: bmp_warning_kind = 39;
/// The list of resources is damaged, so some may be missing.
pub const BMP_WARNING_RESOURCE_DIRECTORY: bmp_warning_kind = 40;
/// The animation has fewer frames than its header counts.
pub const BMP_WARNING_FRAMES_MISSING: bmp_warning_kind = 41;
/// The PNG or JPEG data breaks its format's rules, so the pixels may be wrong.
pub const BMP_WARNING_EMBEDDED_DAMAGED: bmp_warning_kind = 42;
/// The colour profile of the PNG or JPEG is damaged, and is dropped.
pub const BMP_WARNING_PROFILE_DAMAGED: bmp_warning_kind = 43;
/// The PNG names its colour space in a cICP chunk, which is not applied.
pub const BMP_WARNING_COLORS_UNREAD: bmp_warning_kind = 44;
/// The height is 0, so it is taken from the length, with the top row first.
pub const BMP_WARNING_HEIGHT_MISSING: bmp_warning_kind = 45;
/// The metafile is a drawing. Select one of its bitmaps by its index to read that.
pub const BMP_WARNING_DRAWING: bmp_warning_kind = 46;
/// A record of the metafile is cut or damaged, so some bitmaps may be missing.
pub const BMP_WARNING_METAFILE_RECORDS: bmp_warning_kind = 47;
/// The program is packed with UPX, so most resources are missing.
pub const BMP_WARNING_PACKED: bmp_warning_kind = 48;
/// The file was written in text mode, which put 0D in front of each 0A.
pub const BMP_WARNING_TEXT_MODE: bmp_warning_kind = 49;
/// The file header has 16 bytes, as a struct does that is not packed.
pub const BMP_WARNING_HEADER_PADDED: bmp_warning_kind = 50;
/// The pixel offset is too large for pixels that follow the table.
pub const BMP_WARNING_OFFSET_TOO_LARGE: bmp_warning_kind = 51;
/// Bytes are left over after the last picture.
pub const BMP_WARNING_LEFT_OVER: bmp_warning_kind = 52;
/// As many bytes are left over for each row, so the rows may be longer.
pub const BMP_WARNING_ROWS_LONGER: bmp_warning_kind = 53;
/// The file is a little shorter than it says, so bytes may be missing.
pub const BMP_WARNING_BYTES_MISSING: bmp_warning_kind = 54;
translate!(WarningKind, "a warning":
    BMP_WARNING_FILE_SIZE => FileSize,
    BMP_WARNING_RESERVED => Reserved,
    BMP_WARNING_PLANES => Planes,
    BMP_WARNING_IMAGE_SIZE => ImageSize,
    BMP_WARNING_PIXEL_OFFSET => PixelOffset,
    BMP_WARNING_TABLE_SHORT => TableShort,
    BMP_WARNING_TABLE_MISSING => TableMissing,
    BMP_WARNING_TABLE_OVERSIZED => TableOversized,
    BMP_WARNING_INDEX_PAST_TABLE => IndexPastTable,
    BMP_WARNING_MASKS_ZERO => MasksZero,
    BMP_WARNING_MASK_OUT_OF_RANGE => MaskOutOfRange,
    BMP_WARNING_ROWS_UNPADDED => RowsUnpadded,
    BMP_WARNING_LAST_ROW_UNPADDED => LastRowUnpadded,
    BMP_WARNING_RLE_OVERRUN => RleOverrun,
    BMP_WARNING_RLE_END_MISSING => RleEndMissing,
    BMP_WARNING_COMPRESSED_TOP_DOWN => CompressedTopDown,
    BMP_WARNING_PROFILE_OUTSIDE => ProfileOutside,
    BMP_WARNING_EMBEDDED_MISMATCH => EmbeddedMismatch,
    BMP_WARNING_TRUNCATED => Truncated,
    BMP_WARNING_DIRECTORY_MISMATCH => DirectoryMismatch,
    BMP_WARNING_ICON_MASK_MISSING => IconMaskMissing,
    BMP_WARNING_ARRAY_CHAIN => ArrayChain,
    BMP_WARNING_ALPHA_ALL_ZERO => AlphaAllZero,
    BMP_WARNING_SKIPPED_PIXELS => SkippedPixels,
    BMP_WARNING_GAP => Gap,
    BMP_WARNING_REPEATED_MASKS => RepeatedMasks,
    BMP_WARNING_LINKED_PROFILE => LinkedProfile,
    BMP_WARNING_HEADER_CUT => HeaderCut,
    BMP_WARNING_RLE_DEPTH => RleDepth,
    BMP_WARNING_WRAPPED => Wrapped,
    BMP_WARNING_ENTRY_IS_FILE => EntryIsFile,
    BMP_WARNING_HEIGHT_NOT_DOUBLED => HeightNotDoubled,
    BMP_WARNING_SIZE_ROUNDED => SizeRounded,
    BMP_WARNING_ROOM_FOR_MASKS => RoomForMasks,
    BMP_WARNING_SPARE_BYTE_VARIES => SpareByteVaries,
    BMP_WARNING_CHUNK_SIZE => ChunkSize,
    BMP_WARNING_CHUNK_UNPADDED => ChunkUnpadded,
    BMP_WARNING_ANIMATION_HEADER => AnimationHeader,
    BMP_WARNING_ANIMATION_STEPS => AnimationSteps,
    BMP_WARNING_RESOURCE_DIRECTORY => ResourceDirectory,
    BMP_WARNING_FRAMES_MISSING => FramesMissing,
    BMP_WARNING_EMBEDDED_DAMAGED => EmbeddedDamaged,
    BMP_WARNING_PROFILE_DAMAGED => ProfileDamaged,
    BMP_WARNING_COLORS_UNREAD => ColorsUnread,
    BMP_WARNING_HEIGHT_MISSING => HeightMissing,
    BMP_WARNING_DRAWING => Drawing,
    BMP_WARNING_METAFILE_RECORDS => MetafileRecords,
    BMP_WARNING_PACKED => Packed,
    BMP_WARNING_TEXT_MODE => TextMode,
    BMP_WARNING_HEADER_PADDED => HeaderPadded,
    BMP_WARNING_OFFSET_TOO_LARGE => OffsetTooLarge,
    BMP_WARNING_LEFT_OVER => LeftOver,
    BMP_WARNING_ROWS_LONGER => RowsLonger,
    BMP_WARNING_BYTES_MISSING => BytesMissing
);
