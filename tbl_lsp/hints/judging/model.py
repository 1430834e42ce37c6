"""A hint model: all that `train-hints` learns."""

from dataclasses import dataclass, field
from typing import Any

from tbl_lsp.hints.judging.judge import Judge
from tbl_lsp.hints.judging.reading import Reader
from tbl_lsp.hints.judging.slips import Slips


@dataclass(eq=False, repr=False)
class HintModel:
    reader: Reader
    slips: Slips
    judge: Judge
    about: dict[str, Any] = field(default_factory=dict)
