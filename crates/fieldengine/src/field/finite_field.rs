//! The public value.

use super::checks::{check_class, check_declared, stand_in_for};
use super::fingerprint::fingerprint;
use super::generator::{default_generator, is_non_square};
use super::names::{NAMES, recipe_of};
#[cfg(feature = "std")]
use super::recent;
use super::recipe::Recipe;
use super::scalars::Scalars;
use super::state::{Constants, FieldState};
use crate::elements::description::Description;
use crate::elements::error::FieldError;
use crate::elements::format::Format;
use crate::elements::limb::Limb;
use crate::engine::built_in::ring_of;
use crate::engine::class::Class;
use crate::engine::kind::Outline;
use crate::interface::engine::Engine;
use crate::kernel::backend::Backend;
use crate::ring::Ring;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::fmt;
use core::panic::{RefUnwindSafe, UnwindSafe};
use num_bigint::BigUint;

/// A finite field that is given at run time. Its elements are slices of [`Limb`]s.
///
/// Making one checks it, which takes up to a millisecond for common sizes and seconds at the limits.
/// With `std`, the last 32 fields are remembered, and making one of them again is nearly free.
/// Clones are cheap, and share their tables.
///
/// In a build with `--cfg fieldengine_only`, each constructor may also give [`FieldError::EngineLeftOut`].
#[derive(Clone)]
pub struct FiniteField(Arc<FieldState>);

impl FiniteField {
    /// The field with this name, in any letter case.
    ///
    /// | names | fields |
    /// |---|---|
    /// | `f13`, `f257` | those primes |
    /// | `babybear`, `koalabear`, `mersenne31`, `goldilocks` | 15 · 2^27 + 1, 2^31 − 2^24 + 1, 2^31 − 1, 2^64 − 2^32 + 1 |
    /// | `babybear4`, `goldilocks2` | their extensions modulo `u^4 - 11` and `u^2 - 7` |
    /// | `bn254`, `bls12-381`, `secp256k1`, `p256`, `ed25519` | the curves' scalar fields |
    /// | `aes`, `gf256`, `gf65536` | binary fields with the moduli 0x11B, 0x11D and 0x1100B |
    /// | `gf2^32`, `gf2^64`, `gf2^128` | binary fields whose moduli have 0x8D, 0x1B and 0x87 below the leading term |
    ///
    /// ```
    /// # use fieldengine::FiniteField;
    /// assert_eq!(FiniteField::named("BabyBear")?, FiniteField::prime(2_013_265_921_u32)?);
    /// # Ok::<(), fieldengine::FieldError>(())
    /// ```
    ///
    /// # Errors
    /// [`FieldError::UnknownName`], which lists the names.
    pub fn named(name: &str) -> Result<Self, FieldError> {
        Self::of_recipe(recipe_of(name)?)
    }

    /// The names that [`Self::named`] knows, in lower case. A later release may add some.
    pub fn names() -> &'static [&'static str] {
        NAMES
    }

    /// The integers modulo a prime of up to 4096 bits.
    ///
    /// # Errors
    /// [`FieldError::NotPrime`] or [`FieldError::PrimeTooLarge`].
    pub fn prime(prime: impl Into<BigUint>) -> Result<Self, FieldError> {
        Self::of_recipe(Recipe::Prime(prime.into()))
    }

    /// GF(2^m), for an irreducible modulus of degree m up to 768. Bit i of the `modulus` is its
    /// coefficient of x^i, so that of AES is `0x11B`. The leading term is always given, since it sets m.
    ///
    /// ```
    /// # use fieldengine::{BigUint, FiniteField};
    /// let ghash = FiniteField::binary((BigUint::from(1_u8) << 128) + 0x87_u8)?;
    /// assert_eq!(ghash.degree(), 128);
    /// assert_eq!(ghash.modulus().map(|coefficients| &coefficients[7]), Some(&1_u8.into()));
    /// # Ok::<(), fieldengine::FieldError>(())
    /// ```
    ///
    /// # Errors
    /// [`FieldError::ReducibleModulus`], [`FieldError::InvalidModulus`] or
    /// [`FieldError::DegreeTooLarge`].
    pub fn binary(modulus: impl Into<BigUint>) -> Result<Self, FieldError> {
        Self::of_recipe(Recipe::Binary(modulus.into()))
    }

    /// `F_p[u] / (modulus)`, for the coefficients of a monic irreducible modulus, constant term
    /// first. An element may take 1024 bytes, at 4 for each coordinate of up to 31 bits and
    /// otherwise 8 for each 64 bits.
    ///
    /// # Errors
    /// Those of [`Self::prime`] and [`Self::binary`], or [`FieldError::InvalidCoefficient`].
    pub fn extension(
        prime: impl Into<BigUint>,
        modulus: impl IntoIterator<Item: Into<BigUint>>,
    ) -> Result<Self, FieldError> {
        let modulus = modulus.into_iter().map(Into::into).collect();
        Self::of_recipe(Recipe::extension(prime.into(), modulus))
    }

    /// The same field, with the default points that arkworks' `#[generator = ".."]` would give it.
    ///
    /// Without this, the generator is the least integer that is no l-th power for any prime l below
    /// 2^16 that divides p - 1. That is nearly always the least primitive root, which is what
    /// arkworks' own scalar fields declare. Above 1024 bits it is the least non-square. Equality
    /// ignores the generator.
    ///
    /// # Errors
    /// [`FieldError::InvalidGenerator`].
    pub fn with_generator(&self, generator: impl Into<BigUint>) -> Result<Self, FieldError> {
        let (generator, prime) = (generator.into(), self.characteristic());
        let is_valid = if self.format().is_binary() {
            generator.bits() == 1
        } else {
            generator < *prime && is_non_square(&generator, prime)
        };
        if !is_valid {
            return Err(FieldError::InvalidGenerator);
        }
        let root = self.root_from(&generator);
        Ok(Self::assemble(self.0.ring.clone(), self.0.class, Some(root)).with_verdict(Ok(())))
    }

    /// The prime p.
    pub fn characteristic(&self) -> &BigUint {
        self.format().prime()
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        self.format().degree()
    }

    /// The coefficients of the modulus, constant term first. That of a prime field is `u`. `None` for
    /// an arkworks tower whose coordinates are not those of the powers of one element.
    pub fn modulus(&self) -> Option<&[BigUint]> {
        let description = self.0.ring.description();
        description.basis.is_none().then_some(&description.modulus)
    }

    /// The number of elements.
    pub fn size(&self) -> BigUint {
        self.format().size()
    }

    /// The length of one element in a slice of `L`.
    pub fn element_len<L: Limb>(&self) -> usize {
        self.format().element_len::<L>()
    }

    /// The elements whose coordinates are the base-p digits of these integers, lowest first.
    /// SageMath and `galois` number elements the same way.
    ///
    /// # Errors
    /// [`FieldError::OutsideField`] for an integer that is not below the size of the field.
    pub fn elements_from_integers<L: Limb>(
        &self,
        integers: impl IntoIterator<Item: Into<BigUint>>,
    ) -> Result<Vec<L>, FieldError> {
        let mut bytes = Vec::new();
        for (index, integer) in integers.into_iter().enumerate() {
            let element = self.format().element_of(integer.into());
            bytes.extend(element.ok_or(FieldError::OutsideField { index })?);
        }
        Ok(self.format().write(&bytes))
    }

    /// Undoes [`Self::elements_from_integers`].
    ///
    /// # Errors
    /// [`FieldError::SliceLength`] or [`FieldError::OutsideField`].
    pub fn elements_to_integers<L: Limb>(
        &self,
        elements: &[L],
    ) -> Result<Vec<BigUint>, FieldError> {
        let format = self.format();
        Ok(format.elements(&format.read(elements)?).map(|bytes| format.to_integer(bytes)).collect())
    }

    /// The value at one `point` of a polynomial, which is given constant term first.
    ///
    /// ```
    /// # use fieldengine::FiniteField;
    /// let field = FiniteField::prime(13_u8)?;
    /// assert_eq!(field.evaluate(&[1_u8, 2, 3], &[2])?, [4]);
    /// assert!(field.evaluate(&[1_u8, 2, 3], &[13]).is_err());
    /// # Ok::<(), fieldengine::FieldError>(())
    /// ```
    ///
    /// # Errors
    /// [`FieldError::SliceLength`] or [`FieldError::OutsideField`].
    pub fn evaluate<L: Limb>(&self, polynomial: &[L], point: &[L]) -> Result<Vec<L>, FieldError> {
        let format = self.format();
        Ok(format
            .write(&self.scalars().value_at(&format.read(polynomial)?, &format.read_one(point)?)))
    }

    fn of_recipe(recipe: Recipe) -> Result<Self, FieldError> {
        #[cfg(feature = "std")]
        if let Some(state) = recent::find(&recipe) {
            return Ok(Self(state));
        }
        let field = Self::of_description(recipe.describe()?, None)?;
        #[cfg(feature = "std")]
        recent::keep(&recipe, &field.0);
        Ok(field)
    }

    fn of_description(description: Description, root: Option<BigUint>) -> Result<Self, FieldError> {
        let class = check_class(description.format.prime(), description.format.degree())?;
        Ok(Self::built_in(class, description, Backend::active(), root).with_verdict(Ok(())))
    }

    /// Spares [`Self::check`] its work, unless it has a verdict already.
    fn with_verdict(self, verdict: Result<(), FieldError>) -> Self {
        self.0.constants.verdict.get_or_init(|| Box::new(verdict));
        self
    }

    fn assemble(ring: Ring, class: Option<Class>, root: Option<BigUint>) -> Self {
        let constants = Constants { declared_root: root, ..Constants::default() };
        Self(FieldState::new(ring, class, Arc::new(constants)))
    }

    fn root_from(&self, generator: &BigUint) -> BigUint {
        let prime = self.characteristic();
        generator.modpow(&(prime >> self.format().two_adicity()), prime)
    }
}

/// The seam to the other crates of this workspace.
#[doc(hidden)]
impl FiniteField {
    /// A field that is not yet checked, on an engine of a `class` that holds it.
    pub fn built_in(
        class: Class,
        description: Description,
        backend: Backend,
        root: Option<BigUint>,
    ) -> Self {
        Self::built_in_as(class, Outline::of(&description.format), description, backend, root)
    }

    /// The same with its `outline`. As constants, that and the class link only the field's own kernels.
    #[inline(always)]
    pub fn built_in_as(
        class: Class,
        outline: Outline,
        description: Description,
        backend: Backend,
        root: Option<BigUint>,
    ) -> Self {
        let stand_in = stand_in_for(&description, class);
        let is_reducible = stand_in.is_some();
        let ring = ring_of(class, outline, stand_in.unwrap_or(description), backend);
        let field = Self::assemble(ring, Some(class), root);
        if is_reducible { field.with_verdict(Err(FieldError::ReducibleModulus)) } else { field }
    }

    /// A field on an engine of another crate.
    pub fn foreign<E: Engine>(engine: E, root: Option<BigUint>) -> Self {
        Self::assemble(Ring::converting(engine), None, root)
    }

    /// Refuses a type whose constants make no field. Only the first call takes time.
    pub fn check(&self) -> Result<(), FieldError> {
        self.0.constants.verdict.get_or_init(|| Box::new(check_declared(self.scalars()))).clone()
    }

    /// The same field on a built-in engine. Only the first call takes time.
    pub fn to_built_in(&self) -> Result<Self, FieldError> {
        self.check()?;
        if self.0.class.is_some() {
            return Ok(self.clone());
        }
        let twin = self.0.twin.get_or_init(|| {
            let root = self.0.constants.declared_root.clone();
            let twin = Self::of_description(self.0.ring.description().clone(), root);
            Box::new(twin.map(|twin| twin.0))
        });
        twin.clone().map(Self)
    }

    /// The class of its engine, unless that is foreign.
    #[inline]
    pub fn class(&self) -> Option<Class> {
        self.0.class
    }

    /// Its arithmetic.
    #[inline]
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// Its arithmetic on bytes.
    pub fn scalars(&self) -> Scalars<'_> {
        Scalars(&self.0.ring)
    }

    /// The bytes of its elements.
    #[inline]
    pub fn format(&self) -> &Format {
        self.0.ring.format()
    }

    /// The name that stored values know it by.
    pub fn fingerprint(&self) -> &str {
        self.0.constants.fingerprint.get_or_init(|| Box::new(fingerprint(self.scalars())))
    }

    /// A root of unity in the prime field whose order is the largest power of two.
    pub fn two_adic_root(&self) -> &[u8] {
        self.0.constants.two_adic_root.get_or_init(|| {
            let (format, one) = (self.format(), self.scalars().unit());
            if format.is_binary() {
                return Box::new(one);
            }
            // A type may declare a root that falls short of that order.
            let (prime, half_order) =
                (format.prime(), BigUint::from(1u8) << (format.two_adicity() - 1));
            let has_full_order = |root: &BigUint| root.modpow(&half_order, prime) == prime - 1u8;
            let declared = self.0.constants.declared_root.clone().filter(has_full_order);
            let root = declared.unwrap_or_else(|| self.root_from(&default_generator(prime)));
            Box::new(format.scaled(&one, &root))
        })
    }
}

/// Fields are equal if their elements mean the same: they have one prime and one modulus.
impl PartialEq for FiniteField {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.ring.description() == other.0.ring.description()
    }
}

impl Eq for FiniteField {}

// Tables are only ever added whole, so a panic leaves none broken.
impl UnwindSafe for FiniteField {}
impl RefUnwindSafe for FiniteField {}

/// `GF(p)`, or `GF(p^d)`.
impl fmt::Display for FiniteField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree() {
            1 => write!(formatter, "GF({})", self.characteristic()),
            degree => write!(formatter, "GF({}^{degree})", self.characteristic()),
        }
    }
}

impl fmt::Debug for FiniteField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let description = self.0.ring.description();
        write!(formatter, "{self}")?;
        match self.degree() {
            1 => Ok(()),
            _ if description.format.is_binary() => {
                write!(formatter, " modulo {:#X}", description.modulus_bits())
            }
            _ => write!(formatter, " modulo {:?}", description.modulus),
        }
    }
}
