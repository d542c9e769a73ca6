//! The lossless document, its edits and its repair.

pub(crate) mod confirm;
pub(crate) mod document;
pub(crate) mod editor;

pub(crate) mod offsets;
pub(crate) mod repair;
pub(crate) mod stored_entries;
