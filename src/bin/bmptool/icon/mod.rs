//! `bmptool icon`

pub mod animate;
mod hotspot;
mod inverting;
pub mod still;
