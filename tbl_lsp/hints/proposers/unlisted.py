"""Proposes the `unknown-word` check's candidates: every word that no list has."""

from collections.abc import Collection, Iterator

from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.check import quote
from tbl_lsp.hints.checks import unknown_word
from tbl_lsp.hints.filters.language import is_mostly_unknown
from tbl_lsp.hints.finding import PossibleTerm
from tbl_lsp.hints.spelling.unknown_words import own_forms, unknown_words_in
from tbl_lsp.hints.spelling.word_list import WordList


class UnknownWordProposer:
    code = unknown_word.check.code

    def __init__(self, words: WordList, own: Collection[str]) -> None:
        self._words, self._own = words, own_forms(own)

    def propose(self, passages: TaggedPassages) -> Iterator[Candidate]:
        for sentences in passages:
            unknowns = unknown_words_in(sentences, self._words)
            for token, start, end, word in (
                () if is_mostly_unknown(sentences, len(unknowns)) else unknowns
            ):
                if word.lower() not in self._own and not self._words.is_obscure(word.lower()):
                    message = f"{quote(word)} is in no word list."
                    term = PossibleTerm(word, (), is_certain=True)
                    yield Candidate(token, start, end, message, code=self.code, term=term)
