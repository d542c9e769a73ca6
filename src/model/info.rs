//! What a file says about its picture.

use alloc::vec::Vec;
use core::fmt;

use super::pixel::{Color, PixelFormat, RowOrder};
pub use crate::schema::coding::Compression;
use crate::schema::{CieXyzTriple, DibHeader, FileHeader, Gammas, Intent, RgbaMasks};

/// The kind of file or memory block that holds the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Container {
    /// A BMP file.
    Bmp,
    /// A DIB with no file header, packed or in two parts.
    Dib,
    /// An ICO file, or a bare entry of one.
    Ico,
    /// A CUR file, or a bare entry of one.
    Cur,
    /// An OS/2 array, `BA`.
    Os2Array,
    /// An OS/2 monochrome icon, `IC`.
    Os2Icon,
    /// An OS/2 monochrome pointer, `PT`.
    Os2Pointer,
    /// An OS/2 colour icon, `CI`.
    Os2ColorIcon,
    /// An OS/2 colour pointer, `CP`.
    Os2ColorPointer,
    /// A PNG file, opened under [`InputKind::AnyPicture`](crate::InputKind::AnyPicture).
    Png,
    /// A JPEG file, opened likewise.
    Jpeg,
    /// An animated cursor.
    Ani,
    /// A PE file, such as an EXE or a DLL, opened under
    /// [`InputKind::Resources`](crate::InputKind::Resources).
    Pe,
    /// A compiled `.res` file of 16 or 32 bits, opened likewise.
    Res,
    /// A program or icon library of 16-bit Windows, opened likewise.
    Ne,
    /// A device-dependent bitmap: a `.bmp` file of Windows 1 or 2, opened likewise, or a `BITMAP`
    /// in a metafile.
    Ddb,
    /// A Windows metafile, plain or placeable, opened likewise.
    Wmf,
    /// An enhanced metafile, opened likewise.
    Emf,
}

impl Container {
    pub(crate) fn holds_resources(self) -> bool {
        matches!(
            self,
            Self::Pe | Self::Res | Self::Ne | Self::Wmf | Self::Emf
        )
    }

    pub(crate) fn is_cursor(self) -> bool {
        matches!(self, Self::Cur | Self::Os2Pointer | Self::Os2ColorPointer)
    }
}

impl fmt::Display for Container {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bmp => "BMP file",
            Self::Dib => "DIB",
            Self::Ico => "Windows icon",
            Self::Cur => "Windows cursor",
            Self::Os2Array => "OS/2 array",
            Self::Os2Icon => "OS/2 icon",
            Self::Os2Pointer => "OS/2 pointer",
            Self::Os2ColorIcon => "OS/2 colour icon",
            Self::Os2ColorPointer => "OS/2 colour pointer",
            Self::Png => "PNG file",
            Self::Jpeg => "JPEG file",
            Self::Ani => "animated cursor",
            Self::Pe => "Windows executable",
            Self::Res => "resource file",
            Self::Ne => "16-bit Windows executable",
            Self::Ddb => "device-dependent bitmap",
            Self::Wmf => "Windows metafile",
            Self::Emf => "enhanced metafile",
        })
    }
}

/// Pixel density.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Resolution {
    /// Pixels per metre across.
    pub x: u32,
    /// Pixels per metre down.
    pub y: u32,
}

impl Resolution {
    const METERS_PER_INCH: f64 = 0.0254;

    /// The nearest density to `dpi` dots per inch, both ways.
    pub fn from_dpi(dpi: f64) -> Self {
        let density = libm::round(dpi / Self::METERS_PER_INCH) as u32;
        Self {
            x: density,
            y: density,
        }
    }

    /// Dots per inch, across and down.
    pub fn to_dpi(self) -> (f64, f64) {
        (
            f64::from(self.x) * Self::METERS_PER_INCH,
            f64::from(self.y) * Self::METERS_PER_INCH,
        )
    }

    /// As a header's signed fields hold it.
    pub(crate) fn to_fields(self) -> crate::model::error::Result<(i32, i32)> {
        let Self { x, y } = self;
        (i32::try_from(x).ok().zip(i32::try_from(y).ok())).ok_or_else(|| {
            crate::model::error::error!(
                Conflict,
                "a resolution of {x} x {y} pixels per metre does not fit 31 bits"
            )
        })
    }
}

/// The point of a cursor that does the pointing. Windows counts from the top left, OS/2 from the
/// bottom left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Hotspot {
    /// The column.
    pub x: u16,
    /// The row.
    pub y: u16,
}

/// What the stored colours mean.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColorSpace {
    /// The file does not say. Programs take that as sRGB.
    #[default]
    Unspecified,
    /// sRGB.
    Srgb,
    /// The system's default, which is sRGB.
    Windows,
    /// Primaries and tone curves given in the header.
    Calibrated {
        /// The primaries.
        endpoints: CieXyzTriple,
        /// The tone curves.
        gammas: Gammas,
    },
    /// The bytes of an embedded ICC profile.
    Profile(Vec<u8>),
    /// The name of a profile, in code page 1252 and without its closing NUL. This library never
    /// opens it.
    Linked(Vec<u8>),
}

impl ColorSpace {
    /// Whether the colours are known to be sRGB without a look into a profile.
    ///
    /// That includes a calibration with sRGB's primaries and a gamma of 2.2, which is as near as
    /// endpoints and gammas can spell it out.
    pub fn is_srgb(&self) -> bool {
        const PRIMARIES: [(f64, f64); 3] = [(0.64, 0.33), (0.30, 0.60), (0.15, 0.06)];
        let is_near = |found: f64, wanted: f64| (found - wanted).abs() < 0.005;
        match self {
            Self::Unspecified | Self::Srgb | Self::Windows => true,
            Self::Profile(_) | Self::Linked(_) => false,
            Self::Calibrated { endpoints, gammas } => {
                let mut pairs = [endpoints.red, endpoints.green, endpoints.blue]
                    .into_iter()
                    .zip(PRIMARIES);
                [gammas.red, gammas.green, gammas.blue]
                    .iter()
                    .all(|gamma| is_near(gamma.to_f64(), 2.2))
                    && pairs.all(|(point, (x, y))| {
                        is_near(point.x.to_f64(), x) && is_near(point.y.to_f64(), y)
                    })
            }
        }
    }
}

/// A picture's description, after repairs. The headers as they stand are in
/// [`header`](Self::header).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// What holds the picture. For an array's element, a frame or a resource, its own kind.
    pub container: Container,
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// The order in which rows are stored.
    pub row_order: RowOrder,
    /// The stored depth. For PNG and JPEG, that of the embedded picture.
    pub bits_per_pixel: u16,
    /// Bits in the widest channel, or 8 if the pixels are indexed.
    pub bits_per_channel: u16,
    /// How the pixels are coded.
    pub compression: Compression,
    /// Whether the pixels are indices into [`palette`](Self::palette).
    pub is_indexed: bool,
    /// Whether the pixels or the table are CMYK.
    pub is_cmyk: bool,
    /// Whether any pixel can be other than opaque: through alpha, an icon's mask, RLE skips or
    /// salvage.
    pub has_alpha: bool,
    /// The masks in effect, for uncompressed 16-, 24- and 32-bit RGB.
    pub masks: Option<RgbaMasks>,
    /// The colour table. A direct-colour image may carry one too, of which up to 65,536 entries are
    /// given.
    pub palette: Vec<Color>,
    /// The density, if it is stated.
    pub resolution: Option<Resolution>,
    /// The rendering intent, if it is stated.
    pub intent: Option<Intent>,
    /// The hotspot of a cursor, or of an OS/2 icon or pointer.
    pub hotspot: Option<Hotspot>,
    /// The file header, where there is one.
    pub file_header: Option<FileHeader>,
    /// The info header. Only a bare PNG or JPEG has none.
    pub header: Option<DibHeader>,
    /// The length of the `BITMAPINFO`: the info header with its masks and table.
    pub info_size: u64,
    /// Bytes from one stored row to the next, or 0 if the pixels are compressed.
    pub stride: u64,
    /// Bytes in all stored rows. For compressed pixels, what the header states.
    pub bits_size: u64,
}

impl Info {
    /// Whether it can store nothing but greys: by its table, by equal masks, or as a PNG or JPEG
    /// of one channel. The pixels are not looked at.
    pub fn is_gray(&self) -> bool {
        match self.masks {
            _ if self.is_indexed => self.palette.iter().all(|color| color.is_gray()),
            Some(masks) => masks.is_gray(),
            None => self.bits_per_channel == self.bits_per_pixel,
        }
    }

    /// The smallest RGB format that loses neither alpha nor precision, going by the headers.
    pub fn natural_format(&self) -> PixelFormat {
        match (self.bits_per_channel, self.has_alpha) {
            (9.., _) => PixelFormat::Rgba16,
            (_, true) => PixelFormat::Rgba8,
            (_, false) => PixelFormat::Rgb8,
        }
    }
}

/// What [`Encoder::convert`](crate::Encoder::convert) could not carry over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Loss {
    /// The channels have fewer bits.
    Precision,
    /// The colour table is gone. The colours are the same.
    Table,
    /// CMYK has become RGB.
    Inks,
    /// The profile or calibration is gone, and the colours have been converted to sRGB.
    ColorSpace,
    /// The profile or calibration is gone and could not be applied, so the colours may be off.
    UnappliedColorSpace,
    /// The resolution is gone.
    Resolution,
    /// A cursor's hotspot is gone.
    Hotspot,
}
