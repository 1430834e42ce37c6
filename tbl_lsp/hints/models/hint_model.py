"""A hint model: all that `train-hints` learns."""

from dataclasses import dataclass, field
from typing import Any

from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.models.scoring_model import ScoringModel


@dataclass(eq=False, repr=False)
class HintModel:
    lstm: Lstm
    confusions: ConfusionSet
    scorer: ScoringModel
    about: dict[str, Any] = field(default_factory=dict)
    digest: str = field(default="", init=False)
    """Identifies a model that came from a file. A changed copy does not inherit it."""
