//! A round trip cannot see two swapped fields. These offsets are Microsoft's and IBM's.

use bmp::schema::*;

/// Each byte is its own offset, so a field's lowest byte says where it was read.
fn counting(first_field: Option<u32>) -> Vec<u8> {
    let mut bytes: Vec<u8> = (0..124).collect();
    if let Some(size) = first_field {
        bytes[..4].copy_from_slice(&size.to_le_bytes());
    }
    bytes
}

macro_rules! offsets {
    ($($test:ident: $type:ty, $size:expr, { $($($field:tt).+ = $offset:literal),* };)*) => {$(
        #[test]
        fn $test() {
            let (bytes, parsed) = (counting($size), <$type>::from_bytes(&counting($size)).unwrap());
            $(
                let mut found = binrw::io::Cursor::new(Vec::new());
                binrw::BinWrite::write_le(&parsed.$($field).+, &mut found).unwrap();
                assert!(bytes[$offset..].starts_with(found.get_ref()), stringify!($($field).+));
            )*
        }
    )*};
}

offsets! {
    file_header: FileHeader, None, {
        signature = 0, file_size = 2, reserved1 = 6, reserved2 = 8, pixel_offset = 10
    };
    array_header: ArrayHeader, None, {
        signature = 0, size = 2, next_offset = 6, display_width = 10, display_height = 12
    };
    core_header: CoreHeader, None, { size = 0, width = 4, height = 6, planes = 8, bit_count = 10 };
    info_header: InfoHeader, None, {
        size = 0, width = 4, height = 8, planes = 12, bit_count = 14, compression = 16,
        image_size = 20, x_pixels_per_meter = 24, y_pixels_per_meter = 28, colors_used = 32,
        colors_important = 36
    };
    os2_header: Os2Header, None, {
        info = 0, os2.units = 40, os2.reserved = 42, os2.recording = 44, os2.halftoning = 46,
        os2.halftoning_size1 = 48, os2.halftoning_size2 = 52, os2.color_encoding = 56,
        os2.identifier = 60
    };
    v2_header: V2Header, None, { info = 0, masks.red = 40, masks.green = 44, masks.blue = 48 };
    v3_header: V3Header, None, {
        info = 0, masks.red = 40, masks.green = 44, masks.blue = 48, masks.alpha = 52
    };
    v4_header: V4Header, None, {
        info = 0, masks = 40, color_space = 56, endpoints.red.x = 60, endpoints.red.y = 64,
        endpoints.red.z = 68, endpoints.green = 72, endpoints.blue = 84, gammas.red = 96,
        gammas.green = 100, gammas.blue = 104
    };
    v5_header: V5Header, Some(124), {
        v4 = 0, intent = 108, profile_offset = 112, profile_size = 116, reserved = 120
    };
    rgb_quad: RgbQuad, None, { blue = 0, green = 1, red = 2, reserved = 3 };
    rgb_triple: RgbTriple, None, { blue = 0, green = 1, red = 2 };
    icon_dir: IconDir, None, { reserved = 0, kind = 2, count = 4 };
    icon_dir_entry: IconDirEntry, None, {
        width = 0, height = 1, color_count = 2, reserved = 3, planes_or_hotspot_x = 4,
        bit_count_or_hotspot_y = 6, byte_count = 8, offset = 12
    };
    cursor_hotspot: CursorHotspot, None, { x = 0, y = 2 };
}
