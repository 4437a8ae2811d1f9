//! listdecode for C. Each function checks its pointers and sizes, and makes a call of the run-time API.
//!
//! # Safety
//! All functions have one contract, which heads `include/listdecode.h`. A pointer is null, or valid for the size that goes
//! with it, and no other thread changes that memory during the call. A handle is null, or came from this library and has
//! not been freed. The blocks here call that *the contract*.

#![allow(unsafe_code, reason = "this crate is the C boundary")]
#![allow(clippy::missing_safety_doc, reason = "the contract above is that of every function")]

mod arguments;
mod status;

// The header has the functions in this order.
mod field;

mod code;

mod list;

mod soft;

mod bulk;

mod sharing;

mod fec;
