"""The comments by which other checkers are told to leave some text alone."""

import re

OTHER_TOOLS = re.compile(
    r"""(?<![\w`"'-])
        (?P<tool> c(?:ode)?spell | spell-?check(?:er)? | ltex | (?-i: vale | harper(?=:ignore) ) )
        (?: (?<!vale) ::?\ ? (?:language=[\w-]+\ )? | (?<=vale) \  )
        (?P<command> enabled\ ?=\ ?\w+ | (?<!vale\ ) (?:words|ignore) (?=\ \w)
          | (?: on | off | (?:enable|disable|ignore)(?:-(?:next-line|next|line|begin|end))? )
            (?=\W{0,20}$|\ --) )
        (?P<rest> (?:\ [\w'’,\ ]*)? )""",
    re.VERBOSE | re.IGNORECASE,
)
