"""Finds a clause's subject and verb, with the modifiers that can stand between them."""

from typing import NamedTuple

from tbl_lsp.english.inflection import Number, verb_tags
from tbl_lsp.english.word_classes import (
    ADJECTIVES_AS_NOUNS,
    ARTICLES,
    COLLECTIVES,
    CONJUNCTIONS,
    MID_ADVERBS,
    NOUNS,
    PERSONAL_PRONOUNS,
    POSSESSIVES,
    QUANTITIES,
    QUOTES,
    SMALL_NUMBERS,
    SUBORDINATORS,
    TIME_WORDS,
    UNITS,
)
from tbl_lsp.hints.syntax.words import (
    clause_so_far,
    is_creatures,
    is_first_word,
    is_ordinary,
    is_person,
    number_of,
)
from tbl_lsp.tagging.tokens import EDGE, Token

PHRASE_STARTS = "DET NOUN PROPN PRON ADJ NUM neither"
_SINGULAR_PRONOUNS = """he she it this everyone everybody everything someone somebody something
    nobody nothing anyone anybody anything one each"""
_PLURAL_PRONOUNS = "we they these those many both several few"
_SINGULAR_DETERMINERS = "a an this that each every another one"
_PLURAL_DETERMINERS = f"these those many several both few {SMALL_NUMBERS}"
_PREPOSITIONS = """of in on at to about from with for by between among behind near under around
    within across inside"""


class Subject(NamedTuple):
    first: Token
    head: Token
    number: Number | None
    last: Token
    """The end of the subject, modifiers included."""


_LINKING_WORDS = "however therefore thus also then now today sometimes but so and yet since"
_VERBS_OF_BELIEF = "think believe thinks believes hope guess said says thought"
BEFORE_CLAUSES = (
    f"""; , ( {QUOTES} that nowadays {SUBORDINATORS} {_LINKING_WORDS} {_VERBS_OF_BELIEF}"""
)
"""Every word after which `opens_clause` can hold."""


def opens_clause(token: Token) -> bool:
    """Whether a noun phrase that starts here can only be a subject."""
    before = token.prev
    if before is EDGE or before.word == ";" or is_first_word(token):
        return True
    if before.matches(SUBORDINATORS):
        return True
    if before.word == "that":
        return before.upos == "SCONJ" or token.matches(f"{ARTICLES} {POSSESSIVES}")
    if before.matches(_LINKING_WORDS):
        if is_first_word(before):
            return True
        joins = before.matches("but so") and not before.prev.matches("all nothing anything")
        return joins and before.prev.word == ","
    if before.matches("today nowadays") and before.prev.matches("EDGE but and ,"):
        return True
    if before.word == ",":
        return _ends_introduction(before)
    return before.matches(_VERBS_OF_BELIEF) and before.upos == "VERB"


def _ends_introduction(comma: Token) -> bool:
    opening = clause_so_far(comma)
    if not opening or opening[-1].prev is not EDGE:
        return False
    first = opening[-1]
    return first.matches(f"ADV ADP SCONJ {TIME_WORDS}") and not first.matches("not only as like")


def phrase_from(token: Token) -> list[Token]:
    phrase = token.phrase()
    if token in phrase:
        return phrase[phrase.index(token) :]
    is_quantity = token.matches("each many most some all both") and token.next.word == "of"
    return [token] if is_quantity else []


def phrase_number(phrase: list[Token]) -> Number | None:
    """Return the number that a verb must have after this phrase, if it is certain."""
    head = phrase[-1]
    if head.is_mentioned or any(t.matches(f"{CONJUNCTIONS} {QUOTES} ,") for t in phrase):
        return None
    if len(phrase) == 1 and head.entry.shape in ("lower", "title"):
        if head.matches(_SINGULAR_PRONOUNS):
            return Number.SINGULAR
        if head.matches(_PLURAL_PRONOUNS):
            return Number.PLURAL
    if head.upos == "PROPN" and is_person(head):
        is_bare = all(token.upos == "PROPN" for token in phrase)
        return Number.SINGULAR if is_bare and not head.word.endswith("s") else None
    if head.upos not in NOUNS or head.matches(f"{QUANTITIES} {ADJECTIVES_AS_NOUNS} {UNITS}"):
        return None
    number = number_of(head)
    if number is Number.SINGULAR:
        clashes = any(t.matches(_PLURAL_DETERMINERS) for t in phrase) or head.matches(COLLECTIVES)
        return None if clashes or head.usually_is("ADJ") else number
    return None if phrase[0].matches(_SINGULAR_DETERMINERS) else number


def subject_at(token: Token) -> Subject | None:
    """Return the subject that starts here, with the phrases and relative clause that modify it."""
    phrase = phrase_from(token.next if token.word == "neither" else token)
    if not phrase or any(word.matches("whose which what") for word in phrase):
        return None
    head = phrase[-1]
    number, last = phrase_number(phrase), head
    if head.matches("lot lots number majority most many some all both") and head.next.word == "of":
        counted = phrase_from(head.next.next)
        if not counted:
            return None
        if head.word == "number" and token.word != "a":
            number = Number.SINGULAR if head.prev.word == "the" else None
        else:
            plural = phrase_number(counted) is Number.PLURAL or counted[-1].matches("them us")
            head, number = counted[-1], Number.PLURAL if plural else None
        last = counted[-1]
    elif head.next.word == "and" and (second := phrase_from(head.next.next)):
        people = is_person(head) and is_person(second[-1]) and len(phrase) == len(second) == 1
        things = number is phrase_number(second) is Number.PLURAL and not is_first_word(head)
        things |= all(p[0].matches(f"the {POSSESSIVES}") for p in (phrase, second))
        pronoun = second[-1].word == "i" or (head.matches("he she") and head.upos == "PRON")
        number, last = Number.PLURAL if people or things or pronoun else None, second[-1]
    elif token.word == "neither" and head.next.word == "nor":
        nearer = phrase_from(head.next.next) or phrase
        head = last = nearer[-1]
        number = Number.PLURAL if phrase_number(nearer) is Number.PLURAL else None
    elif head.word == "one" and head.next.matches("in out"):
        number = None  # "one in ten are"
    end = _after_prepositions(last)
    if head.upos != "PRON":
        end = _after_aside(end) or _after_participle(end) or _after_contact_clause(end) or end
        if end.next.matches("who that which"):
            end = _after_relative_clause(end.next) or end
    return Subject(token, head, number, end)


def _after_prepositions(last: Token) -> Token:
    for _ in range(4):
        preposition = last.next
        if not (preposition.matches(_PREPOSITIONS) and (phrase := phrase_from(preposition.next))):
            break
        # A plural inside the phrase may end it, and start a clause: "of the tasks hosts have".
        has_inner_plural = any(token.tag == "NNS" for token in phrase[:-1])
        if has_inner_plural or phrase[0].matches("which whom what whose how VBG"):
            break
        last = phrase[-1]
    return last


def _after_aside(last: Token) -> Token | None:
    """Return the comma that closes ", who lives in Rome," or ", along with her pupils,"."""
    if last.next.word != "," or not last.next.next.matches("who which along together"):
        return None
    comma = next((token for token in last.next.after() if token.word == ","), None)
    return comma if comma and comma.next.matches("is are was were has have") else None


def _after_participle(last: Token) -> Token | None:
    """Return the participle that ends a subject: "required" in "the tools required are"."""
    participle = last.next
    is_before_verb = participle.next.matches("is are was were") and participle.upos == "VERB"
    return participle if is_before_verb and "VBN" in verb_tags(participle.word) else None


def _after_contact_clause(last: Token) -> Token | None:
    """Return the last token of a clause such as "(that) I bought", if an auxiliary follows."""
    pronoun = last.next_past("that which")
    verb = pronoun.next
    if not pronoun.matches(PERSONAL_PRONOUNS) or verb.upos != "VERB":
        return None
    return verb if verb.next.matches("is are was were") else None


def _after_relative_clause(pronoun: Token) -> Token | None:
    """Return the last token of a simple relative clause, such as "who has read the book"."""
    verb = pronoun.next_past(MID_ADVERBS)
    if not verb.matches("VERB AUX"):
        return None
    for _ in range(3):
        following = verb.next_past(MID_ADVERBS)
        takes_verb = verb.matches("AUX do does did has have had")
        if not (takes_verb and following.can_be("VB VBN VBG") and not following.matches("is are")):
            break
        verb = following
    if verb.next.matches("RP ADP") and not verb.next.matches("as than"):
        verb = verb.next
    phrase = phrase_from(verb.next)
    return _after_prepositions(phrase[-1] if phrase else verb)


def verb_after(subject: Subject) -> Token:
    verb = subject.last.next_past(MID_ADVERBS)
    return verb.next if verb.upos == "ADV" and verb.word.endswith("ly") else verb


def may_be_command(subject: Subject) -> bool:
    """Whether the subject's first word could be a verb that the tagger took for a noun."""
    first = subject.first
    if first.upos in ("DET", "PRON") or not is_ordinary(first):
        return False
    forms = verb_tags(first.word)
    return bool(forms & {"VB", "VBZ"}) and (first is not subject.head or first.often_is("VERB"))


def may_be_name(subject: Subject) -> bool:
    """A bare plural may name one product, department or amount: "more cars means more noise"."""
    first, head = subject.first, subject.head
    if subject.number is not Number.PLURAL:
        return False
    is_lone = first is subject.last and first.word.endswith("s") and not is_creatures(first)
    is_department = head.matches("sales resources services operations relations")
    is_department &= first.upos != "DET"
    is_amount = first.upos == "NUM" and verb_after(subject).next_past("not n't").matches(
        "enough a an"
    )
    is_activity = first.can_be("VBG") and first.next is head  # "testing hypotheses is hard"
    return is_lone or is_department or is_amount or is_activity or first.matches("more fewer VBG")
