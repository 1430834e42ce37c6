"""Proposes the chosen dialect's spellings, or marks both sides of a mix of spellings."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from tbl_lsp.english.word_classes import BE, FINITE
from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.check import quote
from tbl_lsp.hints.checks import mixed_spelling
from tbl_lsp.hints.finding import Choice, PossibleTerm
from tbl_lsp.hints.spelling.unknown_words import WORD, is_in_code, token_at
from tbl_lsp.hints.spelling.word_list import DIALECTS, WordList
from tbl_lsp.hints.syntax.words import is_first_word, is_hyphenated, stands_as_verb
from tbl_lsp.tagging.tokens import Sentence, Token

_METRE = re.compile(r"meters?")
_MEASURING = "square cubic per few several many hundred thousand"
_BY_TAG = {
    "license": "licence", "licenses": "licences", "practise": "practice", "practises": "practices",
}  # fmt: skip
"""Outside the US, these pairs are a verb and its noun."""
_VERBS = {noun: verb for verb, noun in _BY_TAG.items()}
_IZE = re.compile(r"(?<=i)z(?=e|ing|a[tb])")


def _by_grammar(token: Token) -> str | None:
    """Return the spelling outside the US of a word that has two there, if it has the wrong one."""
    word, before = token.word, token.prev
    if word in _BY_TAG:
        is_noun = before.matches(f"DET PRP$ POS ADJ NOUN PROPN ADP {BE}") and token.upos == "NOUN"
        return _BY_TAG[word] if is_noun and not before.matches("to that") else None
    if word in _VERBS:
        is_verb = token.upos == "VERB" and (stands_as_verb(token) or token.matches(FINITE))
        return _VERBS[word] if is_verb and not before.matches("ADJ DET ADP") else None
    if _METRE.fullmatch(word):
        is_unit = before.matches(f"NUM {_MEASURING}") and not token.next.matches("reading readings")
        return word.replace("meter", "metre") if is_unit else None
    return None


def _own_spellings(
    sentences: Sequence[Sentence], wanted: Collection[str]
) -> Iterator[tuple[Token, str]]:
    """Yield each wanted word, except in names, quotes and compounds ("background-color")."""
    passage = sentences[0].passage
    for match in WORD.finditer(passage.text):
        word = match[0].removesuffix("'s").removesuffix("’s")
        if word.lower() in wanted:
            start, token = match.start(), token_at(sentences, match.start())
            opens = word.istitle() and is_first_word(token) and token.next.entry.shape != "title"
            is_kept = passage.is_quoted(start) or token.is_mentioned or is_hyphenated(token)
            is_plain = (word.islower() or opens) and token.start == start
            if is_plain and not is_kept and not is_in_code(passage.text, start, start + len(word)):
                yield token, word


def _respelt(token: Token, word: str, new: str, message: str) -> Candidate:
    new = new.capitalize() if word.istitle() else new
    span, term = (token.start, token.start + len(word)), PossibleTerm(word, ())
    return Candidate(token, *span, message.format(quote(new)), (new,), term=term)


class DialectSpellings:
    def __init__(self, words: WordList, dialect: str, own: Collection[str]) -> None:
        self.respellings: Mapping[str, str] = words.respellings_for(dialect)
        self._name = DIALECTS.get(dialect)
        by_grammar = [*_BY_TAG, *_VERBS, "meter", "meters"] * (dialect != "american")
        self._wanted = {*self.respellings, *by_grammar}.difference(own) if self._name else ()

    def others_in(self, sentences: Sequence[Sentence]) -> Iterator[Candidate]:
        for token, word in _own_spellings(sentences, self._wanted) if self._wanted else ():
            if new := self.respellings.get(word.lower()) or _by_grammar(token):
                yield _respelt(token, word, new, f"The {self._name} spelling is {{}}.")


class MixedSpellingProposer:
    """Proposes the other spelling of every word that has two. The document keeps the minority."""

    code = mixed_spelling.check.code

    def __init__(self, words: WordList, dialect: str, own: Collection[str]) -> None:
        by_dialect, self._other = words.respellings_for, dict[str, tuple[str, Choice]]()
        if dialect not in DIALECTS:
            for side, other in (("American", "british"), ("British", "american")):
                for word, new in by_dialect(other).items():
                    self._other[word] = new, Choice("dialect", side)
        for word, new in by_dialect("british-ise").items():
            if _IZE.sub("s", word) == new:
                self._other[word] = new, Choice("ending", "“-ize”")
                self._other[new] = word, Choice("ending", "“-ise”")
        for word in (*by_dialect(dialect), *map(str.lower, own)):
            self._other.pop(word, None)

    def propose(self, passages: TaggedPassages) -> Iterator[Candidate]:
        for sentences in passages:
            for token, word in _own_spellings(sentences, self._other):
                new, choice = self._other[word.lower()]
                message = f"This spelling is {choice.side}, but most here are like {{}}."
                yield _respelt(token, word, new, message)._replace(code=self.code, choice=choice)
