//! The schema's field tables: the reference page that is made of them, and Windows's own header.

use std::fmt::Write as _;
use std::io::Write as _;
use std::process::{Command, Stdio};

use bmp::schema::*;

/// The name in Microsoft's or IBM's documents, the type here, where it stands, its fields, and the
/// offset from which they are not those of an earlier table.
type Table = (
    &'static str,
    &'static str,
    &'static str,
    &'static [FieldSpec],
    u32,
);

macro_rules! tables {
    ($($name:literal, $type:ident $(after $known:ident)?, $place:literal;)*) => {
        &[$(($name, stringify!($type), $place, $type::FIELDS, 0 $(+ $known::SIZE)?)),*]
    };
}

const TABLES: &[Table] = tables! {
    "BITMAPFILEHEADER", FileHeader, "It starts a BMP file, and each image of an OS/2 icon or pointer.";
    "BITMAPARRAYFILEHEADER", ArrayHeader, "It stands in front of each element of an OS/2 array.";
    "BITMAPCOREHEADER", CoreHeader, "The info header of OS/2 1.x and Windows 2.";
    "BITMAPINFOHEADER", InfoHeader, "The usual info header. All later ones start with it.";
    "BITMAPINFOHEADER2", Os2Header after InfoHeader,
        "The info header of OS/2 2.x. It may stop anywhere from byte 16 on.";
    "BITMAPV2INFOHEADER", V2Header after InfoHeader, "The same masks may follow a 40-byte header.";
    "BITMAPV3INFOHEADER", V3Header after V2Header, "It adds the alpha mask.";
    "BITMAPV4HEADER", V4Header after V3Header, "It adds the colour space.";
    "BITMAPV5HEADER", V5Header after V4Header, "It adds the profile. A longer header starts with it.";
    "RGBTRIPLE", RgbTriple, "A table entry after a 12-byte header.";
    "RGBQUAD", RgbQuad, "A table entry after any other header.";
    "ICONDIR", IconDir, "It starts an ICO or CUR file.";
    "ICONDIRENTRY", IconDirEntry, "One follows for each entry.";
    "LOCALHEADER", CursorHotspot, "It stands in front of the picture in an `RT_CURSOR` resource.";
    "GRPICONDIRENTRY", GroupIconEntry, "In an `RT_GROUP_ICON`, one follows the `ICONDIR` for each entry.";
    "RESDIR", GroupCursorEntry, "Likewise in an `RT_GROUP_CURSOR`.";
    "RESOURCEHEADER, start", ResourceSizes, "It starts each resource of a `.res` file. Its type and name follow.";
    "RESOURCEHEADER, end", ResourceAttributes, "It follows the name, at a multiple of four.";
    "RIFF chunk", ChunkHeader, "Its data follows, and a zero byte if the size is odd.";
    "RIFF list", ListHeader, "It starts an ANI file, and each list of chunks in one.";
    "ANIHEADER", AniHeader, "The data of the `anih` chunk.";
    "BITMAP", Bitmap16, "It describes device-dependent rows, in a WMF and in the bitmaps of Windows 1 and 2.";
    "Placeable header", PlaceableHeader, "It may stand in front of a WMF.";
    "METAHEADER", WmfHeader, "It starts a WMF.";
    "ENHMETAHEADER", EmfHeader, "It starts an EMF, and may go on with more fields.";
};

fn meaning(field: &FieldSpec) -> String {
    let mut text = field.meaning.to_owned();
    match field.notation {
        Notation::NumberOrHotspotX => text += "; or a hotspot's column",
        Notation::NumberOrHotspotY => text += "; or a hotspot's row",
        Notation::Endpoint => text += ", in 2.30 fixed point",
        Notation::Gamma => text += ", in 16.16 fixed point",
        _ => {}
    }
    text.extend(field.zero_meaning.map(|zero| format!(". 0: {zero}")));
    text
}

fn page() -> Result<String, std::fmt::Error> {
    let mut page = String::from(
        "# Structures\n\n\
         Look up a field that an error or `bmptool info` names, or find its offset in a hex dump.\n\
         Every field is little-endian. [Format support](format.md) says how the parts fit together.\n\
         `make structures` writes this page from the declarations in `schema/`.\n",
    );
    for &(name, own_name, place, fields, first_new) in TABLES {
        let size: u32 = fields.iter().map(|field| field.width).sum();
        writeln!(
            page,
            "\n## {name}\n\n`bmp::schema::{own_name}`, {size} bytes. {place}\n"
        )?;
        writeln!(
            page,
            "| Offset | Type | Field | Meaning |\n|---|---|---|---|"
        )?;
        if first_new > 0 {
            writeln!(
                page,
                "| 0 | | | the fields of the {first_new}-byte header |"
            )?;
        }
        for field in fields.iter().filter(|field| field.offset >= first_new) {
            let (sign, bits) = (if field.is_signed { 'i' } else { 'u' }, field.width * 8);
            writeln!(
                page,
                "| {} | {sign}{bits} | `{}` | {} |",
                field.offset,
                field.name,
                meaning(field)
            )?;
        }
    }
    Ok(page)
}

#[test]
fn the_reference_page_is_current() {
    let (path, page) = (
        concat!(env!("CARGO_MANIFEST_DIR"), "/docs/structures.md"),
        page().unwrap(),
    );
    if std::env::var_os("UPDATE_STRUCTURES").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == page,
        "docs/structures.md is stale: run `make structures`"
    );
}

/// What `BITMAPV5HEADER` calls a field that it has from an older header.
fn v5_member(field: &FieldSpec) -> String {
    if field.notation == Notation::Endpoint {
        let (primary, axis) = field.name.split_at(field.name.len() - 1);
        return format!("bV5Endpoints.ciexyz{primary}.ciexyz{axis}");
    }
    let stem = ["bi", "bV4", "bV5"]
        .iter()
        .find_map(|prefix| field.name.strip_prefix(prefix));
    format!("bV5{}", stem.unwrap_or(field.name))
}

#[test]
#[ignore = "needs MinGW: `make test-cross` runs it"]
fn offsets_and_widths_are_those_of_wingdi_h() {
    let mut program = String::from("#include <stddef.h>\n#include <windows.h>\n");
    for (name, fields) in [
        ("BITMAPFILEHEADER", FileHeader::FIELDS),
        ("BITMAPCOREHEADER", CoreHeader::FIELDS),
        ("BITMAPINFOHEADER", InfoHeader::FIELDS),
        ("BITMAPV5HEADER", V5Header::FIELDS),
        ("RGBTRIPLE", RgbTriple::FIELDS),
        ("RGBQUAD", RgbQuad::FIELDS),
    ] {
        let size: u32 = fields.iter().map(|field| field.width).sum();
        writeln!(program, "static_assert(sizeof({name}) == {size});").unwrap();
        for field in fields {
            let member = if name == "BITMAPV5HEADER" {
                v5_member(field)
            } else {
                field.name.into()
            };
            let (offset, width) = (field.offset, field.width);
            writeln!(
                program,
                "static_assert(offsetof({name}, {member}) == {offset});"
            )
            .unwrap();
            writeln!(
                program,
                "static_assert(sizeof({name}().{member}) == {width});"
            )
            .unwrap();
        }
    }
    let mut compiler = Command::new("x86_64-w64-mingw32-g++")
        .args(["-std=c++17", "-fsyntax-only", "-xc++", "-"])
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    compiler
        .stdin
        .take()
        .unwrap()
        .write_all(program.as_bytes())
        .unwrap();
    assert!(compiler.wait().unwrap().success());
}

#[test]
fn the_readme_quotes_a_real_declaration() {
    let (_, rest) = include_str!("../README.md")
        .split_once("```rust,ignore\n")
        .unwrap();
    let (quoted, _) = rest.split_once("```").unwrap();
    assert!(include_str!("../schema/file.rs").contains(quoted));
}
