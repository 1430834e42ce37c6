from functools import lru_cache

from tbl_lsp.english.inflection import Number, verb_tags
from tbl_lsp.english.word_classes import (
    CONJUNCTIONS,
    DO,
    FINITE,
    HAVE,
    INTRANSITIVE_VERBS,
    MID_ADVERBS,
    NOT,
    NOUNS,
)
from tbl_lsp.hints.check import Candidate, Check, quote, replace
from tbl_lsp.hints.syntax.agreement import AUXILIARIES, agreeing_form, disagreement
from tbl_lsp.hints.syntax.subjects import (
    BEFORE_CLAUSES,
    PHRASE_STARTS,
    Subject,
    may_be_command,
    may_be_name,
    opens_clause,
    phrase_from,
    phrase_number,
    subject_at,
    verb_after,
)
from tbl_lsp.hints.syntax.words import (
    has_finite_verb_before,
    has_object,
    is_first_word,
    is_hyphenated,
    is_question,
    is_running_prose,
    rest_of_clause,
)
from tbl_lsp.tagging.chunker import INSIDE
from tbl_lsp.tagging.tokens import Token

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
    heeds_encoder=True,
    shows_dialect=True,
)


@check.rule("after_pronoun", at="i he she we they you it")
def after_pronoun(pronoun: Token) -> Candidate | None:
    verb = pronoun.next_past(MID_ADVERBS)
    number = Number.SINGULAR if pronoun.matches("he she it") else Number.PLURAL
    if not agreeing_form(verb, number, pronoun) or not verb.often_is("VERB AUX"):
        return None
    if pronoun.is_mentioned or is_hyphenated(pronoun) or pronoun.text in ("i", "IT"):
        return None
    # The pronoun may be half of a subject, or follow the auxiliary that carries the number.
    may_be_joint = verb.matches("are were") or not has_finite_verb_before(pronoun)
    is_half = pronoun.prev.upos == "CCONJ" and may_be_joint
    follows_auxiliary = pronoun.prev.matches(f"AUX {NOT} {DO}")
    is_own_subject = pronoun.matches("he she we they") and not follows_auxiliary
    is_subject = (is_own_subject and not is_half) or opens_clause(pronoun)
    # After "if", the verb may be an old subjunctive; in "it close enough", a verb may be missing.
    may_be_subjunctive = verb.word == "were" or any(
        t.matches("SCONJ WRB") for t in pronoun.before()
    )
    is_safe = not (may_be_subjunctive or verb.can_be("JJ"))
    return disagreement(verb, number, pronoun, safe=is_safe) if is_subject else None


@check.rule("second_verb", at="and but")
def second_verb(conjunction: Token) -> Candidate | None:
    """Two verbs with one subject agree alike: "she sings and plays"."""
    second = conjunction.next_past(MID_ADVERBS)
    if not second.often_is("VB") or not (has_object(second) or second.next.matches("ADP TO")):
        return None
    verbs = [token for token in conjunction.before() if token.matches("VERB AUX")]
    if len(verbs) != 1 or verbs[0].label != "VERB VBZ":
        return None
    subject = verbs[0].prev_past(MID_ADVERBS)
    is_named = subject.matches("he she it this NN") and not subject.is_opaque
    return disagreement(second, Number.SINGULAR, subject) if is_named else None


@lru_cache(maxsize=1)  # two rules call this in turn with the same token
def _subject_near(token: Token) -> Subject | None:
    """Return the subject that starts the sentence, or starts the clause that this word opens."""
    first = token if not token.prev.word and token.matches(PHRASE_STARTS) else token.next
    if first.chunk == INSIDE or not first.matches(PHRASE_STARTS) or first.tag == "PRP":
        return None
    # A clause inside a subject may end in a verb that was taken for a noun.
    is_relative = token.matches("where when") and token.prev.upos == "NOUN"
    is_inside = is_relative and not has_finite_verb_before(token)
    subject = subject_at(first) if opens_clause(first) and not is_inside else None
    return None if not subject or may_be_command(subject) or may_be_name(subject) else subject


@check.rule("subject_and_auxiliary", at=f"FIRST {BEFORE_CLAUSES}")
def subject_and_auxiliary(token: Token) -> Candidate | None:
    subject = _subject_near(token)
    if not subject or not (verb := verb_after(subject)).matches(AUXILIARIES):
        return None
    return disagreement(verb, subject.number, subject.head)


@check.rule("subject_and_main_verb", at=f"FIRST {BEFORE_CLAUSES}")
def subject_and_main_verb(token: Token) -> Candidate | None:
    subject = _subject_near(token)
    if not subject or (verb := verb_after(subject)).matches(AUXILIARIES):
        return None
    if subject.number is Number.SINGULAR and subject.first.matches("NOUN ADJ"):
        return None  # notes and labels drop words: "garbage collect all objects"
    if subject.last.matches("this each") and verb.next.usually_is("VB") and has_object(verb.next):
        return disagreement(verb.next, subject.number, verb)  # "this commit add a check"
    candidate = disagreement(verb, subject.number, subject.head)
    return candidate if candidate and _is_main_verb(verb) else None


@check.rule("verb_taken_for_noun", at="DT PRP$ PROPN many")
def verb_taken_for_noun(first: Token) -> Candidate | None:
    """In "the gloves tightens", the tagger explains the mistake away as a longer noun phrase."""
    if first.prev.word or any(token.matches(f"{FINITE} VBN") for token in first.after()):
        return None
    phrase = phrase_from(first)
    for index, verb in enumerate(phrase[1:], 1):
        # Captions have the same shape: "the dog park on the hill".
        is_likely = verb.usually_is("VERB") or verb.word in INTRANSITIVE_VERBS
        acts = has_object(verb) or (is_likely and not first.matches("a an another"))
        if acts and not verb.next.can_be("VBZ") and _is_main_verb(verb):
            return disagreement(verb, phrase_number(phrase[:index]), verb.prev)
    return None


def _is_main_verb(verb: Token) -> bool:
    """Whether the word is in a statement, and no other word in its clause could be the verb."""
    if not is_running_prose(verb.sentence) or is_question(verb.sentence):
        return False
    looks_like_a_verb = verb.upos == "VERB" or verb.next.upos == "DET" or verb.prev.upos == "PRON"
    if verb.often_is("ADP ADV ADJ") and not looks_like_a_verb:
        return False
    is_active = has_object(verb) or verb.next.matches("home here")
    is_participle = "VBN" in verb_tags(verb.word) and not is_active
    is_noun = verb.can_be("NN NNS ADP") and any(t.matches(FINITE) for t in rest_of_clause(verb))
    return not (is_participle or is_noun or verb.next.matches(f"{FINITE} , that which"))


@check.rule("in_relative_clause", at="who that which")
def in_relative_clause(pronoun: Token) -> Candidate | None:
    noun, verb = pronoun.prev, pronoun.next_past(MID_ADVERBS)
    if noun.upos != "NOUN" or pronoun.upos != "PRON" or not (phrase := noun.phrase()):
        return None
    # After a preposition, an earlier noun may be meant: "a list of names that is long".
    if not (opens_clause(phrase[0]) or phrase[0].prev.matches(FINITE)):
        return None
    describes_object = pronoun.word == "who" and phrase[0].prev.matches(FINITE)
    is_plain = describes_object or verb.matches(AUXILIARIES)
    return disagreement(verb, phrase_number(phrase), noun) if is_plain else None


@check.rule("after_there", at="there here")
def after_there(there: Token) -> Candidate | None:
    """The verb agrees with the noun after it."""
    verb = there.next_past(MID_ADVERBS)
    be = verb.next_past(MID_ADVERBS) if verb.matches("has have") else verb
    introduces = there.tag == "EX" or (is_first_word(there) and verb.word != "'s")
    if not introduces or not be.matches("is are was were been 's"):
        return None
    phrase = phrase_from(be.next_past(MID_ADVERBS))
    if phrase and phrase[-1].matches("lot number couple") and phrase[-1].next.word == "of":
        if phrase[-1].prev.matches("specific certain fixed finite limited maximum minimum set"):
            return None  # the number itself is meant
        phrase = phrase_from(phrase[-1].next.next)
    if not phrase or phrase[-1].next.matches(f"{NOUNS} ADJ VBG POS - /"):
        return None
    is_few = phrase[0].next.word == "few"
    head, number = phrase[-1], phrase_number(phrase[is_few:])
    holds_clause = any(token.matches("much what how way") for token in phrase[:-1])
    if head.upos != "NOUN" or phrase[0].upos == "PRON" or holds_clause:
        return None  # "there isn't much parents can do"
    is_list = any(token.matches(f"{CONJUNCTIONS} ,") for token in head.after())
    if number is Number.SINGULAR and (is_list or not phrase[0].matches("a an one another")):
        return None
    if verb.word == "'s" and number is Number.PLURAL and verb is there.next:
        message = f"{quote(head.text)} is plural, so it takes {{new}}."
        return replace(there, message, "there are", last=verb, safe=False)
    return disagreement(verb, number, head)


@check.rule("in_question", at=AUXILIARIES)
def in_question(verb: Token) -> Candidate | None:
    """The subject comes between the auxiliary and the rest of the verb."""
    follows_question_word = verb.prev.matches("when where why how what") and opens_clause(verb.prev)
    if not (is_first_word(verb) or follows_question_word) or not is_question(verb.sentence):
        return None
    first = verb.next_past(f"{NOT} there")
    if first.matches("he she we they you"):
        number = Number.SINGULAR if first.matches("he she") else Number.PLURAL
        return disagreement(verb, number, first, safe=True)
    phrase = phrase_from(first)
    after_have_or_be = "VBN VBD" if verb.matches(HAVE) else "VBG VBN ADJ ADV ?"
    rest = "VB VBP" if verb.matches(DO) else after_have_or_be
    if not phrase or not phrase[-1].next.matches(rest):
        return None
    return disagreement(verb, phrase_number(phrase), phrase[-1])
