//! The key `code`.

use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use clap::ValueEnum;
use listdecode::{Code, CodeError, Derivatives};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::element::{Elements, integer, read_element, read_elements, read_polynomials};
use crate::error::{Error, Result};
use crate::json::{Array, Node, Object};

/// The keys of a code as they were given, so that a default layout stays one when it is written.
pub(crate) struct CodeKeys<F: Field> {
    family: FamilyName,
    dimension: usize,
    width: Option<usize>,
    pub(super) blocks: Option<usize>,
    derivatives: Option<DerivativesName>,
    gamma: Option<F>,
    points: Option<Vec<F>>,
    multipliers: Option<Vec<F>>,
    moduli: Option<Vec<DensePolynomial<F>>>,
}

impl<F: Field> CodeKeys<F> {
    pub(crate) fn read(node: Node<'_>, max_symbols: usize) -> Result<Self> {
        let code = Object::new(node, KEYS)?;
        let family = code.required("family")?.choice()?;
        if let FamilyName::Multiplicity = family {
            // The library has a default, but a word read with the wrong kind is mere noise.
            code.required("derivatives")?.choice::<DerivativesName>()?;
        }
        Ok(Self {
            family,
            dimension: code.required("dimension")?.count()?,
            width: code.optional("width", |node| node.count())?,
            blocks: code.optional("blocks", |node| node.count())?,
            derivatives: code.optional("derivatives", |node| node.choice())?,
            gamma: code.optional("gamma", read_element)?,
            points: code.optional("points", |node| read_elements(node, max_symbols))?,
            multipliers: code.optional("multipliers", |node| read_elements(node, max_symbols))?,
            moduli: code.optional("moduli", |node| read_polynomials(node, max_symbols))?,
        })
    }

    /// The library decides which keys a family takes, and whether their values make a code.
    pub(crate) fn build(&self, max_symbols: usize) -> Result<Code<F>> {
        let mut builder = match self.family {
            FamilyName::ReedSolomon => Code::reed_solomon(),
            FamilyName::Folded => Code::folded(),
            FamilyName::Multiplicity => Code::multiplicity(),
            FamilyName::Ideal => Code::ideal(),
        };
        macro_rules! pass_on {
            ($($key:ident)*) => {$(
                if let Some(value) = &self.$key {
                    builder = builder.$key(value.to_owned());
                }
            )*};
        }
        pass_on!(width blocks gamma points multipliers moduli);
        if let Some(name) = self.derivatives {
            builder = builder.derivatives(match name {
                DerivativesName::Hasse => Derivatives::Hasse,
                DerivativesName::Ordinary => Derivatives::Ordinary,
            });
        }
        let code = builder.dimension(self.dimension).max_symbols(max_symbols).build();
        code.map_err(|error| match error {
            CodeError::TooLong { .. } => Error::past_limit("code", error, "--max-symbols"),
            _ => Error::at(place(&error), error),
        })
    }
}

impl<F: Field> Serialize for CodeKeys<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let moduli = self.moduli.as_ref().map(|moduli| moduli.iter().map(|m| Elements::new(m)));
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("family", &self.family)?;
        map.serialize_entry("dimension", &self.dimension)?;
        optional_entry(&mut map, "width", self.width)?;
        optional_entry(&mut map, "blocks", self.blocks)?;
        optional_entry(&mut map, "derivatives", self.derivatives)?;
        optional_entry(&mut map, "gamma", self.gamma.map(integer))?;
        optional_entry(&mut map, "points", self.points.as_deref().map(Elements::new))?;
        optional_entry(&mut map, "multipliers", self.multipliers.as_deref().map(Elements::new))?;
        optional_entry(&mut map, "moduli", moduli.map(Array))?;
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
];

#[derive(Clone, Copy, serde::Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
enum FamilyName {
    ReedSolomon,
    Folded,
    Multiplicity,
    Ideal,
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
        CodeError::DimensionTooLarge { .. } => "code.dimension".into(),
        CodeError::TooFewPoints { .. } => "code.blocks".into(),
        CodeError::LowOrder { .. } => "code.gamma".into(),
        CodeError::VanishingDerivatives { .. } => "code.derivatives".into(),
        CodeError::MultiplierCount { .. } => "code.multipliers".into(),
        CodeError::ZeroMultiplier { block, .. } => format!("code.multipliers[{block}]"),
        CodeError::RepeatedPoint { second: block, .. } | CodeError::ZeroFold { block, .. } => {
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
