use bmp::{
    Compression, Container, Decoder, EntryChoice, ErrorKind, Hotspot, IconEncoder,
    IconEntryOptions, IconKind as K, ImageRef, InputKind, PixelFormat as F,
};

use crate::support::craft::{Craft, craft, u32_at, with_u32};
use crate::support::*;

fn icon(kind: K, sides: &[(u32, IconEntryOptions)]) -> Vec<u8> {
    let mut encoder = IconEncoder::new(kind);
    for &(side, entry) in sides {
        encoder
            .add(
                ImageRef::new(side, side, F::Gray8, &vec![255; (side * side) as usize]).unwrap(),
                entry,
            )
            .unwrap();
    }
    encoder.encode().unwrap()
}

#[test]
fn an_icon_byte_for_byte() {
    let mut encoder = IconEncoder::new(K::Cur);
    let entry = IconEntryOptions::new()
        .bits_per_pixel(24)
        .hotspot(Hotspot { x: 1, y: 0 });
    encoder
        .add(
            ImageRef::new(2, 1, F::Rgba8, &[1, 2, 3, 255, 9, 9, 9, 0]).unwrap(),
            entry,
        )
        .unwrap();
    let directory = [
        0, 0, 2, 0, 1, 0, 2, 1, 0, 0, 1, 0, 0, 0, 52, 0, 0, 0, 22, 0, 0, 0,
    ];
    assert_eq!(
        encoder.encode().unwrap(),
        [
            &directory[..],
            &craft(2, 2, 24, &[3, 2, 1, 0, 0, 0, 0, 0, 0x40, 0, 0, 0]).dib()
        ]
        .concat()
    );
}

#[test]
fn every_kind_and_depth_round_trips() {
    fn property(seed: u64, array: bool) {
        let g = &mut seeded(seed);
        for (kind, container, depths) in [
            (K::Ico, Container::Ico, &[1, 4, 8, 24, 32][..]),
            (K::Cur, Container::Cur, &[1, 4, 8, 24, 32]),
            (K::Os2Icon, Container::Os2Icon, &[1]),
            (K::Os2Pointer, Container::Os2Pointer, &[1]),
            (K::Os2ColorIcon, Container::Os2ColorIcon, &[1, 4, 8, 24]),
            (K::Os2ColorPointer, Container::Os2ColorPointer, &[4]),
            (K::Os2Bitmap, Container::Bmp, &[1, 4, 8, 24]),
        ] {
            let (mut encoder, mut pictures) = (
                IconEncoder::new(kind).array(array && !matches!(kind, K::Ico | K::Cur)),
                vec![],
            );
            let hotspot =
                (!matches!(kind, K::Ico | K::Os2Bitmap)).then_some(Hotspot { x: 2, y: 1 });
            for &bits in depths {
                let (width, height) = (3 + below(g, 40), 2 + below(g, 9));
                let mut colors = vec![[0, 0, 0, 255], [255; 4]];
                colors.extend(
                    noise(g, 4 * ((1 << bits.min(8)) - 2))
                        .chunks(4)
                        .map(|c| [c[0], c[1], c[2], if bits == 32 { c[3] } else { 255 }]),
                );
                colors.extend((kind != K::Os2Bitmap).then_some([5, 5, 5, 0]));
                let rgba: Vec<u8> = (0..width * height)
                    .flat_map(|_| *g.choose(&colors).unwrap())
                    .collect();
                let entry = hotspot.into_iter().fold(
                    IconEntryOptions::new().bits_per_pixel(bits),
                    IconEntryOptions::hotspot,
                );
                encoder
                    .add(
                        ImageRef::new(width as u32, height as u32, F::Rgba8, &rgba).unwrap(),
                        entry,
                    )
                    .unwrap();
                pictures.push(rgba);
            }
            let mut decoder = Decoder::with_options(encoder.encode().unwrap(), strict()).unwrap();
            assert_eq!(
                decoder
                    .entries()
                    .iter()
                    .map(|entry| entry.bits_per_pixel)
                    .collect::<Vec<_>>(),
                depths
            );
            for (index, rgba) in pictures.iter().enumerate() {
                decoder.select(EntryChoice::Index(index)).unwrap();
                assert_eq!(
                    (
                        decoder.info().container,
                        decoder.info().hotspot,
                        decoder.entries()[index].hotspot
                    ),
                    (container, hotspot, hotspot)
                );
                assert!(
                    decoder.to_image(F::Rgba8).unwrap().pixels() == visible(rgba),
                    "{kind:?} {index}"
                );
            }
        }
    }
    check(20, property as fn(_, _));
}

#[test]
fn entries_are_chosen_by_index_area_depth_or_size() {
    let (shallow, deep) = (
        IconEntryOptions::new().bits_per_pixel(4),
        IconEntryOptions::new(),
    );
    let mut decoder = Decoder::new(icon(
        K::Ico,
        &[
            (16, deep),
            (48, shallow),
            (32, shallow),
            (48, deep),
            (32, deep),
            (48, deep),
        ],
    ))
    .unwrap();
    assert_eq!(decoder.entry_index(), 3);
    for (size, index) in [(0, 0), (16, 0), (17, 4), (999, 3)] {
        decoder.select(EntryChoice::BestSize(size)).unwrap();
        assert_eq!(decoder.entry_index(), index);
    }
    assert_fails(
        decoder.select(EntryChoice::Index(6)),
        ErrorKind::InvalidArgument,
        "no entry 6",
    );
}

#[test]
fn png_is_the_default_from_256_pixels() {
    let file = icon(
        K::Ico,
        &[
            (255, IconEntryOptions::new()),
            (256, IconEntryOptions::new()),
            (256, IconEntryOptions::new().compression(Compression::None)),
        ],
    );
    let codings: Vec<_> = Decoder::new(&file)
        .unwrap()
        .entries()
        .iter()
        .map(|entry| entry.compression)
        .collect();
    assert_eq!(
        (codings, file[6], file[22]),
        (
            vec![Compression::None, Compression::Png, Compression::None],
            255,
            0
        )
    );
    assert!(
        every_entry(&file, strict())
            .unwrap()
            .concat()
            .iter()
            .all(|&byte| byte == 255)
    );
}

#[test]
fn one_broken_entry_does_not_hide_the_others() {
    let file = icon(
        K::Ico,
        &[(16, IconEntryOptions::new()), (32, IconEntryOptions::new())],
    );
    let second = u32_at(&file, 34) as usize;
    let mut decoder = Decoder::new(with_u32(file, second, 77)).unwrap();
    assert_eq!(decoder.width(), 16);
    assert_fails(
        decoder.select(EntryChoice::Index(1)),
        ErrorKind::Malformed,
        "biSize = 77",
    );
}

#[test]
fn bare_resources_and_raw_planes() {
    let entry = craft(2, 2, 24, &[255, 255, 255, 1, 2, 3, 0, 0, 0x80, 0, 0, 0]).dib();
    assert_eq!(
        pixels(
            &entry,
            strict().input_kind(InputKind::IconResource),
            F::Rgba8
        ),
        [0, 0, 0, 0, 3, 2, 1, 255]
    );
    let mut cursor = Decoder::with_options(
        [&[1, 0, 0, 0], &entry[..]].concat(),
        strict().input_kind(InputKind::CursorResource),
    )
    .unwrap();
    assert_eq!(
        cursor.to_image(F::Rgba8).unwrap().pixels(),
        [0, 0, 0, 255, 3, 2, 1, 255]
    );
    assert_eq!(cursor.info().hotspot, Some(Hotspot { x: 1, y: 0 }));
    let planes = cursor.icon_planes().unwrap();
    assert_eq!(
        (
            planes.xor.row(0).unwrap(),
            planes.and.unwrap().row(0).unwrap()
        ),
        (&entry[40..46], &[0x80][..])
    );
}

#[test]
fn a_colour_pointer_inverts_where_its_monochrome_half_says() {
    let mut encoder = IconEncoder::new(K::Os2ColorPointer);
    encoder
        .add(
            ImageRef::new(2, 1, F::Rgba8, &[0; 8]).unwrap(),
            IconEntryOptions::new(),
        )
        .unwrap();
    let mut file = encoder.encode().unwrap();
    let xor = u32_at(&file, 10) as usize;
    file[xor] = 0x40;
    assert_eq!(rgba(&file), [0, 0, 0, 0, 0, 0, 0, 255]);
}

#[test]
fn what_an_entry_cannot_hold_is_refused() {
    let image = ImageRef::new(1, 1, F::Rgba8, &[9, 9, 9, 200]).unwrap();
    assert_fails(
        IconEncoder::new(K::Ico).add(image, IconEntryOptions::new().bits_per_pixel(8)),
        ErrorKind::Conflict,
        "alpha 200",
    );
    assert_fails(
        IconEncoder::new(K::Ico).add(image, IconEntryOptions::new().hotspot(Hotspot::default())),
        ErrorKind::Conflict,
        "hotspot",
    );
    assert_fails(
        IconEncoder::new(K::Cur).add(
            image,
            IconEntryOptions::new().hotspot(Hotspot { x: 1, y: 0 }),
        ),
        ErrorKind::Conflict,
        "outside",
    );
    assert_fails(
        IconEncoder::new(K::Ico).encode(),
        ErrorKind::InvalidArgument,
        "no entry",
    );
}

#[test]
fn only_32_bit_alpha_overrides_the_mask() {
    let masks = vec![0xF00, 0xF0, 0xF, 0xF000];
    let entry = Craft {
        compression: 6,
        tail: masks,
        ..craft(1, 2, 16, &[0x23, 0xF1, 0, 0, 0x80, 0, 0, 0])
    }
    .dib();
    assert_eq!(
        pixels(
            &entry,
            strict().input_kind(InputKind::IconResource),
            F::Rgba8
        ),
        [0; 4]
    );
}
