"""A check: one kind of mistake, with its code, examples, rules and properties."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto

from tbl_lsp.hints.candidate import Candidate as Candidate
from tbl_lsp.hints.finding import PossibleTerm as PossibleTerm
from tbl_lsp.hints.syntax.words import is_ordinary
from tbl_lsp.markup.blocks import OPAQUE, Block
from tbl_lsp.tagging.tokens import Sentence, Token

_SENTENCE_BREAK = re.compile(r"(?<=\.) (?=[A-Z\"`])")

Test = Callable[[Token], bool]
TokenRule = Callable[[Token], Candidate | None]
PassageRule = Callable[[Sequence[Sentence]], Iterable[Candidate]]


class Unit(IntEnum):
    """How much a writer must finish typing before a hint can be trusted."""

    WORD = 1
    PHRASE = 2
    PARAGRAPH = 3


class Answer(Enum):
    """What to look for in neighbouring blocks, to withdraw a hint that they show to be wrong."""

    CONTINUATION = auto()
    PARTNER_MARK = auto()


@dataclass
class Check:
    code: str
    explanation: str
    wrong: dict[str, str | None]
    """Examples that get this hint, each with the result of its first fix."""
    right: list[str]
    """Examples that get no hint."""
    confusions: dict[tuple[str, str], str] = field(default_factory=dict)
    """A message for each pair of a written word and the word that may be meant."""
    reason_sentences: int | None = 1
    """How many of the explanation's sentences hover shows. None means all."""
    on_by_default: bool = True
    is_grammar: bool = True
    """Whether this check's candidates are scored as grammar. If not, they are kept as proposed."""
    needs_encoder: bool = False
    """Whether only the encoder proposes this check's hints."""
    heeds_encoder: bool = False
    """Whether the encoder is trained on these mistakes, and so may veto the rules' hints."""
    shows_dialect: bool = False
    """Whether what it flags is normal in many dialects, such as "you was"."""
    is_spelling: bool = False
    """Whether the check corrects spelling. Such hints are dropped from speech in dialect."""
    outranks_speller: bool = True
    """Whether its rules' hints, as on "dont", suppress the speller's hint on the same word."""
    is_last_resort: bool = False
    """Whether its hint gives way to any other on the same words."""
    encloses_hints: bool = False
    """Whether its span may hold words that have hints of their own."""
    waits_for: Unit = Unit.PHRASE
    answered_by: Answer | None = None
    is_made_by_markup: Callable[[Block, int, int], bool] | None = None
    """Tells whether a span of a block looks wrong only because its markup was taken out."""
    safe_certainty: float = 0.96
    safe_in_speech: bool = False
    safe_across_markup: bool = True
    rules: list[tuple[str, str, TokenRule]] = field(default_factory=list)
    passage_rules: list[PassageRule] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.explanation = " ".join(self.explanation.split())

    @property
    def reason(self) -> str:
        """The part of the explanation that is about English, and not about the checker."""
        return " ".join(_SENTENCE_BREAK.split(self.explanation)[: self.reason_sentences])

    def rule(self, id: str, *, at: str) -> Callable[[TokenRule], TokenRule]:
        """Run the decorated rule at each token that matches `at`, as in `Token.matches`.

        FIRST matches a sentence's first token, and REPEATED a word that soon comes again.
        Hint models keep each rule's prior under its `id`, so never change an id.
        """

        def register(rule: TokenRule) -> TokenRule:
            self.rules.append((f"{self.code}/{id}", at, rule))
            return rule

        return register

    def passage_rule(self, rule: PassageRule) -> PassageRule:
        """Run the decorated rule on each passage's sentences. Its candidates are not scored."""
        self.passage_rules.append(rule)
        return rule

    def swap(self, id: str, written: str, meant: str, *, when: Test, safe: Test | bool) -> None:
        """Add a rule that proposes `meant` for `written` (in `confusions`) if `when` holds."""

        @self.rule(id, at=written.partition("'")[0])
        def swapped(token: Token) -> Candidate | None:
            if not when(token):
                return None
            return self.instead(token, meant, safe=safe(token) if callable(safe) else safe)

    def instead(self, token: Token, meant: str, *, safe: bool = False) -> Candidate | None:
        """Propose `meant` for the word that starts at this token, if `confusions` has that pair."""
        last = token.next if token.next.ends_contraction else token
        written = token.word + last.word * (last is not token)
        if (written, meant) not in self.confusions or not is_ordinary(token) or token.is_mentioned:
            return None
        return replace(token, self.confusions[written, meant], meant, last=last, safe=safe)


def replace(
    first: Token, message: str, *words: str | None, last: Token | None = None, safe: bool = True
) -> Candidate | None:
    """Propose `words` for a run of tokens, in the same capitals. Return None if there are none.

    In the message, {old} stands for the tokens' text and {new} for the first suggestion.
    """
    old = first.text_through(last or first)
    options = tuple(dict.fromkeys(_styled(word, old, first) for word in words if word))
    if not options or OPAQUE in old:
        return None
    text = message.replace("{old}", quote(old)).replace("{new}", quote(options[0]))
    return Candidate(first, first.start, (last or first).end, text, options, safe)


def quote(text: str) -> str:
    return f"“{' '.join(text.split())}”"


def with_usual_apostrophe(word: str, place: Token) -> str:
    nearby = place.sentence.passage.text[max(0, place.start - 500) : place.end + 500]
    return word.replace("'", "’") if "’" in nearby and "'" not in nearby else word


def _styled(word: str, old: str, first: Token) -> str:
    word = with_usual_apostrophe(word, first)
    is_among_capitals = first.next.entry.shape == "upper" == first.next.next.entry.shape
    if old.isupper() and (len(old) > 1 or is_among_capitals):
        return word.upper()
    capital = old[0].isupper() and (first.word != "i" or not first.prev.word)
    return word[0].upper() + word[1:] if capital else word
