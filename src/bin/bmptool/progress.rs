//! The progress bar. There is one at a time, and it is drawn only if standard error is a terminal.

use std::sync::OnceLock;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

static FILES: OnceLock<ProgressBar> = OnceLock::new();

fn bar(steps: u64, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template);
    ProgressBar::new(steps)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}

pub fn of_files(count: usize) -> &'static ProgressBar {
    FILES.get_or_init(|| bar(count as u64, "{wide_bar} {pos}/{len}"))
}

/// Hidden for a small picture, and for one of many files.
pub fn of_rows(width: u32, height: u32) -> ProgressBar {
    // Less than this is over before a bar could be read.
    const LONG_WORK_PIXELS: u64 = 1 << 24;
    let is_long = u64::from(width) * u64::from(height) >= LONG_WORK_PIXELS;
    if is_long && FILES.get().is_none() {
        bar(height.into(), "{wide_bar} {percent:>3}%")
    } else {
        ProgressBar::hidden()
    }
}

/// Takes the bar of files off the screen while `print` runs.
pub fn aside(print: impl FnOnce()) {
    match FILES.get() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}
