//! Notes and the progress bar, both on standard error.

use std::fmt::Arguments;
use std::io::{self, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use listdecode::Progress;

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic on a closed pipe.
pub fn note(line: Arguments<'_>) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// A bar that is drawn only on a terminal, and wiped when it is dropped.
pub(crate) struct Bar(ProgressBar);

impl Bar {
    const STEPS: u64 = 1000;

    pub(crate) fn start() -> Self {
        let style = ProgressStyle::with_template("{msg:12} [{bar:40}] {percent:>3}% {elapsed}")
            .expect("the template is well formed")
            .progress_chars("=> ");
        let bar =
            ProgressBar::new(Self::STEPS).with_style(style).with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        Self(bar)
    }

    pub(crate) fn show(&self, progress: &Progress) {
        self.0.set_message(progress.stage().to_string());
        self.0.set_position((progress.fraction() * Self::STEPS as f64) as u64);
    }
}

/// The bytes that a stream has read, of a total if that is known. It too is drawn only on a terminal.
pub(crate) fn byte_meter(total: Option<u64>) -> ProgressBar {
    let (bar, template) = match total {
        Some(total) => {
            (ProgressBar::new(total), "[{bar:40}] {bytes}/{total_bytes} {bytes_per_sec}")
        }
        None => (ProgressBar::no_length(), "{bytes} {bytes_per_sec} {elapsed}"),
    };
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    bar.with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear)
}
