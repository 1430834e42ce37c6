from tbl_lsp.english.inflection import plural, spellings
from tbl_lsp.english.word_classes import BE, HAVE, MID_ADVERBS
from tbl_lsp.hints.check import Candidate, Check, Unit, replace
from tbl_lsp.hints.syntax.words import is_ordinary
from tbl_lsp.tagging.tokens import Token

check = Check(
    "irregular-form",
    """Some verbs and nouns do not take the regular endings -ed and -s.""",
    wrong={
        "We goed home.": "We went home.",
        "She has teached for years.": "She has taught for years.",
        "The childs are asleep.": "The children are asleep.",
    },
    right=["The flames singed his coat.", "She learned it well."],
    is_grammar=False,
    is_spelling=True,
    shows_dialect=True,
    waits_for=Unit.WORD,
)

# Verbs whose -ed form is not also a word of its own, as "singed", "costed" and "flied" are.
_IRREGULAR_VERBS = """go buy bring catch teach think fight eat drink swim run come become give
    take make speak break choose drive write ride rise know grow throw draw blow fall feel keep
    sleep sweep meet send spend build lose sell tell stand understand win begin forget get sit say
    hear hold hide bite steal wear tear swear freeze shake feed find hurt put cut hit shut
    stick strike forgive mean lend bend dig shoot split read pay fly leave set reset upset spread
    arise seek swing""".split()
_WRONG_PLURALS = {
    f"{noun}{ending}": noun
    for noun, ending in [
        ("child", "s"), ("child", "rens"), ("woman", "s"), ("tooth", "s"), ("knife", "s"),
        ("wife", "s"), ("half", "s"), ("shelf", "s"), ("thief", "s"), ("crisis", "es"),
        ("life", "s"), ("leaf", "s"), ("foot", "s"), ("man", "s"), ("women", "s"),
    ]
}  # fmt: skip


def _regular_pasts(verb: str) -> list[str]:
    return [f"{verb}d"] if verb.endswith("e") else [f"{verb}ed", f"{verb}{verb[-1]}ed"]


_WRONG_PASTS = {past: verb for verb in _IRREGULAR_VERBS for past in _regular_pasts(verb)}


@check.rule("regularised_verb", at=" ".join(_WRONG_PASTS))
def regularised_verb(verb: Token) -> Candidate | None:
    is_own_word = verb.matches("putted wined sited")
    if is_own_word or not is_ordinary(verb) or verb.is_mentioned:
        return None
    is_participle = verb.prev_past(MID_ADVERBS).matches(f"{HAVE} {BE} get got 's DET")
    is_safe = is_participle or verb.prev_past(MID_ADVERBS).matches("PRON NOUN PROPN")
    forms = spellings(_WRONG_PASTS[verb.word], "VBN" if is_participle else "VBD")
    return replace(verb, "This verb is irregular: use {new}.", *forms[:1], safe=is_safe)


@check.rule("regularised_noun", at=" ".join(_WRONG_PLURALS))
def regularised_noun(noun: Token) -> Candidate | None:
    if not is_ordinary(noun) or noun.is_mentioned or noun.next.often_is("NOUN ADJ"):
        return None  # before a noun, it is a possessive without its apostrophe
    if noun.can_be("VBZ") and not noun.prev.matches("DET PRP$ NUM ADJ ADP"):
        return None  # "she leafs through it"
    stem = _WRONG_PLURALS[noun.word]
    right = "women" if stem == "women" else plural(stem)
    return replace(noun, "This plural is irregular: use {new}.", right)
