"""Compares `listdecode stream` with reedsolo and segno: writers.py PATH-OF-LISTDECODE."""

import json
import random
import subprocess
import sys
from typing import Any

import reedsolo
import segno
from segno import consts, encoder

# The parity that small symbols keep for detection, by ISO/IEC 18004's table 9.
RESERVED = {"1-L": 3, "1-M": 2, "1-Q": 1, "1-H": 1, "2-L": 2, "3-L": 1}
LEVELS = {
    "L": consts.ERROR_LEVEL_L,
    "M": consts.ERROR_LEVEL_M,
    "Q": consts.ERROR_LEVEL_Q,
    "H": consts.ERROR_LEVEL_H,
}


def stream(verb: str, code: str, given: bytes) -> tuple[int, bytes]:
    """The exit status and the output."""
    command = [sys.argv[1], "stream", verb, code]
    run = subprocess.run(command, input=given, capture_output=True, check=False)
    return run.returncode, run.stdout


def require(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"listdecode differs: {what}")


def damaged(block: bytes, places: list[int], rng: random.Random) -> bytes:
    copy = bytearray(block)
    for place in places:
        copy[place] ^= rng.randrange(1, 256)
    return bytes(copy)


def compare_reedsolo(rng: random.Random) -> None:
    """Random parameters, with a short last block, and errors within and past the radius."""
    for trial in range(60):
        length = rng.randrange(12, 256) if trial % 2 else 255
        parity, first_root = rng.randrange(2, min(length, 41)), rng.choice([0, 0, 1, 120])
        modulus, alpha = (0x11B, 3) if trial % 5 == 0 else (0x11D, 2)
        peer = reedsolo.RSCodec(parity, length, first_root, modulus, alpha)
        keys = {"family": "cyclic", "blocks": length, "dimension": length - parity}
        keys |= {"alpha": alpha, "first_root": first_root}
        code = json.dumps({"field": {"prime": 2, "modulus": modulus}, "code": keys})
        if (modulus, first_root) == (0x11D, 0):
            code = f"rs-{length}-{length - parity}"

        data = rng.randbytes(rng.randrange(1, 12 * (length - parity)))
        sent = bytes(peer.encode(data))
        require(stream("encode", code, data) == (0, sent), f"encoding {code}")
        received, expected, status = b"", b"", 0
        for start in range(0, len(sent), length):
            block = sent[start : start + length]
            errors = min(len(block), rng.randrange(parity // 2 + 2))
            block = damaged(block, rng.sample(range(len(block)), errors), rng)
            received += block
            try:
                expected += peer.decode(block)[0]
            except reedsolo.ReedSolomonError:
                expected, status = expected + block[:-parity], 3
        require(stream("decode", code, received) == (status, expected), f"decoding {code}")


def compare_segno(version: int, level: str, rng: random.Random) -> None:
    """One symbol's bytes, and its first block with as many errors as are allowed, and with one more."""
    levels: Any = consts.ECC[version]
    name, groups = f"{version}-{level}", levels[LEVELS[level]]
    data = rng.randbytes(sum(group.num_blocks * group.num_data for group in groups))
    bits = encoder.Buffer()
    for byte in data:
        bits.append_bits(byte, 8)
    final = encoder.make_final_message(version, LEVELS[level], bits)
    sent = bytes(final.toints())[: len(final) // 8]
    require(stream("encode", f"qr-{name}", data) == (0, sent), f"encoding qr-{name}")

    blocks, parity = sum(group.num_blocks for group in groups), groups[0].num_total - groups[0].num_data
    limit = (parity - RESERVED.get(name, 0)) // 2
    # The first block's first byte, and its parity.
    places = [0, *range(len(data), len(sent), blocks)]
    within = stream("decode", f"qr-{name}", damaged(sent, places[:limit], rng))
    require(within == (0, data), f"decoding qr-{name}")
    past = stream("decode", f"qr-{name}", damaged(sent, places[: limit + 1], rng))
    require(past[0] == 3, f"the limit of qr-{name}")


def main() -> None:
    rng = random.Random(1)
    compare_reedsolo(rng)
    for version in range(1, 41):
        for level in LEVELS:
            compare_segno(version, level, rng)
    print(f"60 codes agree with reedsolo, and 160 symbols with segno {segno.__version__}")


if __name__ == "__main__":
    main()
