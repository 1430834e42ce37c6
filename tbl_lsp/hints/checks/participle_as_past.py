from tbl_lsp.english.inflection import verb_form
from tbl_lsp.english.word_classes import MID_ADVERBS, SUBJECT_PRONOUNS, TIME_WORDS
from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.hints.syntax.subjects import opens_clause, subject_at
from tbl_lsp.hints.syntax.words import has_object, is_only, is_person, is_running_prose
from tbl_lsp.tagging.tokens import Token

check = Check(
    "participle-as-past",
    """A past participle such as "seen" needs an auxiliary, or else the past tense.""",
    wrong={
        "I seen the film.": "I saw the film.",
        "The children broken the window.": "The children broke the window.",
    },
    right=["Have you seen the film?", "The money taken by the thief was found."],
    shows_dialect=True,
)


_NO_PASSIVE = "gone fallen risen arisen begun swum woken shrunk"


@check.rule("without_auxiliary", at="VBN VBD ADJ")
def without_auxiliary(verb: Token) -> Candidate | None:
    if not is_only(verb, "VBN") or not is_running_prose(verb.sentence):
        return None
    last = verb.prev_past(MID_ADVERBS)
    if last.matches(SUBJECT_PRONOUNS):
        is_main_verb = opens_clause(last) or last.prev.matches(TIME_WORDS)
    else:
        is_main_verb = _is_only_verb(verb) and _is_active(verb, last)
    if not is_main_verb:
        return None
    perfect = f"{'have' if last.matches('i we they NNS NNPS') else 'has'} {verb.word}"
    past = None if verb.word == "been" else verb_form(verb.word, "VBD")
    return replace(verb, "{old} is a participle; on its own, use {new}.", past, perfect)


def _is_active(verb: Token, subject: Token) -> bool:
    has_agent = is_person(subject) and verb.next.word != "by"
    return has_agent or has_object(verb) or verb.matches(_NO_PASSIVE)


def _is_only_verb(verb: Token) -> bool:
    """Whether the sole verb follows the subject. "A" marks a caption: "a picture taken here"."""
    first = verb.sentence.tokens[0]
    if first.matches("a an another one"):
        return False
    if any(token.matches("VERB AUX , :") for token in (*verb.before(), *verb.after())):
        return False
    subject = subject_at(first)
    return subject is not None and verb.prev in (subject.head, subject.last)
