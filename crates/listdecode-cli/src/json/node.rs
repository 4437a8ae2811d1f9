//! A value of the document, still as text, that knows its place for the sake of refusals.

use std::borrow::Cow;
use std::fmt::{self, Display};

use clap::ValueEnum;
use serde::de::{Deserializer, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::integer::Integer;
use super::syntax;
use crate::error::{Error, Result};

/// How much of a refused value is quoted.
const QUOTED_CHARACTERS: usize = 48;
const DOCUMENT: &str = "the document";

/// Well-formed JSON and the path to it. It displays as the path, such as `code.points[3]`.
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    pub(super) text: &'a str,
    place: Place<'a>,
    /// Whether refusals must not quote it, nor anything in it.
    is_secret: bool,
}

#[derive(Clone, Copy)]
enum Place<'a> {
    /// The whole document, or a flag's value, by name.
    Root(&'static str),
    Inside(&'a Node<'a>, Step<'a>),
}

#[derive(Clone, Copy)]
pub(super) enum Step<'a> {
    Key(&'a str),
    Index(usize),
}

impl<'a> Node<'a> {
    /// Checks the syntax of a whole document.
    pub(crate) fn root(text: &'a str) -> Result<Self> {
        Self::named(DOCUMENT, text)
    }

    /// [`Self::root`] for JSON that refusals call by another name, such as a flag's.
    pub(crate) fn named(name: &'static str, text: &'a str) -> Result<Self> {
        let root = Self { text, place: Place::Root(name), is_secret: false };
        if text.trim().is_empty() {
            return Err(root.refuse("it is empty; expected a JSON object"));
        }
        match serde_json::from_str::<&RawValue>(text) {
            Ok(value) => Ok(Self { text: value.get(), ..root }),
            Err(error) => Err(root.refuse(syntax::explain(text, &error))),
        }
    }

    /// The same value, which refusals may or may not quote.
    pub(crate) fn with_secrecy(self, is_secret: bool) -> Self {
        Self { is_secret, ..self }
    }

    pub(crate) fn is_null(&self) -> bool {
        self.text == "null"
    }

    pub(crate) fn is_array(&self) -> bool {
        self.text.starts_with('[')
    }

    pub(crate) fn is_object(&self) -> bool {
        self.text.starts_with('{')
    }

    /// A JSON integer of any size, or a string that holds one.
    pub(crate) fn integer(&self) -> Result<Integer> {
        let string = self.string();
        Integer::parse(string.as_deref().map_or(self.text, str::trim))
            .map_err(|due| self.expected(due))
    }

    /// Whether it is an integer of two or more decimal digits, apart from leading zeros.
    pub(crate) fn is_decimal_above_nine(&self) -> bool {
        let digits = self.text.trim_matches(['"', ' ', '+', '-']).trim_start_matches('0');
        digits.len() > 1 && digits.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// A JSON number, or a string that holds one or an infinity.
    pub(crate) fn real(&self) -> Result<f64> {
        let value = self.string().as_deref().map_or(self.text, str::trim).parse::<f64>();
        value
            .ok()
            .filter(|value| !value.is_nan())
            .ok_or_else(|| self.expected("a number, or \"inf\""))
    }

    pub(crate) fn boolean(&self) -> Result<bool> {
        self.text.parse().map_err(|_| self.expected("true or false"))
    }

    /// An integer that counts something.
    pub(crate) fn count(&self) -> Result<usize> {
        self.integer_between(0, usize::MAX)
    }

    pub(crate) fn integer_between<T>(&self, least: T, most: T) -> Result<T>
    where
        T: TryFrom<i128> + Display + Ord,
    {
        let value = self.integer()?.narrow().filter(|value| (&least..=&most).contains(&value));
        value.ok_or_else(|| self.expected(format_args!("an integer from {least} to {most}")))
    }

    /// The name of one of `T`'s variants, in any letter case.
    pub(crate) fn choice<T: ValueEnum>(&self) -> Result<T> {
        self.string().and_then(|name| T::from_str(name.trim(), true).ok()).ok_or_else(|| {
            let values = T::value_variants().iter().filter_map(T::to_possible_value);
            let names: Vec<String> = values.map(|value| value.get_name().to_owned()).collect();
            self.expected(format_args!("one of {}", names.join(", ")))
        })
    }

    /// Calls `visit` on each item of an array, with its index, and returns their number.
    pub(crate) fn for_each(&self, visit: &mut Visit<'_>) -> Result<usize> {
        if !self.is_array() {
            return Err(self.expected("an array"));
        }
        let mut refusal = None;
        let items = Items { array: self, visit, refusal: &mut refusal };
        let count = serde_json::Deserializer::from_str(self.text).deserialize_seq(items);
        count.map_err(|error| refusal.unwrap_or_else(|| self.refuse(error)))
    }

    /// Reads each item of an array that `--max-symbols` limits to `max_items`.
    pub(crate) fn list<T>(
        &self,
        max_items: usize,
        mut read: impl FnMut(Node<'_>) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        self.for_each(&mut |index, item| {
            if index == max_items {
                return Err(self.too_long(max_items));
            }
            items.push(read(item)?);
            Ok(())
        })?;
        items.shrink_to_fit();
        Ok(items)
    }

    /// A refusal of this value.
    pub(crate) fn refuse(&self, cause: impl Display) -> Error {
        Error::at(self, cause)
    }

    /// A refusal that says what was due here, and quotes what was found unless that is secret.
    pub(crate) fn expected(&self, due: impl Display) -> Error {
        if self.is_secret {
            return self.refuse(format_args!("expected {due}"));
        }
        self.refuse(format_args!("expected {due}, found {}", excerpt(self.text)))
    }

    pub(super) fn child(&'a self, step: Step<'a>, text: &'a str) -> Self {
        Self { text, place: Place::Inside(self, step), is_secret: self.is_secret }
    }

    pub(crate) fn too_long(&self, max_items: usize) -> Error {
        Error::past_limit(self, format_args!("more than {max_items} items"), "--max-symbols")
    }

    pub(crate) fn string(&self) -> Option<Cow<'a, str>> {
        let quoted = self.text.strip_prefix('"')?.strip_suffix('"')?;
        if quoted.contains('\\') {
            serde_json::from_str(self.text).ok().map(Cow::Owned)
        } else {
            Some(Cow::Borrowed(quoted))
        }
    }
}

impl Display for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Place::Root(name) => formatter.write_str(name),
            Place::Inside(Node { place: Place::Root(DOCUMENT), .. }, Step::Key(key)) => {
                formatter.write_str(&excerpt(key))
            }
            Place::Inside(parent, Step::Key(key)) => write!(formatter, "{parent}.{}", excerpt(key)),
            Place::Inside(parent, Step::Index(index)) => write!(formatter, "{parent}[{index}]"),
        }
    }
}

/// The start of `text`, on one line and without the characters that steer a terminal.
fn excerpt(text: &str) -> String {
    let mut characters = text.chars().filter(|character| !character.is_control());
    let start: String = characters.by_ref().take(QUOTED_CHARACTERS).collect();
    if characters.next().is_some() { start + "..." } else { start }
}

type Visit<'a> = dyn FnMut(usize, Node<'_>) -> Result<()> + 'a;

struct Items<'a, 'visit> {
    array: &'a Node<'a>,
    visit: &'a mut Visit<'visit>,
    /// Serde's errors carry only a string, so ours leaves by the side.
    refusal: &'a mut Option<Error>,
}

impl<'de> Visitor<'de> for Items<'_, '_> {
    type Value = usize;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<usize, A::Error> {
        let mut index = 0;
        while let Some(item) = items.next_element::<&RawValue>()? {
            let item = self.array.child(Step::Index(index), item.get());
            if let Err(refusal) = (self.visit)(index, item) {
                *self.refusal = Some(refusal);
                return Err(serde::de::Error::custom("refused"));
            }
            index += 1;
        }
        Ok(index)
    }
}
