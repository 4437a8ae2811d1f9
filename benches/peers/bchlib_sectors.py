"""Times bchlib on blocks from standard input: bchlib_sectors.py DEGREE ERRORS BYTES-OF-DATA.

It prints the nanoseconds that finding the errors of a block takes, less those of a call that does nothing.
"""

import sys
import time

import bchlib

degree, errors, size = map(int, sys.argv[1:])
peer, frames = bchlib.BCH(errors, m=degree), sys.stdin.buffer.read()
step = size + peer.ecc_bytes
blocks = [(frames[at : at + size], frames[at + size : at + step]) for at in range(0, len(frames), step)]


def nanoseconds(inputs: list[tuple[bytes, bytes]], expected: int) -> float:
    start = time.perf_counter_ns()
    counts = [peer.decode(data, parity) for data, parity in inputs]
    elapsed = time.perf_counter_ns() - start
    assert set(counts) == {expected}, "bchlib found other errors"
    return elapsed / len(inputs)


idle = [(b"\0", bytes(peer.ecc_bytes))] * len(blocks)
print(round(nanoseconds(blocks, errors) - nanoseconds(idle, 0)))
