"""Compares the BCH codes of `listdecode` with bchlib and galois: bch.py PATH-OF-LISTDECODE."""

import json
import random
import subprocess
import sys
from typing import Any

import bchlib
import galois


def run(arguments: list[str], given: bytes) -> tuple[int, bytes]:
    """The exit status and the output."""
    done = subprocess.run([sys.argv[1], *arguments], input=given, capture_output=True, check=False)
    return done.returncode, done.stdout


def require(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"listdecode differs: {what}")


def compare_bchlib(degree: int, errors: int, size: int, swap: bool, rng: random.Random) -> None:
    """Sectors of `size` bytes, with errors within and past the radius."""
    peer = bchlib.BCH(errors, m=degree, swap_bits=swap)
    length, used = 8 * size + peer.ecc_bits, (peer.ecc_bits + 7) // 8
    arguments = [f"bch-{length}-t{errors}", *["--lowest-bit-first"] * swap]
    sectors = [rng.randbytes(size) for _ in range(200)]
    blocks = [bytearray(sector + peer.encode(sector)[:used]) for sector in sectors]
    require(run(["stream", "encode", *arguments], b"".join(sectors)) == (0, b"".join(blocks)), f"encoding {arguments}")

    expected, status = b"", 0
    for block in blocks:
        for bit in rng.sample(range(length), rng.randrange(errors + 3)):
            block[bit // 8] ^= 1 << bit % 8 if swap else 0x80 >> bit % 8
        data, parity = block[:size], block[size:].ljust(peer.ecc_bytes, b"\0")
        if peer.decode(data, parity) >= 0:
            peer.correct(data, parity)
        # Past the radius, bchlib sometimes reports success with a word that is no codeword.
        if peer.decode(data, parity) != 0:
            data, status = block[:size], 3
        expected += data
    require(run(["stream", "decode", *arguments], b"".join(blocks)) == (status, expected), f"decoding {arguments}")


def compare_galois(length: int, distance: int, first_root: int, shortening: int, rng: random.Random) -> None:
    """The codewords of random messages, and their decodes within and past the radius."""
    field = galois.GF(2**6) if length == 21 else None
    peer = galois.BCH(length, d=distance, c=first_root, extension_field=field)
    code = {"family": "bch", "blocks": length - shortening, "dimension": peer.k - shortening}
    code |= {"alpha": int(peer.alpha), "distance": distance, "first_root": first_root}
    header = {"field": {"prime": 2, "modulus": int(peer.extension_field.irreducible_poly)}, "code": code}

    def ask(command: str, **keys: Any) -> Any:
        return json.loads(run([command], json.dumps(header | keys).encode())[1])

    for _ in range(12):
        message = [rng.randrange(2) for _ in range(peer.k - shortening)]
        word = peer.encode(message).tolist()
        require([int(bit) for (bit,) in ask("encode", message=message)["received"]] == word, f"encoding {code}")
        for bit in rng.sample(range(len(word)), rng.randrange(peer.t + 2)):
            word[bit] ^= 1
        decoded, count = peer.decode(word, return_errors=True)
        listed = ask("decode", received={"bits": "".join(map(str, word))}, errors=peer.t)["list"]
        found = [([int(bit) for bit in entry["message"]], len(entry["wrong"])) for entry in listed]
        require(found == ([(decoded.tolist(), count)] if count >= 0 else []), f"decoding {code}")


def main() -> None:
    rng = random.Random(1)
    sectors = [(5, 2, 2), (6, 4, 4), (7, 3, 9), (8, 10, 20), (9, 1, 40), (10, 12, 100), (11, 5, 200), (12, 16, 256)]
    sectors += [(13, 4, 512), (13, 8, 512), (14, 24, 1024), (14, 60, 1024), (15, 40, 2048)]
    for sizes in sectors:
        for swap in (False, True):
            compare_bchlib(*sizes, swap, rng)
    codes = [(63, 23, 1, 0), (63, 9, 1, 23), (63, 8, 0, 0), (63, 7, 3, 5), (21, 5, 1, 0), (255, 37, 1, 100)]
    for parameters in codes:
        compare_galois(*parameters, rng)
    print(f"{len(sectors)} codes agree with bchlib in both orders of bits, and {len(codes)} with galois")


if __name__ == "__main__":
    main()
