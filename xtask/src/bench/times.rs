//! The times in what a suite prints. Every revision prints them with a unit, while its JSON has bare numbers.

/// Columns that report on a run, and so may differ between two runs of one row.
const OUTCOME_COLUMNS: [&str; 7] = ["plan", "slowest", "list", "result", "memory", "on 8", "ratio"];

/// What tells a time from the others of its suite, in any run.
#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    pub row: String,
    pub column: String,
    /// How many earlier times have the same row and column.
    pub repeat: usize,
}

#[derive(Debug)]
pub struct Time {
    pub key: Key,
    /// The row's plan, if its table shows one.
    pub plan: Option<String>,
    pub seconds: f64,
}

/// The times in Markdown tables. A row is named by the cells before its first time.
pub fn in_tables(output: &str) -> Vec<Time> {
    let mut times = Vec::new();
    let mut heading = None;
    for line in output.lines().filter(|line| !line.starts_with("|---")) {
        match (cells(line), &heading) {
            (None, _) => heading = None,
            (Some(columns), None) => heading = Some(columns),
            (Some(cells), Some(columns)) => read_row(columns, &cells, &mut times),
        }
    }
    times
}

/// The times in criterion's `--output-format bencher`.
pub fn in_criterion_lines(output: &str) -> Vec<Time> {
    let mut times = Vec::new();
    for (row, seconds) in output.lines().filter_map(criterion_line) {
        push(&mut times, row, "time", None, seconds);
    }
    times
}

fn criterion_line(line: &str) -> Option<(&str, f64)> {
    let (row, result) = line.strip_prefix("test ")?.split_once(" ... bench:")?;
    let nanoseconds: f64 = result.split_once("ns/iter")?.0.trim().replace(',', "").parse().ok()?;
    Some((row, nanoseconds / 1e9))
}

fn cells(line: &str) -> Option<Vec<&str>> {
    Some(line.strip_prefix('|')?.strip_suffix('|')?.split('|').map(str::trim).collect())
}

fn read_row(columns: &[&str], cells: &[&str], times: &mut Vec<Time>) {
    let entries = || columns.iter().copied().zip(cells.iter().copied());
    let leading = entries().take_while(|(_, cell)| seconds_in(cell).is_empty());
    let names = leading.filter(|&(column, cell)| names_the_row(column, cell));
    let row = names.map(|(_, cell)| cell).collect::<Vec<_>>().join(", ");
    let plan = entries().find(|&(column, _)| column == "plan").map(|(_, cell)| cell);

    for (column, cell) in entries() {
        let found = seconds_in(cell);
        for (index, &seconds) in found.iter().enumerate() {
            let part = if found.len() == 1 { String::new() } else { format!(" ({})", index + 1) };
            push(times, &row, &format!("{column}{part}"), plan, seconds);
        }
    }
}

fn names_the_row(column: &str, cell: &str) -> bool {
    // "work" is a description in some tables, and the planner's estimate in others.
    let is_estimate = column == "work" && cell.parse::<f64>().is_ok();
    !(cell.is_empty() || is_estimate || OUTCOME_COLUMNS.contains(&column))
}

fn push(times: &mut Vec<Time>, row: &str, column: &str, plan: Option<&str>, seconds: f64) {
    let repeat = times.iter().filter(|old| old.key.row == row && old.key.column == column).count();
    let key = Key { row: row.to_owned(), column: column.to_owned(), repeat };
    times.push(Time { key, plan: plan.map(str::to_owned), seconds });
}

/// Each number that has a unit of time after it.
fn seconds_in(cell: &str) -> Vec<f64> {
    let words: Vec<&str> = cell.split_whitespace().collect();
    let seconds = |pair: &[&str]| {
        let per_second = match pair[1] {
            "µs" => 1e6,
            "ms" => 1e3,
            "s" => 1.0,
            _ => return None,
        };
        Some(pair[0].parse::<f64>().ok()? / per_second)
    };
    words.windows(2).filter_map(seconds).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn summary(times: &[Time]) -> Vec<(&str, &str, usize, f64)> {
        times
            .iter()
            .map(|Time { key, seconds, .. }| (&*key.row, &*key.column, key.repeat, *seconds))
            .collect()
    }

    #[test]
    fn every_time_of_every_table_is_found() {
        let output = "Each time is the best of the runs that fit in 1 s\n\n\
            | name | work | time | first decode | in Y |\n|---|---|---|---|---|\n\
            | product | lengths 2^16 | 250 µs |  | 0.1 |\n\
            | folded | 648 wrong | 40.0 ms | 1.50 s | 2 |\n\n\
            A caption with 18 ms.\n\n\
            | name | from | verdict |\n|---|---|---|\n\
            | shares | 2.00 ms / 125 µs | goal met |\n";
        let expected = [
            ("product, lengths 2^16", "time", 0, 250e-6),
            ("folded, 648 wrong", "time", 0, 40e-3),
            ("folded, 648 wrong", "first decode", 0, 1.5),
            ("shares", "from (1)", 0, 2e-3),
            ("shares", "from (2)", 0, 125e-6),
        ];
        assert_eq!(summary(&in_tables(output)), expected);
    }

    #[test]
    fn plans_and_estimates_do_not_name_a_row() {
        let output = "| name | plan | work | errors | time |\n|---|---|---|---|---|\n\
            | short | wu | 1.5e4 | 6 | 1 s |\n| short | subsets | 2.0e6 | 6 | 2 s |\n";
        let times = in_tables(output);
        assert_eq!(summary(&times), [("short, 6", "time", 0, 1.0), ("short, 6", "time", 1, 2.0)]);
        assert_eq!(times[1].plan.as_deref(), Some("subsets"));
    }

    #[test]
    fn criterion_lines_give_seconds() {
        let output = "test mul/1024 ... bench:   1,250,000 ns/iter (+/- 3,000)\n\nother text\n";
        assert_eq!(summary(&in_criterion_lines(output)), [("mul/1024", "time", 0, 1.25e-3)]);
    }
}
