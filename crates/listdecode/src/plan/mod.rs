//! Every choice of a decode, made before any work is done.
//!
//! The planner turns a radius into a `Plan`: an algorithm that guarantees it. `route` turns that into
//! the steps that run: cheap ones that may prove the list, and then the guarantee.

pub mod binary_fit;
pub mod choice;
pub mod cost;
pub mod design;
pub mod facts;
mod lattice;
pub mod methods;
mod moderate;
pub mod monomials;
pub mod planner;
pub mod profile;
pub mod record;
pub mod route;
#[cfg(test)]
mod route_tests;
pub mod scores;
mod search;
mod sets;
pub mod shape;
pub mod steps;
pub mod strays;
#[cfg(test)]
mod tests;
