"""What an editor can do, where the protocol's capabilities alone do not tell."""

from typing import NamedTuple

from lsprotocol import types

_LIST_SOURCE_ACTIONS = ("neovim", "eglot", "helix")
_LIKE_VS_CODE = ("visual studio code", "code-server", "vscodium", "code - oss")


class ClientTraits(NamedTuple):
    name: str = ""
    """In lower case. Eglot 1.9 gives none."""
    declares_questions: bool = False
    is_ours: bool = False
    """Whether it is one of our own plugins, which want the server's status."""

    @property
    def lists_source_actions(self) -> bool:
        """VS Code hides them from its menu, so there fix-all is offered as a quick fix too."""
        return self.name in _LIST_SOURCE_ACTIONS

    @property
    def answers_questions(self) -> bool:
        """Eglot answers `showMessageRequest` without saying so. Helix does not answer it."""
        return self.declares_questions or self.name in ("eglot", "")

    @property
    def hovers_diagnostics(self) -> bool:
        return self.name.startswith(_LIKE_VS_CODE)


def traits_of(params: types.InitializeParams) -> ClientTraits:
    window, experimental = params.capabilities.window, params.capabilities.experimental
    return ClientTraits(
        params.client_info.name.lower() if params.client_info else "",
        bool(window and window.show_message),
        isinstance(experimental, dict) and experimental.get("tblLspStatus") is True,
    )
