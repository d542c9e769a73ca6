use bmp::schema::*;
use bmp::{Document, Part};

use crate::support::craft::{Craft, craft};
use crate::support::*;

fn round_trips<T: Structure>(mut bytes: Vec<u8>, size: usize, header_size: Option<u32>) -> bool {
    bytes.resize(size, 0x5A);
    if let Some(header_size) = header_size {
        bytes[..4].copy_from_slice(&header_size.to_le_bytes());
    }
    let through_binrw = T::read_le(&mut std::io::Cursor::new(&bytes)).unwrap();
    T::from_bytes(&bytes).unwrap().to_bytes() == bytes
        && through_binrw.to_bytes() == bytes
        && T::from_bytes(&bytes[..size - 1]).is_none()
}

macro_rules! round_trips {
    ($($test:ident: $type:ty, $size:literal;)*) => {$(
        #[test]
        fn $test() {
            check(100, (|bytes| round_trips::<$type>(bytes, $size, None)) as fn(Vec<u8>) -> bool);
        }
    )*};
}

round_trips! {
    file_header: FileHeader, 14;
    array_header: ArrayHeader, 14;
    icon_dir: IconDir, 6;
    icon_dir_entry: IconDirEntry, 16;
    cursor_hotspot: CursorHotspot, 4;
    core_header: CoreHeader, 12;
    os2_header: Os2Header, 64;
    info_header: InfoHeader, 40;
    v2_header: V2Header, 52;
    v3_header: V3Header, 56;
    v4_header: V4Header, 108;
    rgb_masks: RgbMasks, 12;
    rgba_masks: RgbaMasks, 16;
    rgb_quad: RgbQuad, 4;
    rgb_triple: RgbTriple, 3;
    cie_xyz: CieXyz, 12;
    cie_xyz_triple: CieXyzTriple, 36;
}

#[test]
fn v5_header_keeps_extra_bytes() {
    check(
        100,
        (|bytes, extra| {
            round_trips::<V5Header>(
                bytes,
                124 + usize::from(extra),
                Some(124 + u32::from(extra)),
            )
        }) as fn(Vec<u8>, u8) -> bool,
    );
}

#[test]
fn a_header_of_every_size() {
    let property = |bytes: Vec<u8>| {
        (16..=64)
            .chain([12, 108, 124, 125, 4096])
            .all(|size| round_trips::<DibHeader>(bytes.clone(), size as usize, Some(size)))
    };
    check(20, property as fn(_) -> _);
    for size in [0u32, 11, 13, 65, 107, 123, u32::MAX] {
        assert!(DibHeader::from_bytes(&[&size.to_le_bytes()[..], &[0; 200]].concat()).is_none());
    }
}

#[test]
fn packed_pixels_and_fixed_point_numbers() {
    assert_eq!(
        Rgb555::new().with_red(31).into_bytes(),
        0x7C00u16.to_le_bytes()
    );
    assert_eq!(
        Rgb565::new().with_green(63).into_bytes(),
        0x07E0u16.to_le_bytes()
    );
    assert_eq!(
        Argb1555::new().with_alpha(1).into_bytes(),
        0x8000u16.to_le_bytes()
    );
    assert_eq!(
        Argb4444::new().with_red(15).into_bytes(),
        0x0F00u16.to_le_bytes()
    );
    assert_eq!(
        A2Rgb10::new().with_red(1023).into_bytes(),
        0x3FF0_0000u32.to_le_bytes()
    );
    assert_eq!(NibblePair::from_bytes([0x4F]).first(), 4);
    assert_eq!(u32::from(Fixed2Dot30::from_f64(-0.5)), 0xE000_0000);
    assert_eq!(Fixed2Dot30::from(0x6000_0000).to_f64(), 1.5);
    assert_eq!(Fixed16Dot16::from(0x2_8000).to_f64(), 2.5);
}

#[test]
fn named_fields_stand_at_their_documented_offsets() {
    let file = Craft {
        size: 124,
        ..craft(1, -1, 24, &[0; 4])
    }
    .file();
    let mut document = Document::parse(&file).unwrap();
    let header = &mut document.sections_mut()[1];
    let offset = |name: &str| {
        header
            .fields()
            .iter()
            .find(|field| field.name == name)
            .unwrap()
            .offset
            - 14
    };
    let names = [
        "biHeight",
        "biClrUsed",
        "AlphaMask",
        "bV4CSType",
        "BlueZ",
        "bV4GammaRed",
        "bV5Intent",
        "bV5Reserved",
    ];
    assert_eq!(names.map(offset), [8, 32, 52, 56, 92, 96, 108, 120]);
    assert_eq!(header.fields()[2].value, -1);
    header.set_field("bV5Intent", 8).unwrap();
    assert!(
        matches!(&header.part, Part::Header(DibHeader::V5(v5)) if v5.intent == Intent::ABSOLUTE_COLORIMETRIC)
    );
    assert_fails(
        header.set_field("biPlanes", 65536),
        bmp::ErrorKind::InvalidArgument,
        "biPlanes",
    );
}
