//! What the JSON reports share, and their text, which is safe to show in a terminal.

use std::fmt::Write;

use bmp::Field;
use serde_json::{Map, Value};

use crate::failure::is_unsafe;

/// An error or warning, and the field that it points at.
pub fn fault(message: String, field: Option<Field>) -> Map<String, Value> {
    Map::from_iter([
        ("message".into(), message.into()),
        ("field".into(), field.map(|field| field.name).into()),
        ("offset".into(), field.map(|field| field.offset).into()),
        ("value".into(), field.map(|field| field.value).into()),
    ])
}

pub fn error(error: &bmp::Error) -> Value {
    fault(error.to_string(), error.field()).into()
}

/// The members of an array. Any other value has none.
pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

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
