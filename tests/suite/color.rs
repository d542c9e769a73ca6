use bmp::schema::{CieXyz, CieXyzTriple, Fixed2Dot30, Fixed16Dot16, Gammas};
use bmp::{ColorSpace, Decoder, Encoder, ErrorKind, ImageRef, PixelFormat as F, WarningKind};

use crate::support::*;

fn file(space: ColorSpace, bits: u16) -> Vec<u8> {
    Encoder::new()
        .color_space(space)
        .bits_per_pixel(bits)
        .encode(ImageRef::new(2, 1, F::Rgba8, &[128, 128, 128, 9, 255, 0, 0, 255]).unwrap())
        .unwrap()
}

#[track_caller]
fn assert_managed(space: ColorSpace, expected: [u8; 8]) {
    for file in [8, 32].map(|bits| file(space.clone(), bits)) {
        assert_eq!(rgba(&file), [128, 128, 128, 9, 255, 0, 0, 255]);
        let deep = pixels(&file, strict().color_management(true), F::Rgba16)
            .chunks(2)
            .map(|c| (u16::from_ne_bytes([c[0], c[1]]) / 257) as u8)
            .collect();
        for found in [
            pixels(&file, strict().color_management(true), F::Rgba8),
            deep,
        ] {
            assert!(
                found
                    .iter()
                    .zip(expected)
                    .all(|(found, wanted)| found.abs_diff(wanted) <= 2),
                "{found:?}"
            );
        }
    }
}

#[test]
fn endpoints_and_gammas_apply_on_request() {
    // The primaries of sRGB with red and green exchanged, as X, Y and Z and as chromaticities, and
    // linear tones.
    for primaries in [
        [
            [0.3576, 0.7152, 0.1192],
            [0.4124, 0.2126, 0.0193],
            [0.1805, 0.0722, 0.9505],
        ],
        [[0.3, 0.6, 0.1], [0.64, 0.33, 0.03], [0.15, 0.06, 0.79]],
    ] {
        let [red, green, blue] = primaries
            .map(|xyz| xyz.map(Fixed2Dot30::from_f64))
            .map(|[x, y, z]| CieXyz { x, y, z });
        let one = Fixed16Dot16::from_f64(1.0);
        let gammas = Gammas {
            red: one,
            green: one,
            blue: one,
        };
        assert_managed(
            ColorSpace::Calibrated {
                endpoints: CieXyzTriple { red, green, blue },
                gammas,
            },
            [188, 188, 188, 9, 0, 255, 0, 255],
        );
    }
}

#[test]
fn a_profile_applies_on_request() {
    let mut profile = moxcms::ColorProfile::new_srgb();
    (profile.red_colorant, profile.blue_colorant, profile.cicp) =
        (profile.blue_colorant, profile.red_colorant, None);
    assert_managed(
        ColorSpace::Profile(profile.encode().unwrap()),
        [128, 128, 128, 9, 0, 0, 255, 255],
    );
}

#[test]
fn a_bad_profile_is_an_error_and_a_link_is_not_followed() {
    let managed =
        |space| Decoder::with_options(file(space, 32), strict().color_management(true)).unwrap();
    assert_fails(
        managed(ColorSpace::Profile(vec![1; 200])).to_image(F::Rgba8),
        ErrorKind::Malformed,
        "profile",
    );
    let mut linked = managed(ColorSpace::Linked(b"/dev/zero".to_vec()));
    assert_eq!(linked.to_image(F::Rgba8).unwrap().pixels()[0], 128);
    assert_eq!(warning_kinds(&linked), [WarningKind::LinkedProfile]);
}

#[test]
fn calibration_travels_through_png() {
    // Adobe RGB (1998), as X, Y and Z.
    let primaries = [
        [0.5767, 0.2973, 0.0270],
        [0.1856, 0.6274, 0.0707],
        [0.1882, 0.0753, 0.9913],
    ];
    let [red, green, blue] = primaries
        .map(|xyz| xyz.map(Fixed2Dot30::from_f64))
        .map(|[x, y, z]| CieXyz { x, y, z });
    let two = Fixed16Dot16::from_f64(2.0);
    let space = ColorSpace::Calibrated {
        endpoints: CieXyzTriple { red, green, blue },
        gammas: Gammas {
            red: two,
            green: two,
            blue: two,
        },
    };
    let png = Encoder::new()
        .target(bmp::Target::Png)
        .color_space(space)
        .encode(ImageRef::new(1, 1, F::Rgb8, &[0; 3]).unwrap())
        .unwrap();
    let mut decoder =
        Decoder::with_options(png, strict().input_kind(bmp::InputKind::AnyPicture)).unwrap();
    let ColorSpace::Calibrated { endpoints, gammas } = decoder.color_space().unwrap() else {
        panic!()
    };
    let found = [endpoints.red, endpoints.green, endpoints.blue]
        .map(|xyz| [xyz.x, xyz.y, xyz.z].map(Fixed2Dot30::to_f64));
    assert!(
        gammas.blue == two
            && found
                .concat()
                .iter()
                .zip(primaries.concat())
                .all(|(found, wanted)| (found - wanted).abs() < 0.001)
    );
}
