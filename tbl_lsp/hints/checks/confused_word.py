from tbl_lsp.hints.check import Check

_SOUND_ALIKE = """accept|except expect|except past|passed lead|led weather|whether were|where
    principal|principle complement|compliment site|sight cite|site hear|here know|no new|knew
    right|write threw|through though|thought though|through thorough|through choose|chose
    later|latter quite|quiet peace|piece break|brake coarse|course role|roll whole|hole
    weak|week wait|weight bare|bear buy|by aloud|allowed precede|proceed rational|rationale
    stationary|stationery discreet|discrete moral|morale personal|personnel two|too
    device|devise cloths|clothes desert|dessert peak|peek forth|fourth meat|meet sea|see""".split()
_ONE_WAY = """insure|ensure assure|ensure specially|especially dependant|dependent
    therefor|therefore wether|whether witch|which eluded|alluded addition|edition additions|editions
    our|are were|we're there|they're you|your an|and and|an""".split()
_PAIRS = [pair.split("|") for pair in _SOUND_ALIKE + _ONE_WAY]
_PAIRS += [pair.split("|")[::-1] for pair in _SOUND_ALIKE]

check = Check(
    "confused-word",
    """A real word stands where another was meant, which sounds like it or is one keystroke
    away.""",
    wrong={
        "Everyone came accept for the baker.": "Everyone came except for the baker.",
        "Copy the file form the server.": "Copy the file from the server.",
    },
    right=["Fill in the form from the bank.", "We accept all cards."],
    confusions={(pair[0], pair[1]): "Did you mean {new}?" for pair in _PAIRS},
)
