//! The lines above the shares, and what they say of the columns.

use super::cells::Separator;

/// Where a header puts the points and the values.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub(super) separator: Separator,
    pub(super) count: usize,
    pub(super) point: usize,
    pub(super) value: usize,
    /// Whether they are named `x` and `y`, which leaves no doubt.
    pub(super) is_certain: bool,
}

/// How surely a name is that of the points, below zero, or of the values, above.
type Leaning = i8;

const X: Leaning = -3;
const POINT: Leaning = -2;
const Y: Leaning = 3;
const VALUE: Leaning = 2;

/// The first group with a word of the name decides: "share id" is a point, and "y value" is certain.
const NAMES: [(&[&str], Leaning); 5] = [
    (&["x"], X),
    (&["y"], Y),
    (
        &["index", "idx", "i", "id", "identifier", "point", "party", "participant", "number", "no"],
        POINT,
    ),
    (&["value", "f", "fx"], VALUE),
    // As in "share,value", this may also be the share's number.
    (&["share", "secret"], 1),
];

impl Columns {
    /// The columns, if the line's names tell them apart.
    pub(super) fn named_in(line: &str) -> Option<Self> {
        let separator = Separator::of_header(line);
        let leanings: Vec<Leaning> = separator.split(line).into_iter().map(leaning).collect();
        let (&least, &most) = (leanings.iter().min()?, leanings.iter().max()?);
        let is_told = match leanings.len() {
            2 => least <= POINT || most >= VALUE,
            _ => least <= POINT && most > 0,
        };
        let only = |leaning| {
            let first = leanings.iter().position(|&other| other == leaning)?;
            (!leanings[first + 1..].contains(&leaning)).then_some(first)
        };
        let (point, value) = (only(least)?, only(most)?);
        // Two names of one kind, as in "x,id", say nothing about the other kind.
        (is_told && most > POINT && least < VALUE).then_some(Self {
            separator,
            count: leanings.len(),
            point,
            value,
            is_certain: (least, most) == (X, Y),
        })
    }
}

/// Whether the line has words, and nothing that could be a number or the rest of a damaged one.
pub(super) fn is_only_words(line: &str, is_hexadecimal: bool) -> bool {
    let could_be_number = |word: &String| {
        let has_digit = word.contains(|letter: char| letter.is_ascii_digit());
        let is_hex = word.bytes().all(|byte| byte.is_ascii_hexdigit());
        word.starts_with(char::is_numeric)
            || is_hex && (has_digit || is_hexadecimal && word.len() > 1)
    };
    let words = words(line);
    !words.is_empty() && !words.iter().any(could_be_number)
}

fn leaning(name: &str) -> Leaning {
    let words = words(name);
    let is_used = |names: &[&str]| words.iter().any(|word| names.contains(&word.as_str()));
    NAMES.into_iter().find(|(names, _)| is_used(names)).map_or(0, |(_, leaning)| leaning)
}

/// In lower case, and without remarks in brackets, as in "f(x)" or "y (mod 257)".
fn words(text: &str) -> Vec<String> {
    let mut outside = String::new();
    let mut rest = text;
    while let Some((before, remark)) = rest.split_once('(')
        && let Some((_, after)) = remark.split_once(')')
    {
        outside.extend([before, " "]);
        rest = after;
    }
    outside.push_str(rest);
    let words = outside.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}
