//! What a command makes of its document.

use std::io::Write;

use crate::error::Result;

/// The work that a document asks for. It owns its data, so the text can go before it starts.
pub(super) type Job = Box<dyn FnOnce(&mut dyn Write) -> Result<()>>;
