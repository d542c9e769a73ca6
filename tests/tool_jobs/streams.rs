//! What goes to standard output, and what comes from a pipe.

use std::process::{Command, Stdio};

use crate::support::*;

#[test]
fn a_broken_file_fails_though_nobody_listens() {
    let desk = Desk::new();
    desk.write("cut.bmp", &desk.bytes("scan.bmp")[..100]);
    for command in ["info", "info --json", "info --html", "check --json"] {
        for (file, expected) in [("cut.bmp", 1), ("scan.bmp", 0)] {
            let (_, closed) = std::io::pipe().unwrap();
            let mut tool = Command::new(env!("CARGO_BIN_EXE_bmptool"));
            tool.args(command.split(' ')).arg(desk.path(file));
            let status = tool.stdout(closed).stderr(Stdio::null()).status().unwrap();
            assert_eq!(status.code(), Some(expected), "{command} {file}");
        }
    }
}

#[test]
fn json_cannot_steer_a_terminal() {
    let desk = Desk::new();
    let name = "a\u{9B}\u{202E}\u{7F}é";
    desk.write(name, &desk.bytes("tiles.bmp"));
    for command in ["info --json", "check --json"] {
        let text = String::from_utf8(desk.run(&format!("bmptool {command} '{name}'"))).unwrap();
        assert!(text.contains(r"a\u009b\u202e\u007fé"), "{command}");
        assert!(
            !text.contains(['\u{9B}', '\u{202E}', '\u{7F}']),
            "{command}"
        );
    }
}

#[test]
fn an_endless_pipe_ends_at_the_limit() {
    let script = "yes | bmptool edit --profile - scan.bmp a.bmp";
    Desk::new().ends(script, 1, "over the limit of 67108864");
}
