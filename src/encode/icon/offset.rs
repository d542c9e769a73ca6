//! Positions within a container.

use crate::model::error::{Result, error};

pub(crate) fn offset(position: u64) -> Result<u32> {
    u32::try_from(position).map_err(|_| {
        error!(
            Conflict,
            "the entries take over 4 GiB, where 32-bit offsets end"
        )
    })
}
