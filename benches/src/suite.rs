//! The frame of a suite: its options, its single thread, and its result files.

use std::fs;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use clap::Parser;
use serde_json::{Map, json};

use crate::hardware::Hardware;
use crate::{Table, Timer, cargo};

/// One run of a suite.
pub struct Suite {
    /// How to take each time.
    pub timer: Timer,
    name: &'static str,
    options: Options,
    hardware: Hardware,
    tables: Vec<Table>,
    start: Instant,
}

/// Runs a benchmark suite, prints its tables, and writes them to target/bench as JSON and Markdown.
#[derive(Parser)]
struct Options {
    /// Run only the rows whose name contains one of these. The results then go to SUITE.partial.json
    filters: Vec<String>,
    /// Skip the rows with more than 2^N symbols
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..32))]
    cap: Option<u32>,
    /// How long to repeat each measurement; raise it under a profiler
    #[arg(long, value_parser = parse_seconds)]
    seconds: Option<Duration>,
    /// The least number of runs in each measurement
    #[arg(long)]
    runs: Option<usize>,
    /// Print the rows' names, and run nothing
    #[arg(long)]
    list: bool,
}

/// Confines the libraries' parallel work to the calling thread.
pub fn use_one_thread() -> Result<()> {
    Ok(rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?)
}

impl Suite {
    /// Reads the command line, whose options override `timer`, and confines work to one thread.
    pub fn start(name: &'static str, timer: Timer) -> Result<Self> {
        let options = Options::parse();
        ensure!(
            !cfg!(debug_assertions),
            "a debug build measures nothing: run `cargo xtask bench {name}`"
        );
        use_one_thread()?;
        let timer = Timer {
            budget: options.seconds.unwrap_or(timer.budget),
            least_runs: options.runs.unwrap_or(timer.least_runs),
        };
        let suite = Self {
            timer,
            name,
            options,
            hardware: Hardware::detect(),
            tables: vec![],
            start: Instant::now(),
        };
        if !suite.options.list {
            print!("{}", suite.preamble());
        }
        Ok(suite)
    }

    /// Whether the options ask for the row of this name, whose largest input has this many symbols.
    pub fn selects(&self, row: &str, symbols: usize) -> bool {
        let Options { filters, cap, list, .. } = &self.options;
        let named = filters.is_empty() || filters.iter().any(|filter| row.contains(filter));
        let selected = named && cap.is_none_or(|cap| symbols <= 1 << cap);
        if selected && *list {
            println!("{row}");
        }
        selected && !list
    }

    /// Keeps a finished table for the result files.
    pub fn record(&mut self, table: Table) {
        if !table.is_empty() {
            self.tables.push(table);
        }
    }

    /// Writes the result files.
    pub fn finish(self) -> Result<()> {
        if self.options.list {
            return Ok(());
        }
        ensure!(!self.tables.is_empty(), "no row was selected; `--list` prints their names");
        let folder = cargo::target_directory()?.join("bench");
        fs::create_dir_all(&folder)?;
        let partial = if self.options.filters.is_empty() { "" } else { ".partial" };
        let path = folder.join(format!("{}{partial}.json", self.name));

        let tables: Map<_, _> = self.tables.iter().map(Table::json).collect();
        let report = json!({ "suite": self.name, "hardware": self.hardware, "timing": self.timer.describe(), "tables": tables });
        fs::write(&path, format!("{report:#}\n"))?;
        let markdown: String = self.tables.iter().map(Table::markdown).collect();
        fs::write(path.with_extension("md"), self.preamble() + &markdown)?;
        // `cargo xtask bench --against` knows a finished run by these words.
        eprintln!(
            "\n{} took {} s, and wrote {}",
            self.name,
            self.start.elapsed().as_secs(),
            path.display()
        );
        Ok(())
    }

    fn preamble(&self) -> String {
        let (name, hardware, timing) = (self.name, &self.hardware, self.timer.describe());
        format!(
            "`cargo xtask bench {name}` on {hardware}.\n{timing}, on one thread unless stated.\n"
        )
    }
}

fn parse_seconds(text: &str) -> Result<Duration> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}
