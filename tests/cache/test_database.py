import os
import sqlite3
import stat
import subprocess
import sys
from contextlib import closing

import pytest

from tbl_lsp.cache import database
from tbl_lsp.cache.database import Database
from tbl_lsp.cache.folder import FILE_NAME, cache_folder
from tbl_lsp.cache.sealing import Seal
from tests.support import DATA

on_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX files")


def entries(first, count):
    return {b"%016d" % n: b"v" * 100 for n in range(first, first + count)}


def test_a_version_1_cache_still_opens():
    cache_folder().mkdir()
    (cache_folder() / FILE_NAME).write_bytes((DATA / "findings-v1.sqlite").read_bytes())
    seal = Seal.of(b"context", b"passage")
    assert seal.opened(Database().read([seal.name])[seal.name]) == b"[]"


def test_it_stays_bounded_and_drops_what_was_used_longest_ago(monkeypatch):
    monkeypatch.setattr(database, "MOST_BYTES", 200_000)
    table, favourite = Database(), entries(0, 10)
    for hour in range(40):
        monkeypatch.setattr(database, "_this_hour", lambda hour=hour: hour)
        table.write(entries(200 * hour, 200))
        assert table.read(list(favourite)) == favourite
    assert (cache_folder() / FILE_NAME).stat().st_size < 250_000
    assert table.read(list(entries(10, 1000))) == {}
    assert len(table.read(list(entries(200 * 39, 200)))) == 200


def test_several_processes_write_at_once():
    code = (
        "import sys; from tbl_lsp.cache import database as d; d._SECONDS_FOR_A_LOCK = 60\n"
        "for n in range(50): d.Database().write({f'{sys.argv[1]} {n}'.encode(): b'v'})"
    )
    writers = [subprocess.Popen([sys.executable, "-c", code, name]) for name in "abc"]
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    keys = [f"{name} {n}".encode() for name in "abc" for n in range(50)]
    assert Database().read(keys) == dict.fromkeys(keys, b"v")


@pytest.mark.parametrize(
    "damage", [lambda d: b"text" * 999, lambda d: d[:5000], lambda d: d[:4096] + b"\7" * 40_960]
)
def test_a_damaged_file_is_replaced(damage):
    table, path = Database(), cache_folder() / FILE_NAME
    table.write(some := entries(0, 500))
    path.write_bytes(damage(path.read_bytes()))
    assert table.read(list(some)) == {}
    table.write(some)
    assert table.read(list(some)) == some


def test_a_locked_file_is_passed_over_and_kept():
    Database().write(some := entries(0, 5))
    with closing(sqlite3.connect(cache_folder() / FILE_NAME)) as other:
        other.execute("BEGIN EXCLUSIVE")
        (table := Database()).write(entries(5, 5))
        assert table.read(list(some)) == {}
    assert Database().read(list(entries(0, 10))) == some


@on_posix
def test_only_its_owner_can_read_it():
    cache_folder().mkdir(0o755)
    Database().write(entries(0, 1))
    paths = cache_folder(), cache_folder() / FILE_NAME
    assert [stat.S_IMODE(path.stat().st_mode) for path in paths] == [0o700, 0o600]


@on_posix
def test_another_users_cache_is_not_believed(monkeypatch):
    Database().write(some := entries(0, 1))
    monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    assert Database().read(list(some)) == {}


@on_posix
def test_a_pipe_in_its_place_is_not_opened():
    cache_folder().mkdir()
    os.mkfifo(cache_folder() / FILE_NAME)
    assert Database().read([b"key"]) == {}


def test_a_sealed_entry_opens_only_whole_and_with_its_passage():
    seal = Seal.of(b"context", b"passage")
    sealed = seal.closed(b"my words")
    assert (seal.opened(sealed), b"words" in sealed) == (b"my words", False)
    assert Seal.of(b"context", b"another").opened(sealed) is None
    for at in range(len(sealed)):
        assert seal.opened(sealed[:at] + bytes([sealed[at] ^ 1]) + sealed[at + 1 :]) is None
        assert seal.opened(sealed[:at]) is None
