"""The labels that a word could have in place of its own."""

from tbl_lsp.english.inflection import verb_tags
from tbl_lsp.tagging.labels import fine_tag, main_tag
from tbl_lsp.tagging.tokens import Token

_OPEN_CLASSES = {"NOUN", "VERB", "ADJ", "ADV"}


def _verb_forms(token: Token) -> frozenset[str]:
    forms = verb_tags(token.word)
    return forms | {"VBP"} if "VB" in forms else forms


def seen_labels(token: Token) -> list[str]:
    """Return the other labels that the lexicon finds likely for the word, likeliest first."""
    seen = token.sentence.lexicon.sightings(token.entry.key)
    # A rare label that was seen only once or twice is mostly a typo in the treebank.
    labels = [label for label, level in token.entry.choices if level > 0 or seen.get(label, 0) > 2]
    return [label for label in labels if label != token.label]


def possible_labels(token: Token) -> list[str]:
    """Return the labels that a user may give the word.

    All the labels that fit the word come first, then the likeliest for each other main tag.
    """
    lexicon, forms = token.sentence.lexicon, _verb_forms(token)
    ranked = [*lexicon.guesses(token.entry.key), *lexicon.labels_by_use()]
    labels = [label for label, _ in token.entry.choices]
    labels += [label for label in ranked if main_tag(label) == "VERB" and fine_tag(label) in forms]
    for label in ranked:
        if main_tag(label) not in map(main_tag, labels):
            labels.append(label)
    return list(dict.fromkeys(labels))


def likely_labels(token: Token) -> list[str]:
    """Return the word's labels in the dictionary's other open classes, then its `seen_labels`.

    The dictionary may list a word class that the corpus never had for the word.
    """
    listed = _verb_forms(token).union(token.entry.classes.split(","))
    from_dictionary = [
        label
        for label in possible_labels(token)
        if fine_tag(label) in listed and main_tag(label) in _OPEN_CLASSES - {token.upos}
    ]
    return list(dict.fromkeys([*from_dictionary, *seen_labels(token)]))
