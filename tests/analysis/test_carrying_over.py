import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.analysis.checking.carrying_over import carry_over
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.corrections import Correction, corrected
from tbl_lsp.tagging.model_file import bundled_model, read_model
from tests.support import DATA, analyse, as_shown

PARAGRAPHS = [
    "They recieve the mail.",
    "We run the frobnicater every day.",
    "It is stored in ZorbaDase for now.",
    "She has a old inn.",
    "The dogs barks at the door.",
    "The colour is good, and two widgits are here.",
    "Nothing is wrong here.",
]
TEXT = "\n\n".join(PARAGRAPHS)
WORDS = ["recieve", "frobnicator", "ZorbaBase", "colour", "widgit", "Recieve’s", "naïve", ""]
BARKS = Correction(("dogs", "barks", "at"), 1, "NOUN NNS", 1)


def changed(old, model=None, **chosen):
    old.findings()
    new = Analyser(model or bundled_model(), Settings(**chosen))
    carry_over(old.analyser, new)
    return old.checked_by(new)


@pytest.mark.parametrize(
    ("chosen", "touched"),
    [
        ({"words": ("recieve",)}, [0]),
        ({"words": ("frobnicator",)}, [1]),
        ({"words": ("ZorbaBase",)}, [2]),
        ({"accept": ("A  old",)}, [3]),
        ({"model": corrected(bundled_model(), [BARKS], print)}, [4]),
        ({"sensitivity": "high"}, range(7)),
        ({"checks": {"a-an": "off"}}, range(7)),
        ({"model": read_model(DATA / "model-v1.json")}, range(7)),
    ],
)
def test_only_the_passages_that_a_change_touches_are_checked_again(chosen, touched):
    unchecked = changed(analyse(TEXT), **chosen).unchecked()
    assert [passage.text.strip() for passage in unchecked] == [PARAGRAPHS[n] for n in touched]


@settings(max_examples=25)
@given(
    st.lists(
        st.tuples(
            st.sets(st.sampled_from(WORDS)).map(sorted),
            st.sets(st.sampled_from(["a old", "old inn", "dogs barks"])).map(sorted),
            st.booleans(),
        ),
        min_size=1,
        max_size=3,
    )
)
def test_the_result_is_that_of_a_fresh_check(changes):
    analysis = analyse(TEXT, dialect="american")
    for words, accept, is_corrected in changes:
        model = corrected(bundled_model(), [BARKS], print) if is_corrected else bundled_model()
        chosen = {"words": tuple(words), "accept": tuple(accept), "dialect": "american"}
        analysis = changed(analysis, model, **chosen)
        fresh = analysis.checked_by(Analyser(model, Settings(**chosen)))
        assert as_shown(analysis) == as_shown(fresh)
