"""Sound grammar that is too rare in edited text for the judge to have learned it.

No one may propose to change a word that one of these accounts for.
"""

import logging
from itertools import islice

from tbl_lsp.english.inflection import singular, verb_lemma, verb_tags
from tbl_lsp.english.word_classes import (
    BE,
    COLLECTIVES,
    DEMANDS,
    DO,
    FINITE,
    HAVE,
    INTRANSITIVE_VERBS,
    MID_ADVERBS,
)
from tbl_lsp.hints.syntax.words import (
    clause_so_far,
    has_finite_verb_before,
    is_creatures,
    is_first_word,
    is_reporting_verb,
    may_end_relative_clause,
    rest_of_clause,
)
from tbl_lsp.tagging.tokens import Token

_log = logging.getLogger(__name__)
_UNREAL = "if unless whether wish wished wishes though suppose rather sooner time would imagine"
_STATES_A_FACT = "sure clear true obvious aware likely possible glad sorry known said evident"
_IDIOMS = (
    ("DET PRP$", "a", "priori posteriori la cappella"),
    ("must", "needs", "VERB AUX"),
    ("NUM", "head", "of", "cattle sheep livestock"),
    ("of in with", "negative positive flat", "affect"),
    ("a an", "stables kennels gallows mews"),
    ("human customer public", "resources services relations", "VBZ"),
    ("trash garbage tin watering oil", "can", "is was has"),
    ("mean least root", "square squares"),
    ("have has had", "need", "of for"),
    ("you", "lot folks guys people"),
    ("my", "my", ", !"),
    ("as", "before in", "VB VBP"),
    ("a", "JJ", "people"),
    ("EDGE PUNCT CCONJ", "someone somebody everyone", "go keep get call help tell"),
    ("to", "many", "a an"),
    ("to", "many", "NNS", "a an"),
)
"""Set phrases that look like mistakes, as patterns."""
_ALSO_PRONOUNS = "this that these those many"


def _is_subjunctive(verb: Token) -> bool:
    """As in "if I were you" and "we ask that she leave"."""
    if verb.word == "were":
        is_inverted = is_first_word(verb) and any(token.word == "," for token in verb.after())
        is_unreal = is_inverted or any(token.matches(_UNREAL) for token in verb.before())
        is_subordinate = any(token.matches("SCONJ WRB provided") for token in clause_so_far(verb))
        has_modal = any(
            t.matches("would could should might must") for t in (*verb.before(), *verb.after())
        )
        return is_unreal or (is_subordinate and (has_modal or verb.prev.matches("i he she it")))
    subject = verb.prev_past(MID_ADVERBS).phrase()
    if not subject or "VB" not in verb_tags(verb.word) or verb.next.word == "n't":
        return False
    opener = subject[0].prev
    if opener.matches("rather sooner forbid lest dare") or verb.prev.matches("god lord heaven"):
        return True
    if opener.word == "that" and opener.prev.matches("ADJ VBN enough"):
        return not opener.prev.matches(_STATES_A_FACT)
    earlier = list(opener.before())[: 30 if opener.word == "that" else 1]
    return any(
        {token.word, verb_lemma(token.word), singular(token.word)} & DEMANDS
        for token in (opener, *earlier)
    )


def _follows_ellipsis(word: Token) -> bool:
    """A clause may end at its auxiliary: "whoever doesn't loses", "do all you can to help"."""
    auxiliary = word.prev_past(MID_ADVERBS)
    if not auxiliary.matches(f"MD to {DO} {HAVE} {BE}") or not may_end_relative_clause(auxiliary):
        return False
    has_later_verb = any(token.matches(FINITE) for token in rest_of_clause(word))
    return word.matches("to VBG") or (word.can_be("VBZ VBD VBP") and not has_later_verb)


def _follows_pronoun(word: Token) -> bool:
    """An opening phrase may end just before the subject: "after this visitors were banned"."""
    pronoun = word if word.matches(_ALSO_PRONOUNS) else word.prev
    if not pronoun.matches(_ALSO_PRONOUNS) or not pronoun.prev.matches("ADP SCONJ VB"):
        return False
    return pronoun.next.next.often_is("VERB AUX") and not has_finite_verb_before(pronoun)


def _is_place(there: Token) -> bool:
    """After a verb that takes no object: "those who live there own a boat"."""
    return there.word == "there" and verb_lemma(there.prev.word) in INTRANSITIVE_VERBS


def _follows_collective(verb: Token) -> bool:
    """In British English, "the team are"."""
    return (
        verb.matches("are were have do")
        and verb.prev.matches(COLLECTIVES)
        and not verb.prev.prev.matches("NOUN")
    )


def _opens_reported_clause(pronoun: Token) -> bool:
    """As in "she says it's children who suffer", where no other verb needs it as a subject."""
    if not pronoun.next.matches("'s 're") or not is_reporting_verb(pronoun.prev):
        return False
    return not any(token.matches(FINITE) for token in rest_of_clause(pronoun.next)) and (
        pronoun.prev.matches("VBZ VBP VBD")
    )


def _is_in_address(word: Token) -> bool:
    """A noun may say who is meant by "you": "you elves must go", "you fool!"."""
    you = word if word.word == "you" else word.prev
    noun = you.next_past("JJ") if you is word else word
    if you.word != "you" or not noun.can_be("NN NNS"):
        return False
    is_called = noun.next.matches(", . !") and you.prev.matches("EDGE PUNCT")
    is_plural = noun.can_be("NNS") and (is_creatures(noun) or noun.next.matches("POS '"))
    return is_plural or (is_called and (you is word or noun.often_is("NOUN")))


def _follows_foreign_word(word: Token) -> bool:
    """A heading in another language is too short to be known as such."""
    before = word.prev
    is_strange = before.word.isalpha() and not before.is_known and not word.next.is_known
    return is_strange and before.entry.shape in ("lower", "title") and word.next.word.isalpha()


def _is_in_idiom(word: Token) -> bool:
    starts = [word, *islice(word.before(), 3)]
    return any(
        start.matches(first) and start.followed_by(*rest)
        for first, *rest in _IDIOMS
        for start in starts[: len(rest) + 1]
    )


_ALLOWANCES = (
    _is_subjunctive, _follows_ellipsis, _follows_pronoun, _is_place, _follows_collective,
    _opens_reported_clause, _is_in_address, _follows_foreign_word,
    _is_in_idiom,
)  # fmt: skip


def is_allowed(word: Token) -> bool:
    try:
        return any(allowance(word) for allowance in _ALLOWANCES)
    except Exception:
        _log.exception("An allowance failed; its hint is left out")
        return True
