//! The boundary: the encoders, compiled here once for each engine, behind types that name none.

use super::cyclic::{self, Layout, Systematic};
use super::folded::Folded;
use super::ideal::Ideal;
use super::interface::Encoder;
use super::interleaved::Interleaved;
use super::multiplicity::Multiplicity;
use super::reed_solomon::ReedSolomon;
use crate::definition::{Cyclic, Definition};
use crate::error::Error;
use crate::family::Family;
use alloc::{boxed::Box, vec::Vec};
use core::any::Any;
use fieldengine::{FiniteField, with_any_engine};
use fieldpoly::impl_for_each_engine;
use fieldpoly::raw::PolyEngine;
use once_cell::race::OnceBox;

/// An engine, with the encoders that were compiled for it.
pub trait CodeCore: Send + Sync {
    /// Room for the tables of one code.
    fn tables(&self) -> Box<dyn Tables>;
    /// The points and multipliers of a valid cyclic code.
    fn cyclic_layout(&self, cyclic: &Cyclic) -> Layout;
}

impl_for_each_engine! {
    impl CodeCore {
        fn tables(&self) -> Box<dyn Tables> {
            let (encoder, systematic) = (OnceBox::new(), Systematic::new());
            Box::new(LazyEncoder::<Self> { build, encoder, systematic })
        }

        fn cyclic_layout(&self, cyclic: &Cyclic) -> Layout {
            cyclic::layout(self, cyclic)
        }
    }
}

/// The core for a field that is given at run time. Whoever calls this links every engine.
pub fn any_core(field: &FiniteField) -> &dyn CodeCore {
    with_any_engine!(field, engine => engine as &dyn CodeCore)
}

/// The tables of a code, which are built on first use. Each method takes that code's definition.
pub trait Tables: Any + Send + Sync {
    /// Builds them now.
    fn prepare(&self, code: &Definition) -> Result<(), Error>;
    /// The symbols of a message.
    fn encode(&self, code: &Definition, message: &[u8]) -> Vec<u8>;
    /// The product of the moduli of distinct blocks.
    fn modulus(&self, code: &Definition, blocks: &[usize]) -> Vec<u8>;
}

impl dyn Tables {
    /// The encoder of a valid code, for its field's own engine.
    pub fn encoder<E: PolyEngine>(&self, code: &Definition) -> &dyn Encoder<E> {
        self.on_engine().valid(code)
    }

    /// What only a cyclic code uses, for its field's own engine.
    pub fn systematic<E: PolyEngine>(&self) -> &Systematic<E> {
        &self.on_engine().systematic
    }

    fn on_engine<E: PolyEngine>(&self) -> &LazyEncoder<E> {
        let tables: &dyn Any = self;
        tables.downcast_ref().expect("a field has one engine")
    }
}

type Built<E> = Result<Box<dyn Encoder<E>>, Error>;

struct LazyEncoder<E: PolyEngine> {
    /// A pointer, so that other crates can use the encoder without compiling it.
    build: fn(&Definition) -> Built<E>,
    encoder: OnceBox<Box<dyn Encoder<E>>>,
    systematic: Systematic<E>,
}

impl<E: PolyEngine> LazyEncoder<E> {
    fn get(&self, code: &Definition) -> Result<&dyn Encoder<E>, Error> {
        Ok(&**self.encoder.get_or_try_init(|| (self.build)(code).map(Box::new))?)
    }

    fn valid(&self, code: &Definition) -> &dyn Encoder<E> {
        self.get(code).expect("the points are distinct")
    }
}

impl<E: PolyEngine> Tables for LazyEncoder<E> {
    fn prepare(&self, code: &Definition) -> Result<(), Error> {
        self.get(code).map(drop)
    }

    fn encode(&self, code: &Definition, message: &[u8]) -> Vec<u8> {
        let engine: &E = code.field.engine();
        engine.export(&match &code.cyclic {
            Some(cyclic) => self.systematic.encode(code, cyclic, message),
            None => self.valid(code).encode(&engine.import(message)),
        })
    }

    fn modulus(&self, code: &Definition, blocks: &[usize]) -> Vec<u8> {
        code.field.engine::<E>().export(&self.valid(code).modulus(blocks, code.width))
    }
}

fn build<E: PolyEngine>(code: &Definition) -> Built<E> {
    let engine: &E = code.field.engine();
    Ok(match code.family {
        Family::ReedSolomon | Family::Cyclic => Box::new(ReedSolomon::new(engine, code)?),
        Family::Folded => Box::new(Folded::new(engine, code)?),
        Family::Multiplicity => Box::new(Multiplicity::new(engine, code)?),
        Family::Ideal => Box::new(Ideal::new(engine, code)?),
        Family::Interleaved => Box::new(Interleaved::new(engine, code)?),
    })
}
