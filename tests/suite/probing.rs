//! Size and depth without decoding.

use bmp::{Container, Decoder, ErrorKind, Source};

use crate::support::craft::craft;
use crate::support::{assert_fails, readable_samples};

#[test]
fn probing_agrees_with_opening_and_needs_only_a_bitmaps_first_bytes() {
    for (name, file) in readable_samples() {
        let decoder = Decoder::new(&file).unwrap();
        let opened = decoder.entries()[decoder.entry_index()];
        assert_eq!(bmp::probe(&file).unwrap(), opened, "{name}");
        assert_eq!(
            bmp::probe(Source::reader(&file[..], None)).unwrap(),
            opened,
            "{name}"
        );
        let is_lone = file.starts_with(b"BM") || decoder.container() == Container::Dib;
        // Only the length of the whole tells that a header was cut.
        if is_lone && !holds_png_or_jpeg(&file) && !name.contains("header-cut") {
            assert_eq!(
                bmp::probe(&file[..file.len().min(256)]).unwrap(),
                opened,
                "{name}"
            );
        }
    }
}

fn holds_png_or_jpeg(file: &[u8]) -> bool {
    Decoder::new(file)
        .unwrap()
        .embedded_stream()
        .unwrap()
        .is_some()
}

#[test]
fn probing_knows_no_size_limit_but_refuses_bad_headers() {
    let huge = bmp::probe(craft(i32::MAX, -i32::MAX, 8, &[]).file()).unwrap();
    assert_eq!(
        (huge.width, huge.height, huge.bits_per_pixel),
        (0x7FFF_FFFF, 0x7FFF_FFFF, 8)
    );
    assert_fails(
        bmp::probe(craft(0, 1, 8, &[]).file()),
        ErrorKind::Malformed,
        "biWidth",
    );
    assert_fails(
        bmp::probe(&craft(1, 1, 8, &[]).file()[..53]),
        ErrorKind::Truncated,
        "header",
    );
    assert_fails(bmp::probe(&b"GIF89a"[..]), ErrorKind::NotBitmap, "GIF");
}
