//! What `bmptool` makes of PNM files and of a JPEG's orientation.
#![cfg(feature = "cli")]

use std::fs;
use std::process::Command;

use tempfile::TempDir;

struct Run {
    status: Option<i32>,
    output: Vec<u8>,
    messages: String,
}

/// Runs the tool in a folder that holds `input` as the file `in`.
fn bmptool(arguments: &str, input: &[u8]) -> Run {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("in"), input).unwrap();
    let mut tool = Command::new(env!("CARGO_BIN_EXE_bmptool"));
    let run = tool
        .args(arguments.split_whitespace())
        .current_dir(&folder)
        .output()
        .unwrap();
    Run {
        status: run.status.code(),
        output: run.stdout,
        messages: String::from_utf8_lossy(&run.stderr).into(),
    }
}

/// The RGBA pixels, and the messages.
#[track_caller]
fn convert(options: &str, input: &[u8]) -> (Vec<u8>, String) {
    let run = bmptool(&format!("convert {options} --to pam in -"), input);
    assert_eq!(
        run.status,
        Some(0),
        "{}: {}",
        input.escape_ascii(),
        run.messages
    );
    let header = run.output.windows(7).position(|word| word == b"ENDHDR\n");
    (run.output[header.unwrap() + 7..].to_vec(), run.messages)
}

fn gray(levels: &[u8]) -> Vec<u8> {
    levels
        .iter()
        .flat_map(|&level| [level, level, level, 255])
        .collect()
}

#[test]
fn no_line_end_shifts_the_samples() {
    let pam = |end: &str, last: &str| {
        [
            "P7",
            "WIDTH 2",
            "HEIGHT 1",
            "DEPTH 1",
            "MAXVAL 255",
            "ENDHDR",
        ]
        .join(end)
            + last
    };
    let headers = [
        pam("\n", "\n"),
        pam("\r\n", "\r\n"),
        pam("\r", "\r"),
        pam("\n", "\r\n"),
        pam("\n", " \t\n"),
        "P5\r\n2 1\r\n255\r\n".into(),
        "P5 2 1 255\r\n".into(),
        "P5 2 1 255\r".into(),
        "P5 2 1 255 ".into(),
        "P5\n2 1\n255 \n".into(),
        "P5\r# note\r2 1\r255\r".into(),
        "P5\x0b2#a\n1 255# note\n".into(),
        format!("P5 {:040} 1 255\n", 2),
    ];
    for header in headers {
        for samples in [b"AB", b"\n\r", b" \n", b"#\n"] {
            let file = [header.as_bytes(), samples].concat();
            assert_eq!(
                convert("--strict", &file),
                (gray(samples), String::new()),
                "{header:?}"
            );
        }
    }
}

#[test]
fn the_tuple_type_says_what_the_planes_are() {
    for (depth, tuple_type, expected) in [
        (4, "RGB", b"abc\xFF"),
        (4, "RGB_ALPHA", b"abcd"),
        (5, "RGB_ALPHA", b"abcd"),
        (2, "GRAYSCALE", b"aaa\xFF"),
        (3, "GRAYSCALE", b"aaa\xFF"),
        (4, "GRAYSCALE_ALPHA", b"aaab"),
        (2, "", b"aaab"),
    ] {
        let header = format!("P7\nWIDTH 1\nHEIGHT 1\nDEPTH {depth}\nMAXVAL 255\n");
        let file = format!(
            "{header}TUPLTYPE {tuple_type}\nENDHDR\n{}",
            &"abcde"[..depth]
        );
        assert_eq!(
            convert("", file.as_bytes()),
            (expected.to_vec(), String::new())
        );
    }
}

#[test]
fn plain_files_may_have_a_byte_order_mark() {
    assert_eq!(
        convert("", b"\xEF\xBB\xBFP2\r\n2 1\r\n5\r\n1 5\r\n").0,
        gray(&[51, 255])
    );
    assert_eq!(convert("", b"\xEF\xBB\xBFP1 2 1 10").0, gray(&[0, 255]));
}

#[test]
fn what_follows_the_first_picture_is_reported() {
    for file in [
        "P5 1 1 255\nAP5 1 1 255\nB",
        "P2 1 1 255 65\nP2 1 1 255 66\n",
    ] {
        let (pixels, messages) = convert("--strict", file.as_bytes());
        assert!(pixels == gray(b"A") && messages.contains("note: taking the first"));
        assert_eq!(
            bmptool("convert --to pam in in", file.as_bytes()).status,
            Some(2)
        );
    }
    assert!(convert("", b"P5 1 1 255\nABC").1.contains("2 bytes follow"));
}

#[test]
fn bad_pnm_files_are_refused_with_their_cause() {
    let pam = |lines: &str| format!("P7\nWIDTH 1\nHEIGHT 1\nMAXVAL 255\n{lines}abcd").into_bytes();
    for (file, words) in [
        (
            &b"P5 2 1 15\n\x01\x10"[..],
            "16, over the maximum value of 15 (at offset 11)",
        ),
        (b"P2 2 1 15 1 16", "\"16\", outside"),
        (b"P2 2 1 15 1,2", "not a whole number"),
        (b"P1 2 1 12", "not 0 or 1"),
        (b"P2 2 1 15 1", "truncated"),
        (b"P5\r\n2 1\r\n255\r\nA", "truncated"),
        (b"P5 1 1 255\nABC", "follow"),
        (b"\xEF\xBB\xBFP5 1 1 255\nA", "byte-order mark"),
        (b"\xFF\xFEP\x002\x00 \x00", "UTF-16"),
        (&pam("DEPTH 4\nTUPLTYPE CMYK\nENDHDR\n"), "CMYK"),
        (&pam("DEPTH 3\nTUPLTYPE RGB_ALPHA\nENDHDR\n"), "depth 3"),
        (&pam("DEPTH 4\nENDHDR "), "end of its line"),
        (&pam("ENDHDR\n"), "lacks DEPTH"),
    ] {
        let run = bmptool("convert --strict --to pam in -", file);
        assert!(
            run.status == Some(1) && run.messages.contains(words),
            "{words}: {}",
            run.messages
        );
    }
}

#[test]
fn a_truncated_pnm_can_be_salvaged() {
    for file in [&b"P5 2 2 255\nABC"[..], b"P2 2 2 255 65 66 67"] {
        let (pixels, messages) = convert("--salvage", file);
        assert_eq!(pixels, [gray(b"AB"), vec![0; 8]].concat());
        assert!(messages.contains("1 of 2 rows"));
    }
    let huge = bmptool("convert --salvage --to pam in -", b"P5 99999 99999 255\nA");
    assert!(huge.status == Some(1) && huge.messages.contains("limit"));
}

/// A picture of 27 x 45 with this EXIF data.
fn photo(tiff: &[u8]) -> Vec<u8> {
    let jpeg = include_bytes!("data/jpeg/baseline.jpg");
    let length = (tiff.len() as u16 + 8).to_be_bytes();
    [
        &jpeg[..2],
        b"\xFF\xE1",
        &length,
        b"Exif\0\0",
        tiff,
        &jpeg[2..],
    ]
    .concat()
}

fn big_endian_exif(code: u8) -> Vec<u8> {
    [
        &b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"[..],
        &[code],
        &[0; 6],
    ]
    .concat()
}

/// With a long for the short, behind another entry.
fn little_endian_exif(code: u8) -> Vec<u8> {
    let start = b"II*\0\x08\0\0\0\x02\0\x0F\x01\x02\0\x02\0\0\0a\0\0\0\x12\x01\x04\0\x01\0\0\0";
    [&start[..], &[code], &[0; 7]].concat()
}

#[test]
fn all_eight_orientations_are_applied_to_a_jpeg_file_only() {
    let (stored, _) = convert("", &photo(&[]));
    for code in 0..=9 {
        let mut expected = image::RgbaImage::from_raw(27, 45, stored.clone())
            .map(image::DynamicImage::from)
            .unwrap();
        if let Some(orientation) = image::metadata::Orientation::from_exif(code) {
            expected.apply_orientation(orientation);
        }
        let file = photo(&big_endian_exif(code));
        assert!(convert("", &file).0 == expected.as_bytes(), "{code}");
        assert!(convert("", &photo(&little_endian_exif(code))).0 == expected.as_bytes());
        assert!(convert("--no-auto-orient", &file).0 == stored);
        assert!(convert("", &bmp::Encoder::new().embed(&file).unwrap()).0 == stored);

        let icon = bmptool("icon --to ico - in", &file).output;
        assert!(convert("", &icon).0 == expected.as_bytes());
        let icon = bmptool("icon --no-auto-orient --to ico - in", &file).output;
        assert!(convert("", &icon).0 == stored);
    }
    assert!(convert("", &photo(&big_endian_exif(6)[..17])).0 == stored);
}

#[test]
fn a_jpeg_that_must_be_turned_is_not_passed_through() {
    let file = photo(&big_endian_exif(6));
    let embedded = |options| {
        let command = format!("convert {options} --compression jpeg --to bmp in -");
        let mut decoder = bmp::Decoder::new(bmptool(&command, &file).output).unwrap();
        (
            decoder.width(),
            decoder.embedded_stream().unwrap() == Some(&file[..]),
        )
    };
    assert_eq!(embedded(""), (45, false));
    assert_eq!(embedded("--no-auto-orient"), (27, true));
}

#[test]
fn jpeg_output_holds_colors_and_never_indices() {
    let white = b"P1 2 1 00";
    for options in [
        "",
        "--palette 000000,ffffff",
        "--bits 8",
        "--bits 8 --quantize",
        "--bits 1",
    ] {
        let run = bmptool(
            &format!("convert {options} --compression jpeg --to bmp in -"),
            white,
        );
        match run.status {
            Some(0) => assert_eq!(convert("", &run.output).0, gray(&[255, 255]), "{options}"),
            _ => assert!(
                !options.is_empty() && run.messages.contains("JPEG"),
                "{}",
                run.messages
            ),
        }
    }
}
