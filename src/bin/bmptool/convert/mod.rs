//! `bmptool convert`

mod bitmap;
pub mod command;
mod metadata;
mod pixels;
mod survey;
