//! The report's map of the file.

use bmp::schema::RgbQuad;
use bmp::{Outline, Part, Role, Section};
use serde_json::{Value, json};

use super::meaning::meaning;

/// All that can be indexed. Only a direct-colour image's optional table goes on.
const MAX_LISTED_COLORS: usize = 256;

pub fn describe(outline: &Outline) -> Value {
    outline
        .sections
        .iter()
        .map(|section| describe_section(section, outline))
        .collect()
}

pub fn describe_section(section: &Section, outline: &Outline) -> Value {
    let describe_field = |field: bmp::Field| {
        let meaning = meaning(field, &section.part, outline.container);
        json!({ "name": field.name, "offset": field.offset, "value": field.value, "meaning": meaning })
    };
    let describe_color =
        |RgbQuad {
             red,
             green,
             blue,
             reserved,
         }| format!("{red:02x}{green:02x}{blue:02x}{reserved:02x}");
    let colors: Vec<RgbQuad> = match &section.part {
        Part::Table(quads) => quads.iter().take(MAX_LISTED_COLORS).copied().collect(),
        Part::CoreTable(triples) => triples
            .iter()
            .take(MAX_LISTED_COLORS)
            .map(|&triple| triple.into())
            .collect(),
        _ => Vec::new(),
    };
    json!({
        "kind": kind(&section.part, outline.fault.is_some()),
        "offset": section.offset,
        "size": section.size,
        "fields": section.fields().into_iter().map(describe_field).collect::<Value>(),
        "colors": colors.into_iter().map(describe_color).collect::<Value>(),
    })
}

fn kind(part: &Part, after_fault: bool) -> &'static str {
    match part {
        Part::FileHeader(_) => "file-header",
        Part::ArrayHeader(_) => "array-header",
        Part::IconDir(_) => "icon-directory",
        Part::IconDirEntry(_) => "icon-directory-entry",
        Part::Header(_) => "info-header",
        Part::Masks(_) | Part::AlphaMasks(_) => "masks",
        Part::Table(_) => "color-table",
        Part::CoreTable(_) => "core-color-table",
        Part::Bytes(Role::Pixels, _) => "pixels",
        Part::Bytes(Role::IconMask, _) => "icon-mask",
        Part::Bytes(Role::Profile, _) => "profile",
        Part::Bytes(Role::Wrapper, _) => "wrapper",
        Part::Bytes(Role::Gap | Role::Trailing, _) if after_fault => "unread",
        Part::Bytes(Role::Gap, _) => "gap",
        Part::Bytes(Role::Trailing, _) => "trailing",
        _ => "other",
    }
}
