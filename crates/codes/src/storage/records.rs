//! The records of codes and words.

use super::document::Record;
use super::element::{Element, Elements};
use super::error::{StorageError, require};
use crate::code::Code;
use crate::family::{Derivatives, Family};
use crate::settings::Settings;
use crate::standard::name::Standard;
use crate::word::Word;
use crate::{record, runtime, runtime_stored_forms, stored_forms};
use alloc::{string::String, vec::Vec};
use arkworks::ff::Field;
use fieldengine::FiniteField;
use fieldpoly::internal::typed_field;

stored_forms!(Code<F>, over Some(typed_field::<F>()));
stored_forms!(Word<F>, over Some(typed_field::<F>()));
runtime_stored_forms!(runtime::Code);
runtime_stored_forms!(runtime::Word);

record! {
    /// The builder's settings, with the layout as explicit points.
    CodeRecord {
        family: String,
        dimension: usize,
        width: Option<usize>,
        points: Option<Elements>,
        gamma: Option<Element>,
        multipliers: Option<Elements>,
        derivatives: Option<String>,
        moduli: Option<Vec<Elements>>,
    }
    and cyclic: CyclicRecord, if CodeRecord::is_cyclic,
    and distance: usize, if CodeRecord::is_bch,
    and polynomial: Elements, if CodeRecord::is_goppa,
}

record! {
    /// The length is that of the points and the punctured positions together. Stored as a number,
    /// it would let a few bytes ask for a long layout.
    CyclicRecord {
        alpha: Element,
        first_root: usize,
        punctured: Vec<usize>,
    }
}

record! {
    /// Irregular blocks keep their zeros in `symbols`, so a word is never larger than its record.
    WordRecord {
        width: usize,
        symbols: Elements,
        irregular: Vec<IrregularRecord>,
    }
}

record! {
    /// A set of candidates, or an erased block.
    IrregularRecord {
        block: usize,
        candidates: Option<Vec<Elements>>,
    }
}

/// What stands for the family of the one code whose folds are in bit-reversed order.
const PEERDAS: &str = "peerdas";
/// And for that of the cyclic codes in the dual basis.
const CCSDS: &str = "ccsds";

const STANDARD_RULE: &str = "a standard's code has the standard's settings";

const FAMILIES: [Family; 8] = [
    Family::ReedSolomon,
    Family::Folded,
    Family::Multiplicity,
    Family::Ideal,
    Family::Interleaved,
    Family::Cyclic,
    Family::Bch,
    Family::Goppa,
];
const DERIVATIVES: [Derivatives; 2] = [Derivatives::Hasse, Derivatives::Ordinary];

fn family_name(family: Family) -> &'static str {
    match family {
        Family::ReedSolomon => "reed-solomon",
        Family::Folded => "folded",
        Family::Multiplicity => "multiplicity",
        Family::Ideal => "ideal",
        Family::Interleaved => "interleaved",
        Family::Cyclic => "cyclic",
        Family::Bch => "bch",
        Family::Goppa => "goppa",
    }
}

fn derivatives_name(derivatives: Derivatives) -> &'static str {
    match derivatives {
        Derivatives::Hasse => "hasse",
        Derivatives::Ordinary => "ordinary",
    }
}

impl Record for CodeRecord {
    const KIND: &'static str = "code";
}

impl Record for WordRecord {
    const KIND: &'static str = "word";
}

impl CodeRecord {
    fn is_cyclic(&self) -> bool {
        self.family == family_name(Family::Cyclic) || self.family == CCSDS || self.is_bch()
    }

    fn is_bch(&self) -> bool {
        self.family == family_name(Family::Bch)
    }

    fn is_goppa(&self) -> bool {
        self.family == family_name(Family::Goppa)
    }

    fn load(self, field: &FiniteField) -> Result<runtime::Code, StorageError> {
        if self.family == PEERDAS {
            return self.load_peerdas(field);
        }
        if self.family == CCSDS {
            return self.load_ccsds(field);
        }
        let family = FAMILIES.into_iter().find(|&family| family_name(family) == self.family);
        let family = family.ok_or(StorageError::Invalid { rule: "the family is a known one" })?;
        let rule = "the member `cyclic` is present for cyclic and BCH codes, and for no other";
        require(self.cyclic.is_some() == self.is_cyclic(), rule)?;
        let mut derivatives = None;
        // The builder has a default, but a stored multiplicity code always names its kind.
        if self.derivatives.is_some() || family == Family::Multiplicity {
            let is_named = |&kind: &_| Some(derivatives_name(kind)) == self.derivatives.as_deref();
            derivatives = DERIVATIVES.into_iter().find(is_named);
            require(derivatives.is_some(), "derivatives are hasse or ordinary")?;
        }

        let bytes = |elements: Elements| elements.into_bytes(field);
        let settings = Settings {
            dimension: Some(self.dimension),
            width: self.width,
            points: self.points.map(bytes).transpose()?,
            gamma: self.gamma.map(|gamma| bytes(gamma.0)).transpose()?,
            multipliers: self.multipliers.map(bytes).transpose()?,
            derivatives,
            moduli: self.moduli.map(|moduli| all_bytes(field, moduli)).transpose()?,
            distance: self.distance,
            polynomial: self.polynomial.map(bytes).transpose()?,
            max_symbols: usize::MAX,
            ..Settings::new(field, family)
        };
        match self.cyclic {
            Some(cyclic) => cyclic.load(settings),
            None => Ok(runtime::Code::deferred(settings)?),
        }
    }

    /// Its record has the members of a folded code.
    fn load_peerdas(self, field: &FiniteField) -> Result<runtime::Code, StorageError> {
        let code = runtime::Code::from_standard(field, Standard::PeerDas)?;
        let stated = Self { family: family_name(Family::Folded).into(), ..self }.load(field)?;
        let [own, stated] = [&code, &stated].map(|code| {
            let code = code.definition();
            (code.width, code.dimension, &code.gamma, code.points())
        });
        require(own == stated, STANDARD_RULE)?;
        Ok(code)
    }

    /// Its record has the members of a cyclic code.
    fn load_ccsds(self, field: &FiniteField) -> Result<runtime::Code, StorageError> {
        let stated = Self { family: family_name(Family::Cyclic).into(), ..self }.load(field)?;
        let standard = if stated.dimension() == 223 { Standard::Ccsds } else { Standard::Ccsds239 };
        let conventional = Settings { is_dual_basis: false, ..standard.settings(field)? };
        require(runtime::Code::new(conventional)? == stated, STANDARD_RULE)?;
        Ok(runtime::Code::from_standard(field, standard)?)
    }
}

impl CyclicRecord {
    fn load(self, mut settings: Settings) -> Result<runtime::Code, StorageError> {
        let is_ascending = self.punctured.is_sorted_by(|a, b| a < b);
        require(is_ascending, "punctured positions are in ascending order, each once")?;
        let points = settings.points.take().unwrap_or_default();
        settings.blocks = Some(settings.field.format().count(&points) + self.punctured.len());
        settings.alpha = Some(self.alpha.0.into_bytes(&settings.field)?);
        settings.first_root = Some(self.first_root);
        settings.punctured = Some(self.punctured).filter(|positions| !positions.is_empty());
        let code = runtime::Code::new(settings)?;
        require(code.definition().points() == points, "a cyclic code's points are alpha's powers")?;
        Ok(code)
    }
}

impl runtime::Code {
    fn to_record(&self) -> CodeRecord {
        let (code, is_ideal) = (self.definition(), self.family() == Family::Ideal);
        let elements = |bytes: &Vec<u8>| Elements::new(&code.field, bytes);
        let family = match code.family {
            _ if code.is_bit_reversed => PEERDAS,
            _ if code.is_dual_basis() => CCSDS,
            family => family_name(family),
        };
        CodeRecord {
            family: family.into(),
            dimension: self.dimension(),
            width: code.family.takes_width().then_some(code.width),
            points: (!is_ideal).then(|| Elements::new(&code.field, code.points())),
            gamma: code.gamma.as_ref().map(elements).map(Element),
            multipliers: code.multipliers.as_ref().map(elements),
            derivatives: code.derivatives.map(|kind| derivatives_name(kind).into()),
            moduli: is_ideal.then(|| code.moduli.iter().map(elements).collect()),
            cyclic: code.cyclic().map(|cyclic| CyclicRecord {
                alpha: Element(elements(&cyclic.alpha)),
                first_root: cyclic.first_root,
                punctured: cyclic.punctured.clone(),
            }),
            distance: (code.family == Family::Bch).then_some(self.distance()),
            polynomial: code.goppa_polynomial().map(|bytes| Elements::new(&code.field, bytes)),
        }
    }

    fn from_record(field: &FiniteField, record: CodeRecord) -> Result<Self, StorageError> {
        record.load(field)
    }
}

impl runtime::Word {
    fn to_record(&self) -> WordRecord {
        let elements = |bytes: &[u8]| Elements::new(&self.field, bytes);
        let irregular = self.blocks.irregular().map(|(block, candidates)| IrregularRecord {
            block,
            candidates: candidates.map(|set| set.iter().map(|one| elements(one)).collect()),
        });
        let (width, symbols) = (self.width(), elements(self.blocks.items()));
        WordRecord { width, symbols, irregular: irregular.collect() }
    }

    fn from_record(field: &FiniteField, record: WordRecord) -> Result<Self, StorageError> {
        let mut word = Self::of_bytes(field, record.width, record.symbols.into_bytes(field)?)?;
        // A repeated block would cost its whole width each time.
        let is_ascending = record.irregular.is_sorted_by(|a, b| a.block < b.block);
        require(is_ascending, "irregular blocks are in ascending order, each once")?;
        for IrregularRecord { block, candidates } in record.irregular {
            match candidates {
                Some(set) => word.set_candidates::<u8>(block, &all_bytes(field, set)?)?,
                None => word.erase(block)?,
            }
        }
        Ok(word)
    }
}

impl<F: Field> Code<F> {
    fn to_record(&self) -> CodeRecord {
        self.as_runtime().to_record()
    }

    fn from_record(record: CodeRecord) -> Result<Self, StorageError> {
        record.load(typed_field::<F>()).map(Self::from_runtime)
    }
}

impl<F: Field> Word<F> {
    fn to_record(&self) -> WordRecord {
        self.to_runtime().to_record()
    }

    fn from_record(record: WordRecord) -> Result<Self, StorageError> {
        Ok(Self::from_runtime(&runtime::Word::from_record(typed_field::<F>(), record)?))
    }
}

fn all_bytes(field: &FiniteField, lists: Vec<Elements>) -> Result<Vec<Vec<u8>>, StorageError> {
    lists.into_iter().map(|elements| elements.into_bytes(field)).collect()
}
