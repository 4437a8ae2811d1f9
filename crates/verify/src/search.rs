//! Exhaustive search: a word against every codeword.

use std::collections::HashMap;

use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use listdecode::{Code, Word};
use testkit::poly;

use crate::reference::{self, Entry};

/// Every codeword of a code. Messages are numbered in the order of a list.
pub struct Codebook<F: Field> {
    elements: Vec<F>,
    dimension: usize,
    columns: Vec<Column<F>>,
}

/// One block of every codeword.
struct Column<F> {
    /// A number for each value that the block takes.
    labels: HashMap<Vec<F>, usize>,
    /// The label for each message.
    of_message: Vec<usize>,
}

/// The elements of a small field, in the order of their integers.
pub fn elements<F: Field>() -> Vec<F> {
    (0u32..).map_while(|integer| fieldpoly::element_from_integer(&integer.into())).collect()
}

impl<F: Field> Codebook<F> {
    pub fn new(code: &Code<F>) -> Self {
        let (elements, width) = (elements::<F>(), code.width());
        let monomial = |power| poly([vec![F::ZERO; power], vec![F::ONE]].concat());
        let generators: Vec<Vec<F>> =
            (0..code.dimension()).map(|power| reference::encode(code, &monomial(power))).collect();
        let column = |block: usize| {
            let mut values = vec![F::ZERO; width];
            for generator in &generators {
                values = extend(&values, &generator[block * width..][..width], &elements);
            }
            Column::new(values.chunks(width))
        };
        let columns = (0..code.blocks()).map(column).collect();
        Self { elements, dimension: code.dimension(), columns }
    }

    /// The messages with at most `errors` wrong blocks, in the order of a list.
    pub fn within(&self, word: &Word<F>, errors: usize) -> Vec<Entry<F>> {
        let present: Vec<(usize, Vec<bool>)> = (self.columns.iter().zip(word.iter()).enumerate())
            .filter_map(|(block, (column, received))| {
                Some((block, column.wrong_labels(&reference::candidates(received)?)))
            })
            .collect();
        let mut counts = vec![0; self.columns[0].of_message.len()];
        for (block, is_wrong) in &present {
            let labels = &self.columns[*block].of_message;
            counts
                .iter_mut()
                .zip(labels)
                .for_each(|(n, &label)| *n += usize::from(is_wrong[label]));
        }
        let mut close: Vec<usize> = (0..counts.len()).filter(|&n| counts[n] <= errors).collect();
        close.sort_by_key(|&number| counts[number]);
        let entry = |number: usize| {
            let wrong = (present.iter())
                .filter(|(block, is_wrong)| is_wrong[self.columns[*block].of_message[number]]);
            (self.message(number), wrong.map(|(block, _)| *block).collect())
        };
        close.into_iter().map(entry).collect()
    }

    fn message(&self, number: usize) -> DensePolynomial<F> {
        let size = self.elements.len();
        let digit = |place: usize| self.elements[number / size.pow(place as u32) % size];
        poly((0..self.dimension).rev().map(digit).collect())
    }
}

impl<F: Field> Column<F> {
    fn new<'a>(values: impl Iterator<Item = &'a [F]>) -> Self {
        let mut labels: HashMap<Vec<F>, usize> = HashMap::new();
        let mut of_message = Vec::new();
        for value in values {
            if let Some(&label) = labels.get(value) {
                of_message.push(label);
            } else {
                of_message.push(labels.len());
                labels.insert(value.to_vec(), labels.len());
            }
        }
        Self { labels, of_message }
    }

    fn wrong_labels(&self, candidates: &[&[F]]) -> Vec<bool> {
        let mut is_wrong = vec![true; self.labels.len()];
        for &label in candidates.iter().filter_map(|&candidate| self.labels.get(candidate)) {
            is_wrong[label] = false;
        }
        is_wrong
    }
}

/// Each of the blocks in `values`, plus each multiple of `generator`.
fn extend<F: Field>(values: &[F], generator: &[F], elements: &[F]) -> Vec<F> {
    let mut extended = Vec::with_capacity(values.len() * elements.len());
    for value in values.chunks(generator.len()) {
        for &factor in elements {
            extended.extend(value.iter().zip(generator).map(|(&sum, &term)| sum + factor * term));
        }
    }
    extended
}
