"""Proposes the spelling check's candidates: typos, split words and the other dialect's words."""

import re
from collections.abc import Collection, Iterator, Sequence

from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.check import quote, with_usual_apostrophe
from tbl_lsp.hints.checks import spelling, word_spacing
from tbl_lsp.hints.filters.language import is_among_foreign_words, is_mostly_unknown
from tbl_lsp.hints.finding import PossibleTerm
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.spelling.formation import is_coinage
from tbl_lsp.hints.spelling.speller import Speller
from tbl_lsp.hints.spelling.spelling_model import SpellingModel
from tbl_lsp.hints.spelling.splits import split_words
from tbl_lsp.hints.spelling.unknown_words import WORD, is_in_code, token_at, unknown_words_in
from tbl_lsp.hints.syntax.words import is_first_word, is_hyphenated
from tbl_lsp.tagging.tokens import Sentence
from tbl_lsp.text.forms import normalise

_LEAST_CONFIDENCE = {"low": 0.9, "normal": 0.45, "high": 0.25}
_FOR_A_NAME, _FOR_A_COINAGE = 0.75, 0.995
"""Names and coinages need more confidence: no corpus shows how freely people invent them."""
_PROBABLY_A_TYPO, _BEYOND_HABIT = 0.45, 0.99
_SHORTEST_SAFE_WORD = 5
_DRAWN_OUT = re.compile(r"(.)\1\1")
_ENDINGS = ("", "s", "es", "d", "ed", "ing", "er", "ers")


def _family(lower: str) -> set[str]:
    """Return the word with each regular ending in place of its own."""
    stems = {lower.removesuffix(ending) for ending in _ENDINGS}
    return {stem + ending for stem in stems if len(stem) > 3 for ending in _ENDINGS} | {lower}


class SpellingProposer:
    code = spelling.check.code

    def __init__(
        self, model: SpellingModel, lstm: Lstm, sensitivity: str, dialect: str, own: Collection[str]
    ) -> None:
        """`own` are the project's own words."""
        self._model, self._lstm = model, lstm
        self._least_confidence = _LEAST_CONFIDENCE[sensitivity]
        self._dialect, self._respellings = dialect, model.words.respellings.get(dialect, {})
        parts = {part for word in own for part in WORD.findall(normalise(word))}
        self._own = {part.lower() + ending for part in parts for ending in ("", "s", "es")}
        self._speller = Speller(model, lstm, parts)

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
        for typo in (*scored, *split_words(english, self._model, self._lstm)):
            word = typo.term.word if typo.term else ""
            if self._is_likely(typo, word) and not is_among_foreign_words(typo.token, strange):
                yield self._completed(typo, word)
        for sentences in english if self._respellings else ():
            yield from self._in_other_dialect(sentences)

    def _is_likely(self, typo: Candidate, word: str) -> bool:
        token, meant = typo.token, typo.replacements[0]
        if typo.end > token.end and word_spacing.SPLIT.last_token(token) is token.next:
            return False  # the word-spacing check knows when these two words are right
        goes_on = token.sentence.passage.text.startswith(("' ", "’ "), typo.end)
        if word.count("'") > meant.count("'") or (goes_on and not token.is_mentioned):
            return False  # letters are left out on purpose: "partic'lar", "hav'"
        for_name = _FOR_A_NAME * (word.istitle() and not is_first_word(token))
        for_coinage = _FOR_A_COINAGE * is_coinage(word.lower(), meant.lower(), self._model.words)
        return typo.confidence >= max(self._least_confidence, for_name, for_coinage)

    def _completed(self, typo: Candidate, word: str) -> Candidate:
        token, words = typo.token, self._model.words
        respelt = (self._respellings.get(new, new) for new in typo.replacements)
        fixes = tuple(dict.fromkeys(with_usual_apostrophe(new, token) for new in respelt))
        written = token.sentence.passage.text[typo.start : typo.end]
        # Names and quoted, short, drawn-out or obscure words may be spelt this way on purpose.
        is_plain = (word.islower() or is_first_word(token)) and not token.is_mentioned
        is_odd = len(word) < _SHORTEST_SAFE_WORD or _DRAWN_OUT.search(word)
        unknown = sorted(form for form in _family(word.lower()) if not words.is_accepted(form))
        forms = tuple(cased for f in unknown for cased in (f, f.capitalize(), f.upper()))
        correction = fixes[0] if len(word) > 5 and typo.certainty >= _BEYOND_HABIT else None
        return typo._replace(
            message=f"{quote(written)} looks like a slip for {quote(fixes[0])}.",
            replacements=fixes,
            safe=is_plain and not is_odd and not words.is_obscure(word.lower()),
            code=self.code,
            term=PossibleTerm(word, forms, correction) if forms else None,
        )

    def _in_other_dialect(self, sentences: Sequence[Sentence]) -> Iterator[Candidate]:
        """Flag the other dialect, except in names, quotes and compounds ("background-color")."""
        passage = sentences[0].passage
        for match in WORD.finditer(passage.text):
            word = match[0].removesuffix("'s").removesuffix("’s")
            if not (new := self._respellings.get(word.lower())) or word.lower() in self._own:
                continue
            span = match.start(), match.start() + len(word)
            token = token_at(sentences, span[0])
            opens = word.istitle() and is_first_word(token) and token.next.entry.shape != "title"
            is_kept = passage.is_quoted(span[0]) or token.is_mentioned or is_hyphenated(token)
            if (word.islower() or opens) and not is_kept and not is_in_code(passage.text, *span):
                new, term = new.capitalize() if opens else new, PossibleTerm(word, ())
                message = f"The {self._dialect.capitalize()} spelling is {quote(new)}."
                yield Candidate(token, *span, message, (new,), code=self.code, term=term)
