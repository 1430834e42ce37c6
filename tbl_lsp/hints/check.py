"""What a check is, and what it reports."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from inspect import cleandoc
from typing import NamedTuple

from tbl_lsp.hints.syntax.words import is_ordinary
from tbl_lsp.markup.blocks import OPAQUE
from tbl_lsp.tagging.tokens import Sentence, Token


class WordInDoubt(NamedTuple):
    """The rest of the document may show that it is meant: as code, or by using it often."""

    word: str
    forms: tuple[str, ...]
    """Those that count as uses of it."""
    surely_meant: str | None = None
    """A word that, if the document uses it even more, shows the uses to be a habitual slip."""


class Finding(NamedTuple):
    """A hint as the package knows it. Offsets are into a passage, until analysis places it."""

    start: int
    end: int
    message: str
    replacements: tuple[str, ...] = ()
    unambiguous: bool = False
    """Whether the first replacement can be applied unseen."""
    code: str = ""
    rule: str = ""
    """The name of the hand-written rule that proposes it, if any."""
    confidence: float = 1.0
    doubt: WordInDoubt | None = None

    def moved(self, by: int) -> "Finding":
        # Several times faster than `_replace`, and every edit moves every later finding.
        return tuple.__new__(Finding, (self[0] + by, self[1] + by, *self[2:]))

    def overlaps(self, other: "Finding") -> bool:
        return other.start < self.end and self.start < other.end


class Unit(IntEnum):
    """How much a writer must finish before a hint can be trusted."""

    WORD = 1
    PHRASE = 2
    PARAGRAPH = 3


TokenRule = Callable[[Token], Finding | None]
PassageRule = Callable[[Sequence[Sentence]], Iterable[Finding]]


@dataclass
class Check:
    code: str
    explanation: str
    wrong: dict[str, str | None]
    """Examples that get this hint, each with the result of its first fix."""
    right: list[str]
    """Examples that get no hint."""
    on_by_default: bool = True
    is_grammar: bool = True
    """Whether the judge weighs its findings. Those about spelling and style stand as they are."""
    waits_for: Unit = Unit.PHRASE
    confusions: dict[tuple[str, str], str] = field(default_factory=dict)
    """A message for each word that is written, with the word that may be meant."""
    rules: list[tuple[str, TokenRule]] = field(default_factory=list)
    passage_rules: list[PassageRule] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.explanation = " ".join(cleandoc(self.explanation).split())

    def at(self, pattern: str) -> Callable[[TokenRule], TokenRule]:
        """Try the decorated rule at each token that matches.

        Here FIRST also matches a sentence's first token, and REPEATED one equal to the next.
        """

        def register(rule: TokenRule) -> TokenRule:
            self.rules.append((pattern, rule))
            return rule

        return register

    def throughout(self, rule: PassageRule) -> PassageRule:
        """Give the decorated rule all the sentences of each passage."""
        self.passage_rules.append(rule)
        return rule

    def instead(self, token: Token, meant: str, *, sure: bool = False) -> Finding | None:
        """The finding for one of `confusions`, which starts at this token."""
        last = token.next if token.next.ends_contraction else token
        written = token.word + last.word * (last is not token)
        if (written, meant) not in self.confusions or not is_ordinary(token) or token.is_mentioned:
            return None
        return replace(token, self.confusions[written, meant], meant, last=last, sure=sure)


def replace(
    first: Token,
    message: str,
    *words: str | None,
    last: Token | None = None,
    sure: bool = True,
) -> Finding | None:
    """Suggest other words for the tokens, in the same capitals. Without any, say nothing.

    In the message, {old} is the tokens' text and {new} the first suggestion.
    """
    end = (last or first).end
    old = first.sentence.passage.text[first.start : end]
    options = tuple(dict.fromkeys(styled(word, old, first) for word in words if word))
    if not options or OPAQUE in old:
        return None
    text = message.replace("{old}", quote(old)).replace("{new}", quote(options[0]))
    return Finding(first.start, end, text, options, sure and len(options) == 1)


def quote(text: str) -> str:
    return f"“{' '.join(text.split())}”"


def with_usual_apostrophe(word: str, place: Token) -> str:
    nearby = place.sentence.passage.text[max(0, place.start - 500) : place.end + 500]
    return word.replace("'", "’") if "’" in nearby and "'" not in nearby else word


def styled(word: str, old: str, first: Token) -> str:
    word = with_usual_apostrophe(word, first)
    if old.isupper() and (
        len(old) > 1 or first.next.entry.shape == "upper" == first.next.next.entry.shape
    ):
        return word.upper()
    capital = old[0].isupper() and (first.word != "i" or not first.prev.word)
    return word[0].upper() + word[1:] if capital else word
