"""Tells which texts' hints may change when words join or leave the user's own."""

from collections.abc import Callable, Collection

from tbl_lsp.hints.spelling.special_forms import SPECIAL
from tbl_lsp.hints.spelling.suggestions import most_edits
from tbl_lsp.hints.spelling.unknown_words import own_parts, unlisted_words
from tbl_lsp.hints.spelling.word_index import WordIndex
from tbl_lsp.hints.spelling.word_list import WordList
from tbl_lsp.text.forms import normalise

_MOST_CHANGED = 200
"""For more words than this, looking for them takes about as long as checking again."""


def may_be_affected(changed: Collection[str], words: WordList) -> Callable[[str], bool]:
    """Return a test for a text that has one of the words, or a typo that it could correct."""
    if len(changed) > _MOST_CHANGED:
        return lambda text: True
    lowers = {normalise(word).lower() for word in (*changed, *own_parts(changed)) if word}
    index, is_special = WordIndex(sorted(lowers, key=len)), any(map(SPECIAL.search, changed))

    def test(text: str) -> bool:
        lower = normalise(text).lower()
        if any(word in lower for word in lowers) or (is_special and SPECIAL.search(text)):
            return True
        unlisted = (word.lower() for _, word in unlisted_words(text, words))
        return any(index.near(word, most_edits(word)) for word in unlisted)

    return test
