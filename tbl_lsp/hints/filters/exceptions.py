"""The one place for exceptions: correct English that a grammar candidate must leave alone.

The scorer cannot learn these, as they are too rare in edited text. An exception holds for every
grammar check, or else the hint that it stops would come back under another check's code.
"""

import logging
from bisect import bisect_left
from itertools import chain, islice

from tbl_lsp.english.inflection import singular, verb_lemma, verb_tags
from tbl_lsp.english.word_classes import (
    BE,
    COLLECTIVES,
    DEMANDS,
    DO,
    FINITE,
    HAVE,
    INTRANSITIVE_VERBS,
    MID_ADVERBS,
    NOUNS,
    QUOTES,
    SUBJECT_PRONOUNS,
)
from tbl_lsp.hints.candidate import Candidate
from tbl_lsp.hints.models.confusion_set import Confusion
from tbl_lsp.hints.patterns.matching import patterns
from tbl_lsp.hints.syntax.words import (
    clause_so_far,
    has_finite_verb_before,
    is_creatures,
    is_first_word,
    is_ordinary,
    is_reporting_verb,
    may_end_relative_clause,
    rest_of_clause,
)
from tbl_lsp.tagging.tokens import Token

_log = logging.getLogger(__name__)
_UNREAL = "if unless whether wish wished wishes though suppose rather sooner time would imagine"
_STATES_A_FACT = "sure clear true obvious aware likely possible glad sorry known said evident"
_IDIOMS = patterns("""DET|PRP$ a priori|posteriori|la|cappella; must needs VERB|AUX; my my ,|"!";
    NUM head of cattle|sheep|livestock; of|in|with negative|positive|flat affect; a JJ people;
    a|an stables|kennels|gallows|mews; human|customer|public resources|services|relations VBZ;
    mean|least|root square|squares;
    have|has|had need of|for; you lot|folks|guys|people; as before|in VB|VBP; to many NNS? a|an;
    PUNCT|CCONJ someone|somebody|everyone go|keep|get|call|help|tell;
    NUM foot tall|high|long|wide|deep; is|was|are|were standard issue;
    a|an priori|posteriori NNS; those|these downtown|upstairs|downstairs|abroad|overseas|nearby;
    a little JJ? NNS""")
"""Set phrases that look like mistakes."""
_SAME_IN_PAST = "cut put shut hit set let quit hurt spread split read cast".split()
_CONTAINER_KINDS = """trash garbage tin metal steel aluminium aluminum watering water oil paint
    spray aerosol gas petrol fuel jerry soda cola beer coffee milk cream soup bean tuna tomato"""
_OLD_STYLE = frozenset("thou thee thine thyself hath doth hast dost shalt whence whither".split())
_ALSO_PRONOUNS = "this that these those many"


def _is_subjunctive(verb: Token) -> bool:
    """Whether the verb is subjunctive, as in "if I were you" and "we ask that she leave"."""
    if verb.word == "were":
        is_inverted = is_first_word(verb) and any(token.word == "," for token in verb.after())
        is_unreal = is_inverted or any(token.matches(_UNREAL) for token in verb.before())
        is_subordinate = any(token.matches("SCONJ WRB provided") for token in clause_so_far(verb))
        others = (*verb.before(), *verb.after())
        has_modal = any(token.matches("would could should might must") for token in others)
        return is_unreal or (is_subordinate and (has_modal or verb.prev.matches("i he she it")))
    subject = verb.prev_past(MID_ADVERBS).phrase()
    if not subject or "VB" not in verb_tags(verb.word) or verb.next.word == "n't":
        return False
    opener = subject[0].prev
    if opener.matches("rather sooner forbid lest dare") or verb.prev.matches("god lord heaven"):
        return True
    if opener.word == "that" and opener.prev.matches("ADJ VBN enough"):
        return not opener.prev.matches(_STATES_A_FACT)
    earlier = list(opener.before())[: 30 if opener.word == "that" else 1]
    lemmas = (lemma(t.word) for t in (opener, *earlier) for lemma in (str, verb_lemma, singular))
    return not DEMANDS.isdisjoint(lemmas)


def _follows_ellipsis(word: Token) -> bool:
    """A clause may end at its auxiliary: "whoever doesn't loses", "do all you can to help"."""
    auxiliary = word.prev_past(MID_ADVERBS)
    if not auxiliary.matches(f"MD to {DO} {HAVE} {BE}") or not may_end_relative_clause(auxiliary):
        return False
    has_later_verb = any(token.matches(FINITE) for token in rest_of_clause(word))
    return word.matches("to VBG") or (word.can_be("VBZ VBD VBP") and not has_later_verb)


def _follows_pronoun(word: Token) -> bool:
    """An opening phrase may end just before the subject: "after this visitors were banned"."""
    pronoun = word if word.matches(_ALSO_PRONOUNS) else word.prev
    if not pronoun.matches(_ALSO_PRONOUNS) or not pronoun.prev.matches("ADP SCONJ VB"):
        return False
    if pronoun.next.upos == "NUM" and pronoun.next.next.can_be("NNS"):
        return any(token.matches(FINITE) for token in rest_of_clause(pronoun.next.next))
    return pronoun.next.next.often_is("VERB AUX") and not has_finite_verb_before(pronoun)


def _is_place(there: Token) -> bool:
    """Whether "there" follows a verb that takes no object: "those who live there own a boat"."""
    return there.word == "there" and verb_lemma(there.prev.word) in INTRANSITIVE_VERBS


def _is_adverb_then(then: Token) -> bool:
    """Whether "then" after a comparative means "at that time" or "so": "it was quieter then in
    town", "it is wiser then that we stop"."""
    if then.word != "then":
        return False
    is_past = then.prev_past("ADJ ADV").tag == "VBD"
    opens_that_clause = then.next.word == "that" and then.next.next.matches(SUBJECT_PRONOUNS)
    return opens_that_clause or (is_past and then.next.matches("ADP SCONJ CCONJ so"))


def _follows_collective(verb: Token) -> bool:
    """Whether a plural verb follows a collective noun, as in British English "the team are"."""
    is_collective = verb.prev.matches(COLLECTIVES) and not verb.prev.prev.matches("NOUN")
    return is_collective and verb.matches("are were have do")


def _opens_reported_clause(pronoun: Token) -> bool:
    """Whether "it's" opens a clause with no other verb: "she says it's children who suffer"."""
    if not pronoun.next.matches("'s 're") or not is_reporting_verb(pronoun.prev):
        return False
    has_later_verb = any(token.matches(FINITE) for token in rest_of_clause(pronoun.next))
    return pronoun.prev.matches("VBZ VBP VBD") and not has_later_verb


def _opens_cleft(pronoun: Token) -> bool:
    """Whether "it's" picks out a noun: "as it's dust that makes the glow"."""
    if (pronoun.word, pronoun.next.word) != ("it", "'s") or not pronoun.prev.matches(
        "SCONJ CCONJ as"
    ):
        return False
    relative = pronoun.next.next_past("ADJ NOUN")
    return relative.matches("that who which") and relative.next.matches(FINITE)


def _is_in_address(word: Token) -> bool:
    """A noun may say who is meant by "you": "you elves must go", "you fool!"."""
    you = word if word.word == "you" else word.prev
    noun = you.next_past("JJ") if you is word else word
    if you.word != "you" or not noun.can_be("NN NNS"):
        return False
    is_called = noun.next.matches(", . !") and you.prev.matches("EDGE PUNCT")
    is_plural = noun.can_be("NNS") and (is_creatures(noun) or noun.next.matches("POS '"))
    return is_plural or (is_called and (you is word or noun.often_is("NOUN")))


def _follows_foreign_word(word: Token) -> bool:
    """Whether unknown words flank this word. A foreign heading is too short to detect whole."""
    before = word.prev
    is_strange = before.word.isalpha() and not before.is_known and not word.next.is_known
    return is_strange and before.entry.shape in ("lower", "title") and word.next.word.isalpha()


def _follows_noun_like_modal(word: Token) -> bool:
    """Whether "can" or "will" is a noun: "1 can crushed tomatoes", "her iron will struck me"."""
    noun = word if word.matches("can will") else word.prev
    if noun.word == "will":
        return noun.prev.matches("iron free good ill") and noun.next.can_be("VBD VBZ")
    if noun.word == "can" and noun.prev.matches(_CONTAINER_KINDS):
        return noun.next.can_be("VBD VBZ")
    is_counted = noun.prev.matches("NUM ) ounce oz g gram ml") and noun.prev.word != "one"
    has_subject = any(t.matches("DET PRON AUX") for t in noun.before())
    return noun.word == "can" and is_counted and not has_subject


def _is_in_shared_object(word: Token) -> bool:
    """Two phrases may share one object: "the supply of and demand for labour"."""
    conjunctions = (t for t in (word, word.next, word.prev) if t.upos == "CCONJ")
    return any(c.prev.usually_is("ADP") and c.next.next.usually_is("ADP") for c in conjunctions)


def _follows_time_of_day(noun: Token) -> bool:
    """An opening number may be an hour, and not count the noun: "at six dinner is served"."""
    opener = noun.prev.prev
    is_hour = noun.prev.upos == "NUM" and opener.matches("at by before after until around")
    return is_hour and is_first_word(opener) and noun.next.often_is("VERB AUX")


def _is_letter(word: Token) -> bool:
    """Whether "a" names the thing before it: "from point a to point b"."""
    is_named = word.prev.usually_is("NOUN") or word.prev.upos == "NOUN"
    return word.text == "a" and is_named and word.next.usually_is("ADP CCONJ TO")


def _follows_named_word(verb: Token) -> bool:
    """The noun before may only be mentioned: "the term shareholders refers to"."""
    return verb.prev.prev.matches("term word name phrase") and verb.prev.prev.prev.word == "the"


def _follows_hedge(verb: Token) -> bool:
    """Whether "kind of" is an adverb: "it would kind of disgust me"."""
    hedge = verb.prev.prev
    is_hedge = verb.prev.word == "of" and hedge.matches("kind sort")
    return is_hedge and hedge.prev.matches(f"MD to {DO} {SUBJECT_PRONOUNS} you it n't just")


def _follows_embedded_question(verb: Token) -> bool:
    """A clause inside the subject may end in "be": "questions of what art is often arise"."""
    be = verb.prev_past(MID_ADVERBS)
    if not be.matches("is are was were") or not verb.can_be("VBP VBZ VB"):
        return False
    return any(
        t.matches("what who") and t.prev.usually_is("ADP") for t in islice(be.before(), 1, 4)
    )


def _is_in_old_style(word: Token) -> bool:
    """A sentence with "thou" or "whence" follows an older grammar."""
    return any(token.word in _OLD_STYLE for token in (word, *word.before(), *word.after()))


def _is_what_exists(noun: Token) -> bool:
    """After "there was" comes a noun, even one that is usually a verb: "there was cheer in it"."""
    is_announced = noun.prev.matches("is was") and noun.prev.prev.word == "there"
    return is_announced and noun.usually_is("VB") and noun.can_be("NN")


def _is_in_idiom(word: Token) -> bool:
    ends = map(_IDIOMS.last_token, (word, *islice(word.before(), 3)))
    return any(last and last.end >= word.end for last in ends)


_SOUND_WORDS = (
    _is_subjunctive, _follows_ellipsis, _follows_pronoun, _is_place, _follows_collective,
    _opens_reported_clause, _is_in_address, _follows_foreign_word, _is_in_idiom, _is_adverb_then,
    _follows_noun_like_modal, _is_in_shared_object, _follows_time_of_day, _is_letter,
    _opens_cleft, _follows_named_word, _follows_hedge, _follows_embedded_question, _is_in_old_style,
    _is_what_exists,
)  # fmt: skip
"""Tests of whether the word that an edit would change is right. They apply to every proposer."""


def _is_beyond_the_model(word: Token, confusion: Confusion) -> bool:
    """Models learn from whole sentences of plain words, so names and labels mislead them."""
    last = word.next if confusion.is_two_tokens else word
    is_split = word.ends_contraction or (last.next.ends_contraction and last.next.word != "n't")
    is_plain = (is_ordinary(word) or word.text in ("A", "I")) and not word.is_mentioned
    return not is_plain or is_split or not last.next.word


def _is_coined_noun(word: Token, confusion: Confusion) -> bool:
    """Technical writing makes nouns that no dictionary has: "merge conflicts", "all mails"."""
    if confusion.kind == "verb VB>VBG":
        return word.next.matches(NOUNS)
    is_noun = word.upos == "NOUN" and not word.prev.matches(f"{NOUNS} PRON")
    return is_noun and confusion.kind.startswith("agreement")


def _narrates(verb: Token, confusion: Confusion) -> bool:
    """The LSTM knows only past-tense stories, so it would flag "Xao cuts in" and "asks Ann"."""
    kinds = ("verb", "agreement", "ending") if verb.tag == "VBZ" else ("verb", "agreement")
    if not confusion.kind.startswith(kinds) or "VBZ" not in verb_tags(verb.word):
        return False
    before = verb.prev_past("ADV")
    is_alone = not any(token.matches("ADP CCONJ AUX") for token in clause_so_far(before))
    may_be_past = before.tag == "NN" and verb.word[:-1] in _SAME_IN_PAST
    is_one = may_be_past or before.matches("he she NNP")
    follows_speech = before.matches(QUOTES) and verb.next.matches("PROPN DET he she")
    return follows_speech or (is_one and is_alone and not before.is_opaque)


def _agrees_with_name(verb: Token, confusion: Confusion) -> bool:
    """A bare plural that opens a sentence may name one thing: "Requests is a library"."""
    subject = verb.prev_past("ADV")
    is_bare_plural = is_first_word(subject) and subject.text.istitle() and subject.can_be("NNS")
    changes_number = confusion.kind.startswith(("agreement", "ending"))
    return changes_number and is_bare_plural and "VBZ" in verb_tags(verb.word)


def _changes_tense(verb: Token, confusion: Confusion) -> bool:
    """Whether the edit changes the tense. One sentence cannot show which the writer wants."""
    if verb.matches(HAVE) and not confusion.meant:
        return {"VBD", "VBN"} <= verb_tags(verb.next.word) and not verb.prev.matches("AUX")
    forms = verb_tags(verb.word), verb_tags(confusion.meant)
    if not confusion.kind.startswith("verb") or not all(f & {"VB", "VBZ", "VBD"} for f in forms):
        return False
    before = verb.prev_past("ADV")
    follows_subject = before.matches(f"{SUBJECT_PRONOUNS} WDT WP") or (
        before.matches("NOUN PROPN PRON") and not any(t.matches("AUX") for t in clause_so_far(verb))
    )
    nearby = chain(verb.before(), verb.after())
    is_main_verb = verb.matches(FINITE) or not any(token.matches(FINITE) for token in nearby)
    return is_main_verb and (follows_subject or before.upos == "CCONJ")


_BLIND_SPOTS = (
    _is_beyond_the_model, _is_coined_noun, _narrates, _agrees_with_name, _changes_tense,
)  # fmt: skip
"""Tests of whether a model is unreliable about a word. They do not apply to rules' candidates."""


def is_exception(candidate: Candidate) -> bool:
    tokens, confusion = candidate.sentence.tokens, candidate.confusion
    # Find the word that the edit changes, even if only its ending, or the word after an insertion.
    index = min(bisect_left(tokens, candidate.edit[0], key=lambda t: t.end), len(tokens) - 1)
    try:
        changes_word = confusion and confusion.written and not confusion.is_about_mark
        blind_spots = _BLIND_SPOTS if changes_word else ()
        if confusion and any(is_blind(candidate.token, confusion) for is_blind in blind_spots):
            return True
        return any(is_sound(tokens[index]) for is_sound in _SOUND_WORDS)
    except Exception:
        _log.exception("An exception's test failed; its hint is left out")
        return True
