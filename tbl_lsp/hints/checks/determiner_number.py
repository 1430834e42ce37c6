from tbl_lsp.english.inflection import Number, plural, singular, verb_tags
from tbl_lsp.english.word_classes import (
    ADJECTIVES_AS_NOUNS,
    CLAUSE_END,
    COLLECTIVES,
    CONJUNCTIONS,
    COUNTED_OR_NOT,
    NOUNS,
    POSSESSIVES,
    QUANTITIES,
    QUOTES,
    SENTENCE_END,
    SMALL_NUMBERS,
    UNITS,
)
from tbl_lsp.hints.agreement import has_object
from tbl_lsp.hints.check import Check, Finding, quote, replace
from tbl_lsp.hints.words import (
    clause_so_far,
    has_finite_verb_before,
    is_first_word,
    is_hyphenated,
    is_ing_form,
    is_mentioned,
    is_often_plural,
    is_ordinary,
    is_reporting_verb,
    is_running_prose,
    is_uncounted,
    number_of,
)
from tbl_lsp.sentences import Token

check = Check(
    "determiner-number",
    """A determiner and its noun agree in number. The noun after "one of the" or "a number of" is
    plural.""",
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
)

_OTHER_NUMBER = {"this": "these", "that": "those", "these": "this", "those": "that"}
_COUNTS = "NUM few many several couple dozen more other hundred thousand million"


def _modified_words(determiner: Token) -> list[Token]:
    """The adjectives and nouns after a determiner, up to its noun; empty if that is unclear."""
    words: list[Token] = []
    for token in determiner.after():
        after_noun = bool(words) and words[-1].matches(NOUNS) and not words[-1].usually_is("ADJ")
        if after_noun:
            belongs = token.matches(NOUNS)
        else:
            grades = token.matches("very most really") and token.next.upos == "ADJ"
            is_noun = token.usually_is("NOUN") and token.next.matches(SENTENCE_END)
            modifies = token.matches("VBN VBG VBD") and token.next.can_be("NN NNS")
            belongs = token.matches(f"{NOUNS} ADJ") or grades or modifies or is_noun
        if not belongs:
            break
        words.append(token)
    if not words or any(word.matches(_COUNTS) or not is_ordinary(word) for word in words):
        return []
    head = words[-1]
    if head.next.matches(f"POS {QUOTES} ( NUM") or (
        head.next.tag == "VBG" and head.next.next.matches(NOUNS)
    ):
        return []
    if head.next.matches("ADJ VBN") and head.next.next.matches(f"{NOUNS} ADJ"):
        return []  # "these water based paints"
    if head.next.matches(f"{CONJUNCTIONS} ,") and _starts_more_modifiers(head.next):
        return []
    return words


def _starts_more_modifiers(conjunction: Token) -> bool:
    """As in "these cat and dog toys"."""
    following = conjunction.next_past(CONJUNCTIONS)
    return following.matches(f"{NOUNS} ADJ VBG VBN") or following.usually_is("NOUN")


def _cannot_start_clause(determiner: Token, head: Token) -> bool:
    """Whether the words are an object, and not a subject and verb as in "this helps"."""
    before = determiner.prev
    follows_subject = before.can_be("VBZ VBD VB") and before.prev.matches("PROPN NNS AUX n't")
    if not (before.matches("VERB ADP SCONJ") or follows_subject):
        return False
    if before.matches("as than since after before until"):
        return False
    earlier = clause_so_far(determiner)
    if any(token.matches("WP WDT WRB if because that") for token in earlier):
        return False
    if before.upos == "ADP" and head.next.matches(CLAUSE_END) and not head.often_is("VERB"):
        return True
    has_verb = has_finite_verb_before(determiner) or before.can_be("VERB") or follows_subject
    is_gerund_subject = earlier[-1].tag == "VBG" or not has_verb
    if is_gerund_subject or (is_reporting_verb(before) and head.often_is("VERB")):
        return False
    return head.next.matches(CLAUSE_END) or not head.often_is("VERB")


def _mismatch(
    determiner: Token, head: Token, form: str | None, *, noun_first: bool
) -> Finding | None:
    """Offer to change either word. A fix that upsets the verb is dropped later."""
    message = f"{quote(determiner.text)} and {quote(head.text)} do not agree in number."
    other = _OTHER_NUMBER.get(determiner.word)
    if not other:
        return replace(head, message, form, sure=False)
    text = head.sentence.passage.text
    options = [other + text[determiner.end : head.end]]
    if form:
        options.insert(0 if noun_first else 1, text[determiner.start : head.start] + form)
    return replace(determiner, message, *options, last=head, sure=False)


def _may_be_pronoun(determiner: Token, words: list[Token]) -> bool:
    """It may end an opening phrase, before the subject: "after this visitors were banned"."""
    if len(words) > 1 or not determiner.prev.matches("ADP SCONJ VB"):
        return False
    return not has_finite_verb_before(determiner) and words[0].next.can_be("VERB AUX")


def _may_have_plural_head(words: list[Token]) -> bool:
    """The real noun may be an earlier word, or the next one if the tagger took it for a verb."""
    following = words[-1].next
    is_next = following.can_be("NNS") and not following.matches("AUX has does")
    return is_next or any(number_of(word) is Number.PLURAL for word in words)


def _head_may_be_verb(determiner: Token, words: list[Token], is_object: bool) -> bool:
    head = words[-1]
    if not head.can_be("VBZ"):
        return False
    if len(words) > 1:  # the word before may be the noun: "this routine returns a value"
        ends = is_object and head.next.matches(SENTENCE_END)
        goes_on = determiner.matches("this that") or head.often_is("VBZ") or has_object(head)
        return words[-2].can_be("NN") and goes_on and not ends
    has_own_verb = head.next.matches("are were have MD") and not head.often_is("VBZ")
    return determiner.matches("this that each another one") and not (is_object or has_own_verb)


@check.at("this that a an each every another one")
def singular_with_plural(determiner: Token) -> Finding | None:
    words = _modified_words(determiner)
    if not words or number_of(head := words[-1]) is not Number.PLURAL:
        return None
    is_article = determiner.text == "A" and is_first_word(determiner)
    if not (is_ordinary(determiner) or is_article) or is_mentioned(determiner):
        return None
    if (
        head.matches(f"{QUANTITIES} sales")
        or (head.word == "people" and determiner.word == "a")
        or head.next.matches("up down")
    ):
        return None
    if head.next.often_is("NOUN") and head.next.upos != "ADP":
        return None
    is_object = _cannot_start_clause(determiner, head)
    ends_as_object = is_object and head.next.matches(SENTENCE_END)
    if _head_may_be_verb(determiner, words, is_object) or _may_be_pronoun(determiner, words):
        return None
    if len(words) > 2 and verb_tags(words[-2].word) & {"VBZ", "VBG"}:
        return None  # "an iterable producing bytes", "this variable holds arguments"
    if (
        len(words) > 1
        and determiner.word == "this"
        and verb_tags(words[0].word) & {"VBZ", "VBG", "VBD"}
    ):
        return None  # "this fixes problems", "do this using threads"
    compound = any(word.can_be("NN") and not word.usually_is("ADJ VERB") for word in words[:-1])
    if compound and not (determiner.matches("this that") and ends_as_object):
        return None
    if determiner.word == "that":
        ends = ends_as_object and is_running_prose(head.sentence)
        ends = ends and not (len(words) == 1 and head.often_is("VBZ"))
        after_preposition = determiner.prev.matches("of to with for about from on at by")
        if not ends and not (after_preposition and not head.can_be("VBZ")):
            return None
    if determiner.prev.matches(NOUNS) or (
        determiner.word == "one" and determiner.prev.upos != "ADP"
    ):
        return None
    if determiner.word == "each" and not (is_object or is_first_word(determiner)):
        return None
    if determiner.matches("a an") and head.matches(UNITS) and not head.next.matches("ago later ."):
        return None
    return _mismatch(determiner, head, singular(head.word), noun_first=False)


@check.at("for in after am is are was 'm")
def digits_with_unit(before: Token) -> Finding | None:
    """Elsewhere, digits before a noun are too often a label: "Python 3 code"."""
    number, unit = before.next, before.next.next
    if not unit.matches("year month week day hour minute") or not number.word.isdigit():
        return None
    end = unit.next_past("old ago now")
    if len(number.word) > 3 or number.word in ("0", "1") or not end.matches(". ! ?"):
        return None
    return _mismatch(number, unit, plural(unit.word), noun_first=True)


@check.at(
    f"these those many several various numerous multiple few both certain other {SMALL_NUMBERS}"
)
def plural_with_singular(determiner: Token) -> Finding | None:
    words = _modified_words(determiner)
    if not words or number_of(head := words[-1]) is not Number.SINGULAR:
        return None
    if not is_ordinary(determiner) or is_mentioned(determiner) or is_uncounted(head):
        return None
    if head.matches(f"{ADJECTIVES_AS_NOUNS} today tomorrow yesterday") or head.often_is(
        "ADV ADP AUX"
    ):
        return None
    if head.matches(QUANTITIES) and not head.matches("kind type sort part"):
        return None
    if is_ing_form(head) or _may_have_plural_head(words):
        return None
    if _may_be_pronoun(determiner, words) or (
        head.matches("foot head") and head.next.matches("ADJ of")
    ):
        return None
    if determiner.word == "both" and any(token.word == "and" for token in head.after()):
        return None
    if not determiner.matches("these those") and _is_part_of_modifier(determiner, words):
        return None
    # As a pronoun, the determiner may be the subject of this word: "these default to zero".
    may_be_verb = head.can_be("VB") and not head.next.matches(f"AUX {SENTENCE_END} of")
    after_subject = len(words) == 1 or words[-2].often_is("NOUN")
    is_object = _cannot_start_clause(determiner, head) or determiner.prev.matches("are were is")
    is_subject = is_first_word(determiner) and head.next.matches("is was has")
    if (head.often_is("VERB") or may_be_verb) and after_subject and not (is_object or is_subject):
        return None
    if head.usually_is("ADJ") or (head.next.upos == "ADV" and head.can_be("JJ")):
        return None
    return _mismatch(determiner, head, plural(head.word), noun_first=True)


def _is_part_of_modifier(count: Token, words: list[Token]) -> bool:
    """As in "a two year plan" and "the three argument form"."""
    if count.word == "few" and count.prev.matches("a every"):
        return False
    if count.matches("certain other"):  # these can be singular only after a determiner
        head = words[-1]
        is_counted = is_often_plural(head) and not head.matches(COUNTED_OR_NOT)
        return not (is_counted and count.prev.matches("VERB ADP") and len(words) == 1)
    if count.matches("multiple various") and not is_often_plural(words[-1]):
        return True  # "multiple inheritance"
    measures = count.matches("NUM multiple") and len(words) > 1 and not words[0].usually_is("JJ")
    measures = measures or words[0].matches("dimensional sided way")
    return measures or count.prev_past("JJ").matches(f"{NOUNS} a an one per each every this")


@check.at("one both number couple hundreds thousands millions dozens lot lots")
def after_quantity_of(one: Token) -> Finding | None:
    of = one.next
    if of.word != "of" or is_hyphenated(one):
        return None
    if one.matches("one both"):
        if not of.next.matches(f"the {POSSESSIVES}") or one.prev.matches(f"{NOUNS} ADJ the"):
            return None
        of = of.next
    elif one.matches("number couple") and not one.prev_past(
        "large small great growing huge limited total"
    ).matches("a the"):
        return None
    words = _modified_words(of)
    if not words or number_of(head := words[-1]) is not Number.SINGULAR:
        return None
    if head.matches(f"{COLLECTIVES} {QUANTITIES} {ADJECTIVES_AS_NOUNS}") or head.often_is("ADJ"):
        return None
    if is_uncounted(head) or is_ing_form(head) or head.word == "guard":
        return None
    if words[0].matches("following above") and head.can_be("VB"):
        return None
    if (one.matches("lot lots") or one.prev.word == "the") and (
        head.matches(COUNTED_OR_NOT) or not is_often_plural(head)
    ):
        return None
    if _may_have_plural_head(words):
        return None
    message = f"After {quote(one.word + ' of')}, use the plural {{new}}."
    return replace(head, message, plural(head.word), sure=False)
