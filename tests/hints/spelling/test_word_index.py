from hypothesis import given
from hypothesis import strategies as st
from rapidfuzz.distance import OSA

from tbl_lsp.hints.spelling.word_index import WordIndex

WORDS = st.text("abcdeg'é", min_size=1, max_size=6)


@given(
    st.lists(WORDS | WORDS.map(str.capitalize).filter(str.isascii), max_size=60),
    WORDS,
    st.integers(1, 3),
)
def test_the_index_finds_what_trying_every_word_would(words, slip, edits):
    words.sort(key=len)
    nearest = sorted(words, key=lambda word: OSA.distance(slip, word.lower()))
    assert WordIndex(words).near(slip, edits) == [
        word for word in nearest if OSA.distance(slip, word.lower()) <= edits
    ]
