//! The records of codes and words.

use super::{Element, StorageError, Stored, elements, fingerprint, require, values};
use crate::{Code, CodeBuilder, Derivatives, Family, Word, record, stored_forms};
use alloc::{string::String, vec::Vec};
use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;

stored_forms!(Code<F>);
stored_forms!(Word<F>);

record! {
    /// The builder's settings, with the layout as explicit points.
    CodeRecord<F> {
        family: String,
        dimension: usize,
        width: Option<usize>,
        points: Option<Vec<Element<F>>>,
        gamma: Option<Element<F>>,
        multipliers: Option<Vec<Element<F>>>,
        derivatives: Option<String>,
        moduli: Option<Vec<Vec<Element<F>>>>,
    }
}

record! {
    /// Irregular blocks keep their zeros in `symbols`, so a word is never larger than its record.
    WordRecord<F> {
        width: usize,
        symbols: Vec<Element<F>>,
        irregular: Vec<IrregularRecord<F>>,
    }
}

record! {
    /// A set of candidates, or an erased block.
    IrregularRecord<F> {
        block: usize,
        candidates: Option<Vec<Vec<Element<F>>>>,
    }
}

const FAMILIES: [Family; 4] =
    [Family::ReedSolomon, Family::Folded, Family::Multiplicity, Family::Ideal];
const DERIVATIVES: [Derivatives; 2] = [Derivatives::Hasse, Derivatives::Ordinary];

fn family_name(family: Family) -> &'static str {
    match family {
        Family::ReedSolomon => "reed-solomon",
        Family::Folded => "folded",
        Family::Multiplicity => "multiplicity",
        Family::Ideal => "ideal",
    }
}

fn derivatives_name(derivatives: Derivatives) -> &'static str {
    match derivatives {
        Derivatives::Hasse => "hasse",
        Derivatives::Ordinary => "ordinary",
    }
}

impl<F: Field> Stored for Code<F> {
    const KIND: &'static str = "code";
    type Record = CodeRecord<F>;

    fn field() -> Option<String> {
        Some(fingerprint::<F>())
    }

    fn to_record(&self) -> CodeRecord<F> {
        let (family, is_ideal) = (self.family(), self.family() == Family::Ideal);
        CodeRecord {
            family: family_name(family).into(),
            dimension: self.dimension(),
            width: matches!(family, Family::Folded | Family::Multiplicity).then(|| self.width()),
            points: (!is_ideal).then(|| elements(self.points())),
            gamma: self.gamma().map(Element),
            multipliers: self.multipliers().map(elements),
            derivatives: self.derivatives().map(|kind| derivatives_name(kind).into()),
            moduli: is_ideal.then(|| self.moduli().iter().map(|m| elements(m)).collect()),
        }
    }

    fn from_record(record: CodeRecord<F>) -> Result<Self, StorageError> {
        let family = FAMILIES.into_iter().find(|&family| family_name(family) == record.family);
        let family = family.ok_or(StorageError::Invalid { rule: "the family is a known one" })?;
        let derivatives = DERIVATIVES
            .into_iter()
            .find(|&kind| Some(derivatives_name(kind)) == record.derivatives.as_deref());
        let is_named = record.derivatives.is_some() || family == Family::Multiplicity;
        require(derivatives.is_some() == is_named, "derivatives are hasse or ordinary")?;
        let moduli = record.moduli.map(|moduli| {
            moduli.into_iter().map(|modulus| DensePolynomial { coeffs: values(modulus) })
        });

        let builder = CodeBuilder::new(family).dimension(record.dimension).max_symbols(usize::MAX);
        let builder = record.width.into_iter().fold(builder, CodeBuilder::width);
        let builder = record.points.map(values).into_iter().fold(builder, CodeBuilder::points);
        let builder = record.gamma.into_iter().fold(builder, |all, gamma| all.gamma(gamma.0));
        let builder =
            record.multipliers.map(values).into_iter().fold(builder, CodeBuilder::multipliers);
        let builder = derivatives.into_iter().fold(builder, CodeBuilder::derivatives);
        let builder = moduli.into_iter().fold(builder, CodeBuilder::moduli);
        Ok(Code::deferred(builder.into_definition()?)?)
    }
}

impl<F: Field> Stored for Word<F> {
    const KIND: &'static str = "word";
    type Record = WordRecord<F>;

    fn field() -> Option<String> {
        Some(fingerprint::<F>())
    }

    fn to_record(&self) -> WordRecord<F> {
        let irregular = self.irregular_blocks().map(|(block, candidates)| IrregularRecord {
            block,
            candidates: candidates.map(|set| set.iter().map(|one| elements(one)).collect()),
        });
        let (width, symbols) = (self.width(), elements(self.symbols()));
        WordRecord { width, symbols, irregular: irregular.collect() }
    }

    fn from_record(record: WordRecord<F>) -> Result<Self, StorageError> {
        let mut word = Self::new(record.width, values(record.symbols))?;
        // A repeated block would cost its whole width each time.
        let is_ascending = record.irregular.is_sorted_by(|a, b| a.block < b.block);
        require(is_ascending, "irregular blocks are in ascending order, each once")?;
        for IrregularRecord { block, candidates } in record.irregular {
            match candidates {
                Some(set) => word.set_candidates(block, set.into_iter().map(values).collect())?,
                None => word.erase(block)?,
            }
        }
        Ok(word)
    }
}
