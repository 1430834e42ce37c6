"""Questions about single words that several checks ask."""

from bisect import bisect_left

from tbl_lsp.english.inflection import Number, noun_number, plural, verb_lemma, verb_tags
from tbl_lsp.english.word_classes import (
    FINITE,
    HYPHENS,
    MASS_NOUNS,
    MID_ADVERBS,
    PERSONAL_PRONOUNS,
    QUOTES,
    REPORTING_VERBS,
)
from tbl_lsp.markup.blocks import Kind
from tbl_lsp.sentences import Sentence, Token
from tbl_lsp.tagging.lexicon import NONE

_TYPICAL_CREATURES = ("dogs", "students")
_TYPICAL_NAMES = ("john", "mary", "smith")


def is_first_word(token: Token) -> bool:
    """Only marks, such as quotes or emoji, come before it."""
    before = token.prev
    return not before.word or (
        before.entry.shape == "symbol" and all(t.entry.shape == "symbol" for t in token.before())
    )


def is_ordinary(token: Token) -> bool:
    """Written as a plain word, not as a name, a symbol or part of a compound."""
    shape = token.entry.shape
    plain = shape == "lower" or (shape == "title" and is_first_word(token))
    return plain and not token.is_opaque and not is_hyphenated(token)


def is_hyphenated(token: Token) -> bool:
    return token.prev.matches(HYPHENS) or token.next.matches(HYPHENS)


def is_known(token: Token) -> bool:
    return token.entry.classes != NONE or token.word in token.sentence.lexicon.counts


def is_mentioned(token: Token) -> bool:
    """In italics or quotes of its own, as words and parameters are when they are spoken of."""
    italics = token.sentence.passage.italics
    index = bisect_left(italics, token.start)
    quoted = token.prev.matches(QUOTES) and token.next.matches(QUOTES)
    return quoted or italics[index : index + 1] == (token.start,)


def is_person(token: Token) -> bool:
    """Used in the same places as common first names and surnames."""
    look_up = token.sentence.lexicon.dictionary.look_up
    facts = look_up(token.word)
    clusters = {look_up(name).capital_cluster[0] for name in _TYPICAL_NAMES} - {""}
    is_name = token.entry.shape == "title" and facts.casing in ("4", "5")
    return is_name and facts.capital_cluster[0] in clusters and not token.is_opaque


def is_creatures(token: Token) -> bool:
    """Used in the same places as plurals for people and animals."""
    look_up = token.sentence.lexicon.dictionary.look_up
    families = {look_up(word).lower_cluster[1] for word in _TYPICAL_CREATURES} - {""}
    return look_up(token.word).lower_cluster[1] in families


def number_of(noun: Token) -> Number | None:
    """A common noun's number by its form, where the form leaves no doubt."""
    return noun_number(noun.word) if is_ordinary(noun) and not is_mentioned(noun) else None


def is_often_plural(noun: Token) -> bool:
    """The corpus has its plural about as often as its singular, so it is a thing to count."""
    forms = noun.word, plural(noun.word) or ""
    one, many = (sum(noun.sentence.lexicon.sightings(form).values()) for form in forms)
    return many >= max(3, one / 2)


def is_uncounted(noun: Token) -> bool:
    return noun.word in MASS_NOUNS or noun.matches("water food milk rice salt sugar oil")


def is_only(token: Token, tags: str) -> bool:
    """As a verb, it has some of these forms and no other."""
    forms = verb_tags(token.word)
    return bool(forms) and forms <= set(tags.split()) and is_ordinary(token)


def is_base_verb(token: Token) -> bool:
    return "VB" in verb_tags(token.word) and is_ordinary(token)


def is_ing_form(token: Token) -> bool:
    return "VBG" in verb_tags(token.word)


def is_reporting_verb(token: Token) -> bool:
    return token.word == "sure" or verb_lemma(token.word) in REPORTING_VERBS


def has_finite_verb_before(token: Token) -> bool:
    return any(earlier.matches(FINITE) for earlier in clause_so_far(token))


def is_running_prose(sentence: Sentence) -> bool:
    """Punctuated and placed as a full sentence, unlike a title, a label or a note."""
    last = sentence.tokens[-1]
    end = last.prev if last.matches(f"{QUOTES} )") else last
    return sentence.passage.kind is Kind.PARAGRAPH and end.word in (".", "!", "?")


def is_question(sentence: Sentence) -> bool:
    return any("?" in token.word for token in sentence.tokens[-2:])


def clause_so_far(token: Token) -> list[Token]:
    """The tokens before this one, nearest first, back to the last pause."""
    tokens = []
    for earlier in token.before():
        if earlier.word in (",", ";", ":", "(", "—", "--"):
            break
        tokens.append(earlier)
    return tokens


def may_end_relative_clause(verb: Token) -> bool:
    """As in "the money he had went", where the next verb can belong to the main clause."""
    subject = verb.prev_past(f"{MID_ADVERBS} VERB AUX PART")
    if not subject.matches("who that which whoever whatever"):
        is_relative = subject.prev.matches("NOUN PRON ADJ WDT that all little whoever whatever as")
        if not (subject.matches(PERSONAL_PRONOUNS) and is_relative):
            return False
    earlier = clause_so_far(subject)
    return not any(token.matches(FINITE) for token in earlier) or "that" in (
        t.word for t in earlier
    )


def rest_of_clause(token: Token) -> list[Token]:
    """The tokens after this one, up to where another clause could begin."""
    tokens = []
    for later in token.after():
        if later.matches("; : ( — -- SCONJ CCONJ WDT WP WRB") or later.word == ",":
            break
        tokens.append(later)
    return tokens
