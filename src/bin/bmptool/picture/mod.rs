//! Reading a picture of any format, and changing it.

mod animated_png;
pub mod color_space;
pub mod exif;
pub mod input;
pub mod memory;
pub mod orientation;
pub mod palette;
pub mod recode;
pub mod recolor;
pub mod resize;
pub mod resource;
pub mod rows;
mod stored;
pub mod survey;
