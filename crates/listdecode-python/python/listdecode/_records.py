"""Results and limits, as plain data. The native module passes their fields in this order."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from ._errors import Error


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Bounds on one decode: `memory` is in bytes, and `work` in multiplications.

    `None` keeps the default.
    """

    lattice_rows: int | None = None
    memory: int | None = None
    work: int | None = None
    list_size: int | None = None


@dataclass(frozen=True)
class Plan:
    """What a decode does, and an estimate of its cost.

    No word has more than `list_bound` messages within the radius, and a random one has
    `strays` on average.
    """

    errors: int
    agreement: int
    method: str
    algorithm: str
    list_bound: int
    strays: float
    work: int
    memory: int
    seconds: float


@dataclass(frozen=True)
class ScoredPlan:
    """The same for scores. It needs no `algorithm` if no message can have the total."""

    total: int
    algorithm: str | None
    work: int
    memory: int
    seconds: float


@dataclass(frozen=True)
class Decoded:
    """A message, with as many symbols as the dimension, and the indices of the wrong blocks."""

    message: list[int]
    wrong: list[int]


@dataclass(frozen=True)
class Scored(Decoded):
    """A message with the sum of its blocks' scores."""

    total: int


@dataclass(frozen=True)
class Likeliest(Decoded):
    """The cheapest codeword that a search met.

    It `is_plausible` if noise would not have one as cheap: a random word does with
    probability at most exp(-margin). It `is_proven` if none costs less.
    """

    is_plausible: bool
    is_proven: bool
    cost: float
    margin: float
    patterns: int


Entry = TypeVar("Entry", bound=Decoded)
AnyPlan = TypeVar("AnyPlan", Plan, ScoredPlan)


class DecodedList(list[Entry], Generic[Entry, AnyPlan]):
    """Exactly the messages that were asked for, and the `plan` that found them.

    `failure_bits` is `None`, unless pruning sampled. Then a message is missing with
    probability at most 2**-failure_bits.
    """

    def __init__(self, entries: Iterable[Entry], plan: AnyPlan, failure_bits: int | None):
        super().__init__(entries)
        self.plan: AnyPlan = plan
        self.failure_bits = failure_bits

    def only(self) -> Entry:
        """The entry, if there is exactly one."""
        if len(self) == 1:
            return self[0]
        error = Error(f"the list has {len(self)} messages, not one")
        vars(error).update(kind="SeveralMessages" if self else "NoMessage", messages=len(self))
        raise error


@dataclass(slots=True)
class Corrections:
    """What became of each block.

    `counts` has the errors that were corrected in each, or `None` for those that `failed`.
    If they were asked for, `positions` has each block's errors, as flat indices.
    """

    counts: list[int | None]
    failed: list[int]
    positions: list[list[int] | None] | None

    def __repr__(self) -> str:
        errors = sum(filter(None, self.counts))
        blocks = len(self.counts)
        return f"<Corrections: blocks={blocks}, errors={errors}, failed={len(self.failed)}>"


@dataclass(frozen=True)
class Recovered:
    """A secret, which `repr` hides, and who lied. It is right if at most `liars` did."""

    secret: Any = field(repr=False)
    cheaters: list[int]
    liars: int
    coefficients: list[Any] | None = field(repr=False)


@dataclass(frozen=True)
class AffineSpace:
    """The polynomials that are the `offset` plus any combination of the `directions`."""

    offset: list[int]
    directions: list[list[int]]
