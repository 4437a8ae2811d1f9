"""List decoding of Reed-Solomon, folded, multiplicity, BCH and Goppa codes, over any finite field.

>>> code = Code.reed_solomon(257, blocks=16, dimension=3)
>>> word = code.corrupt(code.encode([1, 2, 3]), errors=9)
>>> Decoder(code).decode(word, errors=9).only().message
[1, 2, 3]
"""

from ._errors import (
    BulkError,
    CodeError,
    Error,
    FieldError,
    LimitError,
    RadiusError,
    SharingError,
    SoftError,
    SolverError,
    UndecidedError,
)
from ._native import VERSION as _VERSION
from ._native import (
    BulkCodec,
    Code,
    Decoder,
    Field,
    ScoredWord,
    Sharing,
    design_code,
    popov_form,
    solve_differential,
    solve_functional,
    standards,
)
from ._records import (
    AffineSpace,
    Corrections,
    Decoded,
    DecodedList,
    Likeliest,
    Limits,
    Plan,
    Recovered,
    Scored,
    ScoredPlan,
)

__version__ = _VERSION

__all__ = [
    "AffineSpace",
    "BulkCodec",
    "BulkError",
    "Code",
    "CodeError",
    "Corrections",
    "Decoded",
    "DecodedList",
    "Decoder",
    "Error",
    "Field",
    "FieldError",
    "Likeliest",
    "LimitError",
    "Limits",
    "Plan",
    "RadiusError",
    "Recovered",
    "Scored",
    "ScoredPlan",
    "ScoredWord",
    "Sharing",
    "SharingError",
    "SoftError",
    "SolverError",
    "UndecidedError",
    "design_code",
    "popov_form",
    "solve_differential",
    "solve_functional",
    "standards",
]

# Tracebacks and pickles then name the public module.
for _name in __all__:
    globals()[_name].__module__ = __name__
