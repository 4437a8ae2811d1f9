#!/usr/bin/env python3
"""Fills corpus/ with the test suites' documents and stored values, as the fuzzers' first inputs."""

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
    yield compact({"field": "f13", "threshold": 2, "shares": [[1, [2, 3]], [2, [3, 4]], [3, [4, 0]]], "at": [0]})
    yield from [b"x,y\r\n1,12\r\n2,14\r\n3,99\r\n", b"# shares\n1-0a1b\n2-0c1d\n", b'name;y;x\n"a";5;1\nb;6;2']


def storage_seeds():
    for name in ["version-1", "later-families"]:
        for line in (GOLDEN / f"{name}.hex").read_text().splitlines():
            yield bytes.fromhex(line.split()[1])
        yield from map(compact, json.loads((GOLDEN / f"{name}.json").read_text()).values())


for target, seeds in [("command", command_seeds()), ("storage", storage_seeds())]:
    corpus = FUZZ / "corpus" / target
    corpus.mkdir(parents=True, exist_ok=True)
    for index, seed in enumerate(seeds):
        (corpus / f"seed-{index}").write_bytes(seed)
