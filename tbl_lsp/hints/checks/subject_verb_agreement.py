from tbl_lsp.english.inflection import Number, verb_form, verb_tags
from tbl_lsp.english.word_classes import (
    ARTICLES,
    CONJUNCTIONS,
    DO,
    FINITE,
    MID_ADVERBS,
    NOT,
    OBJECT_STARTS,
    POSSESSIVES,
    QUANTITIES,
    QUESTION_WORDS,
    SENTENCE_END,
    SUBJECT_PRONOUNS,
    UNITS,
)
from tbl_lsp.hints.check import Check, Finding, quote, replace
from tbl_lsp.hints.subjects import (
    BEFORE_CLAUSES,
    PHRASE_STARTS,
    Subject,
    has_later_verb,
    may_be_command,
    may_be_subjunctive,
    opens_clause,
    phrase_from,
    phrase_number,
    subject_at,
    verb_after,
)
from tbl_lsp.hints.words import (
    clause_so_far,
    has_finite_verb,
    is_first_word,
    is_hyphenated,
    is_mentioned,
    is_only,
    is_ordinary,
    is_person,
    is_question,
    is_reporting_verb,
    is_running_prose,
    number_of,
)
from tbl_lsp.markup.blocks import Kind
from tbl_lsp.sentences import Token
from tbl_lsp.tagging.chunker import INSIDE

check = Check(
    "subject-verb-agreement",
    """A verb agrees in number with its subject. The check looks across prepositional phrases
    and relative clauses, into questions and after "there". It leaves collective nouns, amounts
    and subjunctives alone.""",
    wrong={
        "She walk to the ferry.": "She walks to the ferry.",
        "The keys to the shed is missing.": "The keys to the shed are missing.",
        "The man who fixed the pipes have left.": "The man who fixed the pipes has left.",
        "Does they know the way?": "Do they know the way?",
        "There is three reasons.": "There are three reasons.",
    },
    right=[
        "The team are playing well.",
        "A number of guests have left.",
        "We insist that she leave now.",
        "Ten years is a long time.",
        "The cat and the dog are asleep.",
    ],
)

_TO_SINGULAR = {"are": "is", "were": "was", "have": "has", "do": "does", "am": "is"}
_TO_PLURAL = {"is": "are", "was": "were", "has": "have", "does": "do", "am": "are"}
_TO_FIRST_PERSON = {"is": "am", "are": "am", "were": "was", "has": "have", "does": "do"}
_AUXILIARIES = "am is are was were has have do does"
_OBJECT_STARTS = f"{OBJECT_STARTS} PROPN this these those every some"


def _agreeing_form(verb: Token, number: Number | None, subject: Token) -> str | None:
    """The form that the verb should have, if it has another."""
    if not is_ordinary(verb) or number is None:
        return None
    if verb.word == "were" and any(
        t.matches("if wish wished though suppose") for t in verb.before()
    ):
        return None
    table = _TO_SINGULAR if number is Number.SINGULAR else _TO_PLURAL
    if verb.matches(_AUXILIARIES):
        return (_TO_FIRST_PERSON if subject.word == "i" else table).get(verb.word)
    if number is Number.PLURAL:
        return verb_form(verb.word, "VB") if is_only(verb, "VBZ") else None
    is_present = is_only(verb, "VB VBN") and "VB" in verb_tags(verb.word)
    modal = verb.matches("be MD dare") or (
        verb.word == "need" and verb.next.matches("not n't only")
    )
    return verb_form(verb.word, "VBZ") if is_present and not modal else None


def _disagreement(
    verb: Token, number: Number | None, subject: Token, *, sure: bool = False
) -> Finding | None:
    message = f"The subject {quote(subject.text)} takes {{new}}, not {{old}}."
    form = _agreeing_form(verb, number, subject)
    if form and verb.next.word == "n't":
        negative = "am not" if form == "am" else f"{form}n't"
        return replace(verb, message, negative, last=verb.next, sure=sure)
    becomes = "" if verb.matches(_AUXILIARIES) or not verb.often_is("NOUN") else "VERB AUX"
    return replace(verb, message, form, sure=sure, becomes="" if sure else becomes)


def _is_subjunctive(verb: Token, first: Token) -> bool:
    base_form = "VB" in verb_tags(verb.word) and not verb.next.matches("n't")
    return base_form and may_be_subjunctive(first)


@check.at("i he she we they you it")
def after_pronoun(pronoun: Token) -> Finding | None:
    if is_mentioned(pronoun) or is_hyphenated(pronoun) or pronoun.entry.shape == "upper":
        return None
    verb = pronoun.next_past(MID_ADVERBS)
    singular = pronoun.matches("he she it")
    number = Number.SINGULAR if singular else Number.PLURAL
    if not _agreeing_form(verb, number, pronoun) or not _is_subject_pronoun(pronoun):
        return None
    if singular and _is_subjunctive(verb, pronoun):
        return None
    is_doubtful = not verb.often_is("VERB AUX") and verb.upos != "VERB"
    if is_doubtful and (pronoun.matches("you it we") or verb.matches("ADP ADV ADJ SCONJ")):
        return None
    if verb.usually_is("ADV ADJ") and verb.next.can_be("VBD VBZ"):
        return None  # "she further said"
    if pronoun.matches("you we") and verb.often_is("NNS") and has_later_verb(verb):
        return None  # "you guys are"
    return _disagreement(verb, number, pronoun, sure=True)


def _is_subject_pronoun(pronoun: Token) -> bool:
    before = pronoun.prev
    if pronoun.entry.shape == "title" and not before.matches("EDGE PUNCT SYM"):
        return False
    if pronoun.word == "i" and not opens_clause(pronoun):  # "World War I was", "where i is"
        return pronoun.text == "I" and before.matches("VERB ADV , and but")
    if pronoun.text == "i":
        return not pronoun.next.matches("is") and pronoun.next.often_is("VERB AUX")
    if before.matches(CONJUNCTIONS):
        verb = pronoun.next_past(MID_ADVERBS)
        joins_clauses = any(token.matches(FINITE) for token in clause_so_far(before))
        joins_clauses = joins_clauses and not any(t.matches("SCONJ WRB") for t in before.before())
        is_new_clause = joins_clauses and not verb.matches("are were") and pronoun.word != "you"
        return pronoun.matches("we they") or before.prev.matches("EDGE ;") or is_new_clause
    if before.matches(f"MD {DO} {NOT} have has had is was let"):
        return False
    if pronoun.matches(SUBJECT_PRONOUNS) or opens_clause(pronoun) or _follows_report(pronoun):
        return True
    # Nothing here could take "it" or "you" as its object.
    return before.matches(", NOUN but because") and not before.often_is("VERB ADP")


def _follows_report(pronoun: Token) -> bool:
    verb = pronoun.next_past(MID_ADVERBS)
    is_reported = is_reporting_verb(pronoun.prev) and pronoun.prev.prev.matches(SUBJECT_PRONOUNS)
    return is_reported and verb.matches("are were") and not is_question(pronoun.sentence)


@check.at(BEFORE_CLAUSES)
def in_later_clause(opener: Token) -> Finding | None:
    return after_noun_phrase(opener.next)


@check.at("FIRST")
def after_noun_phrase(first: Token) -> Finding | None:
    if first.chunk == INSIDE or not first.matches(PHRASE_STARTS):
        return None
    if not opens_clause(first) or not (subject := subject_at(first)):
        return None
    if subject.head.tag == "PRP" and not subject.complex:
        return None
    verb = verb_after(subject)
    if not _agreeing_form(verb, subject.number, subject.head):
        return _swallowed_verb(subject)
    if _is_subjunctive(verb, first) or not _is_verb_of(subject, verb):
        return None
    return _disagreement(verb, subject.number, subject.head)


def _is_verb_of(subject: Subject, verb: Token) -> bool:
    first = subject.first
    if first.prev.word == "," and first.upos != "DET" and verb.matches("are were have do"):
        return False  # it may end a list
    if is_first_word(first) and first.text.islower() and first.upos == "NOUN":
        return False  # a program's name
    check_verb = _is_auxiliary_of if verb.matches(_AUXILIARIES) else _is_main_verb_of
    return check_verb(subject, verb)


def _is_auxiliary_of(subject: Subject, verb: Token) -> bool:
    first, head = subject.first, subject.head
    predicate = verb.next_past(MID_ADVERBS)
    if verb.matches("is was"):
        is_bare = first.upos == "NOUN" and head is first
        if is_bare and (predicate.matches(ARTICLES) or not is_first_word(first)):
            return False  # "Settings is a menu"
        if first.upos == "NUM" and not predicate.matches("VBG VBN ADJ"):
            return False  # "two dots is the parent folder"
    if head.can_be("VBZ") and head.prev.upos == "NOUN" and first.prev.matches("where when that"):
        return False  # "the place where the program lives is"
    if verb.word == "do" and head.upos == "PRON" and verb.next.word != "n't":
        return False
    return not may_be_command(subject) or (first is subject.last and is_first_word(first))


def _is_main_verb_of(subject: Subject, verb: Token) -> bool:
    first = subject.first
    if may_be_command(subject) or first.sentence.passage.kind is Kind.HEADING:
        return False
    if subject.number is Number.SINGULAR:
        # Notes drop words ("if error, return"), and "somebody help" is a command.
        bare = first.upos in ("NOUN", "ADJ") and not is_running_prose(first.sentence)
        if bare or subject.head.matches("someone somebody everyone everybody nobody anyone one"):
            return subject.complex and not bare and verb.upos == "VERB"
        if "VBN" in verb_tags(verb.word) and not verb.next.matches(f"{_OBJECT_STARTS} here"):
            return False  # "a test run by us"
    if verb.usually_is("ADP ADV") and verb.word != "like":
        return False
    if verb.next.matches("VBZ VBD MD") or (is_mentioned(verb) and verb.next.can_be("VBZ")):
        return False  # a noun that the dictionary lacks: "this commit fails"
    if verb.word == "like":  # mostly a preposition: "a town like ours"
        is_someone = first.matches(POSSESSIVES) or is_person(subject.head) or verb.upos == "VERB"
        others = (token for token in (*verb.before(), *verb.after()) if token.matches(FINITE))
        return is_someone and is_running_prose(first.sentence) and not any(others)
    if verb.next.matches("that which") and verb.next.next.matches("AUX VERB"):
        return False
    if not verb.can_be("NOUN NN NNS ADJ JJ ADP"):
        return True
    if has_later_verb(verb) or verb.next.matches("of") or is_mentioned(verb):
        return False
    has_object = verb.next.matches(_OBJECT_STARTS) and verb.next.entry.shape != "upper"
    return (is_running_prose(first.sentence) or has_object) and (
        verb.usually_is("VERB") or (verb.often_is("VERB") and verb.upos == "VERB") or has_object
    )


def _swallowed_verb(subject: Subject) -> Finding | None:
    """In "the gloves tightens", the tagger explains the mistake away as a longer noun phrase."""
    sentence = subject.first.sentence
    if not is_first_word(subject.first) or not is_running_prose(sentence) or subject.complex:
        return None
    if has_finite_verb(sentence) or len(sentence.tokens) > 12:
        return None
    phrase = phrase_from(subject.first)
    for index, verb in enumerate(phrase[1:], 1):
        number = phrase_number(phrase[:index])
        shorter = Subject(subject.first, verb.prev, number, verb.prev)
        if _agreeing_form(verb, number, verb.prev) and not may_be_command(shorter):
            has_object = verb.next.matches(_OBJECT_STARTS) and not verb.next.is_opaque
            if has_object or (verb.often_is("VERB") and verb.next.matches(f"{SENTENCE_END} ADP")):
                return _disagreement(verb, number, verb.prev)
    return None


@check.at("who that which")
def in_relative_clause(pronoun: Token) -> Finding | None:
    phrase = pronoun.prev.phrase()
    if not phrase or pronoun.prev.upos != "NOUN" or pronoun.upos != "PRON":
        return None
    verb = pronoun.next_past(MID_ADVERBS)
    number = phrase_number(phrase)
    if not verb.matches(_AUXILIARIES) or not _agreeing_form(verb, number, pronoun.prev):
        return None
    # An earlier noun or a list may be what the clause is about: "a list of names that is long".
    before = phrase[0].prev
    before = before.prev if before.matches("also") else before
    is_object = before.upos == "VERB" and before.matches(FINITE)
    if not (opens_clause(phrase[0]) or is_object or before.preceded_by("EX")):
        return None
    if pronoun.word == "which" and number is Number.PLURAL and verb.matches("is was"):
        return None  # it may be about the whole clause
    return _disagreement(verb, number, pronoun.prev)


@check.at("there")
def after_there(there: Token) -> Finding | None:
    verb = there.next_past(MID_ADVERBS)
    be = verb.next_past(MID_ADVERBS) if verb.matches("has have") else verb
    if there.tag != "EX" or not be.matches("is are was were been 's") or there.prev.matches("out"):
        return None
    phrase = phrase_from(be.next_past(MID_ADVERBS))
    if not phrase or phrase[-1].next.matches("NOUN PROPN ADJ VBG POS - /"):
        return None
    head = phrase[-1]
    if head.matches("lot number couple") and head.next.word == "of":
        phrase = phrase_from(head.next.next) or phrase
        head = phrase[-1]
        number = Number.PLURAL if number_of(head) is Number.PLURAL and verb.word != "'s" else None
    else:
        number = phrase_number(phrase) if head.upos == "NOUN" else None
        if phrase[0].matches("many several") and not phrase[0].next.matches("a an"):
            head, number = phrase[0], Number.PLURAL
    if number is Number.SINGULAR:
        is_list = any(token.matches(f"{CONJUNCTIONS} ,") for token in head.after())
        if is_list or not phrase[0].matches("a an one another") or head.matches(QUANTITIES):
            return None
    if verb.word == "'s" and number is Number.PLURAL:
        message = f"{quote(head.text)} is plural, so it takes {{new}}."
        return replace(there, message, "there are", last=verb) if verb is there.next else None
    return _disagreement(verb, number, head)


@check.at(_AUXILIARIES)
def in_question(verb: Token) -> Finding | None:
    if not is_question(verb.sentence):
        return None
    opening = clause_so_far(verb)
    if opening and not (len(opening) == 1 and opening[0].matches(QUESTION_WORDS)):
        return None
    if not opening and not is_first_word(verb):
        return None
    first = verb.next_past(NOT)
    asks_for_subject = verb.prev.matches("who what which")
    if first.matches(f"{SUBJECT_PRONOUNS} you it"):
        if first.matches("you it") and asks_for_subject and not first.next.usually_is("VERB"):
            return None
        if first.word == "it" and verb.matches("do have") and not first.next.often_is("VERB"):
            return None
        if verb.word == "were" or (first.word == "i" and verb.next.word == "n't"):
            return None
        number = Number.SINGULAR if first.matches("he she it") else Number.PLURAL
        return _disagreement(verb, number, first, sure=True)
    if asks_for_subject:
        return None
    phrase = phrase_from(first.next if first.word == "there" else first)
    if not phrase or phrase[-1].matches(UNITS) or phrase[0].upos == "NOUN":
        return None
    head, following = phrase[-1], phrase[-1].next
    if verb.matches("do does"):
        complete = following.tag in ("VB", "VBP") and head.usually_is("NOUN PROPN")
    else:
        complete = following.matches("VBG VBN ADJ ADV ?") and not phrase[-1].prev.matches("NOUN")
    return _disagreement(verb, phrase_number(phrase), head) if complete else None
