//! JSON that is safe to show in a terminal.

use std::fmt::Write;

use serde_json::Value;

use crate::failure::is_unsafe;

/// Indented, and with a line end.
pub fn pretty(value: &Value) -> String {
    escape_unsafe(&format!("{value:#}\n"))
}

pub fn compact(value: &Value) -> String {
    escape_unsafe(&value.to_string())
}

/// serde_json escapes only what JSON demands. What it leaves can stand only in strings, except for
/// the line ends of its own layout.
fn escape_unsafe(json: &str) -> String {
    let mut safe = String::with_capacity(json.len());
    for character in json.chars() {
        if is_unsafe(character) && character != '\n' {
            // Writing to a string cannot fail.
            let _ = write!(safe, "\\u{:04x}", u32::from(character));
        } else {
            safe.push(character);
        }
    }
    safe
}
