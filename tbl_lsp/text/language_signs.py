"""Counts the signs that a text is in English, or in some other language, with no model."""

import re
from typing import NamedTuple

_ENGLISH = frozenset(
    """the of and to is are was were be that this these those with for from it its you your we our
    they their not or by at can will should would could have has had if when which what who how
    there but she his been about into than""".split()
)
_FOREIGN = frozenset(
    """le les des du un une et est il elle je nous vous que qui pas dans pour avec sur au aux ce
    ces cette sont vos votre tous ici
    el los las una por para del como pero esta este sus muy más la de en se
    der das und ist nicht ein eine einen ich sie zu mit von dem auf im wir sind wird werden dieses
    diese dieser wie für auch oder wenn sich aus bei nach den
    che di sono della delle dei gli questo questa nel nella sul sulla alla anche li
    uma os ao não com seu sua você em
    het een zijn niet voor dit deze naar ook worden wordt
    och att är det som på og ikke inte til av jeg
    jest nie się oraz jak jako nebo ja ei että ovat az egy hogy nem bir bu için ve ile și pentru
    yang dan untuk dengan ini tidak adalah dari ang mga ng kwa katika""".split()
)
"""Common in other languages, and seldom or never English words."""
_WORD = re.compile(r"(?<![\w./@-])[^\W\d_]++(?![\w/@-]|\.\w)")
"""Matches a word that is no part of an address or a compound."""
_SENTENCE = 5
_NO_SPACES = re.compile(r"[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff]")
_LETTERS_PER_WORD = 3
"""For scripts that have no spaces between words."""


class Signs(NamedTuple):
    english: int = 0
    foreign: int = 0

    def plus(self, other: "Signs", times: int = 1) -> "Signs":
        return Signs(self.english + times * other.english, self.foreign + times * other.foreign)

    @property
    def show_english(self) -> bool:
        return self.english > 2 * self.foreign


def signs_in(text: str) -> Signs:
    words = _WORD.findall(text)
    english = sum(map(_ENGLISH.__contains__, map(str.lower, words)))
    # Unless it opens a sentence, a word with a capital may be a name: "Los Angeles", "Gödel".
    foreign = sum(map(_FOREIGN.__contains__, words[1:]))
    foreign += len(words) >= _SENTENCE and words[0].lower() in _FOREIGN
    if not text.isascii():
        others = (word for word in words if len(word) > 1 and not word.isascii())
        foreign += sum(not word[0].isupper() and word not in _FOREIGN for word in others)
        foreign += len(_NO_SPACES.findall(text)) // _LETTERS_PER_WORD
    return Signs(english, foreign)
