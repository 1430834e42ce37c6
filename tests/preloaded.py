"""Importing this loads what every server needs, once, for `forked_server`."""

import tbl_lsp
import tbl_lsp.server.server

tbl_lsp.check("She walk to a old inn, and they recieve it.", language="markdown")
