"""Describes rules and the guesser's features in plain words."""

from tbl_lsp.tagging.chunker import BEGIN, INSIDE, OUTSIDE
from tbl_lsp.tagging.clause_wording import ANY, CLAUSE_WORDINGS
from tbl_lsp.tagging.labels import NO_TAG, join_label
from tbl_lsp.tagging.lexicon import NONE
from tbl_lsp.tagging.rules import EDGE, LIKELIHOODS, Condition, Rule
from tbl_lsp.tagging.tagsets import PENN_NAMES, UPOS_NAMES, plain_name

_PLACES = {
    (0, 0): "this word",
    (-1, -1): "the word before",
    (1, 1): "the next word",
    (-2, -2): "the word two before",
    (2, 2): "the word two after",
    (-3, -3): "the word three before",
    (3, 3): "the word three after",
    (-2, -1): "one of the two words before",
    (1, 2): "one of the next two words",
    (-3, -1): "one of the three words before",
    (1, 3): "one of the next three words",
}
_SHAPES = {
    "lower": "is in lower case",
    "upper": "is all in capitals",
    "letter": "is one capital letter",
    "title": "starts with a capital",
    "first-title": "opens the sentence with a capital",
    "mixed": "mixes capitals and lower case",
    "number": "is written in digits",
    "address": "looks like a web or e-mail address",
    "digits": "mixes letters and digits",
    "symbol": "is a mark or symbol",
    "marked": "mixes letters and marks",
    "marked-title": "starts with a capital and holds a mark",
}
_CASINGS = {
    "0": "is nearly always in lower case elsewhere",
    "1": "is rarely capitalised elsewhere",
    "2": "is sometimes capitalised elsewhere",
    "3": "is often capitalised elsewhere",
    "4": "is usually capitalised elsewhere",
    "5": "is nearly always capitalised elsewhere",
}
_CHUNKS = {BEGIN: "at the start of", INSIDE: "inside", OUTSIDE: "outside"}


def _with_article(name: str) -> str:
    if name.startswith("punctuation") or not name[0].islower():
        return name
    return f"{'an' if name[0] in 'aeiou' else 'a'} {name}"


def label_in_words(label: str) -> str:
    """Return a phrase such as "a verb (base form)"."""
    if label in _CHUNKS:
        return f"{_CHUNKS[label]} a noun phrase"
    name, _, form = plain_name(label).partition(", ")
    return _with_article(f"{name} ({form})" if form else name or label)


def _tag_in_words(tag: str) -> str:
    is_upos = tag in UPOS_NAMES or tag not in PENN_NAMES
    return label_in_words(join_label(tag, NO_TAG) if is_upos else join_label(NO_TAG, tag))


def _any_of(tags: str) -> str:
    return " or ".join(_tag_in_words(tag) for tag in tags.split(",") if tag) or tags


def _property(feature: str, value: str) -> str:
    unknown = value in (NONE, "")
    match feature:
        case "word":
            return f"is “{value}”"
        case "label":
            return f"is {label_in_words(value)}"
        case "shape":
            return _SHAPES.get(value, value)
        case "options":
            return f"can be {_any_of(value)}"
        case "classes":
            return "is not in the dictionary" if unknown else f"is listed as {_any_of(value)}"
        case "family":
            return "is a rare word" if unknown else f"is used in the same places as “{value}”"
        case "casing":
            return _CASINGS.get(value, "is a rare word")
    return f"is {_tag_in_words(value)}"


def _condition(condition: Condition) -> str:
    feature, first, last, value = condition
    if feature in CLAUSE_WORDINGS:
        wordings = CLAUSE_WORDINGS[feature]
        return wordings.get(value) or wordings.get(ANY, "{word}").format(
            label=label_in_words(value) if value else "", word=f"“{value}”"
        )
    if value == EDGE:
        distance = max(abs(first), abs(last))
        side = "first" if first < 0 else "last"
        return (
            f"this word is {side}" if distance == 1 else f"this word is among the {side} {distance}"
        )
    place = _PLACES.get((first, last), f"a word from {first:+} to {last:+} places away")
    return f"{place} {_property(feature, value)}"


def conditions_in_words(rule: Rule) -> str:
    return " and ".join(map(_condition, rule.conditions))


def rule_in_words(rule: Rule) -> str:
    likely = (
        f" (if at least {LIKELIHOODS[rule.level]:.0%} likely for the word)" if rule.level else ""
    )
    source, target = label_in_words(rule.source), label_in_words(rule.target)
    return f"Change {source} to {target} when {conditions_in_words(rule)}{likely}."


def feature_in_words(feature: str) -> str:
    """Return what a guesser feature says of a word, as a phrase that can follow "it"."""
    kind, _, value = feature.partition("=")
    if "+" in kind:
        kind, value = kind.partition("+")[2], value.partition(" ")[2]
    if "like" in kind:
        return _property("family", value)
    wordings = {
        "end": f"ends in “{value}”",
        "start": f"starts with “{value}”",
        "length": f"has {value}{' or more' if value == '9' else ''} characters",
        "outline": f"has the pattern “{value}”",
    }
    return wordings.get(kind) or _property(kind, value)
