from hypothesis import given
from hypothesis import strategies as st

from tbl_lsp.text.line_matching import matching_blocks

LINES = st.lists(st.sampled_from("aabbcdefgh"), max_size=14)


@given(LINES, LINES)
def test_blocks_are_equal_and_in_order(old, new):
    old_end = new_end = 0
    for a, b, size in matching_blocks(old, new):
        assert a >= old_end and b >= new_end and old[a : a + size] == new[b : b + size]
        old_end, new_end = a + size, b + size
    assert (old_end, new_end) == (len(old), len(new))


def test_many_changes_among_repeated_lines_leave_the_rest_matched():
    old, new = (["", word, "", "code"] * 8000 for word in ("a egg", "an egg"))
    assert sum(block.size for block in matching_blocks(old, new)) > 23_900
