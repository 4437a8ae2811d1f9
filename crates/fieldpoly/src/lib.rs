//! Polynomial arithmetic.
#![no_std]
