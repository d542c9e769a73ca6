//! `bmptool`, as a shell runs it.
#![cfg(all(feature = "cli", unix))]

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use tempfile::TempDir;

/// Runs `script` in a scratch folder, where `bmptool` is the tool and `$Q` and `$D` are the sample
/// folders.
fn run_in(folder: &TempDir, script: &str) -> Output {
    let (tool, data) = (
        Path::new(env!("CARGO_BIN_EXE_bmptool")),
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data"),
    );
    let path = format!(
        "{}:{}",
        tool.parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut shell = Command::new("sh");
    shell
        .args(["-ec", script])
        .current_dir(folder)
        .env("PATH", path)
        .env("Q", data.join("quirks"))
        .env("D", data.join("damaged"))
        .output()
        .unwrap()
}

#[track_caller]
fn succeeds(script: &str) -> String {
    let output = run_in(&TempDir::new().unwrap(), script);
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8_lossy(&output.stdout).into()
}

#[track_caller]
fn fails(script: &str, status: i32, words: &str) -> String {
    let folder = TempDir::new().unwrap();
    let output = run_in(&folder, script);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(status) && message.contains(words),
        "{:?}: {message}",
        output.status
    );
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    String::from_utf8_lossy(&output.stdout).into()
}

/// A sparse file of black 24-bit pixels.
fn huge(folder: &TempDir, side: u32) {
    let fields = [0, 0, 54, 40, side, side, 24 << 16 | 1, 0, 0, 0, 0, 0, 0];
    let path = folder.path().join("huge.bmp");
    fs::write(
        &path,
        [b"BM".to_vec(), fields.map(u32::to_le_bytes).concat()].concat(),
    )
    .unwrap();
    fs::File::options()
        .write(true)
        .open(path)
        .unwrap()
        .set_len(54 + 3 * u64::from(side).pow(2))
        .unwrap();
}

#[test]
fn convert_reproduces_the_textbook_files() {
    succeeds(
        r#"bmptool convert --dpi 72 "$Q/example-2x2.bmp.png" a.bmp; cmp a.bmp "$Q/example-2x2.bmp""#,
    );
    succeeds(
        r#"bmptool convert --dpi 72 --header v4 "$Q/example-4x2.bmp.png" a.BMP; cmp a.BMP "$Q/example-4x2.bmp""#,
    );
}

#[test]
fn pipes_and_netpbm_formats() {
    let expected =
        "P7\nWIDTH 2\nHEIGHT 1\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\nABCzDEFz";
    let pam = r"printf 'P7\n# note\nWIDTH 2\nHEIGHT 1\nDEPTH 4\nMAXVAL 255\nENDHDR\nABCzDEFz'";
    assert_eq!(
        succeeds(&format!(
            "{pam} | bmptool convert --to dib - - | bmptool convert --to pam - -"
        )),
        expected
    );
    let listed = |pnm: &str| {
        succeeds(&format!(
            "printf '{pnm}' | bmptool convert --bits 24 - a.bmp; bmptool info --pixels a.bmp | tail -n 1"
        ))
    };
    assert!(
        listed(r"P1 2 1 10").ends_with(" 000000 ffffff\n")
            && listed(r"P4 2 1\n\200").ends_with(" 000000 ffffff\n")
    );
    assert!(
        listed(r"P2 1 1 5 2").ends_with(" 666666\n")
            && listed(r"P6 1 1 65535\n\377\377\200\200\0\0").ends_with(" ff8000\n")
    );
    fails(
        r"printf 'P6 9 9 255\nabc' | bmptool convert - a.bmp",
        1,
        "truncated",
    );
}

#[test]
fn failures_have_their_status_and_leave_no_file() {
    fails(
        r#"bmptool convert "$D/cut-in-rle.bmp" a.png"#,
        1,
        "truncated",
    );
    fails(
        r#"bmptool convert --strict "$D/strict-index.bmp" a.pam"#,
        1,
        "index",
    );
    fails(
        r#"bmptool convert --bits 4 "$Q/planes-zero.bmp" a.bmp"#,
        1,
        "--quantize",
    );
    fails(
        r#"bmptool convert --to bmp "$Q/planes-zero.bmp" /dev/full"#,
        1,
        "space",
    );
    fails("bmptool convert missing.bmp a.png", 1, "missing.bmp");
    fails("bmptool convert a.bmp a.gif", 2, "--to");
    fails("bmptool convert --bits 7 a.bmp b.bmp", 2, "--bits");
    fails("bmptool convert --header v5 a.bmp b.png", 2, "--header");
    fails("bmptool icon a.png b.png", 2, "OUT comes first");
    fails(
        r#"bmptool check "$Q/example-2x2.bmp" "$Q/planes-zero.bmp""#,
        1,
        "biPlanes = 0 at offset 26",
    );
}

#[test]
fn existing_files_survive_a_failure_and_appending_appends() {
    assert_eq!(
        succeeds(
            r#"echo old >a.pam; ! bmptool convert "$D/cut-in-rle.bmp" a.pam; cat a.pam; ls -A"#
        ),
        "old\na.pam\n"
    );
    assert_eq!(
        succeeds(
            r#"echo old >log; bmptool convert --to bmp "$Q/example-2x2.bmp" /dev/stdout >>log; head -c 6 log"#
        ),
        "old\nBM"
    );
}

#[test]
fn info_shows_what_it_could_read_then_the_fault() {
    let shown = fails(
        r#"bmptool info "$D/depth-7.bmp""#,
        1,
        "biBitCount = 7 at offset 28",
    );
    assert!(
        shown.lines().any(|line| line
            .split_whitespace()
            .take(3)
            .eq(["28", "biBitCount", "7"]))
    );
    let report: serde_json::Value = serde_json::from_str(&succeeds(
        r#"bmptool info --json --pixels "$Q/example-2x2.bmp""#,
    ))
    .unwrap();
    assert_eq!(
        report[0]["pictures"][0]["pixels"],
        serde_json::json!([["0000ff", "00ff00"], ["ff0000", "ffffff"]])
    );
    assert_eq!(report[0]["sections"][0]["fields"][4]["value"], 54);
}

#[test]
fn text_from_files_stays_text() {
    let folder = TempDir::new().unwrap();
    let encoder =
        bmp::Encoder::new().color_space(bmp::ColorSpace::Linked(b"\x1b[2J\"\n\x80".to_vec()));
    encoder
        .save(
            bmp::ImageRef::new(1, 1, bmp::PixelFormat::Rgb8, &[0; 3]).unwrap(),
            folder.path().join("a\x1b.bmp"),
        )
        .unwrap();
    let shown =
        String::from_utf8(run_in(&folder, "bmptool info a*; bmptool check a*").stdout).unwrap();
    assert!(shown.contains(r#"\u{1b}[2J"\n€"#) && !shown.contains('\x1b'));
    let report: serde_json::Value =
        serde_json::from_slice(&run_in(&folder, "bmptool info --json a*").stdout).unwrap();
    assert_eq!(report[0]["pictures"][0]["linked_profile"], "\x1b[2J\"\n€");
}

#[test]
fn edit_works_in_place() {
    let script = r#"cat "$Q/planes-zero.bmp" >a.bmp; bmptool edit --repair --dpi 300 a.bmp a.bmp; bmptool check a.bmp; cmp -l a.bmp "$Q/planes-zero.bmp" | wc -l"#;
    // One byte of biPlanes, and the two low bytes of each density.
    assert_eq!(
        succeeds(script).split_whitespace().collect::<Vec<_>>(),
        ["a.bmp:", "ok", "5"]
    );
}

#[test]
fn icon_builds_a_cursor() {
    let shown = succeeds(
        r#"bmptool icon --hotspot 1,1 a.cur "$Q/example-2x2.bmp" "$Q/example-4x2.bmp.png"; bmptool check a.cur; bmptool info a.cur"#,
    );
    assert!(shown.contains("picture 1: 4 x 2") && shown.contains("hotspot [1,1]"));
}

#[test]
fn a_huge_image_streams_in_little_memory_and_a_closed_pipe_is_quiet() {
    let folder = TempDir::new().unwrap();
    huge(&folder, 12_000);
    let output = run_in(
        &folder,
        "ulimit -v 262144; bmptool convert --to pam huge.bmp - 2>/dev/null | wc -c",
    );
    assert_eq!(
        String::from_utf8_lossy(&output.stdout).trim(),
        (73 + 4 * 12_000 * 12_000).to_string()
    );
    let output = run_in(
        &folder,
        "(bmptool convert --to png huge.bmp -; echo $? >&2) | head -c 1",
    );
    assert_eq!(output.stderr, b"0\n");
}

#[cfg(target_os = "linux")]
#[test]
fn being_killed_in_mid_write_harms_nothing() {
    let folder = TempDir::new().unwrap();
    huge(&folder, 30_000);
    let script = r#"echo old >a.png; bmptool convert huge.bmp a.png & until ls -l /proc/$!/fd | grep -q -e deleted -e .bmp-; do kill -0 $!; done; kill -9 $!; wait $! || cat a.png"#;
    assert_eq!(run_in(&folder, script).stdout, b"old\n");
}

#[test]
fn what_an_output_cannot_keep_is_said() {
    assert!(
        succeeds(r#"bmptool icon a.cur "$Q/inverting.cur" 2>&1; bmptool info a.cur"#)
            .contains("hotspot [3,4]")
    );
    assert!(
        succeeds(r#"bmptool convert "$Q/inverting.cur" a.ico 2>&1"#).contains("invert the screen")
    );
    assert!(
        succeeds(r#"bmptool convert --alpha straight "$Q/alpha-all-zero.bmp" a.bmp 2>&1"#)
            .contains("every pixel is transparent")
    );
    succeeds(
        r#"cat "$Q/two-sizes.ico" >a.ico; bmptool convert a.ico a.ico || true; cmp a.ico "$Q/two-sizes.ico""#,
    );
    succeeds(
        r#"bmptool convert --compression jpeg "$Q/planes-zero.bmp" a.bmp; bmptool convert --compression jpeg --drop-profile --salvage a.bmp b.bmp; cmp a.bmp b.bmp"#,
    );
}

#[test]
fn masks_in_any_spelling_and_limits_on_request() {
    let convert = |masks: &str| {
        succeeds(&format!(
            r#"bmptool convert --masks {masks} "$Q/example-2x2.bmp" a.bmp; od -An -tx1 -j54 -N12 a.bmp"#
        ))
    };
    for masks in ["565", "0xF800,0x7E0,0x1F,0", "f800,7e0,1f", "63488,2016,31"] {
        assert_eq!(convert(masks).trim(), "00 f8 00 00 e0 07 00 00 1f 00 00 00");
    }
    fails(r#"bmptool check "$D/claims-huge-rle.bmp""#, 1, "limit");
    assert!(
        succeeds(r#"bmptool convert --no-limits --to pam "$D/claims-huge-rle.bmp" - | head -n 2"#)
            .contains("WIDTH 1048576")
    );
}
