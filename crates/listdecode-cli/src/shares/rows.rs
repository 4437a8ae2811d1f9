//! From a text to the two cells of each share.

use std::collections::HashSet;

use super::cells::{Separator, lines, split_comment, trim};
use super::header::{Columns, is_only_words};
use super::numbers::Number;
use crate::error::{Error, Result};

const FORMS: &str = "one share as x:y, x,y, x y or x-y";
const HEADER_OR_SHARE: &str = "this could be a header or a hexadecimal share; remove a header, or put 0x before a share's value";

/// A share, still as text.
pub(super) struct Row<'a> {
    pub(super) line: usize,
    pub(super) point: &'a str,
    pub(super) value: &'a str,
}

/// The shares of a text, and its header's account of them.
pub(super) struct Table<'a> {
    pub(super) rows: Vec<Row<'a>>,
    pub(super) columns: Option<Columns>,
    /// That of the first share.
    separator: Option<Separator>,
    /// Whether a value is hexadecimal bytes, which colons may part.
    has_hex_bytes: bool,
}

impl<'a> Table<'a> {
    pub(super) fn read(
        text: &'a str,
        is_hexadecimal: bool,
        has_hex_bytes: bool,
        max_rows: usize,
    ) -> Result<Self> {
        let mut table = Self { rows: Vec::new(), columns: None, separator: None, has_hex_bytes };
        // Files that were joined repeat their header.
        let mut headers = HashSet::new();
        for (number, line) in lines(text) {
            let (line, comment) = split_comment(line);
            let refuse = |cause: &str| Error::at(format_args!("line {number}"), cause);
            if table.rows.is_empty() && is_hexadecimal && is_hexadecimal_words(line) {
                return Err(refuse(HEADER_OR_SHARE));
            }
            if table.rows.is_empty() && table.take_header(line, comment, is_hexadecimal) {
                headers.insert(trim(line));
            }
            if !line.contains(char::is_alphanumeric) || headers.contains(trim(line)) {
                continue;
            }
            if table.rows.len() == max_rows {
                return Err(refuse(&format!(
                    "there are more than {max_rows} shares (see --max-symbols)"
                )));
            }
            let [point, value] = table.cells(line).map_err(|cause| refuse(&cause))?;
            table.rows.push(Row { line: number, point, value });
        }
        Ok(table)
    }

    /// Whether a line above the shares is a header. Where several name the columns, the nearest
    /// decides, unless only an earlier one has `x` and `y`.
    fn take_header(&mut self, line: &str, comment: &str, is_hexadecimal: bool) -> bool {
        let is_header = is_only_words(line, is_hexadecimal);
        let named = if is_header {
            Columns::named_in(line)
        } else if trim(line).is_empty() {
            // Some programs write their header as a comment.
            Columns::named_in(comment).filter(|columns| columns.is_certain && columns.count == 2)
        } else {
            None
        };
        let was_certain = self.columns.is_some_and(|earlier| earlier.is_certain);
        if named.is_some_and(|columns| columns.is_certain || !was_certain) {
            self.columns = named;
        }
        is_header
    }

    /// The point and the value of a line.
    fn cells(&mut self, line: &'a str) -> std::result::Result<[&'a str; 2], String> {
        match self.columns {
            Some(columns) if columns.count > 2 && self.fits(columns, line) => {
                let cells = columns.separator.split(line);
                if cells.len() != columns.count {
                    let (found, due) = (cells.len(), columns.count);
                    return Err(format!("there are {found} columns, but the header has {due}"));
                }
                self.separator = Some(columns.separator);
                Ok([cells[columns.point], cells[columns.value]])
            }
            Some(Columns { count: 2, point: 1, .. }) => self.pair(line).map(|[y, x]| [x, y]),
            Some(Columns { count: 2, .. }) | None => self.pair(line),
            Some(_) => {
                // It was a title, whose words only looked like names.
                self.columns = None;
                self.pair(line)
            }
        }
    }

    /// Whether a header of many columns is that of this line, or of those before it.
    fn fits(&self, columns: Columns, line: &str) -> bool {
        if !self.rows.is_empty() {
            return true;
        }
        let is_sentence = columns.separator == Separator::Blanks && !columns.is_certain;
        !is_sentence && columns.separator.split(line).len() > 1
    }

    /// The two cells of a line, in their order.
    fn pair(&mut self, line: &'a str) -> std::result::Result<[&'a str; 2], String> {
        let Some(separator) = Separator::of_share(line) else {
            return Err(format!("expected {FORMS}{}", hint(line)));
        };
        let mut cells = separator.split(line);
        while cells.len() > 2 && cells.last() == Some(&"") {
            cells.pop();
        }
        if separator == Separator::Mark('-') && may_have_minus(line) {
            return Err("a `-` here could be the separator or a minus sign; write x:y".into());
        }
        if self.has_hex_bytes
            && separator == Separator::Mark(':')
            && cells.len() > 2
            && cells[1..]
                .iter()
                .all(|cell| Number::parse(cell).is_ok_and(|byte| byte.digits.len() == 2))
            && let Some((_, bytes)) = line.split_once(':')
        {
            cells = vec![cells[0], trim(bytes)];
        }
        let [first, second] = cells[..] else {
            return Err(format!(
                "there are {} parts where a point and a value are due; write numbers without thousands \
                 or decimals, name the columns x and y in a header, or give longer shares as JSON{}",
                cells.len(),
                hint(line),
            ));
        };
        // What follows a word says nothing of the separator, and the word is refused in its turn.
        if Number::parse(first).is_err() {
            return Ok([first, second]);
        }
        let usual = *self.separator.get_or_insert(separator);
        if separator != usual {
            return Err(format!(
                "the separator is {separator} here, but {usual} on line {}, so one may be part of a number; use one throughout{}",
                self.rows[0].line,
                hint(line),
            ));
        }
        Ok([first, second])
    }
}

/// The end of a refusal, for a line that starts like a sentence.
fn hint(line: &str) -> &'static str {
    if trim(line).trim_start_matches('"').starts_with(char::is_alphabetic) {
        "; if this is a title or a remark, start it with `# `"
    } else {
        ""
    }
}

/// Whether a line such as `a,b` is two hexadecimal numbers without one decimal digit.
fn is_hexadecimal_words(line: &str) -> bool {
    let words: Vec<&str> = line
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    words.len() == 2 && words.concat().chars().all(|letter| matches!(letter, 'a'..='f' | 'A'..='F'))
}

/// Whether a `-` starts a number: as in `1 -5`, `1--5` or `-1-5`, and not in `1-5` or `1 - 5`.
fn may_have_minus(line: &str) -> bool {
    let line = trim(line);
    line.match_indices('-').any(|(at, _)| {
        !line[..at].ends_with(|letter: char| letter.is_alphanumeric() || letter == '"')
            && line[at + 1..].starts_with(|letter: char| letter.is_ascii_hexdigit())
    })
}
