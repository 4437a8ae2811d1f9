//! A text with one share on each line. What could be read in two ways is refused.

use std::collections::HashSet;
use std::ops::Range;

use super::held::Shares;
use super::numbers::{Base, Number};
use super::rows::{Row, Table};
use crate::error::{Error, Result};
use crate::format::element::Notation;

/// What the flags say of the digits.
#[derive(Clone, Copy)]
pub(crate) struct Bases {
    pub(crate) values: Base,
    pub(crate) points: Option<Base>,
}

pub(crate) fn read_lines(text: &str, bases: Bases, notation: &Notation) -> Result<Shares> {
    let is_hexadecimal =
        bases.values == Base::Hexadecimal || bases.points == Some(Base::Hexadecimal);
    let has_hex_bytes = bases.values == Base::Hexadecimal && notation.has_bytes();
    let table = Table::read(text, is_hexadecimal, has_hex_bytes, notation.max_symbols())?;
    if table.rows.is_empty() {
        return Err(Error::at("the text", "it has no shares; expected one on each line, as x:y"));
    }
    let points = Column::read(&table.rows, "point", &|row| vec![row.point])?;
    let values =
        Column::read(&table.rows, "value", &|row| parts(row.value, bases.values, notation))?;
    let point_base = points.base_of_points(bases)?;
    if bases.values == Base::Decimal {
        values.check_decimal("--hex-input")?;
        values.check_one_base("--hex-input")?;
        values.check_not_rounded()?;
        if mentions_hexadecimal(text) {
            let fault = "could be decimal, but the text speaks of hexadecimal; give --hex-input, or take that word out";
            values.forbid(Number::depends_on_base, fault)?;
        }
    }
    if !table.columns.is_some_and(|columns| columns.is_certain)
        && values.numbers.len() == table.rows.len()
        && may_be_swapped(&points, point_base, &values, bases.values)
    {
        let cause = "the values look like the parties' numbers, so the columns may be swapped; add a header, `x,y` or `y,x`";
        return Err(Error::at("the text", cause));
    }

    let mut shares = Shares::on_lines(table.rows.iter().map(|row| row.line).collect());
    for row in 0..table.rows.len() {
        let point = points.element(row, point_base, notation)?;
        let part = |index| match has_hex_bytes {
            true => values.bytes(index),
            false => values.element(index, bases.values, notation),
        };
        let parts: Result<Vec<_>> = values.indices_in(row).map(part).collect();
        shares.push(&point, parts.map(|parts| parts.concat()), notation)?;
    }
    Ok(shares)
}

/// The numbers in a value. It has several only where no gap can be a mark within one: among bytes, or
/// between numbers that each have a `0x`.
fn parts<'a>(value: &'a str, base: Base, notation: &Notation) -> Vec<&'a str> {
    let is_gap =
        |letter: char| letter.is_whitespace() || letter == ':' && base == Base::Hexadecimal;
    let parts = Vec::from_iter(value.split(is_gap).filter(|part| !part.is_empty()));
    let is_whole = |part: &&str| {
        Number::parse(part).is_ok_and(|number| number.has_prefix || notation.has_bytes())
    };
    if value.is_empty() || parts.len() > 1 && parts.iter().all(is_whole) {
        parts
    } else {
        vec![value]
    }
}

/// Whether a header or a comment does, as in "y (hex)" or "value_hex".
fn mentions_hexadecimal(text: &str) -> bool {
    text.as_bytes().windows(3).any(|letters| letters.eq_ignore_ascii_case(b"hex"))
}

/// The points of all rows, or their values.
struct Column<'a> {
    name: &'static str,
    rows: &'a [Row<'a>],
    numbers: Vec<Number<'a>>,
    /// The row of each number.
    row_of: Vec<usize>,
}

impl<'a> Column<'a> {
    fn read(
        rows: &'a [Row<'a>],
        name: &'static str,
        cells: &dyn Fn(&Row<'a>) -> Vec<&'a str>,
    ) -> Result<Self> {
        let mut column = Self { name, rows, numbers: Vec::new(), row_of: Vec::new() };
        for (index, row) in rows.iter().enumerate() {
            for cell in cells(row) {
                column.row_of.push(index);
                let number = Number::parse(cell);
                column
                    .numbers
                    .push(number.map_err(|fault| column.refuse(column.numbers.len(), fault))?);
            }
        }
        Ok(column)
    }

    /// Those of a row's numbers.
    fn indices_in(&self, row: usize) -> Range<usize> {
        let before = |row: usize| self.row_of.partition_point(|&earlier| earlier < row);
        before(row)..before(row + 1)
    }

    /// Programs that write values in hexadecimal number their shares in either base.
    fn base_of_points(&self, bases: Bases) -> Result<Base> {
        const FLAG: &str = "--point-base hexadecimal";
        let base = match (bases.points, bases.values) {
            (Some(base), _) => base,
            (None, Base::Decimal) => {
                self.check_one_base("--point-base")?;
                Base::Decimal
            }
            (None, _) if self.numbers.iter().any(Number::has_bare_letters) => Base::Hexadecimal,
            (None, _) => {
                let fault = "could be decimal or hexadecimal; say which with --point-base";
                self.forbid(Number::depends_on_base, fault)?;
                Base::Decimal
            }
        };
        if base == Base::Decimal {
            self.check_decimal(FLAG)?;
        }
        Ok(base)
    }

    fn check_decimal(&self, flag: &str) -> Result<()> {
        let fault =
            format!("has letters; give {flag} if it is hexadecimal, and write out any exponent");
        self.forbid(Number::has_bare_letters, &fault)
    }

    fn check_one_base(&self, flag: &str) -> Result<()> {
        if !self.numbers.iter().any(|number| number.has_prefix) {
            return Ok(());
        }
        let fault = format!(
            "lacks the 0x of others, so it could be decimal or hexadecimal; write all alike, or give {flag}"
        );
        self.forbid(Number::depends_on_base, &fault)
    }

    fn check_not_rounded(&self) -> Result<()> {
        if 2 * self.numbers.iter().filter(|number| number.looks_rounded()).count()
            <= self.numbers.len()
        {
            return Ok(());
        }
        let fault = "ends in zeros after 15 digits, as most others do, so a spreadsheet may have rounded them; \
                     if they are right, give them as JSON";
        self.forbid(Number::looks_rounded, fault)
    }

    fn element(&self, index: usize, base: Base, notation: &Notation) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let integer = self.numbers[index].integer(base);
        match integer.and_then(|integer| notation.push_integer(integer, &mut bytes)) {
            Some(()) => Ok(bytes),
            None => Err(self.refuse(index, &format!("is not {}", notation.range()))),
        }
    }

    /// In a field of 256 elements, a run of hexadecimal digits is an element for every two.
    fn bytes(&self, index: usize) -> Result<Vec<u8>> {
        let Number { is_negative, has_prefix, digits } = self.numbers[index];
        // "6 9" could be two bytes or one.
        let stands_alone = has_prefix || self.indices_in(self.row_of[index]).len() == 1;
        if is_negative || digits.len() % 2 == 1 && !(digits.len() == 1 && stands_alone) {
            return Err(
                self.refuse(index, "is not whole bytes; write two digits for each, and no sign")
            );
        }
        let byte = |at: usize| u8::from_str_radix(&digits[at..digits.len().min(at + 2)], 16);
        Ok((0..digits.len()).step_by(2).map(|at| byte(at).expect("they are digits")).collect())
    }

    fn sizes(&self, base: Base) -> Vec<u64> {
        self.numbers.iter().map(|number| number.size(base)).collect()
    }

    fn forbid(&self, is_faulty: impl Fn(&Number<'a>) -> bool, fault: &str) -> Result<()> {
        self.numbers
            .iter()
            .position(is_faulty)
            .map_or(Ok(()), |index| Err(self.refuse(index, fault)))
    }

    fn refuse(&self, index: usize, fault: &str) -> Error {
        let (line, name) = (self.rows[self.row_of[index]].line, self.name);
        Error::at(format_args!("line {line}"), format_args!("the {name} {fault}"))
    }
}

/// Whether the values are like the numbers of parties and the points are not: either they count 1, 2, 3
/// beside far larger points, or they are distinct, small, and a fraction of the largest point.
fn may_be_swapped(
    points: &Column<'_>,
    point_base: Base,
    values: &Column<'_>,
    value_base: Base,
) -> bool {
    const MOST_PARTIES: u64 = 1000;
    const FRACTION: u64 = 8;
    let largest_point = points.sizes(point_base).into_iter().max().unwrap_or(0);
    let values = values.sizes(value_base);
    let count = values.len() as u64;
    if count >= 3 && values.iter().copied().eq(1..=count) {
        return largest_point > 2 * count;
    }
    let small = 1..=MOST_PARTIES.min(largest_point / FRACTION);
    count >= 2
        && values.iter().all(|value| small.contains(value))
        && HashSet::<&u64>::from_iter(&values).len() == values.len()
}
