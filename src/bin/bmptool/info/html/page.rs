//! Joins the markup, the style, the scripts and the content into one page.

use serde_json::Value;

use crate::json;

const MARKUP: &str = include_str!("assets/page.html");
const STYLE: &str = include_str!("assets/page.css");
/// They share one scope, and each uses only those before it.
const SCRIPTS: [&str; 11] = [
    include_str!("assets/helpers.js"),
    include_str!("assets/file.js"),
    include_str!("assets/spots.js"),
    include_str!("assets/pointing.js"),
    include_str!("assets/list.js"),
    include_str!("assets/summary.js"),
    include_str!("assets/pictures.js"),
    include_str!("assets/codes.js"),
    include_str!("assets/sections.js"),
    include_str!("assets/bytes.js"),
    include_str!("assets/inspector.js"),
];

pub fn render(content: &Value) -> String {
    // Only `<` can end a script element or start a comment in it. JSON has it only in strings.
    let content = json::compact(content).replace('<', r"\u003c");
    // The content goes in last, so that nothing in it is taken for a placeholder.
    MARKUP
        .replace("/* style */", STYLE)
        .replace("/* scripts */", &SCRIPTS.join("\n"))
        .replace("/* content */", &content)
}
