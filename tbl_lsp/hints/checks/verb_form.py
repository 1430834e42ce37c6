from tbl_lsp.english.inflection import verb_form, verb_lemma, verb_tags
from tbl_lsp.english.word_classes import (
    ARTICLES,
    BE,
    DO,
    HAVE,
    INTRANSITIVE_VERBS,
    MID_ADVERBS,
    NOT,
    NOUNS,
    OBJECT_PRONOUNS,
    OBJECT_STARTS,
    PERSONAL_PRONOUNS,
    POSSESSIVES,
    QUESTION_WORDS,
    SUBJECT_PRONOUNS,
    TIME_WORDS,
)
from tbl_lsp.hints.agreement import has_later_verb
from tbl_lsp.hints.check import Check, Finding, quote, replace
from tbl_lsp.hints.subjects import phrase_from
from tbl_lsp.hints.words import (
    clause_so_far,
    is_base_verb,
    is_first_word,
    is_ing_form,
    is_mentioned,
    is_only,
    is_ordinary,
    may_end_relative_clause,
)
from tbl_lsp.sentences import Token

check = Check(
    "verb-form",
    """An auxiliary decides the form of the next verb. Modals, "do" and "to" take the base form,
    "have" takes the past participle, "be" takes a participle or the -ing form, and a preposition
    takes the -ing form.""",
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
)

_INFLECTED = "VBZ VBD VBN VBG"
_TENSES = {"am": "VB", "are": "VB", "is": "VBZ", "was": "VBD", "were": "VBD"}
_TAKE_INFINITIVE = frozenset(
    """want need try able unable order decide hope plan refuse manage fail ought wish going how
    learn choose tend intend seem afford have""".split()
)


def _base_form(verb: Token, auxiliary: Token) -> Finding | None:
    if not is_only(verb, _INFLECTED + " VBP") or is_mentioned(verb):
        return None
    base, forms = verb_form(verb.word, "VB"), verb_tags(verb.word)
    if auxiliary.matches(DO) or not forms & {"VBN", "VBG"} or verb.next.matches(OBJECT_STARTS):
        return replace(verb, f"After {quote(auxiliary.text)}, use the base form {{new}}.", base)
    # Or else an auxiliary is missing: "it can used twice".
    longer = f"{'have' if verb.word == 'been' else 'be'} {verb.word}"
    takes_object = verb.next.matches(f"{NOUNS} ADJ DET") and not verb.next.matches(TIME_WORDS)
    is_active = base in INTRANSITIVE_VERBS or "VBG" in forms or takes_object
    is_active = is_active or auxiliary.prev_past("VERB AUX PART ADV").matches(SUBJECT_PRONOUNS)
    options = (base, longer) if is_active and verb.next.word != "by" else (longer, base)
    return replace(verb, f"{{old}} cannot follow {quote(auxiliary.text)} directly.", *options)


def _needless_to(to: Token, governor: Token) -> Finding | None:
    if not is_base_verb(to.next) or not to.next.often_is("VERB AUX"):
        return None
    message = f"{quote(governor.text)} takes a verb without “to”."
    return replace(to, message, to.next.word, last=to.next)


def _may_end_a_clause(auxiliary: Token) -> bool:
    """As in "all that you can is", where the next verb belongs to another clause."""
    earlier = clause_so_far(auxiliary)
    return any(token.matches("WP WDT WRB as all best whatever those if") for token in earlier)


def _verb_after(auxiliary: Token) -> tuple[Token, bool]:
    """The word where its verb belongs, and whether a question's subject comes between."""
    word = auxiliary.next_past(MID_ADVERBS)
    if is_first_word(auxiliary) or auxiliary.prev.matches(QUESTION_WORDS):
        if word.matches(PERSONAL_PRONOUNS) and not (
            word.word == "it" and auxiliary.matches("do have")
        ):
            return word.next_past(MID_ADVERBS), True
        phrase = phrase_from(word) if word.matches(f"the {POSSESSIVES}") else []
        if phrase and auxiliary.word == "did" and is_only(phrase[-1].next, "VBD"):
            return phrase[-1].next, True
    return word, False


@check.at("can could may might must shall should will would ca wo 'll")
def after_modal(modal: Token) -> Finding | None:
    verb, asks = _verb_after(modal)
    if verb.matches("able unable") and verb.next.word == "to" and modal.tag == "MD":
        return replace(verb, "{old} needs “be” before it.", f"be {verb.word}")
    if verb.word == "to" and modal.prev.matches(PERSONAL_PRONOUNS) and not _may_end_a_clause(modal):
        return _needless_to(verb, modal)
    if not is_only(verb, _INFLECTED + " VBP") or is_mentioned(modal):
        return None
    if modal.prev.matches(f"{ARTICLES} PRP$ POS ADJ ADP") or modal.prev.usually_is("ADJ"):
        return None
    if not (is_ordinary(modal) or modal.word == "'ll") or may_end_relative_clause(modal):
        return None
    if not asks and (is_first_word(modal) or modal.prev.matches("as so nor neither")):
        return None
    may_be_noun = modal.matches("can will might must") and modal.prev.matches(NOUNS)
    if may_be_noun and (modal.tag != "MD" or verb.matches("is was has")):
        return None
    if _may_end_a_clause(modal) and verb.matches("is are was were has does VBZ"):
        return None
    starts_subject = verb.matches("VBG NOUN ADJ") and verb.next.matches(f"{NOUNS} AUX")
    if starts_subject and not modal.prev.matches(PERSONAL_PRONOUNS):
        return None  # "how can running water help"
    return _base_form(verb, modal)


@check.at(DO)
def after_do(do: Token) -> Finding | None:
    verb, asks = _verb_after(do)
    if not (asks or do.next.matches(NOT)) or not is_only(verb, "VBZ VBD VBN"):
        return None
    if verb.matches(BE) or (do.word == "did" and verb.word == "used"):
        return None
    if verb.prev.matches("you we") and verb.usually_is("NNS"):  # "what do you guys think?"
        return None
    return (
        None if may_end_relative_clause(do) and not has_later_verb(verb) else _base_form(verb, do)
    )


@check.at("to")
def after_to(to: Token) -> Finding | None:
    verb, before = to.next, to.prev
    if before.word == "forward" and verb_lemma(before.prev.word) == "look":
        if is_base_verb(verb) and verb.usually_is("VERB"):
            return replace(verb, "After “look forward to”, use {new}.", verb_form(verb.word, "VBG"))
        return None
    if before.matches("me him us you") and verb_lemma(before.prev.word) in ("make", "let"):
        is_active = not any(t.matches(f"{BE} WDT WP") for t in clause_so_far(before.prev))
        return _needless_to(to, before.prev) if is_active else None
    if (
        not is_only(verb, _INFLECTED)
        or verb.matches("is are was were")
        or may_end_relative_clause(to)
    ):
        return None
    if verb.matches(f"{BE} has had does") and _may_end_a_clause(to):
        return None
    governor = before.word if before.word in _TAKE_INFINITIVE else verb_lemma(before.word)
    expects_infinitive = governor in _TAKE_INFINITIVE and (
        before.upos != "NOUN" or before.preceded_by("in")
    )
    takes_object = verb.next.matches(f"{OBJECT_STARTS} this")
    if is_ing_form(verb):
        is_verb = verb.usually_is("VERB") and verb.upos != "NOUN" and not verb.next.matches(NOUNS)
        wrong = expects_infinitive and governor != "going" and is_verb
    elif expects_infinitive:
        modifies = verb.next.matches(f"{NOUNS} ADJ") and "VBN" in verb_tags(verb.word)
        wrong = takes_object or (verb.usually_is("VERB") and not modifies)
    else:
        # Otherwise "to" may be a preposition, perhaps left at the end of a relative clause.
        stranded = before.matches("VERB RP ADP ADV") or _may_end_a_clause(to)
        wrong = takes_object and verb.usually_is("VERB") and not stranded
    return _base_form(verb, to) if wrong else None


@check.at("by without of about for before after in at")
def after_preposition(preposition: Token) -> Finding | None:
    verb = preposition.next
    if not is_only(verb, "VB") or is_mentioned(verb) or verb.matches(f"{BE} {HAVE} {DO}"):
        return None
    if verb.can_be("NN JJ ADP"):
        is_verb = verb.usually_is("VERB") and verb.next.matches(OBJECT_PRONOUNS)
    else:
        is_verb = verb.next.matches(OBJECT_STARTS) or preposition.prev.matches("interested good")
    if not is_verb or _may_end_a_clause(preposition):
        return None
    if preposition.prev.matches("VERB ADV ADP") and preposition.word != "without":
        return None  # it may end a relative clause: "the files we asked for contain the"
    message = f"After {quote(preposition.text)}, use the -ing form {{new}}."
    return replace(verb, message, verb_form(verb.word, "VBG"))


@check.at(HAVE)
def after_have(have: Token) -> Finding | None:
    verb, _ = _verb_after(have)
    if not is_only(verb, "VB VBD") or is_mentioned(verb) or verb.matches("was were have do"):
        return None
    if may_end_relative_clause(have):
        return None
    if is_base_verb(verb) and not verb.prev.matches("ever never already"):
        acts = verb.usually_is("VERB") and verb.next.matches(f"{OBJECT_STARTS} here there")
        if (verb.can_be("NN JJ") and not acts) or verb.next.matches(NOUNS):
            return None  # "have work to do", "have write access"
    elif not verb.often_is("VERB AUX"):
        return None
    message = f"After {quote(have.text)}, use the past participle {{new}}."
    return replace(verb, message, verb_form(verb.word, "VBN"))


def _may_follow_be(be: Token, verb: Token) -> bool:
    """Whether the word can be something other than a verb here, or name an action."""
    has_doer = be.prev_past(f"{MID_ADVERBS} {HAVE} MD").matches(f"{SUBJECT_PRONOUNS} you")
    is_passive = verb.next.matches("by to as in") or be.prev_past(MID_ADVERBS).tag == "MD"
    if verb.can_be("JJ ADJ ADP ADV") or (verb.next.matches(NOUNS) and not has_doer):
        return True
    is_deed = has_doer and (verb.usually_is("VERB") or verb.word in INTRANSITIVE_VERBS)
    if verb.can_be("NN") and not (is_deed or (verb.usually_is("VERB") and is_passive)):
        return True
    earlier = clause_so_far(be)
    if any(token.matches(f"{DO} done doing what all") for token in earlier) or be.prev.tag == "EX":
        return True  # "all you do is ask"
    if is_base_verb(verb) and be.matches("is was are were"):  # "the default is ignore"
        return be.prev.upos != "PRON" and not verb.next.matches("ADP TO SCONJ")
    return may_end_relative_clause(be)


@check.at(BE)
def after_be(be: Token) -> Finding | None:
    verb = be.next_past(MID_ADVERBS)
    if not is_only(verb, "VB VBD") or is_mentioned(verb) or verb.matches(f"{BE} {DO} have please"):
        return None
    if (not is_ordinary(be) and be.word[0] != "'") or _may_follow_be(be, verb):
        return None
    tense, has_no_passive = _TENSES.get(be.word), verb_lemma(verb.word) in INTRANSITIVE_VERBS
    is_state = verb.matches("agree disagree depend belong consist exist seem")
    if tense and (is_state or (has_no_passive and tense == "VBD")):
        base = verb_lemma(verb.word)
        negative = f"{verb_form('do', tense)} not {base}" if be.next.word == "not" else None
        simple = verb_form(verb.word, tense) if be.next is verb else negative
        message = f"{quote(verb.text)} needs no {quote(be.text)}."
        return replace(be, message, simple, last=verb, sure=False)
    participle, ongoing = verb_form(verb.word, "VBN"), verb_form(verb.word, "VBG")
    message = f"{{old}} cannot follow {quote(be.text)}."
    if verb.next.word == "by" or not (is_base_verb(verb) or has_no_passive):
        return replace(verb, message, participle)
    is_doing = (
        tense != "VBD" and be.prev.matches(SUBJECT_PRONOUNS) and not verb.matches("suppose use")
    )
    is_active = has_no_passive or is_doing or verb.next.matches(OBJECT_STARTS)
    return replace(verb, message, *((ongoing, participle) if is_active else (participle, ongoing)))
