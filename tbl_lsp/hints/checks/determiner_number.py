from tbl_lsp.english.inflection import Number, plural, singular
from tbl_lsp.english.word_classes import (
    ADJECTIVES_AS_NOUNS,
    COLLECTIVES,
    CONJUNCTIONS,
    COUNTED_OR_NOT,
    NOUNS,
    POSSESSIVES,
    QUANTITIES,
    QUOTES,
    SENTENCE_END,
    SMALL_NUMBERS,
    TIME_WORDS,
    UNITS,
)
from tbl_lsp.hints.check import Candidate, Check, quote, replace
from tbl_lsp.hints.syntax.words import (
    has_finite_verb_before,
    is_often_plural,
    is_ordinary,
    is_uncounted,
    number_of,
)
from tbl_lsp.tagging.tokens import Token

_OTHER_NUMBER = {"this": "these", "that": "those", "these": "this", "those": "that"}
_COUNTS = "NUM few many several couple dozen more other last next"
_NUMBERLESS = f"{ADJECTIVES_AS_NOUNS} {TIME_WORDS} hundred thousand million billion"

check = Check(
    "determiner-number",
    """A determiner and its noun agree in number. The noun after "one of the" or "a number of" is
    plural.""",
    reason_sentences=2,
    wrong={
        "She fed this dogs.": "She fed these dogs.",
        "There are many reason to stay.": "There are many reasons to stay.",
        "It is one of the best thing in town.": "It is one of the best things in town.",
    },
    right=[
        "I know that dogs bark.",
        "This results in a delay.",
        "We waited a few days.",
        "These dog toys are cheap.",
    ],
    confusions=dict.fromkeys(
        _OTHER_NUMBER.items(), "{old} does not agree with its noun: use {new}."
    ),
    heeds_encoder=True,
)


def _noun_of(determiner: Token) -> Token | None:
    """Return the noun that ends the phrase after a determiner, if the phrase is simple."""
    words: list[Token] = []
    for token in determiner.after():
        if words and words[-1].matches(NOUNS):
            belongs = token.matches(NOUNS)
        else:
            modifies = token.matches("VBN VBG VBD very most") and token.next.can_be("NN NNS JJ")
            is_noun = token.can_be("NN NNS") and token.next.matches(SENTENCE_END)
            belongs = token.matches(f"{NOUNS} ADJ") or modifies or is_noun
        if not belongs:
            break
        words.append(token)
    if not words or any(t.matches(_COUNTS) or not is_ordinary(t) for t in words):
        return None
    head = words[-1]
    is_modifier = head.next.matches(f"{CONJUNCTIONS} , ADJ VBG VBN")
    is_modifier &= head.next.next.matches(f"{NOUNS} ADJ")
    goes_on = is_modifier or head.next.matches(f"POS {QUOTES} ( NUM")
    has_other_head = any(number_of(word) is Number.PLURAL for word in words[:-1])
    return None if goes_on or has_other_head or head.matches(_NUMBERLESS) else head


def _mismatch(determiner: Token, head: Token, form: str | None) -> Candidate | None:
    """Offer to change either word."""
    if determiner.is_mentioned:
        return None
    message = f"{quote(determiner.text)} and {quote(head.text)} do not agree in number."
    if determiner.word not in _OTHER_NUMBER:
        return replace(head, message, form, safe=False)
    rest = determiner.text_through(head)[len(determiner.text) :]
    other_noun = form and determiner.text + rest.removesuffix(head.text) + form
    options = [_OTHER_NUMBER[determiner.word] + rest, other_noun]
    # An ending is more often dropped than added.
    if number_of(head) is Number.SINGULAR:
        options.reverse()
    return replace(determiner, message, *options, last=head, safe=False)


def _may_be_subject(determiner: Token, head: Token) -> bool:
    """Whether `head` may be a verb after its subject: "this helps", "a build attempts to"."""
    before = determiner.prev
    is_object = before.can_be("VERB ADP") and before.prev.word and head.next.matches(SENTENCE_END)
    if is_object or before.prev.tag == "EX" or head.next.matches("AUX"):
        return False
    is_verb = head.can_be("VBZ VB") and not head.next.matches(f"of {SENTENCE_END}")
    follows_subject = head.prev is determiner or head.prev.can_be("NN NNS")
    return follows_subject and (is_verb or head.often_is("VERB"))


@check.rule("singular_with_plural", at="this that a an each every another")
def singular_with_plural(determiner: Token) -> Candidate | None:
    head = _noun_of(determiner)
    if not head or number_of(head) is not Number.PLURAL or _may_be_subject(determiner, head):
        return None
    is_modifier = head.next.often_is("NOUN") and head.next.upos != "ADP"
    if is_modifier or (head.matches(UNITS) and head.prev is not determiner):
        return None  # "a weapons cache", "a good few miles"
    is_opening = determiner.prev.upos == "ADP" and not has_finite_verb_before(determiner)
    if is_opening and head.prev.upos == "NOUN" and head.next.matches("VERB AUX"):
        return None  # the subject follows the phrase: "for this reason integers are used"
    ends = head.next.matches(SENTENCE_END) and not determiner.prev.usually_is("NOUN")
    if determiner.word == "that" and not ends:
        return None  # "that" may open a clause: "I know that dogs bark"
    return _mismatch(determiner, head, singular(head.word))


@check.rule(
    "plural_with_singular",
    at=f"these those many several various numerous multiple few both other {SMALL_NUMBERS}",
)
def plural_with_singular(determiner: Token) -> Candidate | None:
    head = _noun_of(determiner)
    if not head or not _is_singular(head) or _may_be_subject(determiner, head):
        return None
    # The word may be in a modifier, or go with a mass noun: "a two year plan", "other content".
    is_inside = determiner.prev_past("JJ").matches(f"{NOUNS} DET PRP$ or")
    if is_inside and not determiner.matches("these those few"):
        return None
    if determiner.matches("other multiple various both") and not _is_counted(head):
        return None
    return _mismatch(determiner, head, plural(head.word))


@check.rule(
    "after_quantity_of", at="one both number couple variety hundreds thousands millions dozens"
)
def after_quantity_of(quantity: Token) -> Candidate | None:
    of = quantity.next
    is_partitive = quantity.matches("one both")
    if of.word != "of" or is_partitive != of.next.matches(f"the {POSSESSIVES}"):
        return None
    if quantity.prev.matches(NOUNS) or (is_partitive and quantity.prev.word == "the"):
        return None  # "part one of the book", "the week number of year", "the one of the package"
    head = _noun_of(of.next if is_partitive else of)
    if not head or not _is_singular(head) or head.matches(f"{COLLECTIVES} {QUANTITIES}"):
        return None
    if head.prev.matches(f"{ADJECTIVES_AS_NOUNS} own") and head.can_be("VB"):
        return None
    if quantity.word == "variety" and (quantity.prev.word != "a" or head.can_be("VB")):
        return None
    message = f"After {quote(quantity.word + ' of')}, use the plural {{new}}."
    return replace(head, message, plural(head.word), safe=False)


@check.rule("unit_after_digits", at="year month week day hour minute")
def unit_after_digits(unit: Token) -> Candidate | None:
    """Flag only units of time: digits before other nouns are often a label ("Python 3 code")."""
    number = unit.prev
    is_several = number.word.isdigit() and len(number.word) < 4 and number.word not in "01"
    if not is_several or not unit.next_past("old ago now").matches(". ! ?"):
        return None
    message = f"After {quote(number.text)}, use the plural {{new}}."
    return replace(unit, message, plural(unit.word), safe=False)


def _is_singular(noun: Token) -> bool:
    if is_uncounted(noun) or noun.usually_is("ADJ ADV ADP"):
        return False
    return number_of(noun) is Number.SINGULAR and not noun.next.usually_is("NNS")


def _is_counted(noun: Token) -> bool:
    return is_often_plural(noun) and not noun.matches(COUNTED_OR_NOT)
