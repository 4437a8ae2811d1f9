//! From a text to its lines, and from a line to its cells.

/// What stands between the cells of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    /// One of `:,;-`, or a tab in a table whose cells may hold spaces.
    Mark(char),
    /// Any run of spaces and tabs.
    Blanks,
}

const MARKS: [char; 4] = [':', ',', ';', '-'];
const BLANKS: [char; 2] = [' ', '\t'];

/// The lines, numbered from 1, whichever way each ends.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().flat_map(|line| line.split(['\r', '\u{85}', '\u{2028}'])))
}

pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(is_invisible)
}

/// The line before its comment, and the comment. Only `# ` starts one, since `#1` may number a share
/// and `#N/A` is what a spreadsheet leaves of one.
pub(super) fn split_comment(line: &str) -> (&str, &str) {
    let first = line.find(|letter: char| !is_invisible(letter));
    for (at, _) in line.match_indices('#') {
        if Some(at) == first || line[..at].ends_with(BLANKS) {
            let after = line[at..].trim_start_matches('#');
            if after.is_empty() || after.starts_with(BLANKS) {
                return (&line[..at], after);
            }
        }
    }
    (line, "")
}

impl Separator {
    /// The one that follows the first cell of a line, if any does.
    pub(super) fn of_share(line: &str) -> Option<Self> {
        let line = trim(line);
        let rest = match line.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"')?.1,
            None => {
                let unsigned = line.strip_prefix('-').unwrap_or(line);
                &unsigned[unsigned.find(|c| MARKS.contains(&c) || BLANKS.contains(&c))?..]
            }
        };
        let after_blanks = rest.trim_start_matches(BLANKS);
        match after_blanks.chars().next()? {
            // A spreadsheet's tab is not in doubt, as the space in `1 -5` is.
            '-' if rest.starts_with('\t') => Some(Self::Blanks),
            mark if MARKS.contains(&mark) => Some(Self::Mark(mark)),
            _ => Some(Self::Blanks),
        }
    }

    /// That of a header, whose names may hold spaces and hyphens.
    pub(super) fn of_header(line: &str) -> Self {
        let marks = ['\t', ';', ',', ':'].into_iter().find(|&mark| line.contains(mark));
        match marks {
            Some(mark) => Self::Mark(mark),
            None if line.contains('-') => Self::Mark('-'),
            None => Self::Blanks,
        }
    }

    /// The cells of a line, trimmed and without their quotes.
    pub(super) fn split(self, line: &str) -> Vec<&str> {
        let mut is_quoted = false;
        let cells = line.split(|letter: char| {
            is_quoted ^= letter == '"';
            match self {
                Self::Mark(mark) => !is_quoted && letter == mark,
                Self::Blanks => !is_quoted && BLANKS.contains(&letter),
            }
        });
        cells
            .map(trim)
            .filter(|cell| self != Self::Blanks || !cell.is_empty())
            .map(unquote)
            .collect()
    }
}

impl std::fmt::Display for Separator {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Mark(mark) => write!(formatter, "{mark:?}"),
            Self::Blanks => formatter.write_str("a space"),
        }
    }
}

/// Space, and the marks that joined files and pasted text leave.
fn is_invisible(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{FEFF}' | '\u{200B}')
}

fn unquote(cell: &str) -> &str {
    trim(cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell))
}
