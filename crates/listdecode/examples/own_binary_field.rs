//! A binary field with your own modulus, as an arkworks type and as a run-time value.

use listdecode::{BinaryField, Code, Decoder, Error, runtime};

/// The field of AES, in which most byte-wise secret sharing is done.
type Aes = BinaryField<u8, 8, 0x11B>;

fn main() -> Result<(), Error> {
    let code = Code::<Aes>::reed_solomon().blocks(16).dimension(6).build()?;
    let mut word = code.encode(&b"secret".map(Aes::from_bits))?;
    for block in [0, 3, 4, 9, 15] {
        word.set_block(block, &[Aes::from_bits(b'?')])?;
    }
    let list = Decoder::new(&code).decode(&word, 5)?;
    let text: Vec<u8> = list[0].message().iter().map(|symbol| symbol.to_bits()).collect();
    assert_eq!(text, b"secret");

    // A program that learns the modulus only when it runs can load what the typed one stored.
    let field = runtime::FiniteField::binary(0x11B_u32)?;
    let code = runtime::Code::from_bytes(&field, &code.to_bytes())?;
    let word = runtime::Word::from_bytes(&field, &word.to_bytes())?;
    let list = runtime::Decoder::new(&code).decode(&word, 5)?;
    assert_eq!(list[0].message::<u8>(), text);
    println!(
        "{:?} through both APIs, with blocks {:?} wrong",
        String::from_utf8_lossy(&text),
        list[0].wrong()
    );
    Ok(())
}
