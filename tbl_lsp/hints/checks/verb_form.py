from tbl_lsp.english.inflection import verb_form, verb_lemma, verb_tags
from tbl_lsp.english.word_classes import (
    BE,
    CLAUSE_END,
    DO,
    HAVE,
    INTRANSITIVE_VERBS,
    MID_ADVERBS,
    NOT,
    NOUNS,
    OBJECT_PRONOUNS,
    OBJECT_STARTS,
    QUESTION_WORDS,
    SUBJECT_PRONOUNS,
)
from tbl_lsp.hints.check import Candidate, Check, quote, replace
from tbl_lsp.hints.syntax.subjects import phrase_from
from tbl_lsp.hints.syntax.words import (
    clause_so_far,
    has_object,
    is_base_verb,
    is_first_word,
    is_hyphenated,
    is_ing_form,
    is_only,
    is_ordinary,
    is_question,
    takes_infinitive,
)
from tbl_lsp.tagging.tokens import Token

_TENSES = {"am": "VB", "are": "VB", "is": "VBZ", "was": "VBD", "were": "VBD"}
_HAPPENS_BY_ITSELF = """cool soak rest stand sit simmer rise dry chill marinate steep settle harden
    thicken melt boil cook bake brown drain thaw infuse cure ferment prove reduce soften"""
_STATES = "agree disagree depend belong consist exist seem"

check = Check(
    "verb-form",
    """An auxiliary decides the form of the next verb. Modals, "do" and "to" take the base form,
    "have" takes the past participle, "be" takes a participle or the -ing form, and a preposition
    takes the -ing form.""",
    reason_sentences=2,
    wrong={
        "She can swims.": "She can swim.",
        "We didn't went there.": "We didn't go there.",
        "They want to bought it.": "They want to buy it.",
        "He has went home.": "He has gone home.",
        "The bridge was destroy by a storm.": "The bridge was destroyed by a storm.",
        "I look forward to see you.": "I look forward to seeing you.",
    },
    right=[
        "The will names two heirs.",
        "What he did works.",
        "All you do is ask.",
        "She is used to walking.",
    ],
    heeds_encoder=True,
)


def _base_form(verb: Token, governor: Token) -> Candidate | None:
    if not is_only(verb, "VBZ VBD VBN VBG VBP") or verb.is_mentioned:
        return None
    base, forms = verb_form(verb.word, "VB"), verb_tags(verb.word)
    if "VBG" in forms and (is_question(verb.sentence) or governor.prev.matches("ADV WDT WP WRB")):
        return None  # the -ing form may be the subject: "what would parsing it cost?"
    if governor.matches(DO) or not forms & {"VBN", "VBG"} or verb.next.matches(OBJECT_STARTS):
        message = f"After {quote(governor.text)}, use the base form {{new}}."
        return replace(verb, message, base, safe="VBG" not in forms)
    # Or else an auxiliary is missing: "it can used twice".
    longer = f"{'have' if verb.word == 'been' else 'be'} {verb.word}"
    passive = None if base in INTRANSITIVE_VERBS and "VBG" not in forms else longer
    message = f"{{old}} cannot follow {quote(governor.text)} directly."
    is_active = "VBG" in forms or governor.prev.matches(SUBJECT_PRONOUNS)
    return replace(verb, message, *((base, passive) if is_active else (passive, base)))


def _verb_after(auxiliary: Token) -> Token:
    """Return the word where the main verb belongs, which in a question is after the subject."""
    word = auxiliary.next_past(MID_ADVERBS)
    if is_first_word(auxiliary) or auxiliary.prev.matches(QUESTION_WORDS):
        subject = phrase_from(word) if is_question(word.sentence) else []
        verb = subject[-1].next_past(MID_ADVERBS) if subject else auxiliary
        # A participle may belong to the subject: "how do the changes posted here get in?"
        return auxiliary if word.upos != "PRON" and "VBN" in verb_tags(verb.word) else verb
    return word


@check.rule("after_modal", at="MD")
def after_modal(modal: Token) -> Candidate | None:
    verb = _verb_after(modal)
    if verb.matches("able unable") and verb.next.word == "to":
        return replace(verb, "{old} needs “be” before it.", f"be {verb.word}")
    is_noun = modal.prev.matches("DET PRP$ POS ADJ ADP") and not modal.prev.matches("this that")
    is_noun |= modal.matches("can will might") and modal.prev.upos == "NOUN" and verb.matches("VBZ")
    is_noun |= modal.prev.usually_is("ADJ") and is_first_word(modal.prev)
    is_noun |= is_hyphenated(modal)
    is_noun |= modal.matches("can will might") and verb.matches(BE) and modal.prev.upos != "PRON"
    is_inverted = modal.prev.matches("as so nor neither")
    return None if is_noun or is_inverted or modal.word == "'d" else _base_form(verb, modal)


@check.rule("after_do", at=DO)
def after_do(do: Token) -> Candidate | None:
    verb = _verb_after(do)
    is_auxiliary = verb is not do.next and (do.next.matches(NOT) or is_question(do.sentence))
    is_inflected = is_only(verb, "VBZ VBD VBN") and not verb.matches(f"{BE} {DO} used")
    return _base_form(verb, do) if is_auxiliary and is_inflected else None


@check.rule("after_to", at="to")
def after_to(to: Token) -> Candidate | None:
    verb = to.next
    if to.prev.word == "forward" and verb_lemma(to.prev.prev.word) == "look":
        ongoing = verb_form(verb.word, "VBG") if verb.tag == "VB" else None
        return replace(verb, "After “look forward to”, use {new}.", ongoing)
    if not verb.usually_is("VERB") or verb.next.matches(f"{NOUNS} ADJ"):
        return None
    has_an_object = verb.next.matches(f"{OBJECT_STARTS} this") and not is_ing_form(verb)
    return _base_form(verb, to) if takes_infinitive(to.prev) or has_an_object else None


@check.rule("needless_to", at="to")
def needless_to(to: Token) -> Candidate | None:
    """Modals, "make" and "let" take a bare verb."""
    governor = to.prev_past(f"{NOT} me him us you")
    causes = verb_lemma(governor.word) in ("make", "let") and to.prev.upos == "PRON"
    has_subject = governor.prev.matches(f"PRON {NOUNS}") and governor.prev.tag != "PRP$"
    is_modal = governor.tag == "MD" and governor.word != "ought" and has_subject
    if not (causes or is_modal) or to.next.tag != "VB":
        return None
    if is_modal and any(t.matches("WP WDT than as way") for t in clause_so_far(governor)):
        return None  # the modal's verb is left out: "he did what he could to help"
    message = f"{quote(governor.text)} takes a verb without “to”."
    is_safe = causes or governor.prev.upos == "PRON"  # a modal may be a noun: "his full might"
    return replace(to, message, to.next.word, last=to.next, safe=is_safe)


@check.rule("allow_without_object", at="allows allow allowing enables permits")
def allow_without_object(governor: Token) -> Candidate | None:
    """These verbs take "to" only after an object: "allows you to skip", or "allows skipping"."""
    to, verb = governor.next, governor.next.next
    if to.word != "to" or verb.tag != "VB" or not is_ordinary(governor) or governor.is_mentioned:
        return None
    # The object may have come earlier: "the users that we allow to edit".
    if verb.word == "be" or governor.prev.matches("i we you they he she") or not verb.next.word:
        return None
    # An instruction leaves the object out: "remove from the oven and allow to cool".
    is_order = governor.word == "allow" and governor.prev_past("ADV").matches("EDGE CCONJ PUNCT")
    if is_order and verb.matches(_HAPPENS_BY_ITSELF):
        return None
    ongoing = verb_form(verb.word, "VBG")
    fixes = f"{governor.word} you to {verb.word}", ongoing and f"{governor.word} {ongoing}"
    message = f"{quote(governor.text)} needs an object before “to”, or the -ing form."
    return replace(governor, message, *fixes, last=verb, safe=False)


@check.rule("after_preposition", at="by without of about for before after in at")
def after_preposition(preposition: Token) -> Candidate | None:
    verb = preposition.next
    if not is_only(verb, "VB") or verb.is_mentioned or verb.matches(f"{BE} {HAVE} {DO}"):
        return None
    if verb.can_be("NN JJ ADP") and not verb.next.matches(OBJECT_PRONOUNS):
        return None
    follows_adjective = preposition.prev.upos == "ADJ" and preposition.matches("in at")
    is_verb = follows_adjective or verb.next.matches(OBJECT_STARTS)
    if not is_verb or (preposition.prev.matches("VERB ADV ADP") and preposition.word != "without"):
        return None  # the preposition may end a clause: "the files we asked for contain the"
    message = f"After {quote(preposition.text)}, use the -ing form {{new}}."
    return replace(verb, message, verb_form(verb.word, "VBG"))


@check.rule("after_have", at=HAVE)
def after_have(have: Token) -> Candidate | None:
    verb = _verb_after(have)
    if not is_only(verb, "VB VBD") or verb.is_mentioned or verb.matches(f"{BE} have do"):
        return None
    is_before_noun = verb.next.matches("NOUN") or (
        is_ordinary(verb.next) and not verb.next.is_known
    )
    if not verb.usually_is("VERB AUX") or (is_base_verb(verb) and is_before_noun):
        return None  # "have work to do", "have write access"
    message = f"After {quote(have.text)}, use the past participle {{new}}."
    return replace(verb, message, verb_form(verb.word, "VBN"), safe=not verb.can_be("NN"))


@check.rule("after_be", at=BE)
def after_be(be: Token) -> Candidate | None:
    verb = be.next_past(MID_ADVERBS)
    if not is_only(verb, "VB VBD") or verb.is_mentioned or verb.matches(f"{BE} {DO} have please"):
        return None
    has_subject = be.prev.matches(SUBJECT_PRONOUNS)
    is_verb = verb.usually_is("VERB") or (has_subject and verb.often_is("VERB"))
    if not is_verb or verb.can_be("JJ ADP ADV") or verb.next.matches(NOUNS):
        return None
    if any(t.matches(f"{DO} done doing all") for t in clause_so_far(be)):
        return None  # "all you do is ask"
    if be.prev.upos == "NOUN" and be.word == "is" and verb.next.matches(CLAUSE_END):
        return None  # the verb may name an action: "the default is ignore"
    tense, has_no_passive = _TENSES.get(be.word), verb_lemma(verb.word) in INTRANSITIVE_VERBS
    if tense and be.next is verb and (verb.matches(_STATES) or (has_no_passive and tense == "VBD")):
        message = f"{quote(verb.text)} needs no {quote(be.text)}."
        return replace(be, message, verb_form(verb.word, tense), last=verb, safe=False)
    participle = None if has_no_passive else verb_form(verb.word, "VBN")
    message = f"{{old}} cannot follow {quote(be.text)}."
    options = [participle, verb_form(verb.word, "VBG")]
    is_active = has_object(verb) or (be.prev.matches(SUBJECT_PRONOUNS) and tense != "VBD")
    return replace(verb, message, *(reversed(options) if is_active else options))
