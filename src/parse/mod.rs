//! From bytes to an immutable `Layout`. Every tolerance, and every limit on headers, is here.

pub(crate) mod alpha;
pub(crate) mod bitmap;
pub(crate) mod coding;
pub(crate) mod directory;
pub(crate) mod embedded;
pub(crate) mod extent;
pub(crate) mod fields;
pub(crate) mod icon;
pub(crate) mod layout;
pub(crate) mod outline;
pub(crate) mod parser;
pub(crate) mod placement;
pub(crate) mod profile;
pub(crate) mod table;
