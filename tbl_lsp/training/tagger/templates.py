"""The shapes that rules may take. On a tie, the earlier template wins."""

import re
from typing import NamedTuple


class Probe(NamedTuple):
    """A condition that still lacks its value."""

    feature: str
    first: int
    last: int


Template = tuple[Probe, ...]


def parse_templates(text: str) -> list[Template]:
    """Parse templates: `tag-1 word1..2; shape0` is two, the first of which has two probes."""
    probe = re.compile(r"([a-z_]+)(-?\d)?(?:\.\.(-?\d))?")
    return [
        tuple(Probe(name, int(a or 0), int(b or a or 0)) for name, a, b in probe.findall(template))
        for template in re.split(r"[;\n]", text.strip())
    ]


# More templates than these fit the training corpus better and other text worse.
TAG_TEMPLATES = parse_templates("""
    tag-1; tag1; label-1; label1; word0; word-1; word1; shape0; shape1; shape-1
    options0; options1; options-1; casing0; family0; family1; family-1; classes0
    tag-2..-1; tag1..2; label-3..-1; label1..3; label-2..-1; label1..2
    tag-1 tag1; label-1 tag1; tag-1 label1; tag-2 tag-1; tag1 tag2; tag-2 label-1; label1 tag2
    word0 tag-1; word0 tag1; word0 label1; word0 label-1; word0 label1..3; word0 tag2
    shape0 tag-1; shape0 tag1; shape0 shape-1; shape0 shape1; options1 tag-1
    casing0 shape0; casing0 tag-1; casing0 tag1; casing1 shape1; shape-1 shape0 shape1
""")

# These need a teacher's text, as a corpus alone is too small. A probe with no offset is a clause
# feature.
CLAUSE_TEMPLATES = parse_templates("""
    verb_before label-1; verb_before label1; verb_before tag-1; word0 verb_before
    verb_after label1; verb_after tag-1; word0 verb_after
    waiting; waiting tag-1; waiting tag-1 tag1; waiting before_phrase last_mark
    finite label-1; finite label1; finite label-1 tag1; finite tag-1 label1; word0 finite
    finite tag-1 last_mark; finite tag-1 tag1 last_mark; finite tag-1 after_phrase
    finite before_phrase label-1; finite before_phrase label-1 tag1; last_mark tag-1 tag1
    clause_verb_before clause_verb_after tag-1; clause_verb_before clause_verb_after label-1 tag1
    clause_verb_before clause_verb_after clause_opener label-1; clause_verb_before label-1 label1
    clause_verb_before clause_verb_after before_phrase label-1; clause_verb_after tag-1 label1
    word0 clause_verb_before clause_verb_after; clause_verb_after clause_opener tag-1 tag1
    joined; joined label1; joined tag1; joined verb_before tag1; joined first_label tag1
    joined label-1 clause_verb_after; first_label label-1 tag1
    past_adverbs; past_adverbs label1; past_adverbs verb_before; past_adverbs first_label
    phrase_word label-1; phrase_word label-1 tag1; phrase_start before_phrase tag-1
    before_phrase label-1; before_phrase tag-1 tag1; before_phrase label-1 verb_after
    word0 before_phrase; after_phrase tag-1; after_phrase tag1; after_phrase tag-1 tag1
    capitals tag-1; capitals label-1; capitals tag-1 tag1
    word-1 tag1; tag-1 word1; word0 word1; word0 word-1; word-2 tag-1; word1 tag2
    tag-2 tag-1 tag1; tag-1 tag1 tag2; classes0 tag-1 tag1; classes1 tag-1
    family1 tag-1; family-1 tag1; family0 tag-1; family0 tag1
""")

# Here `label` is the place in a noun phrase: beginning, inside or outside.
CHUNK_TEMPLATES = parse_templates("""
    label-1; upos0 label-1; upos0 label1; xpos0 label-1; upos0 upos-1; upos0 upos1; xpos0 xpos-1
    xpos0 xpos1; xpos-1 label-1; word0 label-1; word0 label1; word-1 upos0; word0 upos1
    upos0 label-1 label1; xpos0 label-1 label1; upos0 upos-1 label-1; upos0 upos1 label1
    upos-1 upos0 upos1; upos0 upos1 upos2; upos-2 upos-1 upos0; word0 upos-1 upos1
""")

# A few corrected sentences hold no evidence against a broad rule, so these are all narrow.
CORRECTION_TEMPLATES = parse_templates("""
    word0 word-1 word1; word0 word-1 word-2; word0 word1 word2; word0 word-3 word-1
    word0 word1 word3
""")
