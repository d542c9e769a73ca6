//! Whole jobs, as a shell gives them to `bmptool`. The crate `image` reads what comes out.
#![cfg(all(feature = "cli", unix))]

mod changes;
mod fields;
mod folder;
mod icons;
mod losses;
mod outputs;
mod recipes;
mod smallest;
mod streams;
mod support;
mod values;
