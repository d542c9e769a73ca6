//! The report's sections, with what it takes to find each field and table entry in the bytes.

use std::collections::HashMap;
use std::mem::discriminant;

use bmp::schema::{FieldSpec, RgbQuad, RgbTriple};
use bmp::{Outline, Part, Section};
use serde_json::{Value, json};

use super::bytes::Windows;
use crate::info::sections::describe_section;

/// Counted by kind, so that a long directory leaves room for the headers that it points to.
pub const MAX_OF_A_KIND: usize = 128;

/// The bytes that the sections of a long file share.
const SHARED_BYTES: u64 = 128 << 10;
/// Enough for a table of 256 colours.
const MIN_SHARE: u64 = 1 << 10;

pub fn describe(outline: &Outline, windows: &mut Windows) -> Vec<Value> {
    let listed = first_of_each_kind(&outline.sections);
    let share = (SHARED_BYTES / listed.len().max(1) as u64).max(MIN_SHARE);
    let describe = |section: &Section| {
        let (start, end) = (section.offset, section.offset + section.size);
        windows.show(start..end.min(start + share));
        windows.show(end - section.size.min(share / 8)..end);

        let mut described = describe_section(section, outline);
        for (index, field) in section.fields().iter().enumerate() {
            described["fields"][index]["size"] = field.spec().map_or(1, |spec| spec.width).into();
        }
        described["entry"] = match section.part {
            Part::Table(_) => describe_entry(RgbQuad::SIZE, RgbQuad::FIELDS),
            Part::CoreTable(_) => describe_entry(RgbTriple::SIZE, RgbTriple::FIELDS),
            _ => Value::Null,
        };
        described
    };
    listed.into_iter().map(describe).collect()
}

fn first_of_each_kind(sections: &[Section]) -> Vec<&Section> {
    let mut counts = HashMap::new();
    let has_room = |section: &&Section| {
        let role = match section.part {
            Part::Bytes(role, _) => Some(role),
            _ => None,
        };
        let count = counts
            .entry((discriminant(&section.part), role))
            .or_insert(0);
        *count += 1;
        *count <= MAX_OF_A_KIND
    };
    sections.iter().filter(has_room).collect()
}

fn describe_entry(size: u32, fields: &[FieldSpec]) -> Value {
    let describe = |spec: &FieldSpec| json!({ "name": spec.name, "offset": spec.offset });
    json!({ "size": size, "fields": fields.iter().map(describe).collect::<Value>() })
}
