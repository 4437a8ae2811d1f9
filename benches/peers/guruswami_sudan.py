"""Runs SageMath's Guruswami-Sudan decoder for the `peers` suite.

Reads one job from standard input, and writes the list and the time of one decode, without set-up.
SageMath installs with
    pip install passagemath-modules passagemath-flint passagemath-ntl passagemath-pari passagemath-repl
With the argument `--probe`, it only checks that the imports work.
"""

import importlib
import json
import sys
import time

try:
    importlib.import_module("sage.all")
except ImportError:
    # These start up the modular distribution.
    importlib.import_module("passagemath_modules")
    importlib.import_module("passagemath_flint")

from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.guruswami_sudan.gs_decoder import GRSGuruswamiSudanDecoder
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF


def decode(job):
    field = GF(job["modulus"])
    code = GeneralizedReedSolomonCode([field(point) for point in job["points"]], job["dimension"])
    decoder = GRSGuruswamiSudanDecoder(code, tau=job["errors"], parameters=(job["multiplicity"], job["y_degree"]))
    word = vector(field, job["received"])
    start = time.perf_counter()
    messages = decoder.decode_to_message(word)
    seconds = time.perf_counter() - start
    return {"seconds": seconds, "polynomials": [[int(c) for c in message.list()] for message in messages]}


if __name__ == "__main__" and sys.argv[1:] != ["--probe"]:
    json.dump(decode(json.load(sys.stdin)), sys.stdout)
