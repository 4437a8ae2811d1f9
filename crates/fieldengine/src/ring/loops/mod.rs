//! The inner loops whose steps are too short to go through a pointer. Each is compiled for every
//! engine, so nothing belongs here that a few calls on whole slices can do as fast.

pub mod berlekamp_massey;
pub mod elimination;
pub mod polynomials;
pub mod sequences;
