from itertools import cycle, takewhile

from tbl_lsp.english.word_classes import BE, DO, HAVE, SUBJECT_PRONOUNS
from tbl_lsp.hints.check import Candidate, Check, Unit, quote, replace
from tbl_lsp.hints.finding import Caveat
from tbl_lsp.hints.syntax.words import (
    clause_so_far,
    has_object,
    is_ordinary,
    is_running_prose,
    may_end_relative_clause,
    takes_infinitive,
)
from tbl_lsp.tagging.tokens import HORIZON, Token

_EMPHATIC = "very really so much many far long way ever never again too more now there come dear"
_MARKS = "dot slash backslash dash star plus minus colon underscore"
"""Names of marks, which are doubled to spell out code: "dot dot"."""
_PARTICLES = "in on up off out over down"
_QUANTITIES = "more most some any none much many few each"
_FUNCTION_WORDS = "DET ADP AUX CCONJ PART"

check = Check(
    "repeated-word",
    """A word or a pair of words is written twice in a row, perhaps across a line break.""",
    wrong={"Leave the the key here.": "Leave the key here."},
    right=["She had had enough.", "He said that that was all.", "Turn it on on Monday."],
    waits_for=Unit.WORD,
    safe_across_markup=False,  # one copy may have another role: "the `and` and `or` forms"
)


@check.rule("repeated", at="REPEATED")
def repeated(first: Token) -> Candidate | None:
    """Flag a repeated word or pair of words: "the the", "of the of the"."""
    once = [first] if first.next.word == first.word else [first, first.next]
    words = cycle(token.word for token in once)
    run = list(takewhile(lambda token: token.word == next(words), (first, *first.after())))
    run = run[: len(run) // len(once) * len(once)]
    if len(run) < 2 * len(once) or first.prev.word == once[-1].word:
        return None
    if first.prev.word == "--" and first.touches_prev and not first.prev.touches_prev:
        return None  # an option and its value: "--vault vault"
    if not all(map(_is_plain, run)) or not all(t.text.islower() or t.text == "I" for t in run[1:]):
        return None
    if _is_on_purpose(first, len(run) // len(once)) or (len(once) == 1 and _has_two_roles(first)):
        return None
    if (len(once) == 2 and _pair_has_two_roles(first)) or (
        first.word == "not" and first.touches_prev
    ):
        return None
    has_auxiliary = any(token.matches("AUX") for token in first.sentence.tokens[:HORIZON])
    is_sentence = has_auxiliary or is_running_prose(first.sentence)
    if not first.usually_is(_FUNCTION_WORDS) and not is_sentence:
        return None  # a list of terms, or a label and its value
    if len(once) > 1 and (run[-1].next.upos == "PUNCT" or any(t.upos == "CCONJ" for t in once)):
        return None  # "the question is which is which", "and deeper and deeper"
    # A noun may be followed by its own name, and other words doubled for effect: "a big big mess".
    is_verb = first.usually_is("VERB") and not first.can_be("NN NNS")
    is_safe = is_verb or first.usually_is(f"{_FUNCTION_WORDS} PRON SCONJ")
    is_safe &= first.word != "that" or len(once) > 1  # the second may be a subject
    # Letters may be a formula, unless they stand among words.
    is_safe &= len(first.word) > 1 or (is_ordinary(run[-1].next) and len(run[-1].next.word) > 1)
    text = first.text_through(once[-1])
    found = replace(first, f"{quote(text)} is repeated.", text, last=run[-1], safe=is_safe)
    # A phrase that opens with any other word may be said twice on purpose: "I know I know".
    is_close = _may_hide_a_word(first) if len(once) == 1 else not first.usually_is("DET ADP PART")
    return found and found.noting(Caveat.CLOSE_READING, is_close)


def _may_hide_a_word(word: Token) -> bool:
    """Whether one copy may be needed, or be a slip for a word that the sentence lacks.

    Examples are "simulate logging in in tests", "a bunch and and they", and "the way to to ask".
    """
    tokens = (*word.before(), word, *word.after())
    has_verb = any(
        t.matches("VBZ VBP VBD MD") or (t.tag == "VB" and t.prev.word != "to") for t in tokens
    )
    lacks_verb = not has_verb and not word.usually_is("DET")
    # After any subject but a plain pronoun, "who" or "that" may be meant: "things are are good".
    has_pronoun = word.prev.matches(SUBJECT_PRONOUNS) and word.prev.prev.upos != "ADP"
    lacks_who = word.usually_is("AUX") and not has_pronoun
    lacks_of = word.usually_is("DET") and word.prev.matches(f"NOUN NUM {_QUANTITIES}")
    may_be_meant = word.usually_is("CCONJ MD VERB") or word.matches(_PARTICLES)
    return lacks_verb or lacks_who or lacks_of or may_be_meant


def _is_plain(word: Token) -> bool:
    is_word = word.is_known and (len(word.word) > 1 or word.matches("a i"))
    is_named = word.is_mentioned and not word.usually_is(_FUNCTION_WORDS)
    return is_word and (is_ordinary(word) or word.text in ("A", "I")) and not is_named


def _is_on_purpose(word: Token, times: int) -> bool:
    """Whether the word is repeated for emphasis, or as a sound: "very very", "tap tap tap"."""
    is_chanted = times > 2 and not word.usually_is(_FUNCTION_WORDS)
    is_laugh = word.word == "he" and not word.next.next.matches("VERB AUX ADV")
    return (
        is_chanted or is_laugh or word.usually_is("INTJ") or word.matches(f"{_EMPHATIC} {_MARKS}")
    )


def _pair_has_two_roles(first: Token) -> bool:
    """As in "what makes a tree a tree", "from town to town to sell" and "has to be to be safe"."""
    is_defined = (
        first.prev.matches("make makes made making call calls called") and first.upos == "DET"
    )
    is_path = first.prev.word == "from" and first.next.word == "to"
    is_purpose = first.word == "to" and any(t.matches("how what") for t in first.before())
    is_obligation = (first.word, first.next.word) == ("to", "have")  # "going to have to have"
    return is_defined or is_path or is_obligation or (is_purpose and first.next.matches("be do"))


def _has_two_roles(word: Token) -> bool:
    """Whether the two copies are in different phrases: "log in in time", "what it is is"."""
    if word.matches(f"{_PARTICLES} by for to"):
        governor = word.prev_past("PRP RP")
        is_infinitive = word.word == "to" and takes_infinitive(governor)
        return governor.matches("VERB had") and not is_infinitive
    if word.word == "had" or (word.word == "can" and has_object(word.next)):
        return True  # an auxiliary, and then the main verb
    if word.upos == "ADJ" and word.prev.matches("very most rather"):
        return True  # "a very young young man"
    if word.word == "great" and word.next.next.word.startswith(("grand", "aunt", "uncle")):
        return True  # each copy adds a generation
    if word.word == "her" or (word.upos == "NOUN" and word.prev.word == "of"):
        return True  # "give her her coat", "a list of size size"
    if word.word == "that":
        return not word.prev.matches("NOUN") or word.next.next.matches("NOUN ADJ")
    if word.matches("you it"):
        return word.prev.matches("VERB ADP") and word.next.next.matches("AUX VERB ADV")
    if word.matches("is was") and word.prev.word == "there" and word.prev.prev.matches("all that"):
        return True  # "all there is is a name"
    is_after_what = any(token.matches("WP WRB") for token in clause_so_far(word))
    return word.matches(f"{BE} {DO} {HAVE}") and (is_after_what or may_end_relative_clause(word))
