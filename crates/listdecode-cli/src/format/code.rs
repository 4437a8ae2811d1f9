//! The key `code`.

use clap::ValueEnum;
use listdecode::runtime::Code;
use listdecode::{CodeError, Derivatives};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::element::Notation;
use crate::error::{Error, Result};
use crate::json::{Array, Node, Object};

/// The keys of a code as they were given, so that a default layout stays one when it is written.
pub(crate) struct CodeKeys {
    notation: Notation,
    family: FamilyName,
    dimension: Option<usize>,
    pub(super) width: Option<usize>,
    blocks: Option<usize>,
    derivatives: Option<DerivativesName>,
    gamma: Option<Vec<u8>>,
    points: Option<Vec<u8>>,
    multipliers: Option<Vec<u8>>,
    moduli: Option<Vec<Vec<u8>>>,
    alpha: Option<Vec<u8>>,
    first_root: Option<usize>,
    punctured: Option<Vec<usize>>,
    distance: Option<usize>,
    polynomial: Option<Vec<u8>>,
}

impl CodeKeys {
    pub(crate) fn read(node: Node<'_>, notation: &Notation) -> Result<Self> {
        let code = Object::new(node, KEYS)?;
        let family = code.required("family")?.choice()?;
        if let FamilyName::Multiplicity = family {
            // The library has a default, but a word read with the wrong kind is mere noise.
            code.required("derivatives")?.choice::<DerivativesName>()?;
        }
        // That of a binary code follows from its checks.
        let dimension = match family {
            FamilyName::Bch | FamilyName::Goppa => {
                code.optional("dimension", |node| node.count())?
            }
            _ => Some(code.required("dimension")?.count()?),
        };
        Ok(Self {
            notation: notation.clone(),
            family,
            dimension,
            width: code.optional("width", |node| node.count())?,
            blocks: code.optional("blocks", |node| node.count())?,
            derivatives: code.optional("derivatives", |node| node.choice())?,
            gamma: code.optional("gamma", |node| notation.read_element(node))?,
            points: code.optional("points", |node| notation.read_elements(node))?,
            multipliers: code.optional("multipliers", |node| notation.read_elements(node))?,
            moduli: code.optional("moduli", |node| notation.read_polynomials(node))?,
            alpha: code.optional("alpha", |node| notation.read_element(node))?,
            first_root: code.optional("first_root", |node| node.count())?,
            punctured: code.optional("punctured", |node| {
                node.list(notation.max_symbols(), |item| item.count())
            })?,
            distance: code.optional("distance", |node| node.count())?,
            polynomial: code.optional("polynomial", |node| notation.read_elements(node))?,
        })
    }

    /// The blocks of a word, if the keys alone say how many.
    pub(super) fn stated_blocks(&self) -> Option<usize> {
        self.blocks.filter(|_| self.punctured.is_none())
    }

    /// The library decides which keys a family takes, and whether their values make a code.
    pub(crate) fn build(&self) -> Result<Code> {
        let (field, max_symbols) = (self.notation.field(), self.notation.max_symbols());
        let mut builder = match self.family {
            FamilyName::ReedSolomon => Code::reed_solomon(field),
            FamilyName::Folded => Code::folded(field),
            FamilyName::Multiplicity => Code::multiplicity(field),
            FamilyName::Ideal => Code::ideal(field),
            FamilyName::Interleaved => Code::interleaved(field),
            FamilyName::Cyclic => Code::cyclic(field),
            FamilyName::Bch => Code::bch(field),
            FamilyName::Goppa => Code::goppa(field),
        };
        macro_rules! pass_on {
            ($($key:ident = $value:expr),*) => {$(
                if let Some(value) = $value {
                    builder = builder.$key(value);
                }
            )*};
        }
        pass_on!(width = self.width, blocks = self.blocks, gamma = &self.gamma);
        pass_on!(points = &self.points, multipliers = &self.multipliers, moduli = &self.moduli);
        pass_on!(alpha = &self.alpha, first_root = self.first_root);
        pass_on!(punctured = self.punctured.clone(), dimension = self.dimension);
        pass_on!(distance = self.distance, polynomial = &self.polynomial);
        if let Some(name) = self.derivatives {
            builder = builder.derivatives(match name {
                DerivativesName::Hasse => Derivatives::Hasse,
                DerivativesName::Ordinary => Derivatives::Ordinary,
            });
        }
        let code = builder.max_symbols(max_symbols).build();
        code.map_err(|error| match error {
            CodeError::TooLong { .. } => Error::past_limit("code", error, "--max-symbols"),
            // A document has no `domain`.
            CodeError::MissingSetting { setting: "points", .. } => {
                Error::at(place(&error), "the code needs `points` or `blocks`")
            }
            CodeError::RootAmongPoints { .. } if self.points.is_none() => {
                Error::at("code.polynomial", format_args!("of the default points, {error}"))
            }
            _ => Error::at(place(&error), error),
        })
    }
}

impl Serialize for CodeKeys {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let notation = &self.notation;
        let array = |bytes| notation.array(bytes);
        let moduli = self.moduli.as_ref().map(|moduli| moduli.iter().map(|m| notation.array(m)));
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("family", &self.family)?;
        optional_entry(&mut map, "dimension", self.dimension)?;
        optional_entry(&mut map, "width", self.width)?;
        optional_entry(&mut map, "blocks", self.blocks)?;
        optional_entry(&mut map, "derivatives", self.derivatives)?;
        optional_entry(
            &mut map,
            "gamma",
            self.gamma.as_deref().map(|gamma| notation.integer(gamma)),
        )?;
        optional_entry(&mut map, "points", self.points.as_deref().map(array))?;
        optional_entry(&mut map, "multipliers", self.multipliers.as_deref().map(array))?;
        optional_entry(&mut map, "moduli", moduli.map(Array))?;
        let alpha = self.alpha.as_deref().map(|alpha| notation.integer(alpha));
        optional_entry(&mut map, "alpha", alpha)?;
        optional_entry(&mut map, "first_root", self.first_root)?;
        optional_entry(&mut map, "punctured", self.punctured.as_ref())?;
        optional_entry(&mut map, "distance", self.distance)?;
        optional_entry(&mut map, "polynomial", self.polynomial.as_deref().map(array))?;
        map.end()
    }
}

const KEYS: &[&str] = &[
    "family",
    "dimension",
    "width",
    "blocks",
    "derivatives",
    "gamma",
    "points",
    "multipliers",
    "moduli",
    "alpha",
    "first_root",
    "punctured",
    "distance",
    "polynomial",
];

#[derive(Clone, Copy, serde::Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
enum FamilyName {
    ReedSolomon,
    Folded,
    Multiplicity,
    Ideal,
    Interleaved,
    Cyclic,
    Bch,
    Goppa,
}

#[derive(Clone, Copy, serde::Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
enum DerivativesName {
    Hasse,
    Ordinary,
}

/// The key, and the index under it, that the library's error is about.
fn place(error: &CodeError) -> String {
    match *error {
        CodeError::MissingSetting { setting, .. }
        | CodeError::InapplicableSetting { setting, .. }
        | CodeError::ConflictingSettings { second: setting, .. }
        | CodeError::ZeroSetting { setting, .. } => format!("code.{setting}"),
        CodeError::NotBinaryField { .. } => "field".into(),
        CodeError::ConstantPolynomial | CodeError::NotSquarefree { .. } => "code.polynomial".into(),
        CodeError::DimensionTooLarge { .. } | CodeError::OtherDimension { .. } => {
            "code.dimension".into()
        }
        CodeError::TooFewPoints { .. } => "code.blocks".into(),
        CodeError::LowOrder { .. } => "code.gamma".into(),
        CodeError::AlphaOrder { .. } => "code.alpha".into(),
        CodeError::NotParity { .. } => "code.punctured".into(),
        CodeError::VanishingDerivatives { .. } => "code.derivatives".into(),
        CodeError::MultiplierCount { .. } => "code.multipliers".into(),
        CodeError::ZeroMultiplier { block, .. } => format!("code.multipliers[{block}]"),
        CodeError::RepeatedPoint { second: block, .. }
        | CodeError::ZeroFold { block, .. }
        | CodeError::RootAmongPoints { block, .. } => {
            format!("code.points[{block}]")
        }
        CodeError::InvalidModulus { block, .. }
        | CodeError::ModulusDegree { block, .. }
        | CodeError::CommonFactor { second: block, .. } => format!("code.moduli[{block}]"),
        _ => "code".into(),
    }
}

fn optional_entry<M: SerializeMap>(
    map: &mut M,
    key: &str,
    value: Option<impl Serialize>,
) -> std::result::Result<(), M::Error> {
    value.map_or(Ok(()), |value| map.serialize_entry(key, &value))
}
