#!/usr/bin/env python3
"""Fills corpus/ with the fuzzers' first inputs: the test suites' documents and stored values, and one of each notation."""

import json
from pathlib import Path

FUZZ = Path(__file__).resolve().parent
CASES = FUZZ.parent / "listdecode-cli/tests/command/cases.jsonl"
GOLDEN = FUZZ.parent / "listdecode/tests/storage/golden"


def compact(value):
    return json.dumps(value, separators=(",", ":")).encode()


def command_seeds():
    for line in CASES.read_text().splitlines():
        yield compact(json.loads(line)["input"])
    for family, keys in [("reed-solomon", {}), ("folded", {"width": 4}), ("interleaved", {"width": 4}),
                         ("cyclic", {"alpha": 2, "first_root": 1})]:
        code = {"family": family, "dimension": 3, "blocks": 3, **keys}
        yield compact({"field": "f13", "code": code, "message": [1, -2, "0x3"]})
    for field in ["f13", "aes", "goldilocks2", {"prime": 2}, {"prime": hex(2**127 - 1)}, {"prime": 2, "modulus": "0x11D"},
                  {"prime": 3, "modulus": [1, -1, 0, 1]}, {"prime": "7", "modulus": 50}]:
        code = {"family": "reed-solomon", "dimension": 1, "blocks": 2}
        yield compact({"field": field, "code": code, "message": [1]})
        yield compact({"field": field, "threshold": 1, "shares": [[1, "0x1"], [1, 1]], "liars": 0})
    yield compact({"field": "f13", "threshold": 2, "shares": [[1, [2, 3]], [2, [3, 4]], [3, [4, 0]]], "at": [0]})
    yield compact({"field": "f257", "threshold": 2, "liars": 2, "shares": [[1, 12], [2, 14], [3, 99], [4, 18], [5, 0]]})
    yield compact({"field": "aes", "threshold": 2, "at": {"hex": "00 ff"},
                   "shares": [[x, {"hex": y}] for x, y in enumerate(["6968", "6a 6B", "6b6a", "0000"], 1)]})
    cyclic = {"family": "cyclic", "dimension": 2, "blocks": 7, "alpha": 2, "first_root": 0, "punctured": [5]}
    yield compact({"field": "gf256", "code": cyclic, "message": {"hex": "10 20"}})
    yield compact({"field": "gf256", "code": cyclic, "received": {"hex": "00 00 0C 000000"}, "errors": 3})
    bch = {"family": "bch", "blocks": 15, "alpha": 2, "distance": 7}
    goppa = {"family": "goppa", "blocks": 15, "polynomial": [8, 1, 1]}
    for code in [bch, goppa]:
        header = {"field": {"prime": 2, "modulus": 19}, "code": code}
        yield compact(header | {"message": {"bits": "101"}})
        yield compact(header | {"received": {"bits": "001011000100011"}, "errors": 4, "erasures": [3]})
    yield compact({"code": "bch-7-t1", "llr": [-9, 0.5, -8, 0, "-inf", -9, -6], "prove": True, "budget": 99})
    plain = {"family": "reed-solomon", "dimension": 2, "blocks": 3}
    yield compact({"field": {"prime": 5}, "code": plain, "costs": [[0, 1, 2, 3, 4], [1, 0, 0, 9, "inf"], [2, 2, 2, 2, 0]]})
    scored = [{"scored": [[1, 5], [7, 2]]}, {"scored": [[2, 5]]}, 3]
    yield compact({"field": "f13", "code": plain, "received": scored, "total": 10})
    folded = {"family": "folded", "dimension": 2, "width": 3, "blocks": 2}
    yield compact({"field": "f13", "code": folded, "received": [{"scored": [[[1, 1, 1], 4]]}, [1, 1, 1]], "total": 4})
    interleaved = {"family": "interleaved", "dimension": 4, "width": 2, "points": {"hex": "010203040506"}}
    received = [{"hex": "0102"}, [1, 2], None, {"any": [{"hex": "0102"}, [3, 4]]}, [1, 2], [0, 9]]
    for method in ["auto", "certified", "subsets", "wu"]:
        yield compact({"field": "aes", "code": interleaved, "received": received, "method": method})
        yield compact({"field": "f13", "code": {"family": "reed-solomon", "dimension": 3, "blocks": 12},
                       "received": [1] * 6 + [2, 3, 5, 7, 11, 0], "errors": 6, "method": method})


def share_seeds():
    texts = ["x,y\r\n1,12\r\n2,14\r\n3,99\r\n", "# shares\n1-0a1b\n2-0c1d\n3-0e1f # last\n", 'name;y;x\n"a";5;1\nb;6;2',
             "My shares\n```\n1:-5\n2:-6\n3:-7\n4:0\n```\n", "1 0x1f\n2 0x2F\n3 0x3f\n", "index\tshare\n1\t1\n1\t0\n",
             "1;1.2E+19\n2;2.500\n", "10-9f\n11-a0\n12-00\n", "1,1234567890123450000\n2,1234567890123460000\n",
             '{"shares": [[1, [1]], [2, [0]], [3, [1]]]}']
    # The first byte picks one of the target's eight sets of flags.
    return (bytes([flags]) + text.encode() for flags in range(8) for text in texts)


def stream_seeds():
    # Zeros are codewords of every code, and the first byte picks one of the target's twelve.
    return (bytes([code]) + bytes(length) for code in range(12) for length in [26, 126, 134, 1260])


def field_seeds():
    goldilocks = 2**64 - 2**32 + 1
    primes = [2, 3, 257, 561, 2047, 5459, 1093**2, 15 * 2**27 + 1, 2**31 + 11, 2**50 - 27, goldilocks, 2**64 + 13, 2**127 - 1,
              2**255 - 19, 2**521 - 1]
    binary = [0b111, 0x11B, 0x1100B, 2**17 + 9, 2**64 + 0x1B, 2**128 + 0x87, 2**163 + 0xC9, 2**571 + 0x425]
    extensions = [(2, [1, 1, 0, 1]), (3, [1, 2, 0, 1]), (13, [11, 0, 0, 1]), (257, [254, *[0] * 7, 1]),
                  (goldilocks, [goldilocks - 7, 0, 1]), (2**127 - 1, [1, 0, 1])]
    for prime, modulus in [(prime, []) for prime in primes] + [(2, [bits]) for bits in binary] + extensions:
        integers = [integer.to_bytes((integer.bit_length() + 7) // 8, "little") for integer in [prime, 3, *modulus]]
        yield b"".join(bytes([len(integer)]) + integer for integer in integers)


def storage_seeds():
    for name in ["version-1", "later-families"]:
        for line in (GOLDEN / f"{name}.hex").read_text().splitlines():
            yield bytes.fromhex(line.split()[1])
        yield from map(compact, json.loads((GOLDEN / f"{name}.json").read_text()).values())


for target, seeds in [("command", command_seeds()), ("field", field_seeds()), ("shares", share_seeds()),
                      ("storage", storage_seeds()), ("stream", stream_seeds())]:
    corpus = FUZZ / "corpus" / target
    corpus.mkdir(parents=True, exist_ok=True)
    for index, seed in enumerate(seeds):
        (corpus / f"seed-{index}").write_bytes(seed)
