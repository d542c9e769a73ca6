//! From bytes to an immutable `Layout`. Every tolerance, and every limit on headers, is here.

mod alpha;
mod ani;
mod bitmap;
mod budget;
mod coding;
mod cut_header;
pub(crate) mod directory;
mod embedded;
pub(crate) mod entry;
mod extent;
pub(crate) mod header;
mod icon;
mod icon_directory;
mod icon_mask;
pub(crate) mod layout;
pub(crate) mod listing;
pub(crate) mod location;
pub(crate) mod ordinary;
mod os2_array;
mod os2_icon;
pub(crate) mod outline;
pub(crate) mod parser;
#[cfg(feature = "pe")]
mod pe_file;
#[cfg(feature = "pe")]
mod pe_headers;
mod picture;
mod placement;
pub(crate) mod probe;
mod profile;
mod res_file;
mod resource_group;
mod resource_table;
mod resources;
pub(crate) mod riff;
pub(crate) mod size_fields;
pub(crate) mod size_limits;
mod sniff;
mod table;
mod wrapper;
