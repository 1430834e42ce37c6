"""The candidate, which goes through the pipeline, and the protocols for proposers and scorers."""

from collections.abc import Iterable, Sequence
from math import inf
from typing import NamedTuple, Protocol

from tbl_lsp.hints.finding import Caveat, Choice, Finding, PossibleTerm
from tbl_lsp.hints.models.confusion_set import Confusion
from tbl_lsp.markup.rewriting import shared_end, shared_start
from tbl_lsp.tagging.tokens import Sentence, Token

TaggedPassages = Sequence[Sequence[Sentence]]


class Candidate(NamedTuple):
    """A possible hint. `Finding` describes the fields that the two share."""

    token: Token
    """The token that the hint is about."""
    start: int
    end: int
    message: str
    replacements: tuple[str, ...] = ()
    safe: bool = False
    code: str = ""
    term: PossibleTerm | None = None
    choice: Choice | None = None
    rules: tuple[str, ...] = ()
    """The ids of the hand-written rules that propose it."""
    preference: int = 0
    """The index of its replacement in the list that its rule offers, best first."""
    confusion: Confusion | None = None
    """The confusion behind the candidate, if a model proposed it."""
    log_odds: float = 0.0
    """The log odds that the writer meant the replacement, rather than the text as it stands."""
    log_ratio: float = 0.0
    """How much likelier the fixed text is than the text as it stands, whatever the rules say."""
    rank: float = 0.0
    """The score that orders overlapping candidates. Higher is better."""
    confidence: float = 1.0
    certainty: float = 1.0
    caveats: Caveat = Caveat.NONE
    margin: float = inf

    @property
    def sentence(self) -> Sentence:
        return self.token.sentence

    @property
    def rule(self) -> str:
        return self.rules[0] if self.rules else ""

    @property
    def is_scored(self) -> bool:
        return self.confidence < 1

    @property
    def edit(self) -> tuple[int, int, str]:
        """The span that the first fix changes and its new text. Equal fixes give equal edits."""
        text = self.sentence.passage.text
        end = min(self.end + 40, self.sentence.tokens[-1].end)
        old, new = text[self.start : end], self.replacements[0] + text[self.end : end]
        head = shared_start(old, new)
        tail = shared_end(old[head:], new[head:])
        return self.start + head, end - tail, new[head : len(new) - tail]

    def noting(self, caveat: Caveat, holds: object) -> "Candidate":
        """Return the candidate with the caveat added, if it holds."""
        return self._replace(caveats=self.caveats | caveat) if holds else self

    def as_finding(self) -> Finding:
        return Finding(*(getattr(self, field) for field in Finding._fields[:-1]))


class Proposer(Protocol):
    def propose(self, passages: TaggedPassages) -> Iterable[Candidate]: ...


class Scorer(Protocol):
    def score(self, candidates: Sequence[Candidate]) -> list[Candidate]:
        """Return the candidates with `log_odds` and `rank` set. Each has one replacement."""


class SecondReader(Protocol):
    def choose(self, passages: TaggedPassages) -> None:
        """Decide which sentences to read, before any candidates are proposed for them."""

    def reconsider(
        self,
        passages: TaggedPassages,
        scored: Sequence[Candidate],
        unscored: Sequence[Candidate],
        is_recheck: bool,
    ) -> list[Candidate]:
        """Propose more, score again, and select those that may be likely enough."""


def by_passage(candidates: Iterable[Candidate]) -> Iterable[list[Candidate]]:
    """Group by passage identity, not equality: two rechecked fixes may give equal passages."""
    groups: dict[int, list[Candidate]] = {}
    for candidate in candidates:
        groups.setdefault(id(candidate.sentence.passage), []).append(candidate)
    return groups.values()


def one_per_replacement(candidates: Iterable[Candidate]) -> Iterable[Candidate]:
    for candidate in candidates:
        for preference, new in enumerate(candidate.replacements):
            yield candidate._replace(replacements=(new,), preference=preference)
