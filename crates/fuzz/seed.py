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
    for family, keys in [("reed-solomon", {}), ("folded", {"width": 4})]:
        code = {"family": family, "dimension": 3, "blocks": 3, **keys}
        yield compact({"field": "f13", "code": code, "message": [1, -2, "0x3"]})


def storage_seeds():
    for line in (GOLDEN / "version-1.hex").read_text().splitlines():
        yield bytes.fromhex(line.split()[1])
    yield from map(compact, json.loads((GOLDEN / "version-1.json").read_text()).values())


for target, seeds in [("command", command_seeds()), ("storage", storage_seeds())]:
    corpus = FUZZ / "corpus" / target
    corpus.mkdir(parents=True, exist_ok=True)
    for index, seed in enumerate(seeds):
        (corpus / f"seed-{index}").write_bytes(seed)
