from tbl_lsp.english.word_classes import FINITE, TIME_WORDS
from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.hints.patterns.matching import patterns
from tbl_lsp.hints.syntax.words import has_finite_verb_before, is_hyphenated, is_ordinary
from tbl_lsp.tagging.tokens import Token

check = Check(
    "compound-modifier",
    """Words that modify a noun together take a hyphen before it. The check covers a number
    with a unit, "well" with a participle, endings such as "related", and set pairs such as
    "long term". Numbers such as "forty-six" always take one.""",
    wrong={
        "It is a well known fact.": "It is a well-known fact.",
        "We took a ten minute break.": "We took a ten-minute break.",
        "She has a 5 year old son.": "She has a 5-year-old son.",
        "We need a long term plan.": "We need a long-term plan.",
    },
    right=["The fact is well known.", "In the long term prices rise."],
    is_grammar=False,
)

_MESSAGE = "Before a noun, hyphenate {new}."
_UNITS = """second minute hour day week month year mile foot inch page step star point story storey
    bedroom member man person game meter acre room part piece degree"""
_PAIRS = patterns("""long term|lasting|standing|distance|range; short term|lived|range; part time;
    full time|length|size|sized|scale|service; high quality|end|tech|profile|speed|risk|performance;
    low cost|income|risk|quality|fat; large|small scale; real world|life; award winning;
    world class|famous|renowned; much needed; so called; old fashioned; heavy duty; user friendly;
    cutting edge; decision making; problem solving; entry level; top quality|notch|rated;
    first class|rate|hand; ever changing|growing|increasing; right|left hand; fast paced|growing;
    best selling|known; time consuming; cost effective; all time|natural; last minute;
    middle class|aged; brand new; above mentioned; present day""")
_PHRASES = patterns("state of the art; up to date; one of a kind; off the shelf")
_PREPOSITION_AND_THE = patterns("in|over|for|at the")


def _before_noun(last: Token) -> bool:
    return last.next_past("JJ").upos == "NOUN" and not last.next.matches(f"last next {TIME_WORDS}")


def _hyphenate(first: Token, last: Token) -> Candidate | None:
    if is_hyphenated(first) or not is_ordinary(last):
        return None
    # The noun may be the subject, after an opening phrase: "in real life people are kinder".
    opening = first.prev_past("DET")
    is_bare = opening.upos == "ADP" and not has_finite_verb_before(first)
    if is_bare and last.next_past("JJ").next.matches("VERB AUX"):
        return None
    words = first.text_through(last).split()
    return replace(first, _MESSAGE, "-".join(words), last=last, safe=False)


def _may_be_main_verb(participle: Token) -> bool:
    """Whether the participle may be the sentence's verb, as in "the well supplied water"."""
    others = (*participle.before(), *participle.after())
    return participle.can_be("VBD") and not any(token.matches(f"{FINITE} VB") for token in others)


@check.rule("well_with_participle", at="well")
def well_with_participle(well: Token) -> Candidate | None:
    participle = well.next
    if not participle.can_be("VBN") or not well.prev.matches("a the PRP$ many some ADP"):
        return None
    is_modifier = _before_noun(participle) and not _may_be_main_verb(participle)
    is_modifier &= well.prev.word != "as"
    return _hyphenate(well, participle) if is_modifier and is_ordinary(well) else None


@check.rule("number_with_unit", at="NUM")
def number_with_unit(number: Token) -> Candidate | None:
    unit = number.next
    if not unit.matches(_UNITS) or not number.word.isalnum() or unit.touches_prev:
        return None
    is_year = len(number.word) == 4 and number.word.isdigit()
    if is_year or (unit.next.tag == "NNS" and not number.prev.matches("a an")):
        return None  # "the two game designers"
    determiners = "a an PRP$" if number.word in ("one", "1") else "a an the PRP$ this"
    if not number.prev_past("JJ VBN").matches(determiners):
        return None
    if unit.next.word == "old":
        return _hyphenate(number, unit.next)
    return _hyphenate(number, unit) if _before_noun(unit) else None


@check.rule(
    "noun_with_suffix",
    at="related based friendly oriented driven centric conscious owned themed intensive",
)
def noun_with_suffix(suffix: Token) -> Candidate | None:
    noun = suffix.prev
    if not is_ordinary(noun) or not noun.usually_is("NOUN") or not _before_noun(suffix):
        return None
    opens_phrase = noun.prev.matches("DET ADP PRP$ VERB")
    is_modifier = opens_phrase and noun.tag == "NN" and not _may_be_main_verb(suffix)
    return _hyphenate(noun, suffix) if is_modifier else None


@check.rule("degree_with_participle", at="higher highest lower lowest fastest longest best")
def degree_with_participle(degree: Token) -> Candidate | None:
    """As in "the fastest growing town"."""
    participle = degree.next
    is_graded = participle.matches("priced paid ranked rated growing selling running known")
    return _hyphenate(degree, participle) if is_graded and _before_noun(participle) else None


@check.rule("repeated_around_preposition", at="day face one step door word")
def repeated_around_preposition(first: Token) -> Candidate | None:
    """As in "day to day tasks"."""
    last = first.next.next
    is_repeated = first.next.matches("to by on for") and last.word == first.word
    if not is_repeated or first.prev.word == "from":
        return None
    return _hyphenate(first, last) if _before_noun(last) else None


@check.rule("set_phrase", at=_PHRASES.openings)
def set_phrase(first: Token) -> Candidate | None:
    last = _PHRASES.last_token(first)
    return _hyphenate(first, last) if last and _before_noun(last) else None


@check.rule("compound_number", at="twenty thirty forty fifty sixty seventy eighty ninety")
def compound_number(tens: Token) -> Candidate | None:
    ones = tens.next
    is_digit = ones.matches("one two three four five six seven eight nine")
    if not is_digit or not is_ordinary(ones) or ones.next.word == "of":
        return None
    return replace(tens, "Hyphenate {new}.", f"{tens.word}-{ones.word}", last=ones)


@check.rule("self_prefix", at="self")
def self_prefix(prefix: Token) -> Candidate | None:
    """Flag only the usual compounds, since programmers also write of a variable named self."""
    words = """esteem confidence confident control defense defence awareness aware expression
        respect interest employed sufficient contained evident explanatory conscious improvement
        taught"""
    if not prefix.next.matches(words) or not is_ordinary(prefix):
        return None
    return replace(prefix, "Hyphenate {new}.", f"self-{prefix.next.word}", last=prefix.next)


@check.rule("non_prefix", at="non")
def non_prefix(prefix: Token) -> Candidate | None:
    word = prefix.next
    is_latin = word.matches("sequitur sequiturs grata est") or prefix.prev.matches("qua persona")
    if is_latin or not (is_ordinary(prefix) and is_ordinary(word) and word.can_be("JJ NN VBN VBG")):
        return None
    message = "“non” is a prefix: {new}."
    return replace(prefix, message, f"non-{word.word}", last=word, safe=False)


@check.rule("set_pair", at=_PAIRS.openings)
def set_pair(first: Token) -> Candidate | None:
    second = first.next
    if (
        second.word not in _PAIRS.words
        or not _PAIRS.last_token(first)
        or not is_ordinary(first)
        or not _before_noun(second)
    ):
        return None
    if first.word == "all" and not first.prev.matches("DET PRP$ POS"):
        return None  # "all natural bodies" may mean every one of them
    if _PREPOSITION_AND_THE.last_token(first.prev.prev) or first.prev.matches("very as too how"):
        return None
    return _hyphenate(first, second)
