"""Draws the errors that are corrected against the time, for two codes of rate 1/4.

python radius_against_time.py PLOT.png
"""

import sys
import time

from matplotlib.figure import Figure

from listdecode import Code, Decoder

LONGEST_SECONDS = 0.05


def measure(code: Code) -> list[tuple[float, float]]:
    """The fraction of wrong blocks and the time, for each plan that is quick enough."""
    decoder, message = Decoder(code), list(range(code.dimension))
    points = []
    for plan in decoder.plans():
        if plan.seconds <= LONGEST_SECONDS:
            word = code.corrupt(code.encode(message), plan.errors)
            start = time.perf_counter()
            found = decoder.decode(word, plan.errors)
            points.append((plan.errors / code.blocks, time.perf_counter() - start))
            assert message in [entry.message for entry in found]
    return points


def main(path: str) -> None:
    codes = {
        "Reed-Solomon": Code.reed_solomon("babybear", blocks=256, dimension=64),
        "folded, width 64": Code.folded("babybear", blocks=64, width=64, dimension=1024),
    }
    figure = Figure()
    axes = figure.subplots()
    for name, code in codes.items():
        fractions, seconds = zip(*measure(code), strict=True)
        axes.semilogx(seconds, fractions, marker="o", label=name)
    axes.axhline(0.5, color="grey", linestyle=":", label="Johnson bound")
    axes.axhline(0.75, color="grey", linestyle="--", label="capacity")
    axes.set(xlabel="seconds", ylabel="fraction of wrong blocks")
    axes.legend()
    figure.savefig(path)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "radius_against_time.png")
