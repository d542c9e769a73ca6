//! Colours as points, so that the distance between two says how different they look.

use crate::model::pixel::Color;

/// Red, green and blue.
pub(crate) type Rgb = [i32; 3];

/// The colour as it shows over middle grey, and its alpha. So the more transparent two colours
/// are, the less their red, green and blue set them apart.
pub(crate) type Rgba = [i32; 4];

#[inline(always)]
pub(crate) fn rgb(color: Color) -> Rgb {
    [color.red.into(), color.green.into(), color.blue.into()]
}

#[inline(always)]
pub(crate) fn rgba(color: Color) -> Rgba {
    let alpha = i32::from(color.alpha);
    let over_gray = |value: u8| (i32::from(value) * alpha + 128 * (255 - alpha) + 127) / 255;
    let Color {
        red, green, blue, ..
    } = color;
    [over_gray(red), over_gray(green), over_gray(blue), alpha]
}

/// The inverse of [`rgba`], where alpha is not 0.
#[cfg(feature = "quantize")]
pub(crate) fn color_at([red, green, blue, alpha]: Rgba) -> Color {
    let straight = |over_gray: i32| {
        let premultiplied = over_gray * 255 - 128 * (255 - alpha);
        ((premultiplied + alpha / 2) / alpha).clamp(0, 255) as u8
    };
    Color::rgba(straight(red), straight(green), straight(blue), alpha as u8)
}

#[inline(always)]
pub(crate) fn difference(a: Rgb, b: Rgb) -> Rgb {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

#[inline(always)]
pub(crate) fn squared_distance<const N: usize>(a: [i32; N], b: [i32; N]) -> i32 {
    (0..N).map(|axis| (a[axis] - b[axis]).pow(2)).sum()
}

/// Orders colours from dark to light, by ITU-R BT.601.
pub(crate) fn brightness([red, green, blue]: Rgb) -> i32 {
    299 * red + 587 * green + 114 * blue
}

/// The index and the point of each opaque entry.
pub(crate) fn opaque_entries(table: &[Color]) -> alloc::vec::Vec<(u8, Rgb)> {
    let opaque = (0..=u8::MAX)
        .zip(table)
        .filter(|(_, color)| color.is_opaque());
    opaque.map(|(index, &color)| (index, rgb(color))).collect()
}
