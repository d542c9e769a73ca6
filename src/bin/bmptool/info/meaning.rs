//! What a field's value means, in words.

use bmp::schema::{
    ColorSpaceType, CompressionCode, Fixed2Dot30, Fixed16Dot16, Halftoning, IconType, Intent,
    Signature,
};
use bmp::{Container, Field, HeaderVersion, Part, Resolution};

use crate::args::{HEADERS, name_of};

pub fn meaning(field: Field, part: &Part, container: Option<Container>) -> String {
    let (value, raw) = (field.value, field.value as u32);
    let is_cursor = container == Some(Container::Cur);
    let has_hotspot =
        matches!(part, Part::FileHeader(header) if header.signature != Signature::BITMAP);
    let text = match (field.name, value) {
        ("bfType" | "usType", _) => {
            let signature = Signature((raw as u16).to_le_bytes());
            return format!(
                "\"{}\": {}",
                signature.0.escape_ascii(),
                signature.name().unwrap_or("unknown")
            );
        }
        ("biSize" | "bcSize", _) => {
            let version = HeaderVersion::from_size(raw)
                .map_or("unknown", |version| name_of(HEADERS, &version));
            return format!("bytes in this header: version {version}");
        }
        ("biXPelsPerMeter" | "biYPelsPerMeter", 1..) => {
            return format!(
                "pixels per metre: {:.1} dpi",
                Resolution { x: raw, y: raw }.to_dpi().0
            );
        }
        ("RedMask" | "GreenMask" | "BlueMask" | "AlphaMask", 1..) => {
            return format!(
                "{raw:#010x}: {} bits from bit {}",
                raw.count_ones(),
                raw.trailing_zeros()
            );
        }
        (
            "RedX" | "RedY" | "RedZ" | "GreenX" | "GreenY" | "GreenZ" | "BlueX" | "BlueY" | "BlueZ",
            _,
        ) => {
            return format!("endpoint {:.4}", Fixed2Dot30::from(raw).to_f64());
        }
        ("bV4GammaRed" | "bV4GammaGreen" | "bV4GammaBlue", _) => {
            return format!("gamma {:.3}", Fixed16Dot16::from(raw).to_f64());
        }
        ("biCompression", _) => return compression(CompressionCode(raw), part),
        ("bV4CSType", _) => ColorSpaceType(raw).name().unwrap_or("unknown colour space"),
        ("bV5Intent", _) => Intent(raw).name().unwrap_or("no known rendering intent"),
        ("usRendering", _) => Halftoning(raw as u16)
            .name()
            .unwrap_or("unknown halftoning"),
        ("idType", _) => IconType(raw as u16).name().unwrap_or("unknown"),
        ("bfSize", _) => "bytes in the file or, from OS/2, in the headers",
        ("bfReserved1", _) if has_hotspot => "hotspot x",
        ("bfReserved2", _) if has_hotspot => "hotspot y",
        ("wPlanes", _) if is_cursor => "hotspot x",
        ("wBitCount", _) if is_cursor => "hotspot y",
        ("bfOffBits", _) => "offset of the pixels",
        ("cbSize", _) => "bytes in this header and the two after it",
        ("offNext", 0) => "the last element",
        ("offNext", _) => "offset of the next element",
        ("cxDisplay" | "cyDisplay", 0) => "for any screen",
        ("cxDisplay" | "cyDisplay", _) => "size of the intended screen",
        ("idCount", _) => "entries",
        ("bWidth" | "bHeight", 0) => "256 pixels or more",
        ("bWidth" | "bHeight" | "biWidth" | "bcWidth", _) => "pixels",
        ("biHeight" | "bcHeight", _)
            if matches!(container, Some(Container::Ico | Container::Cur)) =>
        {
            "rows of the picture and its mask"
        }
        ("biHeight", ..0) => "rows, top first",
        ("biHeight" | "bcHeight", _) => "rows, bottom first",
        ("biPlanes" | "bcPlanes" | "wPlanes", _) => "planes, always 1",
        ("biBitCount" | "wBitCount", 0) => "left to the picture's own header",
        ("biBitCount" | "bcBitCount" | "wBitCount", _) => "bits in a pixel",
        ("dwBytesInRes", _) => "bytes in the entry",
        ("dwImageOffset", _) => "offset of the entry",
        ("biSizeImage", 1..) => "bytes of pixel data",
        ("biClrUsed", 0) => "the table has all the entries that the depth can index",
        ("biClrUsed" | "bColorCount", 1..) => "entries in the table",
        ("biClrImportant", 0) => "all colours are important",
        ("biClrImportant", _) => "important colours",
        ("usUnits", _) => "unit of the resolution; 0 is pixels per metre",
        ("usRecording", _) => "row order; 0 is bottom first",
        ("cSize1" | "cSize2", _) => "halftoning parameter",
        ("ulColorEncoding", _) => "colour encoding; 0 is RGB",
        ("ulIdentifier", _) => "for the application's use",
        ("bV5ProfileData", _) => "offset of the profile from this header",
        ("bV5ProfileSize", _) => "bytes in the profile",
        (name, _) if name.contains("Reserved") => "reserved",
        _ => "not stated",
    };
    text.into()
}

fn compression(code: CompressionCode, part: &Part) -> String {
    let bits = if let Part::Header(header) = part {
        header.info().bit_count
    } else {
        0
    };
    match (code, bits, code.name()) {
        (CompressionCode::BITFIELDS, 1, _) => "Huffman 1D".into(),
        (CompressionCode::JPEG, 24, _) => "RLE24".into(),
        (.., Some(name)) => name.into(),
        (.., None) => format!("unknown: \"{}\"", code.0.to_le_bytes().escape_ascii()),
    }
}
