"""Lists the edits that the encoder can propose: the LSTM's, and many that are beyond it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations

from tbl_lsp.english.inflection import plural, singular, spellings, verb_lemma
from tbl_lsp.english.variants import one_spelling
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.training.encoder.homophones import HOMOPHONES
from tbl_lsp.training.grammar.confusion_set_builder import Pair, possible_confusions

_MORE_SHORT_WORDS = "there they its which being had about into up one or"
_PREPOSITIONS = """of in on at to for with by from as about into between over within through during
    since than"""
_SWAPS = {
    "article": "a the, an the",
    "article-sound": "a an",
    "pronoun": "it them, it they, its their, this these, that those",
    "agreement contraction": """doesn't don't, isn't aren't, wasn't weren't, hasn't haven't""",
    "contraction": """lets let's, were we're, well we'll, wont won't, cant can't, here here's,
        that that's, there there's, it it's, it its, we we're, you you're, they they're""",
    "verb be": "be is, be are, be been, be being, been being",
    "homophone": HOMOPHONES,
}
_COMMON_WORDS = 12_000
"""Only these many get the rarer kinds of edit, which keeps the table small."""
_FEWEST_SIGHTINGS = 2


def _of_word(word: str, classes: str) -> Iterator[tuple[Pair, str]]:
    """Yield the mistakes with apostrophes, tenses and complements that a word may suffer."""
    tags = classes.split(",")
    if "NN" in tags and not singular(word) and (many := plural(word)) and many.endswith("s"):
        yield (many, f"{word}'s"), "apostrophe missing"
        yield (word, f"{word}'s"), "apostrophe bare"
        yield (many, f"{many}'"), "apostrophe plural"
        yield (f"{word}'s", many), "apostrophe stray"
    if "VB" in tags and word == verb_lemma(word):
        [ongoing, past] = (next(iter(spellings(word, tag)), "") for tag in ("VBG", "VBD"))
        if ongoing:
            yield (f"to {word}", ongoing), "complement to>ing"
            yield (ongoing, f"to {word}"), "complement ing>to"
        if past and word != "be":
            yield from (((word, past), "verb VB>VBD"), ((past, word), "verb VBD>VB"))


def _wider(words: Sequence[str], dictionary: Dictionary) -> Iterator[tuple[Pair, str]]:
    for word in _MORE_SHORT_WORDS.split():
        yield from ((("", word), "missing-word"), ((word, ""), "extra-word"))
    yield from ((("", ","), "missing-comma"), ((",", ""), "extra-comma"))
    yield from (((",", ";"), "comma-splice"), (("", "-"), "missing-hyphen"))
    yield from (((a, b), "preposition") for a, b in permutations(_PREPOSITIONS.split(), 2))
    for kind, groups in _SWAPS.items():
        for group in groups.split(","):
            yield from (((a, b), kind) for a, b in permutations(group.split(), 2))
    for word in words[:_COMMON_WORDS]:
        yield from _of_word(word, dictionary.look_up(word).classes)


def edit_kinds(
    words: Sequence[str], made: Counter[Pair], dictionary: Dictionary
) -> dict[Pair, str]:
    """Return each edit's kind. `words` come commonest first, and `made` counts real mistakes."""
    kinds = possible_confusions(words, dictionary)
    for pair, kind in _wider(words, dictionary):
        is_typo = kinds.get(pair, "typo").startswith("typo")
        if pair[0] != pair[1] and is_typo:
            kinds[pair] = kind
    for (written, meant), times in made.items():
        is_real = all(w.isalpha() and dictionary.look_up(w).classes for w in (written, meant))
        is_alike = written[:3] == meant[:3] and one_spelling(written) != one_spelling(meant)
        is_form = (verb_lemma(written) or written) == (verb_lemma(meant) or meant)
        if times >= _FEWEST_SIGHTINGS and is_real and is_alike and not is_form:
            kinds.setdefault((written, meant), "confusion")
    return kinds
