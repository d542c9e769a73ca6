//! What holds the pictures: packed DIBs, icons and cursors, OS/2 files, and the lossless document.

pub mod dib;
mod directory;
mod document;
mod editor;
mod field_names;
mod icon_encoder;
mod outline;
mod part;
mod repair;

pub use directory::Entry;
pub(crate) use directory::{Directory, Pictures};
pub use document::Document;
pub use icon_encoder::{IconEncoder, IconEntryOptions, IconKind};
pub use outline::Outline;
pub use part::{Part, Role, Section};
