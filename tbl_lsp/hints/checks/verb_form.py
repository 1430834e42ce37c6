from tbl_lsp.english.inflection import verb_form, verb_lemma, verb_tags
from tbl_lsp.english.word_classes import (
    ARTICLES,
    BE,
    DO,
    HAVE,
    MID_ADVERBS,
    NOT,
    NOUNS,
    OBJECT_PRONOUNS,
    OBJECT_STARTS,
    PERSONAL_PRONOUNS,
    QUESTION_WORDS,
)
from tbl_lsp.hints.check import Check, Finding, quote, replace
from tbl_lsp.hints.words import (
    clause_so_far,
    is_base_verb,
    is_first_word,
    is_mentioned,
    is_only,
    is_ordinary,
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
    message = f"After {quote(auxiliary.text)}, use the base form {{new}}."
    return replace(verb, message, verb_form(verb.word, "VB"))


def _needless_to(to: Token, governor: Token) -> Finding | None:
    if not is_base_verb(to.next) or not to.next.usually_is("VERB AUX"):
        return None
    return replace(
        to, f"{quote(governor.text)} takes a verb without “to”.", to.next.word, last=to.next
    )


def _may_end_a_clause(auxiliary: Token) -> bool:
    """As in "all that you can is", where the next verb belongs to another clause."""
    earlier = clause_so_far(auxiliary)
    return any(token.matches("WP WDT WRB as all best whatever those if") for token in earlier)


def _opens_question(auxiliary: Token) -> bool:
    return is_first_word(auxiliary) or auxiliary.prev.matches(QUESTION_WORDS)


@check.at("can could may might must shall should will would ca wo 'll")
def after_modal(modal: Token) -> Finding | None:
    if modal.prev.matches(f"{ARTICLES} PRP$ POS ADJ ADP") or is_mentioned(modal):
        return None
    if not (is_ordinary(modal) or modal.word == "'ll") or modal.next.word == "-":
        return None
    verb = modal.next_past(MID_ADVERBS)
    if verb.matches(PERSONAL_PRONOUNS) and _opens_question(modal):
        verb = verb.next_past(MID_ADVERBS)
    elif is_first_word(modal) or modal.prev.matches("as so nor neither"):
        return None
    if verb.matches("able unable") and verb.next.word == "to":
        return replace(verb, "{old} needs “be” before it.", f"be {verb.word}")
    if verb.word == "to" and modal.prev.matches(PERSONAL_PRONOUNS) and not _may_end_a_clause(modal):
        return _needless_to(verb, modal)
    if not is_only(verb, _INFLECTED + " VBP"):
        return None
    may_be_noun = modal.matches("can will might must") and modal.prev.matches(NOUNS)
    if may_be_noun and (modal.tag != "MD" or verb.matches("is was has")):
        return None
    if _may_end_a_clause(modal) and verb.matches("is are was were has does VBZ"):
        return None
    if verb.matches("VBG NOUN ADJ") and verb.next.matches(f"{NOUNS} AUX"):
        return None  # the subject of a question: "how can running water help"
    finding = _base_form(verb, modal)
    if finding and verb_tags(verb.word) & {"VBN", "VBG"} and not verb.next.matches(OBJECT_STARTS):
        passive = f"{'have' if verb.word == 'been' else 'be'} {verb.text}"
        first = verb.next.matches("by ADP") or verb.word == "been"
        options = (passive, *finding.replacements) if first else (*finding.replacements, passive)
        message = f"{quote(verb.text)} cannot follow {quote(modal.text)} directly."
        return finding._replace(replacements=options, unambiguous=False, message=message)
    return finding


@check.at(DO)
def after_do(do: Token) -> Finding | None:
    verb = do.next_past(MID_ADVERBS)
    if verb.matches(PERSONAL_PRONOUNS) and _opens_question(do):
        if verb.word == "it" and do.word == "do":
            return None
        verb = verb.next_past(MID_ADVERBS)
    elif not do.next.matches(NOT):
        return None
    if verb.matches(BE) or verb.tag == "VBG" or (do.word == "did" and verb.word == "used"):
        return None
    if _may_end_a_clause(do) and not _opens_question(do) and do.prev.matches("who that which"):
        return None if verb.tag != "VBZ" or do.word == "do" else _base_form(verb, do)
    return _base_form(verb, do) if is_only(verb, "VBZ VBD VBN") else None


@check.at("to")
def after_to(to: Token) -> Finding | None:
    verb, before = to.next, to.prev
    if to.preceded_by("look looks looked looking", "forward"):
        if is_base_verb(verb) and verb.usually_is("VERB"):
            return replace(verb, "After “look forward to”, use {new}.", verb_form(verb.word, "VBG"))
        return None
    if before.matches(f"{OBJECT_PRONOUNS} you") and verb_lemma(before.prev.word) in ("make", "let"):
        is_command = not any(t.matches(f"{BE} WDT WP") for t in clause_so_far(before.prev))
        return _needless_to(to, before.prev) if is_command and before.word != "them" else None
    if not is_only(verb, _INFLECTED):
        return None
    governor = before.word if before.word in _TAKE_INFINITIVE else verb_lemma(before.word)
    expects_infinitive = governor in _TAKE_INFINITIVE and (
        before.upos != "NOUN" or before.preceded_by("in")
    )
    has_object = verb.next.matches(OBJECT_STARTS)
    if (verb.matches(f"{BE} has had does") and _may_end_a_clause(to)) or verb.matches(
        "is are was were"
    ):
        return None
    if "VBG" in verb_tags(verb.word):
        is_verb = verb.usually_is("VERB") and verb.upos != "NOUN" and not verb.next.matches(NOUNS)
        wrong = expects_infinitive and governor != "going" and is_verb
    elif expects_infinitive:
        modifies = verb.next.matches(f"{NOUNS} ADJ") and "VBN" in verb_tags(verb.word)
        wrong = has_object or (verb.usually_is("VERB") and not modifies)
    else:
        # Otherwise "to" may be a preposition, perhaps left at the end of a relative clause.
        stranded = before.matches("VERB RP ADP ADV") or _may_end_a_clause(to)
        wrong = has_object and verb.usually_is("VERB") and not stranded
    return _base_form(verb, to) if wrong else None


@check.at("by without of about for before after")
def after_preposition(preposition: Token) -> Finding | None:
    verb = preposition.next
    if not is_only(verb, "VB") or is_mentioned(verb) or not verb.next.matches(OBJECT_STARTS):
        return None
    if (
        verb.can_be("NN JJ ADP")
        or verb.matches(f"{BE} {HAVE} {DO}")
        or _may_end_a_clause(preposition)
    ):
        return None
    if preposition.prev.matches("VERB ADV ADP") and preposition.word != "without":
        return None  # it may end a relative clause: "the files we asked for contain the"
    message = f"After {quote(preposition.text)}, use the -ing form {{new}}."
    return replace(verb, message, verb_form(verb.word, "VBG"))


@check.at(HAVE)
def after_have(have: Token) -> Finding | None:
    verb = have.next_past(MID_ADVERBS)
    if verb.matches(PERSONAL_PRONOUNS) and _opens_question(have) and verb.word != "it":
        verb = verb.next_past(MID_ADVERBS)
    if not is_only(verb, "VB VBD") or is_mentioned(verb) or verb.matches("was were have do did"):
        return None
    is_free_relative = any(token.matches("what whatever all") for token in clause_so_far(have))
    if is_free_relative and have.prev.matches(PERSONAL_PRONOUNS) and verb.tag != "VB":
        return None  # "all we had went"
    if is_base_verb(verb):
        if verb.can_be("NN JJ") and not (
            verb.usually_is("VERB") and verb.next.matches(OBJECT_STARTS)
        ):
            return None
        if verb.next.matches(NOUNS) or have.preceded_by(NOUNS, PERSONAL_PRONOUNS):
            return None  # "have write access"
    elif not verb.usually_is("VERB"):
        return None
    message = f"After {quote(have.text)}, use the past participle {{new}}."
    return replace(verb, message, verb_form(verb.word, "VBN"))


@check.at(BE)
def after_be(be: Token) -> Finding | None:
    verb = be.next_past(MID_ADVERBS)
    if not is_only(verb, "VB VBD") or is_mentioned(verb) or verb.matches(f"{BE} {DO} have please"):
        return None
    if (not is_ordinary(be) and be.word[0] != "'") or verb.can_be("JJ ADJ ADP ADV"):
        return None
    is_passive = verb.next.matches("by to as") or be.prev_past(MID_ADVERBS).tag == "MD"
    if verb.can_be("NN") and not (verb.usually_is("VERB") and is_passive):
        return None
    # What follows can be an action or a name: "all you do is ask", "the default is ignore".
    earlier = clause_so_far(be)
    if any(token.matches(f"{DO} done doing what all") for token in earlier) or be.prev.tag == "EX":
        return None
    if is_base_verb(verb) and be.matches("is was are were"):
        explains = be.prev.upos != "PRON" and not verb.next.matches("ADP TO SCONJ")
        if explains or (be.prev.is_opaque and verb.next.matches("EDGE . ,")):
            return None
    if verb.next.matches(NOUNS) and not be.prev.matches(PERSONAL_PRONOUNS):
        return None
    participle, ongoing = verb_form(verb.word, "VBN"), verb_form(verb.word, "VBG")
    message = f"{{old}} cannot follow {quote(be.text)}."
    if verb.matches("agree disagree depend belong consist exist seem") and be.word in _TENSES:
        tense = _TENSES[be.word]
        negative = f"{verb_form('do', tense)} not {verb.word}" if be.next.word == "not" else None
        simple = verb_form(verb.word, tense) if be.next is verb else negative
        return replace(be, f"{quote(verb.text)} needs no {quote(be.text)}.", simple, last=verb)
    if verb.next.word == "by" or not is_base_verb(verb):
        return replace(verb, message, participle)
    options = (ongoing, participle) if verb.next.matches(OBJECT_STARTS) else (participle, ongoing)
    return replace(verb, message, *options)
