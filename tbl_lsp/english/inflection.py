"""Verb and noun forms. All words are in lower case; None means that the form is unknown."""

from enum import Enum
from functools import lru_cache

from tbl_lsp.english.tables import inflection_lines, lemma_lines
from tbl_lsp.text.sorted_lines import SortedLines

_VERB_COLUMNS = {"VBD": 0, "VBN": 1, "VBG": 2, "VBZ": 3}
_BE = {"VB": "be", "VBP": "are", "VBZ": "is", "VBD": "was", "VBN": "been", "VBG": "being"}
_BE_FORMS = frozenset({*_BE.values(), "am", "were"})
_PARTICIPLES = {"run": ["run"], "wake": ["woken"]}  # lemminflect has these wrong
_PLURALS = {"person": "people"}
_SINGULARS = {"people": "person"}
_ALWAYS_PLURAL = ("people", "police", "cattle")
_EITHER_NUMBER = frozenset(
    """sheep fish deer moose swine bison salmon trout cod shrimp squid aircraft spacecraft craft
    offspring series species means data media metadata multimedia headquarters crossroads barracks
    works whereabouts corps chassis dice clergy folk personnel youth staff crew yen
    yuan percent pence bacteria agenda thanks kudos savings odds woods innings graffiti
    diabetes measles mumps herpes rabies billiards darts checkers biceps stats maths sports
    fruit blues contents quid stone grouse buffalo faculty vermin premises kennels stables livestock
    cannon glasses trousers jeans scissors pants shorts""".split()
)


class Number(Enum):
    SINGULAR = "singular"
    PLURAL = "plural"


def _row(lines: SortedLines, word: str, kind: str) -> list[list[str]]:
    """Return the spellings in each column of the table's line for a word and word class."""
    if (rest := lines.after(f"{word}\t{kind}\t")) is None:
        return []
    return [column.split("/") if column else [] for column in rest.split("\t")]


def _lemmas(word: str, kind: str) -> list[str]:
    return next(iter(_row(lemma_lines(), word, kind)), [])


def spellings(lemma: str, tag: str) -> list[str]:
    """Return the spellings of a verb's form for a Penn tag, the usual spelling first."""
    if lemma == "be":
        return [_BE[tag]]
    row = _row(inflection_lines(), lemma, "verb")
    if not row or tag in ("VB", "VBP"):
        return [lemma] if row else []
    if tag != "VBN":
        return row[_VERB_COLUMNS[tag]]
    # The table omits a participle that equals the past tense, and "learned" beside "learnt".
    regular = [form for form in row[0] if form.endswith("ed")]
    listed = _PARTICIPLES.get(lemma) or row[1] or row[0]
    prefers_regular = row[0][:1] == regular[:1] and not any(form.endswith("n") for form in listed)
    return regular + listed if prefers_regular else listed + regular


@lru_cache(maxsize=4096)
def verb_lemma(word: str) -> str | None:
    return "be" if word in _BE_FORMS else next(iter(_lemmas(word, "verb")), None)


def verb_form(word: str, tag: str) -> str | None:
    """Return the same verb in another form: `verb_form("went", "VBN")` is "gone"."""
    lemma = verb_lemma(word)
    return next(iter(spellings(lemma, tag)), None) if lemma else None


@lru_cache(maxsize=4096)
def verb_tags(word: str) -> frozenset[str]:
    """Return the Penn verb tags that a word can have. Except for "be", VB also stands for VBP."""
    if word in _BE_FORMS:
        past = {"VBD"} if word == "were" else set()
        return frozenset({tag for tag, form in _BE.items() if form == word} | past or {"VBP"})
    lemmas = _lemmas(word, "verb")
    tags = ("VB", *_VERB_COLUMNS)
    return frozenset(tag for lemma in lemmas for tag in tags if word in spellings(lemma, tag))


def plural(noun: str) -> str | None:
    row = _row(inflection_lines(), noun, "noun")
    forms = [form for form in (row[0] if row else []) if form != noun]
    return _PLURALS.get(noun) or next(iter(forms), None)


def singular(noun: str) -> str | None:
    lemmas = (lemma for lemma in _lemmas(noun, "noun") if lemma != noun)
    return _SINGULARS.get(noun) or next(lemmas, None)


@lru_cache(maxsize=4096)
def noun_number(noun: str) -> Number | None:
    if noun in _EITHER_NUMBER or noun.endswith(("ics", "ese")):
        return Number.PLURAL if noun in ("topics", "critics", "clinics", "metrics") else None
    if noun == "news":
        return Number.SINGULAR
    is_lemma = noun in _lemmas(noun, "noun")
    # A lemma that does not end in -s is singular: "dive" is rarely the plural of "diva".
    if noun in _ALWAYS_PLURAL or (singular(noun) and (noun.endswith("s") or not is_lemma)):
        return Number.PLURAL
    if not is_lemma:
        return None
    # Nouns in -s that have no singular, such as "scissors" and "measles", may take either number.
    return None if noun.endswith("s") and not noun.endswith(("ss", "us", "is")) else Number.SINGULAR


def listed_forms(lemma: str) -> dict[str, list[str]]:
    """Map each Penn tag to the spellings that the tables list for that form of the lemma."""
    if lemma == "be":
        return {"VBP": ["are", "am"], "VBD": ["was", "were"]} | {
            tag: [_BE[tag]] for tag in ("VBZ", "VBN", "VBG")
        }
    forms = {tag: spellings(lemma, tag) for tag in _VERB_COLUMNS}
    forms["NNS"] = list(filter(None, [plural(lemma)]))
    for kind, tags in (("adj", ("JJR", "JJS")), ("adv", ("RBR", "RBS"))):
        forms.update(zip(tags, _row(inflection_lines(), lemma, kind), strict=False))
    return {tag: found for tag, found in forms.items() if found}


def lemmas_of(word: str) -> list[str]:
    """Return the word's lemmas in every word class."""
    kinds = ("verb", "noun", "adj", "adv")
    return ["be"] if word in _BE_FORMS else [x for kind in kinds for x in _lemmas(word, kind)]


def positive_degree(word: str) -> str | None:
    """Return the adjective or adverb of which `word` is the comparative or superlative."""
    return next((x for x in _lemmas(word, "adj") + _lemmas(word, "adv") if x != word), None)
