from tbl_lsp.english.inflection import verb_form, verb_tags
from tbl_lsp.english.word_classes import MID_ADVERBS, OBJECT_STARTS, SUBJECT_PRONOUNS, TIME_WORDS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.subjects import PHRASE_STARTS, may_be_command, opens_clause, subject_at
from tbl_lsp.hints.words import (
    is_first_word,
    is_mentioned,
    is_only,
    is_person,
    is_question,
    is_running_prose,
)
from tbl_lsp.sentences import Token

check = Check(
    "participle-as-past",
    """A past participle such as "seen" needs an auxiliary, or else the past tense.""",
    wrong={
        "I seen the film.": "I saw the film.",
        "The children broken the window.": "The children broke the window.",
    },
    right=["Have you seen the film?", "The money taken by the thief was found."],
)

_OBJECT_STARTS = f"{OBJECT_STARTS} PROPN some all most many every this that these those"
_INTRANSITIVE = "gone fallen risen arisen begun swum"


def _past_tense(verb: Token, subject: Token) -> Finding | None:
    singular = not subject.matches("i we you they NNS NNPS")
    perfect = f"{'has' if singular else 'have'} {verb.word}"
    past = None if verb.word == "been" else verb_form(verb.word, "VBD")
    return replace(verb, "{old} is a participle; on its own, use {new}.", past, perfect)


@check.at(SUBJECT_PRONOUNS)
def after_pronoun(pronoun: Token) -> Finding | None:
    verb = pronoun.next_past(MID_ADVERBS)
    if not is_only(verb, "VBN") or is_mentioned(pronoun):
        return None
    if not (opens_clause(pronoun) or pronoun.prev.matches(TIME_WORDS)):
        return None
    return None if is_question(pronoun.sentence) else _past_tense(verb, pronoun)


@check.at("VBN VBD ADJ")
def after_noun(verb: Token) -> Finding | None:
    if not verb.prev.matches("NOUN PROPN") or verb_tags(verb.word) != {"VBN"}:
        return None
    sentence = verb.sentence
    first = sentence.tokens[0]
    if (
        not first.matches(PHRASE_STARTS)
        or not is_first_word(first)
        or not is_running_prose(sentence)
    ):
        return None
    is_dated = verb.next.next.matches("day night morning evening week month year")
    if first.matches("a an another one") or is_dated:
        return None  # a caption or a sigh: "a picture taken the day before", "another year gone"
    subject = subject_at(first)
    if not subject or verb.prev not in (subject.head, subject.last) or may_be_command(subject):
        return None
    if any(token.matches("VERB AUX , :") for token in (*verb.before(), *verb.after())):
        return None
    has_object = verb.next.matches(_OBJECT_STARTS) and not verb.matches("given known shown")
    acts = (
        is_person(subject.head) and not verb.next.matches("by as in on at") and verb.word != "born"
    )
    if not is_only(verb, "VBN") or not (has_object or acts or verb.matches(_INTRANSITIVE)):
        return None
    return _past_tense(verb, subject.head)
