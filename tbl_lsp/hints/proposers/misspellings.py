"""Proposes the spelling check's candidates: typos, split words and the other dialect's words."""

import re
from collections.abc import Collection, Iterator

from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.check import quote, with_usual_apostrophe
from tbl_lsp.hints.checks import spelling, word_spacing
from tbl_lsp.hints.filters.language import is_among_foreign_words, is_mostly_unknown
from tbl_lsp.hints.finding import Caveat, PossibleTerm
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.proposers.dialects import DialectSpellings
from tbl_lsp.hints.spelling.formation import is_archaic, is_coinage, is_neoclassical
from tbl_lsp.hints.spelling.pronunciation import sound_key
from tbl_lsp.hints.spelling.special_forms import SpecialForms
from tbl_lsp.hints.spelling.speller import Speller
from tbl_lsp.hints.spelling.spelling_model import SpellingModel
from tbl_lsp.hints.spelling.splits import split_words
from tbl_lsp.hints.spelling.unknown_words import own_forms, own_parts, unknown_words_in
from tbl_lsp.hints.syntax.words import is_first_word
from tbl_lsp.markup.rewriting import shared_start
from tbl_lsp.tagging.tokens import Token

_LEAST_CONFIDENCE = {"low": 0.9, "normal": 0.55, "high": 0.25}
_FOR_A_NAME, _FOR_AN_OBSCURE_WORD, _FOR_A_COINAGE = 0.85, 0.88, 0.995
"""These need more confidence: no corpus shows how freely people invent or revive words."""
_PROBABLY_A_TYPO, _BEYOND_HABIT = 0.45, 0.9
_SHORTEST_SAFE_WORD, _LONG_WORD = 5, 9
_PARTICLES = ("up", "out", "off", "down", "back", "over")
_FAR_COMMONER = 1.0
_DRAWN_OUT = re.compile(r"(.)\1\1")
_ENDINGS = ("", "s", "es", "d", "ed", "ing", "er", "ers")


def _family(lower: str) -> set[str]:
    """Return the word with each regular ending in place of its own."""
    stems = {lower.removesuffix(ending) for ending in _ENDINGS}
    return {stem + ending for stem in stems if len(stem) > 3 for ending in _ENDINGS} | {lower}


def _derives_from(word: str, other: str) -> bool:
    """Whether they differ only at the start or the end, as "ahistorical" and "historical" do."""
    return word.endswith(other) or shared_start(word, other) >= len(word) - 2


def _is_introduced(word: Token) -> bool:
    """Whether the text presents the word as a term: "known as the niyamas"."""
    before = word.prev_past("a an the")
    two = f"{before.prev.word} {before.word}"
    return before.matches("called termed") or two in ("known as", "refers to", "refer to")


def _may_be_name(token: Token, word: str) -> bool:
    """A capital that opens a sentence counts only before another: "Cristian Gonzalez said"."""
    return word.istitle() and (not is_first_word(token) or token.next.entry.shape == "title")


def _may_be_on_purpose(word: str, fix: str) -> bool:
    """Whether the spelling shows how the word is said: "sayin", "loong"."""
    is_drawn_out = any(word.replace(vowel * 2, vowel, 1) == fix for vowel in "aou")
    return is_drawn_out or (word.endswith("in") and fix == f"{word}g")


class SpellingProposer:
    code = spelling.check.code

    def __init__(
        self, model: SpellingModel, lstm: Lstm, sensitivity: str, dialect: str, own: Collection[str]
    ) -> None:
        """`own` are the project's own words."""
        self._model, self._lstm = model, lstm
        self._least_confidence = _LEAST_CONFIDENCE[sensitivity]
        self._own = own_forms(own)
        self._dialect = DialectSpellings(model.words, dialect, self._own)
        self._speller = Speller(model, lstm, own_parts(own))
        known = (*model.names.values(), *model.words.accented, *own)
        self._special = SpecialForms(known, model.words)

    def propose(self, passages: TaggedPassages) -> Iterator[Candidate]:
        unknowns, english = [], []
        for sentences in filter(None, passages):
            own = unknown_words_in(sentences, self._model.words)
            if not is_mostly_unknown(sentences, len(own)):
                unknowns += [unknown for unknown in own if unknown.word.lower() not in self._own]
                english.append(sentences)
        scored = list(self._speller.score(unknowns))
        typos = {typo.token for typo in scored if typo.confidence > _PROBABLY_A_TYPO}
        strange = {unknown.token for unknown in unknowns} - typos
        special = (typo for sentences in english for typo in self._special.typos_in(sentences))
        for typo in (*scored, *special, *split_words(english, self._model, self._lstm)):
            word = typo.term.word if typo.term else ""
            if self._is_likely(typo, word) and not is_among_foreign_words(typo.token, strange):
                yield self._completed(typo, word)
        for sentences in english:
            yield from (c._replace(code=self.code) for c in self._dialect.others_in(sentences))

    def _is_likely(self, typo: Candidate, word: str) -> bool:
        token, meant = typo.token, typo.replacements[0]
        if typo.end > token.end and word_spacing.SPLIT.last_token(token) is token.next:
            return False  # the word-spacing check knows when these two words are right
        goes_on = token.sentence.passage.text.startswith(("' ", "’ "), typo.end)
        if word.count("'") > meant.count("'") or (goes_on and not token.is_mentioned):
            return False  # letters are left out on purpose: "partic'lar", "hav'"
        if is_neoclassical(word.lower(), self._model.words) or is_archaic(
            word.lower(), self._model.words
        ):
            return False
        if meant.partition(" ")[2] in _PARTICLES and token.prev.matches("DET ADP ADJ PRP$"):
            return False  # a noun that is made from a phrasal verb: "from signup"
        for_name = _FOR_A_NAME * (word.isupper() or _may_be_name(token, word))
        for_coinage = _FOR_A_COINAGE * is_coinage(word.lower(), meant.lower(), self._model.words)
        for_obscure = _FOR_AN_OBSCURE_WORD * self._model.words.is_obscure(word.lower())
        if for_obscure and len(word) >= _LONG_WORD and _derives_from(word.lower(), meant.lower()):
            return False
        for_term = _FOR_AN_OBSCURE_WORD * _is_introduced(token)
        return typo.confidence >= max(
            self._least_confidence, for_name, for_term, for_obscure, for_coinage
        )

    def _completed(self, typo: Candidate, word: str) -> Candidate:
        token, words = typo.token, self._model.words
        respelt = (self._dialect.respellings.get(new, new) for new in typo.replacements)
        fixes = tuple(dict.fromkeys(with_usual_apostrophe(new, token) for new in respelt))
        written = token.sentence.passage.text[typo.start : typo.end]
        # Names and quoted, short, drawn-out or obscure words may be spelt this way on purpose.
        has_plain_case = word.islower() or (word.istitle() and not _may_be_name(token, word))
        is_plain = has_plain_case and not token.is_mentioned
        is_odd = len(word) < _SHORTEST_SAFE_WORD or _DRAWN_OUT.search(word)
        unknown = sorted(form for form in _family(word.lower()) if not words.is_accepted(form))
        forms = tuple(cased for f in unknown for cased in (f, f.capitalize(), f.upper()))
        # A typo that is made again and again is one of spelling, and so sounds like its word.
        sounds_right = sound_key(word.lower()) == sound_key(fixes[0].lower())
        is_typo = is_plain and len(word) > 5 and sounds_right and typo.certainty >= _BEYOND_HABIT
        is_close = _may_be_on_purpose(word.lower(), fixes[0].lower())
        is_close = is_close or (
            typo.certainty > _BEYOND_HABIT
            and self._has_commoner_reading(word.lower(), fixes[0].lower())
        )
        is_close = is_close or (not sounds_right and self._may_be_by_ear(word.lower()))
        return typo.noting(Caveat.CLOSE_READING, is_close)._replace(
            message=f"{quote(written)} looks like a slip for {quote(fixes[0])}.",
            replacements=fixes,
            safe=is_plain and not is_odd and not words.is_obscure(word.lower()),
            code=self.code,
            term=PossibleTerm(word, forms, is_typo) if forms else None,
        )

    def _may_be_by_ear(self, word: str) -> bool:
        """Whether a word that is one edit away sounds the same: "mealy", for "meely"."""
        words = self._model.words
        return any(sound_key(near) == sound_key(word) for near in words.index.near(word, 1))

    def _has_commoner_reading(self, word: str, fix: str) -> bool:
        """Whether a far commoner word sounds the same: "definitely", for "defiently"."""
        words = self._model.words
        least = words.frequency(fix).commonness + _FAR_COMMONER
        alike = (w for w in words.sounds.same_as(word) if w[:3] == word[:3] and w[:-2] not in fix)
        return any(words.frequency(other).commonness > least for other in alike)
