//! The lossless document, its edits and its repair.

mod changes;
mod confirm;
pub(crate) mod document;
mod editor;
mod offsets;
mod repair;
mod repair_data;
mod repair_fields;
mod stored_entries;
