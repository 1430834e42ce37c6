"""What the pipeline reports. A finding holds no tokens, so it is cheap to cache and to pickle."""

from enum import Flag, auto
from typing import NamedTuple

from tbl_lsp.text.excerpts import Excerpt


class Caveat(Flag):
    """Facts that a stage has noticed about a fix. Only `fix_safety` decides what they mean."""

    NONE = 0
    SEVERAL_FIXES = auto()
    FIRST_FIX_DROPPED = auto()
    """The first fix was dropped, as it caused another hint or markup is in its way."""
    HAS_RIVAL = auto()
    """The fix also removes another hint, whose own fix may be the right one."""
    CLOSE_READING = auto()
    """The writer may have meant something else here, though that is not likely enough to offer."""
    QUOTED = auto()
    READS_AS_SPEECH = auto()
    SPANS_MARKUP = auto()
    WORD_RECURS = auto()
    """The document uses the flagged word more than once."""


class PossibleTerm(NamedTuple):
    """A flagged word that is right after all if the document uses it often, or uses it as code."""

    word: str
    forms: tuple[str, ...]
    """The spellings that count as uses of the word."""
    is_typo: bool = False
    """Whether it is so plainly a typo that using it often only shows a habit."""
    is_certain: bool = False
    """Whether the hint stands however the document uses the word."""


class Choice(NamedTuple):
    """One side of a matter of style. A document's commoner side gets no hints."""

    matter: str
    side: str


class Record(NamedTuple):
    """A hint as a baseline knows it: by its words, and not by its place."""

    code: str
    excerpt: Excerpt


class Finding(NamedTuple):
    """A hint inside the package. Offsets are into its passage until `analysis` places it."""

    start: int
    end: int
    message: str
    replacements: tuple[str, ...]
    code: str
    safe: bool
    """Whether its rule sees only one way to correct the text."""
    confidence: float
    """The probability that the text is wrong. It is 1 only if no model scored the finding."""
    certainty: float
    """The probability that the first fix is what the writer meant."""
    caveats: Caveat
    term: PossibleTerm | None
    choice: Choice | None
    margin: float
    """If the encoder scored it, how far its log odds exceed the threshold. Otherwise infinity.

    It may be negative, since the document's rate of mistakes moves the threshold.
    """

    rule: str = ""
    """The id of the first rule that proposed it, if any."""
    excerpt: Excerpt = Excerpt()
    """Its words and those beside it. Placing the finding sets this."""

    @property
    def record(self) -> Record:
        return Record(self.code, self.excerpt)

    def moved(self, by: int) -> "Finding":
        # Several times faster than `_replace`, and every edit moves every later finding.
        return tuple.__new__(Finding, (self[0] + by, self[1] + by, *self[2:]))
