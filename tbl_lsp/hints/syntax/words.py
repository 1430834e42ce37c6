"""Questions about single words that several checks ask."""

from tbl_lsp.english.inflection import Number, noun_number, plural, verb_lemma, verb_tags
from tbl_lsp.english.word_classes import (
    DO,
    FINITE,
    HYPHENS,
    MASS_NOUNS,
    MID_ADVERBS,
    NOT,
    OBJECT_STARTS,
    PERSONAL_PRONOUNS,
    QUOTES,
    REPORTING_VERBS,
    SUBJECT_PRONOUNS,
)
from tbl_lsp.markup.blocks import Kind
from tbl_lsp.tagging.tokens import Sentence, Token

_TAKE_INFINITIVE = frozenset(
    """want need try able unable order decide hope plan refuse manage fail ought wish how learn
    choose tend intend seem afford have like forget attempt easy here nothing""".split()
)
_MARKS_OF_CODE = frozenset("{}=|\\$`<>^")
_TYPICAL_CREATURES = ("dogs", "students")
_TYPICAL_NAMES = ("john", "mary", "smith")


def is_first_word(token: Token) -> bool:
    """Whether only marks, such as quotes or emoji, come before the token in its sentence."""
    before = token.prev
    return not before.word or (
        before.entry.shape == "symbol" and all(t.entry.shape == "symbol" for t in token.before())
    )


def is_ordinary(token: Token) -> bool:
    """Whether the token is a plain word: not a name, symbol, function or part of a compound."""
    shape = token.entry.shape
    plain = shape == "lower" or (shape == "title" and is_first_word(token))
    is_called = token.next.word == "(" and token.next.touches_prev
    return plain and not (token.is_opaque or is_called or is_hyphenated(token))


def is_hyphenated(token: Token) -> bool:
    return token.prev.matches(HYPHENS) or token.next.matches(HYPHENS)


def is_person(token: Token) -> bool:
    """Whether the word is in the same word cluster as common first names and surnames."""
    look_up = token.sentence.lexicon.dictionary.look_up
    facts = look_up(token.word)
    clusters = {look_up(name).capital_cluster[0] for name in _TYPICAL_NAMES} - {""}
    is_name = token.entry.shape == "title" and facts.casing in ("4", "5")
    return is_name and facts.capital_cluster[0] in clusters and not token.is_opaque


def is_creatures(token: Token) -> bool:
    """Whether the word is in the same word cluster as plurals for people and animals."""
    look_up = token.sentence.lexicon.dictionary.look_up
    families = {look_up(word).lower_cluster[1] for word in _TYPICAL_CREATURES} - {""}
    return look_up(token.word).lower_cluster[1] in families


def number_of(noun: Token) -> Number | None:
    """Return a common noun's number, if its form leaves no doubt."""
    return noun_number(noun.word) if is_ordinary(noun) and not noun.is_mentioned else None


def is_often_plural(noun: Token) -> bool:
    """Whether the noun is countable: the corpus has its plural at least half as often."""
    forms = noun.word, plural(noun.word) or ""
    one, many = (sum(noun.sentence.lexicon.sightings(form).values()) for form in forms)
    return many >= max(3, one / 2)


def is_uncounted(noun: Token) -> bool:
    return noun.word in MASS_NOUNS or noun.matches("water food milk rice salt sugar oil")


def is_only(token: Token, tags: str) -> bool:
    """Whether the word can be a verb, and every verb form that it can be is among `tags`."""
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
    """Whether the sentence ends with a stop and, in a list or a cell, starts with a capital."""
    first, last, kind = sentence.tokens[0], sentence.tokens[-1], sentence.passage.kind
    opening = sentence.follows.sentence.tokens[0] if sentence.follows else first
    is_begun = first.text[0].isupper() or opening.text[0].isupper()
    end = last.prev if last.matches(f"{QUOTES} )") else last
    is_punctuated = end.word in (".", "!", "?")
    return is_punctuated and (kind is Kind.PARAGRAPH or (kind is Kind.FRAGMENT and is_begun))


def reads_as_prose(sentence: Sentence) -> bool:
    """Whether the sentence has English function words, and no symbols that suggest bare code."""
    tokens = sentence.tokens[:100]
    text = tokens[0].text_through(tokens[-1])
    has_grammar = any(token.usually_is("DET ADP AUX PRON") for token in tokens)
    return has_grammar and _MARKS_OF_CODE.isdisjoint(text)


def is_question(sentence: Sentence) -> bool:
    return any("?" in token.word for token in sentence.tokens[-2:])


def clause_so_far(token: Token) -> list[Token]:
    """Return the tokens before this token, nearest first, back to a comma or a similar mark."""
    tokens = []
    for earlier in token.before():
        if earlier.word in (",", ";", ":", "(", "—", "--"):
            break
        tokens.append(earlier)
    return tokens


def may_end_relative_clause(verb: Token) -> bool:
    """Whether the verb may end a relative clause, as "had" does in "the money he had went"."""
    subject = verb.prev_past(f"{MID_ADVERBS} VERB AUX PART")
    if subject.matches(PERSONAL_PRONOUNS):
        if subject.prev.matches("as all everything anything whatever whoever best little"):
            return True
        is_relative = subject.prev_past("that").matches("NOUN PRON") or subject.prev.matches(
            "ADJ WDT"
        )
    else:
        is_relative = subject.matches("who that which whoever whatever")
    return is_relative and not any(token.matches(FINITE) for token in clause_so_far(subject))


def has_object(verb: Token) -> bool:
    following = verb.next
    if following.next.matches("day night morning evening week month year"):
        return False
    is_name = following.upos == "PROPN" and not following.is_opaque
    starts = f"{OBJECT_STARTS} this these those every some all most many"
    return is_name or following.matches(starts)


def takes_infinitive(word: Token) -> bool:
    is_noun = word.upos == "NOUN" and word.prev.word != "in"
    return not is_noun and not _TAKE_INFINITIVE.isdisjoint({word.word, verb_lemma(word.word)})


def stands_as_verb(word: Token) -> bool:
    """Whether the word follows a modal, a subject pronoun, "do not" or an infinitive's "to"."""
    before = word.prev_past(MID_ADVERBS)
    if before.word == "to":
        return takes_infinitive(before.prev) or word.next.matches(f"{OBJECT_STARTS} you")
    is_denied = before.matches(DO) and before.next.matches(NOT)
    return is_denied or before.matches(f"MD {SUBJECT_PRONOUNS} please")


def rest_of_clause(token: Token) -> list[Token]:
    """Return the tokens after this token, up to where another clause could begin."""
    tokens = []
    for later in token.after():
        if later.matches("; : ( — -- SCONJ CCONJ WDT WP WRB") or later.word == ",":
            break
        tokens.append(later)
    return tokens
