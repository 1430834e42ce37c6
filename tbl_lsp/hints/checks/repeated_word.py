from itertools import takewhile

from tbl_lsp.english.word_classes import HYPHENS
from tbl_lsp.hints.check import Check, Finding, quote, replace
from tbl_lsp.hints.noun_or_verb import takes_infinitive
from tbl_lsp.hints.words import (
    clause_so_far,
    is_first_word,
    is_known,
    is_mentioned,
    may_end_relative_clause,
)
from tbl_lsp.sentences import Token

check = Check(
    "repeated-word",
    """A word is written twice in a row, perhaps across a line break.""",
    wrong={"Leave the the key here.": "Leave the key here."},
    right=["She had had enough.", "He said that that was all.", "Turn it on on Monday."],
)

_DOUBLED_ON_PURPOSE = """had that her very really so no yes ha bye blah many much far long big knock
    tut hush chop night now there well oh hey ho la na boo bla yada wink hear tsk win go super way
    please ever never again too more etc come dear"""


@check.at("REPEATED")
def repeated(word: Token) -> Finding | None:
    second = word.next
    if word.prev.word == word.word or not word.word.isalpha() or word.matches(_DOUBLED_ON_PURPOSE):
        return None
    shouted = word.text.isupper() and word.upos == "DET" and len(word.word) > 1
    if not (second.text.islower() or word.word == "i" or shouted):
        return None  # a name, or a title that starts with the same word
    if not (word.text.islower() or is_first_word(word) or word.word == "i" or shouted):
        return None
    if (len(word.word) == 1 and not word.matches("a i")) or not is_known(word):
        return None
    if (word.prev.matches(HYPHENS) and word.touches_prev) or (
        second.next.matches(HYPHENS) and second.next.touches_prev
    ):
        return None
    if not word.usually_is("DET ADP AUX CCONJ PART") and (
        is_mentioned(word) or is_mentioned(second)
    ):
        return None
    if _has_two_roles(word):
        return None
    *_, last = takewhile(lambda token: token.word == word.word, word.after())
    return replace(word, f"{quote(word.text)} is repeated.", word.text, last=last)


def _has_two_roles(word: Token) -> bool:
    second, governor = word.next, word.prev_past("PRP RP")
    if word.matches("in on up off out over down by for"):  # "log in in the morning"
        return (
            governor.matches("VERB had VBZ")
            or governor.usually_is("VERB")
            or word.prev.matches("RP up")
        )
    if word.word == "to":  # "someone to talk to to ease the pain"
        return governor.upos == "VERB" and not takes_infinitive(governor) and not _is_bare(word)
    if word.matches("is was are do does did have"):  # "what it is is", "we do do that"
        is_free_relative = any(t.matches("WP WDT WRB whatever") for t in clause_so_far(word))
        return word.word == "do" or is_free_relative or may_end_relative_clause(word)
    if word.matches("you it"):  # "I told you you could"
        return word.prev.matches("VERB ADP") and second.next.matches("AUX VERB ADV")
    if word.word == "can":
        return second.next.matches("DET NOUN")
    # A noun and a verb, or a label and its parameter: "file names names", "of size size".
    is_labelled = word.upos == "NOUN" and (word.prev.word == "of" or second.next.word == "...")
    return is_labelled or (word.can_be("NNS") and word.can_be("VBZ") and word.upos != second.upos)


def _is_bare(to: Token) -> bool:
    """Whether no earlier noun could be the object of a stranded "to"."""
    return not any(token.matches("NOUN someone something") for token in clause_so_far(to))
