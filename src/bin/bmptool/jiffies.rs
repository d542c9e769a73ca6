//! The unit of time in an animated cursor.

pub const JIFFIES_PER_SECOND: u16 = 60;
