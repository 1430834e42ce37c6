"""The findings of the spelling check, for many passages at once."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from tbl_lsp.hints.check import Finding, WordInDoubt, quote, with_usual_apostrophe
from tbl_lsp.hints.checks import word_spacing
from tbl_lsp.hints.checks.spelling import check
from tbl_lsp.hints.filters.language import is_among_foreign_words, is_mostly_unknown
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.scoring.recheck import Found
from tbl_lsp.hints.spelling.formation import is_coinage
from tbl_lsp.hints.spelling.speller import Misspelling, Speller
from tbl_lsp.hints.spelling.spelling_model import bundled_spelling_model
from tbl_lsp.hints.spelling.splits import split_words
from tbl_lsp.hints.spelling.unknown_words import WORD, is_in_code, token_at, unknown_words_in
from tbl_lsp.hints.syntax.words import is_first_word, is_hyphenated
from tbl_lsp.tagging.tokens import Sentence, Token
from tbl_lsp.text.forms import normalise

_LEAST_CONFIDENCE = {"low": 0.9, "normal": 0.45, "high": 0.25}
_FOR_A_NAME, _FOR_A_COINAGE = 0.75, 0.995
"""No corpus has enough of these for the judge to learn how freely they are made."""
_NEARLY_CERTAIN, _SHORTEST_SURE_WORD = 0.99, 5
_PROBABLY_A_SLIP, _BEYOND_HABIT = 0.45, 0.99
_DRAWN_OUT = re.compile(r"(.)\1\1")
_ENDINGS = ("", "s", "es", "d", "ed", "ing", "er", "ers")


def _family(word: str) -> set[str]:
    """The word with its regular endings changed, in lower case."""
    lower = word.lower()
    stems = {lower.removesuffix(ending) for ending in _ENDINGS}
    return {stem + ending for stem in stems if len(stem) > 3 for ending in _ENDINGS} | {lower}


class Misspellings:
    def __init__(self, lstm: Lstm, sensitivity: str, dialect: str, words: Collection[str]) -> None:
        """`words` are the project's own."""
        self._model, self._lstm = bundled_spelling_model(), lstm
        self._least_confidence = _LEAST_CONFIDENCE[sensitivity]
        self._dialect, self._respellings = dialect, self._model.words.respellings.get(dialect, {})
        parts = {part for word in words for part in WORD.findall(normalise(word))}
        self._own = {part.lower() + ending for part in parts for ending in ("", "s", "es")}
        self._speller = Speller(self._model, lstm, parts)

    def find(self, passages: Sequence[list[Sentence]]) -> Found:
        unknowns, readable = [], []
        for sentences in filter(None, passages):
            own = unknown_words_in(sentences, self._model.words)
            if not is_mostly_unknown(sentences, len(own)):
                unknowns += [one for one in own if one.word.lower() not in self._own]
                readable.append(sentences)
        weighed = list(self._speller.weigh(unknowns))
        typos = {one.unknown.token for one in weighed if one.confidence > _PROBABLY_A_SLIP}
        strange = {unknown.token for unknown in unknowns} - typos
        weighed += split_words(readable, self._model, self._lstm)
        found: Found = defaultdict(list)
        for one in weighed:
            token = one.unknown.token
            if self._is_likely(one) and not is_among_foreign_words(token, strange):
                found[token.sentence].append(self._finding(one))
        for sentences in readable if self._respellings else ():
            for token, finding in self._in_other_dialect(sentences):
                found[token.sentence].append(finding)
        return found

    def _is_likely(self, typo: Misspelling) -> bool:
        token, word = typo.unknown.token, typo.unknown.word
        if typo.end > typo.unknown.end and (token.word, token.next.word) in word_spacing.JOINED:
            return False  # that check knows when the two words are right
        goes_on = token.sentence.passage.text.startswith(("' ", "’ "), typo.end)
        if word.count("'") > typo.suggestions[0].count("'") or (goes_on and not token.is_mentioned):
            return False  # letters are left out on purpose: "partic'lar", "hav'"
        may_be_name = word.istitle() and not is_first_word(token)
        may_be_coined = is_coinage(word.lower(), typo.suggestions[0].lower(), self._model.words)
        return typo.confidence >= max(
            self._least_confidence, _FOR_A_NAME * may_be_name, _FOR_A_COINAGE * may_be_coined
        )

    def _finding(self, typo: Misspelling) -> Finding:
        token, word = typo.unknown.token, typo.unknown.word
        text, words = token.sentence.passage.text, self._model.words
        respelt = (self._respellings.get(new, new) for new in typo.suggestions)
        options = tuple(dict.fromkeys(with_usual_apostrophe(new, token) for new in respelt))
        written = text[typo.start : typo.end]
        # A name, a quoted word or part of a compound may be spelt oddly on purpose.
        is_plain = (word.islower() or is_first_word(token)) and not token.is_mentioned
        is_sure = (
            is_plain
            and typo.certainty >= _NEARLY_CERTAIN
            and len(word) >= _SHORTEST_SURE_WORD
            and not _DRAWN_OUT.search(word)
            and not words.is_obscure(word.lower())
        )
        unknown = sorted(form for form in _family(word) if not words.is_accepted(form))
        forms = tuple(cased for f in unknown for cased in (f, f.capitalize(), f.upper()))
        surely_meant = options[0] if len(word) > 5 and typo.certainty >= _BEYOND_HABIT else None
        return Finding(
            typo.start,
            typo.end,
            f"{quote(written)} looks like a slip for {quote(options[0])}.",
            options,
            is_sure,
            check.code,
            confidence=typo.confidence,
            doubt=WordInDoubt(word, forms, surely_meant) if forms else None,
        )

    def _in_other_dialect(self, sentences: list[Sentence]) -> Iterator[tuple[Token, Finding]]:
        """Not in a name, a quotation or a compound such as "background-color"."""
        passage = sentences[0].passage
        for match in WORD.finditer(passage.text):
            word = match[0].removesuffix("'s").removesuffix("’s")
            if (new := self._respellings.get(word.lower())) and word.lower() not in self._own:
                start, end = match.start(), match.start() + len(word)
                token = token_at(sentences, start)
                opens = (
                    word.istitle() and is_first_word(token) and token.next.entry.shape != "title"
                )
                is_kept = passage.is_quoted(start) or token.is_mentioned or is_hyphenated(token)
                if (
                    (word.islower() or opens)
                    and not is_kept
                    and not is_in_code(passage.text, start, end)
                ):
                    new = new.capitalize() if opens else new
                    message = f"The {self._dialect.capitalize()} spelling is {quote(new)}."
                    doubt = WordInDoubt(word, ())
                    yield token, Finding(start, end, message, (new,), code=check.code, doubt=doubt)
