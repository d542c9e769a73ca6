use bmp::{
    Compression, Decoder, ErrorKind, IconEncoder, IconEntryOptions, IconKind, ImageRef, PixelFormat,
};

use crate::support::*;

/// Two rows: black, white and clear, then three more clear ones.
const PIXELS: [u8; 24] = *b"\0\0\0\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
const INVERTING: [u8; 6] = [0, 0, 1, 1, 0, 0];

fn write(kind: IconKind, inverting: &[u8], entry: IconEntryOptions) -> bmp::Result<Vec<u8>> {
    let mut encoder = IconEncoder::new(kind);
    let image = ImageRef::new(3, 2, PixelFormat::Rgba8, &PIXELS)?;
    encoder.add_inverting(image, inverting, entry)?;
    encoder.encode()
}

#[test]
fn an_inverting_pixel_has_both_bits_set() {
    let entry = IconEntryOptions::new().bits_per_pixel(1);
    let file = write(IconKind::Cur, &INVERTING, entry).unwrap();
    let (table, planes) = file[62..].split_at(8);
    assert_eq!(table, [0, 0, 0, 0, 255, 255, 255, 0]);
    let first_bytes: Vec<u8> = planes.iter().copied().step_by(4).collect();
    // The XOR plane and the AND plane, each bottom row first.
    assert_eq!(first_bytes, [0x80, 0x60, 0xE0, 0x20]);
}

#[test]
fn they_survive_at_every_depth() {
    let cursors = [1, 4, 8, 24, 32].map(|bits| (IconKind::Cur, bits));
    let pointers = [(IconKind::Os2Pointer, 1), (IconKind::Os2ColorPointer, 4)];
    for (kind, bits) in cursors.into_iter().chain(pointers) {
        let file = write(
            kind,
            &INVERTING,
            IconEntryOptions::new().bits_per_pixel(bits),
        )
        .unwrap();
        let mut decoder = Decoder::with_options(&file, strict()).unwrap();
        assert_eq!(decoder.inverting_pixels().unwrap().unwrap(), INVERTING);
        let alphas: Vec<u8> = rgba(&file).into_iter().skip(3).step_by(4).collect();
        assert_eq!(alphas, [255, 255, 255, 255, 0, 0], "{kind:?} {bits}");
        let plain = write(kind, &[0; 6], IconEntryOptions::new().bits_per_pixel(bits)).unwrap();
        assert_eq!(
            Decoder::new(plain).unwrap().inverting_pixels().unwrap(),
            None
        );
    }
}

#[test]
fn they_survive_quantizing() {
    let light: Vec<u8> = (0..64).flat_map(|x| [255 - x, 250, 192 + x]).collect();
    let inverting: Vec<u8> = (0..64).map(|x| u8::from(x == 5)).collect();
    for bits in [1, 4] {
        let mut encoder = IconEncoder::new(IconKind::Cur);
        let image = ImageRef::new(64, 1, PixelFormat::Rgb8, &light).unwrap();
        let entry = IconEntryOptions::new().bits_per_pixel(bits).quantize(true);
        encoder.add_inverting(image, &inverting, entry).unwrap();
        let mut decoder = Decoder::new(encoder.encode().unwrap()).unwrap();
        assert_eq!(decoder.inverting_pixels().unwrap().unwrap(), inverting);
    }
}

#[test]
fn what_cannot_invert_is_refused() {
    let entry = IconEntryOptions::new();
    let png = entry.bits_per_pixel(32).compression(Compression::Png);
    assert_fails(
        write(IconKind::Ico, &INVERTING, entry),
        ErrorKind::Conflict,
        "cursor",
    );
    assert_fails(
        write(IconKind::Cur, &INVERTING, png),
        ErrorKind::Conflict,
        "PNG",
    );
    assert_fails(
        write(IconKind::Cur, &[1], entry),
        ErrorKind::InvalidArgument,
        "3 x 2",
    );
}

#[test]
fn only_stored_white_inverts_in_every_format() {
    // Both pixels are masked, and the second is nearly white.
    let entry = craft::craft(
        2,
        2,
        24,
        &[255, 255, 255, 254, 255, 255, 0, 0, 0xC0, 0, 0, 0],
    )
    .dib();
    let cursor = [&[0; 4][..], &entry].concat();
    let options = bmp::DecodeOptions::new().input_kind(bmp::InputKind::CursorResource);
    assert_eq!(
        pixels(&cursor, options.clone(), bmp::PixelFormat::Gray8),
        [0, 255]
    );
    assert_eq!(
        pixels(&cursor, options.clone(), bmp::PixelFormat::Rgb565),
        [0, 0, 255, 255]
    );
    let keyed = options
        .color_key(bmp::Color::rgb(255, 255, 254))
        .background(bmp::Color::WHITE);
    assert_eq!(pixels(&cursor, keyed, bmp::PixelFormat::Gray8), [0, 255]);
}
