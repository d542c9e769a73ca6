//! Reads numbers, sizes and colours as people type them.

use bmp::{Color, Hotspot, Resolution, RgbaMasks};

fn hexadecimal(text: &str) -> Option<u32> {
    let text = text.trim().to_ascii_lowercase();
    u32::from_str_radix(text.trim_start_matches("0x").trim_start_matches('#'), 16).ok()
}

pub fn masks(text: &str) -> Result<RgbaMasks, &'static str> {
    let all =
        |parse: fn(&str) -> Option<u32>| text.split(',').map(parse).collect::<Option<Vec<_>>>();
    let is_one_run =
        |mask: &u32| mask.count_ones() + mask.leading_zeros() + mask.trailing_zeros() >= 32;
    // Digits that make no masks as hexadecimal are decimal.
    let numbers = all(hexadecimal).filter(|masks| masks.iter().all(is_one_run));
    let numbers = numbers
        .or_else(|| all(|part| part.trim().parse().ok()))
        .or_else(|| all(hexadecimal));
    match (text, numbers.as_deref()) {
        ("555", _) => Ok(RgbaMasks::RGB555),
        ("565", _) => Ok(RgbaMasks::RGB565),
        ("1555", _) => Ok(RgbaMasks::ARGB1555),
        ("4444", _) => Ok(RgbaMasks::ARGB4444),
        (_, Some(&[red, green, blue])) => Ok(RgbaMasks::new(red, green, blue, 0)),
        (_, Some(&[red, green, blue, alpha])) => Ok(RgbaMasks::new(red, green, blue, alpha)),
        _ => Err(
            "expected 555, 565, 1555, 4444, or three or four hexadecimal masks such as 0xF800,0x7E0,0x1F",
        ),
    }
}

pub fn color(text: &str) -> Result<Color, &'static str> {
    match hexadecimal(text).map(u32::to_be_bytes) {
        Some([0, red, green, blue]) if text.trim().trim_start_matches('#').len() == 6 => {
            Ok(Color::rgb(red, green, blue))
        }
        _ => Err("expected six hexadecimal digits"),
    }
}

pub fn dpi(text: &str) -> Result<Resolution, &'static str> {
    let dpi = text
        .parse()
        .ok()
        .filter(|dpi: &f64| (0.0..=50_000_000.0).contains(dpi));
    dpi.map(Resolution::from_dpi)
        .ok_or("expected a number from 0 to 50000000")
}

pub fn hotspot(text: &str) -> Result<Hotspot, &'static str> {
    let parse = |(x, y): (&str, &str)| {
        Some(Hotspot {
            x: x.trim().parse().ok()?,
            y: y.trim().parse().ok()?,
        })
    };
    text.split_once(',')
        .and_then(parse)
        .ok_or("expected two whole numbers, such as 3,4")
}
