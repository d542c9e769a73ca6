//! Where a cursor points, as each kind of file counts it.

use bmp::{Container, Hotspot, IconKind, Info};

pub fn has_hotspots(kind: IconKind) -> bool {
    !matches!(kind, IconKind::Ico | IconKind::Os2Bitmap)
}

/// The input's hotspot from its top left. OS/2 counts from the bottom.
pub fn stored_hotspot(info: &Info) -> Option<(u32, u32)> {
    let (Hotspot { x, y }, last_y) = (info.hotspot?, info.height - 1);
    let (x, y) = (u32::from(x).min(info.width - 1), u32::from(y).min(last_y));
    let counts_from_top = info.container == Container::Cur;
    Some((x, if counts_from_top { y } else { last_y - y }))
}

/// A point from the top left, as a file of `kind` counts it.
pub fn hotspot_for(kind: IconKind, (x, y): (u32, u32), height: u32) -> Option<Hotspot> {
    let y = if kind == IconKind::Cur {
        y
    } else {
        height - 1 - y
    };
    hotspot_at((x, y)).filter(|_| has_hotspots(kind))
}

pub fn hotspot_at((x, y): (u32, u32)) -> Option<Hotspot> {
    Some(Hotspot {
        x: x.try_into().ok()?,
        y: y.try_into().ok()?,
    })
}
