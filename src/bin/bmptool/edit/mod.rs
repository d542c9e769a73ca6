//! `bmptool edit`

pub mod command;
mod fields;
