"""Importing this loads what every server needs, once, for `forked_server`."""

from importlib import import_module

import tbl_lsp
from tbl_lsp.server.quick_import import import_protocol_types

import_protocol_types()
import_module("tbl_lsp.server.server")

tbl_lsp.check("She walk to a old inn, and they recieve it.", language="markdown")
