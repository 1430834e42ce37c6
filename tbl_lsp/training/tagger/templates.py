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
    probe = re.compile(r"([a-z]+)(-?\d)(?:\.\.(-?\d))?")
    return [
        tuple(Probe(name, int(a), int(b or a)) for name, a, b in probe.findall(template))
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
