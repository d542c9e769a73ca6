//! `bmptool extract`

pub mod command;
mod folder;
mod items;
mod picture_file;
