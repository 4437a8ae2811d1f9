//! Repairs a QR symbol that has more damage than its standard allows.
//!
//! A symbol of version 5 and level H has 134 bytes in four blocks, and a conventional reader corrects 11 bytes
//! in each. A stain over 52 bytes puts 13 errors in every block, and list decoding still finds the text.

use listdecode::{BulkCodec, Error, QrLevel, Standard};

const SYMBOL: Standard = Standard::Qr { version: 5, level: QrLevel::H };
const TEXT: &str = "Half the distance is not the end.";

fn main() -> Result<(), Error> {
    let conventional = BulkCodec::new(SYMBOL)?;
    let mut bytes = conventional.encode(&byte_segment(TEXT, conventional.data_len()))?;
    for (index, byte) in bytes[46..98].iter_mut().enumerate() {
        *byte ^= 1 + (index * index % 251) as u8;
    }

    let failed = conventional.correct(&mut bytes)?.failed().count();
    println!("at {} errors a block, {failed} of 4 blocks fail", conventional.errors());
    assert_eq!(failed, 4);

    let listing = BulkCodec::builder(SYMBOL).errors(13).build()?;
    let errors: Option<Vec<usize>> = listing.correct(&mut bytes)?.counts().collect();
    let text = read_segment(&listing.data(&bytes)?);
    println!("at 13, the errors are {errors:?}, and the text is {text:?}");
    assert_eq!(text, TEXT);
    Ok(())
}

/// The data of a symbol: four bits for the byte mode, the length, the text, four zeros, and padding.
fn byte_segment(text: &str, len: usize) -> Vec<u8> {
    let bytes = [&[0b0100, text.len() as u8], text.as_bytes(), &[0]].concat();
    let shifted = bytes.array_windows().map(|[high, low]| high << 4 | low >> 4);
    shifted.chain([0xEC, 0x11].into_iter().cycle()).take(len).collect()
}

fn read_segment(data: &[u8]) -> String {
    let mut bytes = data.array_windows().map(|[high, low]| high << 4 | low >> 4);
    let len = bytes.next().map_or(0, usize::from);
    bytes.take(len).map(char::from).collect()
}
