//! Naming what people add to JSON, where the parser would only say what it expected.

/// Why `text` is not JSON, given the parser's complaint.
pub(super) fn explain(text: &str, error: &serde_json::Error) -> String {
    let place = format!("line {} column {}", error.line(), error.column());
    let line_start: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let offset = (line_start + error.column().saturating_sub(1)).min(text.len());
    let (before, rest) = text.as_bytes().split_at(offset);
    match rest {
        _ if is_inside_string(before) => format!("not JSON: {error}"),
        [b'/', b'/' | b'*', ..] | [b'#', ..] => {
            format!("not JSON: there is a comment at {place}; remove it, as JSON has none")
        }
        [b'`', b'`', b'`', ..] | [b'~', b'~', b'~', ..] => {
            format!("not JSON: there is a code fence at {place}; keep only what lies inside it")
        }
        [close @ (b']' | b'}'), ..] if before.trim_ascii_end().ends_with(b",") => {
            let close = char::from(*close);
            format!("not JSON: there is a trailing comma before the {close} at {place}; remove it")
        }
        [b',', after @ ..] if after.trim_ascii().is_empty() && !error.is_eof() => {
            format!("not JSON: there is a trailing comma at {place}; remove it")
        }
        _ => format!("not JSON: {error}"),
    }
}

/// Whether a string is open at the end of the start of a document.
fn is_inside_string(start: &[u8]) -> bool {
    let (mut is_inside, mut is_escaped) = (false, false);
    for &byte in start {
        is_inside ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
    }
    is_inside
}
