//! A table of results, as Markdown for people and JSON for programs.

use std::fmt;
use std::time::Duration;

use serde_json::{Map, Value, json};

/// A table that prints each row as it arrives.
pub struct Table {
    name: &'static str,
    caption: String,
    columns: Vec<&'static str>,
    rows: Vec<Vec<Cell>>,
}

/// One entry. JSON holds the bare number, in seconds or bytes where there is a unit.
#[derive(Clone)]
pub enum Cell {
    /// Nothing to report.
    Empty,
    /// Words.
    Text(String),
    /// An exact number.
    Count(usize),
    /// An exact number, such as a target, shown in full.
    Exact(f64),
    /// A measured number, shown to three digits.
    Number(f64),
    /// A fraction, shown as a percentage.
    Share(f64),
    /// A duration.
    Time(Duration),
    /// An amount of memory.
    Bytes(u64),
}

/// Builds a row for [`Table::push`] from values that convert to [`Cell`]s.
#[macro_export]
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($crate::Cell::from($cell)),*] };
}

impl Table {
    /// An empty table. `name` is its key in the JSON, and `caption` says what was measured.
    pub fn new(name: &'static str, caption: impl Into<String>, columns: &[&'static str]) -> Self {
        Self { name, caption: caption.into(), columns: columns.to_vec(), rows: Vec::new() }
    }

    /// Adds and prints a row, which must have one cell for each column.
    pub fn push(&mut self, row: Vec<Cell>) {
        assert_eq!(row.len(), self.columns.len(), "a row of `{}` has the wrong length", self.name);
        if self.is_empty() {
            print!("{}", self.heading());
        }
        print!("{}", line(&row));
        self.rows.push(row);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub(crate) fn markdown(&self) -> String {
        self.heading() + &self.rows.iter().map(|row| line(row)).collect::<String>()
    }

    pub(crate) fn json(&self) -> (String, Value) {
        let entry = |(column, cell): (&&str, &Cell)| (column.to_string(), cell.json());
        let rows: Vec<Map<_, _>> =
            self.rows.iter().map(|row| self.columns.iter().zip(row).map(entry).collect()).collect();
        (self.name.to_owned(), json!({ "caption": self.caption, "rows": rows }))
    }

    fn heading(&self) -> String {
        format!(
            "\n{}\n\n{}|{}\n",
            self.caption,
            line(&self.columns),
            "---|".repeat(self.columns.len())
        )
    }
}

impl Cell {
    /// How many times longer `time` is than `base`.
    pub fn ratio(time: Duration, base: Duration) -> Self {
        Self::Number(time.div_duration_f64(base))
    }

    fn json(&self) -> Value {
        match self {
            Self::Empty => Value::Null,
            Self::Text(text) => json!(text),
            Self::Count(count) => json!(count),
            Self::Exact(number) | Self::Number(number) | Self::Share(number) => json!(number),
            Self::Time(time) => json!(time.as_secs_f64()),
            Self::Bytes(bytes) => json!(bytes),
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) => f.write_str(text),
            Self::Count(count) => write!(f, "{count}"),
            Self::Exact(number) => write!(f, "{number}"),
            Self::Number(number) => f.write_str(&three_digits(*number)),
            Self::Share(share) => write!(f, "{:.1}%", 100.0 * share),
            Self::Time(time) => match time.as_secs_f64() {
                seconds @ ..1e-3 => write!(f, "{} µs", three_digits(seconds * 1e6)),
                seconds @ ..1.0 => write!(f, "{} ms", three_digits(seconds * 1e3)),
                seconds => write!(f, "{} s", three_digits(seconds)),
            },
            Self::Bytes(bytes) => write!(f, "{} MB", three_digits(*bytes as f64 / 1e6)),
        }
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Count(count)
    }
}

impl From<Duration> for Cell {
    fn from(time: Duration) -> Self {
        Self::Time(time)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

fn line(cells: &[impl fmt::Display]) -> String {
    cells.iter().map(|cell| format!("| {cell} ")).collect::<String>() + "|\n"
}

fn three_digits(number: f64) -> String {
    let decimals = (2.0 - number.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{number:.decimals$}")
}
