"""A hint model: all that `train-hints` learns."""

from dataclasses import dataclass, field
from typing import Any

from tbl_lsp.hints.models.confusion_set import Slips
from tbl_lsp.hints.models.encoding import Reader
from tbl_lsp.hints.models.scoring_model import Judge


@dataclass(eq=False, repr=False)
class HintModel:
    reader: Reader
    slips: Slips
    judge: Judge
    about: dict[str, Any] = field(default_factory=dict)
