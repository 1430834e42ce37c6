from itertools import takewhile

from tbl_lsp.english.inflection import Number, plural
from tbl_lsp.english.word_classes import (
    CONJUNCTIONS,
    FINITE,
    INTRANSITIVE_VERBS,
    MID_ADVERBS,
    NOT,
    PERSONAL_PRONOUNS,
    POSSESSIVES,
    QUANTITIES,
    QUESTION_WORDS,
    SENTENCE_END,
    UNITS,
)
from tbl_lsp.hints.agreement import (
    AUXILIARIES,
    agreeing_form,
    disagreement,
    has_later_verb,
    has_object,
    is_subject_pronoun,
    is_verb_of,
    may_be_subjunctive,
)
from tbl_lsp.hints.check import Check, Finding, quote, replace
from tbl_lsp.hints.subjects import (
    BEFORE_CLAUSES,
    PHRASE_STARTS,
    Subject,
    may_be_command,
    opens_clause,
    phrase_from,
    phrase_number,
    subject_at,
    verb_after,
)
from tbl_lsp.hints.words import (
    is_first_word,
    is_hyphenated,
    is_mentioned,
    is_often_plural,
    is_question,
    is_running_prose,
    is_uncounted,
    number_of,
)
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

_LONGEST_SIMPLE_SENTENCE = 11


@check.at("i he she we they you it")
def after_pronoun(pronoun: Token) -> Finding | None:
    verb = pronoun.next_past(MID_ADVERBS)
    number = Number.SINGULAR if pronoun.matches("he she it") else Number.PLURAL
    if not agreeing_form(verb, number, pronoun):
        return _in_second_verb(pronoun, verb)
    if is_mentioned(pronoun) or is_hyphenated(pronoun) or pronoun.entry.shape == "upper":
        return None
    if not is_subject_pronoun(pronoun) or may_be_subjunctive(verb, pronoun):
        return None
    is_doubtful = not verb.often_is("VERB AUX") and verb.upos != "VERB"
    if is_doubtful and (pronoun.matches("you it we") or verb.matches("ADP ADV ADJ SCONJ")):
        return None
    if verb.usually_is("ADV ADJ") and verb.next.can_be("VBD VBZ"):
        return None  # "she further said"
    if pronoun.matches("you we") and verb.often_is("NNS") and has_later_verb(verb):
        return None  # "you guys are"
    # In "it close enough", a verb may be missing instead.
    return disagreement(verb, number, pronoun, sure=not verb.can_be("JJ"))


def _in_second_verb(pronoun: Token, verb: Token) -> Finding | None:
    """As in "she sings and play the piano"."""
    if not pronoun.matches("he she") or verb.tag != "VBZ" or not is_first_word(pronoun):
        return None
    conjunction = verb.next_past("RP ADV")
    second = conjunction.next
    if conjunction.word != "and" or not second.often_is("VERB") or verb.upos != "VERB":
        return None
    return disagreement(second, Number.SINGULAR, pronoun)


@check.at(BEFORE_CLAUSES)
def in_later_clause(opener: Token) -> Finding | None:
    return after_noun_phrase(opener.next)


@check.at("FIRST")
def after_noun_phrase(first: Token) -> Finding | None:
    if first.chunk == INSIDE or not first.matches(PHRASE_STARTS):
        return None
    if not opens_clause(first) or not (subject := subject_at(first)):
        return None
    head, verb = subject.head, verb_after(subject)
    if head.tag == "PRP" and not subject.complex and head is first:
        return None
    if not agreeing_form(verb, subject.number, head):
        return _swallowed_verb(subject)
    if may_be_subjunctive(verb, first) or not is_verb_of(subject, verb):
        return None
    if first.matches("all some most other") and verb.matches("are were") and is_often_plural(head):
        return replace(
            head, f"{quote(verb.text)} needs the plural {{new}}.", plural(head.word), sure=False
        )
    return disagreement(verb, subject.number, head)


def _swallowed_verb(subject: Subject) -> Finding | None:
    """In "the gloves tightens", the tagger explains the mistake away as a longer noun phrase."""
    first = subject.first
    if not is_first_word(first) or not is_running_prose(first.sentence):
        return None
    clause = list(takewhile(lambda token: token.word != "that", first.after()))
    if len(clause) > _LONGEST_SIMPLE_SENTENCE or any(token.matches(FINITE) for token in clause):
        return None
    phrase = phrase_from(first)
    for index, verb in enumerate(phrase[1:], 1):
        number = phrase_number(phrase[:index])
        shorter = Subject(first, verb.prev, number, verb.prev)
        if not agreeing_form(verb, number, verb.prev) or may_be_command(shorter):
            continue
        is_unlike_a_noun = verb.next.matches(f"{SENTENCE_END} ADP") and verb.next.word != "of"
        # Captions have the same shape: "the dog park on the hill".
        acts = verb.word in INTRANSITIVE_VERBS and (
            verb.word != "work" or first.matches(POSSESSIVES)
        )
        is_likely = acts or (verb.usually_is("VERB") and not subject.complex)
        if has_object(verb) or (
            is_likely and is_unlike_a_noun and first.upos != "NOUN" and not first.matches("a an")
        ):
            return disagreement(verb, number, verb.prev)
    return None


@check.at("who that which")
def in_relative_clause(pronoun: Token) -> Finding | None:
    noun, verb = pronoun.prev, pronoun.next_past(MID_ADVERBS)
    if noun.upos != "NOUN" or pronoun.upos != "PRON" or not (phrase := noun.phrase()):
        return None
    number = phrase_number(phrase)
    if not agreeing_form(verb, number, noun):
        return None
    # An earlier noun or a list may be what the clause is about: "a list of names that is long".
    before = phrase[0].prev_past("also")
    is_object = (before.upos == "VERB" and before.matches(FINITE)) or before.preceded_by("EX")
    if not (opens_clause(phrase[0]) or is_object):
        return None
    is_plain = (
        pronoun.word == "who" and verb.upos == "VERB" and (is_object or noun.word == "people")
    )
    if not (verb.matches(AUXILIARIES) or is_plain):
        return None
    if pronoun.word == "which" and number is Number.PLURAL and verb.matches("is was"):
        return None  # it may be about the whole clause
    return disagreement(verb, number, noun)


@check.at("there here")
def after_there(there: Token) -> Finding | None:
    verb = there.next_past(MID_ADVERBS)
    be = verb.next_past(MID_ADVERBS) if verb.matches("has have") else verb
    introduces = there.tag == "EX" or (is_first_word(there) and verb.word != "'s")
    if not introduces or not be.matches("is are was were been 's") or there.prev.matches("out"):
        return None
    phrase = phrase_from(be.next_past(MID_ADVERBS))
    if not phrase or phrase[-1].next.matches("NOUN PROPN ADJ VBG POS - /"):
        return None
    if any(token.matches("much what how") for token in phrase):
        return None  # "there isn't much parents can do"
    head = phrase[-1]
    if head.matches("lot number couple") and head.next.word == "of":
        phrase = phrase_from(head.next.next) or phrase
        head = phrase[-1]
        number = Number.PLURAL if number_of(head) is Number.PLURAL and verb.word != "'s" else None
    else:
        number = phrase_number(phrase) if head.upos == "NOUN" else None
        count = next((token for token in phrase[:2] if token.matches("many several few")), None)
        if count and not count.next.matches("a an") and not is_uncounted(head):
            head, number = count, Number.PLURAL
    if number is Number.SINGULAR:
        is_list = any(token.matches(f"{CONJUNCTIONS} ,") for token in head.after())
        if is_list or not phrase[0].matches("a an one another") or head.matches(QUANTITIES):
            return None
    if verb.word == "'s" and number is Number.PLURAL:
        message = f"{quote(head.text)} is plural, so it takes {{new}}."
        return replace(there, message, "there are", last=verb) if verb is there.next else None
    return disagreement(verb, number, head)


@check.at(AUXILIARIES)
def in_question(verb: Token) -> Finding | None:
    follows_question_word = verb.prev.matches(QUESTION_WORDS) and opens_clause(verb.prev)
    if not (is_first_word(verb) or follows_question_word) or not is_question(verb.sentence):
        return None
    first = verb.next_past(NOT)
    if first.matches(PERSONAL_PRONOUNS):
        return _before_pronoun(verb, first)
    phrase = phrase_from(first.next if first.word == "there" else first)
    if not phrase or phrase[-1].matches(UNITS) or phrase[0].upos == "NOUN":
        return None
    head, following = phrase[-1], phrase[-1].next
    if verb.prev.matches("who what which"):  # it may be the subject: "who has the keys?"
        complete = verb.matches("is was") and following.word == "?" and verb.prev.word == "what"
    elif verb.matches("do does"):
        complete = following.tag in ("VB", "VBP") and head.usually_is("NOUN PROPN")
    elif verb.matches("has have"):
        complete = following.matches("VBN VBD")
    else:
        complete = following.matches("VBG VBN ADJ ADV ?") and head.prev.upos != "NOUN"
    return disagreement(verb, phrase_number(phrase), head) if complete else None


def _before_pronoun(verb: Token, pronoun: Token) -> Finding | None:
    may_be_object = verb.prev.matches("who what which") or verb.matches("do have")
    if pronoun.matches("you it") and may_be_object and not pronoun.next.often_is("VERB"):
        return None
    is_condition = verb.word == "were" and any(token.word == "," for token in verb.after())
    if is_condition or (pronoun.word == "i" and verb.next.word == "n't"):
        return None  # "were he here, would he care?", "aren't I?"
    number = Number.SINGULAR if pronoun.matches("he she it") else Number.PLURAL
    return disagreement(verb, number, pronoun, sure=True)
