"""The form that a verb needs after a subject, and whether a word is that subject's verb."""

from tbl_lsp.english.inflection import Number, verb_form, verb_lemma, verb_tags
from tbl_lsp.english.word_classes import (
    ARTICLES,
    CONJUNCTIONS,
    DEMANDS,
    DO,
    FINITE,
    MID_ADVERBS,
    NOT,
    OBJECT_STARTS,
    POSSESSIVES,
    SENTENCE_END,
    SUBJECT_PRONOUNS,
)
from tbl_lsp.hints.check import Finding, quote, replace
from tbl_lsp.hints.subjects import Subject, may_be_command, opens_clause
from tbl_lsp.hints.words import (
    has_finite_verb_before,
    is_base_verb,
    is_creatures,
    is_first_word,
    is_mentioned,
    is_only,
    is_ordinary,
    is_person,
    is_question,
    is_reporting_verb,
    is_running_prose,
)
from tbl_lsp.markup.blocks import Kind
from tbl_lsp.sentences import Token

AUXILIARIES = "am is are was were has have do does"
_TO_SINGULAR = {"are": "is", "were": "was", "have": "has", "do": "does", "am": "is"}
_TO_PLURAL = {"is": "are", "was": "were", "has": "have", "does": "do", "am": "are"}
_TO_FIRST_PERSON = {"is": "am", "are": "am", "were": "was", "has": "have", "does": "do"}
_UNREAL = "if unless whether wish wished wishes though suppose rather sooner time would imagine"
_STATES_A_FACT = "sure clear true obvious aware likely possible glad sorry known said evident"
_NOUNS_OF_THE_TRADE = "include build install compile commit merge deploy render fetch"
_STATES = "know want like love need think believe seem care understand hate agree"


def agreeing_form(verb: Token, number: Number | None, subject: Token) -> str | None:
    """The form that the verb should have, if it has another."""
    if number is None or not is_ordinary(verb):
        return None
    if verb.word == "were" and any(token.matches(_UNREAL) for token in verb.before()):
        return None
    table = _TO_SINGULAR if number is Number.SINGULAR else _TO_PLURAL
    if verb.matches(AUXILIARIES):
        return (_TO_FIRST_PERSON if subject.word == "i" else table).get(verb.word)
    if number is Number.PLURAL:
        return verb_form(verb.word, "VB") if is_only(verb, "VBZ") else None
    is_present = is_only(verb, "VB VBN") and is_base_verb(verb)
    is_modal_need = verb.word == "need" and verb.next.matches(f"{NOT} ADV have be")
    is_modal = verb.matches("be MD dare") or is_modal_need
    return verb_form(verb.word, "VBZ") if is_present and not is_modal else None


def disagreement(
    verb: Token, number: Number | None, subject: Token, *, sure: bool = False
) -> Finding | None:
    message = f"The subject {quote(subject.text)} takes {{new}}, not {{old}}."
    form = agreeing_form(verb, number, subject)
    if form and verb.next.word == "n't":
        negative = "am not" if form == "am" else f"{form}n't"
        return replace(verb, message, negative, last=verb.next, sure=sure)
    past = verb_form(verb.word, "VBD") if form and _is_about_the_past(verb) else None
    return replace(verb, message, past, form, sure=sure)


def _is_about_the_past(verb: Token) -> bool:
    return not verb.matches("am is are was were has have") and any(
        token.matches("yesterday ago")
        or (token.word == "last" and token.next.matches("night week month year summer winter"))
        or (token.prev.word == "in" and len(token.word) == 4 and token.word.isdigit())
        for token in (*verb.before(), *verb.after())
    )


def may_be_subjunctive(verb: Token, first: Token) -> bool:
    """As in "we ask that she leave". `first` starts the verb's subject."""
    if "VB" not in verb_tags(verb.word) or verb.next.word == "n't":
        return False
    opener = first.prev
    if opener.matches("rather sooner forbid lest dare") or first.matches("god lord heaven"):
        return True
    if opener.word == "that" and opener.prev.matches("ADJ VBN enough"):
        return not opener.prev.matches(_STATES_A_FACT)
    earlier = list(first.before())[: 30 if opener.word == "that" else 12]
    return any(token.word in DEMANDS or verb_lemma(token.word) in DEMANDS for token in earlier)


def is_subject_pronoun(pronoun: Token) -> bool:
    before, verb = pronoun.prev, pronoun.next_past(MID_ADVERBS)
    if pronoun.entry.shape == "title" and not before.matches("EDGE PUNCT SYM"):
        return False
    if before.matches(CONJUNCTIONS):
        is_subordinate = any(token.matches("SCONJ WRB") for token in before.before())
        joins_clauses = has_finite_verb_before(before) and not is_subordinate
        is_new_clause = joins_clauses and not verb.matches("are were") and pronoun.word != "you"
        return pronoun.matches("we they") or before.prev.matches("EDGE ;") or is_new_clause
    if pronoun.text == "i":  # or else a variable: "where i equals n"
        return opens_clause(pronoun) and verb.matches("are") and not before.matches("if where")
    if pronoun.text == "I":  # or else a numeral: "World War I was"
        return opens_clause(pronoun) or before.matches("VERB ADV , but")
    if before.matches(f"MD {DO} {NOT} have has had is was let"):
        return False
    if pronoun.matches(SUBJECT_PRONOUNS) or opens_clause(pronoun):
        return True
    if is_reporting_verb(before) and before.prev.matches(SUBJECT_PRONOUNS):
        return verb.matches("are were") and not is_question(pronoun.sentence)
    # Nothing here could take "it" or "you" as its object.
    return before.matches(", NOUN but because") and not before.often_is("VERB ADP")


def has_later_verb(verb: Token) -> bool:
    """Whether another word later in the clause could be its verb instead."""
    for token in verb.after():
        if token.matches("; : SCONJ WDT WP WRB i he she we they that"):
            return False
        if token.matches(FINITE) or (token.tag == "VBN" and token.prev.matches("NOUN PROPN")):
            return True
    return False


def has_object(verb: Token) -> bool:
    following = verb.next
    if following.word == "that":
        return is_reporting_verb(verb) and following.next.matches("DET PRON NOUN ADJ")
    is_name = following.upos == "PROPN" and following.entry.shape == "title"
    is_object = following.matches(f"{OBJECT_STARTS} this these those every some") or is_name
    return is_object and not following.is_opaque


def is_verb_of(subject: Subject, verb: Token) -> bool:
    first = subject.first
    if first.prev.word == "," and first.upos != "DET" and verb.matches("are were have do"):
        return False  # it may end a list
    if is_first_word(first) and first.text.islower() and first.upos == "NOUN":
        return False  # a program's name
    is_lone_plural = first is subject.last and first.upos == "NOUN" and first.word.endswith("s")
    if is_lone_plural and subject.number is Number.PLURAL and not is_creatures(first):
        return False  # products are often named so: "Requests is a library"
    if first.matches("more fewer less") and subject.number is Number.PLURAL:
        return False  # "more cars means more noise"
    return (_is_auxiliary_of if verb.matches(AUXILIARIES) else _is_main_verb_of)(subject, verb)


def _is_auxiliary_of(subject: Subject, verb: Token) -> bool:
    first, head = subject.first, subject.head
    predicate = verb.next_past(MID_ADVERBS)
    if verb.matches("is was"):
        is_bare = first.upos == "NOUN" and head is first
        if is_bare and (predicate.matches(ARTICLES) or not is_first_word(first)):
            return False  # "Settings is a menu"
        if first.upos == "NUM" and (
            predicate.word == "enough" or not predicate.matches("VBG VBN ADJ")
        ):
            return False  # "two dots is the parent folder"
    if head.matches("sales resources services operations relations") and first.upos != "DET":
        return False  # a department
    if head.can_be("VBZ") and head.prev.upos == "NOUN" and first.prev.matches("where when that"):
        return False  # "the place where the program lives is"
    if verb.word == "do" and head.upos == "PRON" and verb.next.word != "n't":
        return False
    return not may_be_command(subject) or (first is subject.last and is_first_word(first))


def _is_main_verb_of(subject: Subject, verb: Token) -> bool:
    first, sentence = subject.first, verb.sentence
    if may_be_command(subject) or sentence.passage.kind is Kind.HEADING:
        return False
    if subject.number is Number.SINGULAR:
        if first.upos in ("NOUN", "ADJ") and not is_running_prose(sentence):
            return False  # notes drop words: "if error, return"
        if subject.head.matches("someone somebody everyone everybody nobody anyone one"):
            # "Somebody help!" is a command, but nobody can be told to know.
            is_statement = verb.matches(_STATES) and not is_question(sentence)
            return is_statement or (subject.complex and verb.upos == "VERB")
        if "VBN" in verb_tags(verb.word) and not (
            has_object(verb) or verb.next.matches("here home")
        ):
            return False  # "a test run by us"
    if verb.word == "like":  # mostly a preposition: "a town like ours"
        is_someone = first.matches(POSSESSIVES) or is_person(subject.head) or verb.upos == "VERB"
        others = (token for token in (*verb.before(), *verb.after()) if token.matches(FINITE))
        return is_someone and is_running_prose(sentence) and not any(others)
    if verb.usually_is("ADP ADV"):
        return False
    if verb.next.matches("VBZ VBD MD") or (is_mentioned(verb) and verb.next.can_be("VBZ")):
        return False  # a noun that the dictionary lacks: "this commit fails"
    if verb.next.matches("that which") and verb.next.next.matches("AUX VERB"):
        return False
    is_among_nouns = verb.prev.upos == "NOUN" and verb.next.matches("NOUN of")
    if is_among_nouns and (has_later_verb(verb) or verb.matches(_NOUNS_OF_THE_TRADE)):
        return False  # technical writing makes a noun of any verb: "system include directories"
    if not verb.can_be("NOUN NN NNS ADJ JJ ADP"):
        return True
    if has_later_verb(verb) or verb.next.matches("of") or is_mentioned(verb):
        return False
    if subject.head.matches("this these those each both many"):
        return False  # it is the determiner of this noun: "these objects"
    if subject.last.upos == "VERB" and verb.next.upos == "ADP":
        return False  # the object of a relative clause: "functions that extract objects from"
    if verb.next.matches(SENTENCE_END) and first.upos in ("NOUN", "ADJ"):
        return False  # a label: "wrapper function"
    is_likely = verb.usually_is("VERB") or (verb.upos == "VERB" and not verb.usually_is("NOUN"))
    return has_object(verb) or (is_running_prose(sentence) and is_likely)
