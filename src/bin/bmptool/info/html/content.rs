//! All that the page knows of a file.

use std::fmt::Write;
use std::io::SeekFrom;
use std::path::Path;

use serde_json::{Value, json};

use super::bytes::Windows;
use super::survey::Survey;
use super::{pictures, sections};
use crate::failure::printable;
use crate::files::Input;

/// Characters of text about frames, steps and resources.
const MAX_GROUPS_LEN: usize = 32 << 10;

pub fn describe(path: &Path, input: &mut dyn Input, survey: &Survey) -> bmp::Result<Value> {
    let size = input.seek(SeekFrom::End(0))?;
    let mut windows = Windows::new(size);
    for offset in survey.findings.offsets() {
        windows.show_around(offset);
    }
    let sections = sections::describe(&survey.outline, &mut windows);
    let pictures = pictures::describe(input, survey, &mut windows)?;
    let groups: String = survey.groups.chars().take(MAX_GROUPS_LEN).collect();
    Ok(json!({
        "name": name(path),
        "size": size,
        "container": survey.outline.container.map(|container| container.to_string()),
        "is_huge": survey.is_huge,
        "findings": survey.findings.describe(),
        "section_count": survey.outline.sections.len(),
        "sections": sections,
        "picture_count": survey.pictures.len(),
        "pictures": pictures,
        "groups": { "text": groups, "is_whole": groups.len() == survey.groups.len() },
        "windows": windows.read(input)?,
    }))
}

/// With escapes for control characters, and for bytes that are not UTF-8.
fn name(path: &Path) -> String {
    let mut name = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        let (valid, invalid) = (printable(chunk.valid()), chunk.invalid().escape_ascii());
        write!(name, "{valid}{invalid}").expect("a string takes any text");
    }
    name
}
