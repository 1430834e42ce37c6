"""Plain names for Universal Dependencies (UPOS) and Penn Treebank tags."""

from tbl_lsp.tagging.labels import fine_tag, main_tag

UPOS_NAMES = {
    "ADJ": "adjective",
    "ADP": "preposition",
    "ADV": "adverb",
    "AUX": "auxiliary verb",
    "CCONJ": "coordinating conjunction",
    "DET": "determiner",
    "INTJ": "interjection",
    "NOUN": "noun",
    "NUM": "number",
    "PART": "particle",
    "PRON": "pronoun",
    "PROPN": "proper noun",
    "PUNCT": "punctuation",
    "SCONJ": "subordinating conjunction",
    "SYM": "symbol",
    "VERB": "verb",
    "X": "unclassified word",
}

# Each Penn tag's word class, and the form that it adds to a UPOS tag.
PENN_NAMES = {
    "CC": ("coordinating conjunction", ""),
    "CD": ("number", ""),
    "DT": ("determiner", ""),
    "EX": ("pronoun", "existential"),
    "FW": ("word", "foreign"),
    "IN": ("preposition or conjunction", ""),
    "JJ": ("adjective", ""),
    "JJR": ("adjective", "comparative"),
    "JJS": ("adjective", "superlative"),
    "LS": ("number", "list marker"),
    "MD": ("auxiliary verb", "modal"),
    "NN": ("noun", "singular"),
    "NNS": ("noun", "plural"),
    "NNP": ("proper noun", "singular"),
    "NNPS": ("proper noun", "plural"),
    "PDT": ("determiner", "before another determiner"),
    "POS": ("particle", "possessive ending"),
    "PRP": ("pronoun", "personal"),
    "PRP$": ("pronoun", "possessive"),
    "RB": ("adverb", ""),
    "RBR": ("adverb", "comparative"),
    "RBS": ("adverb", "superlative"),
    "RP": ("particle", "part of a phrasal verb"),
    "SYM": ("symbol", ""),
    "TO": ("particle", "infinitive marker"),
    "UH": ("interjection", ""),
    "VB": ("verb", "base form"),
    "VBD": ("verb", "past tense"),
    "VBG": ("verb", "-ing form"),
    "VBN": ("verb", "past participle"),
    "VBP": ("verb", "present tense"),
    "VBZ": ("verb", "present tense -s form"),
    "WDT": ("determiner", "relative or questioning"),
    "WP": ("pronoun", "relative or questioning"),
    "WP$": ("pronoun", "relative possessive"),
    "WRB": ("adverb", "relative or questioning"),
    "ADD": ("name", "web or e-mail address"),
    "AFX": ("word", "prefix or suffix"),
    "GW": ("word", "part of a split word"),
    "HYPH": ("punctuation", "hyphen"),
    "NFP": ("punctuation", "decorative"),
    "$": ("symbol", "currency"),
    ".": ("punctuation", "sentence end"),
    ",": ("punctuation", "pause"),
    ":": ("punctuation", "colon or dash"),
    "``": ("punctuation", "opening quote"),
    "''": ("punctuation", "closing quote"),
    "-LRB-": ("punctuation", "opening bracket"),
    "-RRB-": ("punctuation", "closing bracket"),
}


def plain_name(label: str) -> str:
    """Return a name such as "verb, past participle". A tag of another tag set is its own name."""
    main, fine = main_tag(label), fine_tag(label)
    word_class, form = PENN_NAMES.get(fine, ("", ""))
    if fine == "NNP" and main not in ("PROPN", fine):
        form = "part of a name"
    name = UPOS_NAMES.get(main) or (word_class if main == fine else "") or main
    return f"{name}, {form}" if form else name
