"""A bounded table of bytes by key, in SQLite. Whatever goes wrong with it costs only time."""

import sqlite3
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress

from tbl_lsp.cache.folder import FILE_NAME, cache_folder, private_file

MOST_BYTES = 32_000_000
_SECONDS_FOR_A_LOCK, _SECONDS_AFTER_FAILURE = 0.2, 5
_KEYS_PER_QUERY = 500
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)
_SET_UP = """
    PRAGMA synchronous = OFF;
    CREATE TABLE IF NOT EXISTS entries (key BLOB PRIMARY KEY, value BLOB, used INT) WITHOUT ROWID;
"""
_DROP_OLDEST_QUARTER = """
    DELETE FROM entries WHERE key IN
        (SELECT key FROM entries ORDER BY used LIMIT (SELECT count(*) / 4 + 1 FROM entries))
"""


def _this_hour() -> int:
    """Use is noted by the hour, so that most reads write nothing."""
    return int(time.time() // 3600)


class Database:
    """Each call has its own connection, so the process may fork and the file may be deleted."""

    def __init__(self) -> None:
        self._resting_until = 0.0

    def read(self, keys: Sequence[bytes]) -> dict[bytes, bytes]:
        found: dict[bytes, bytes] = {}
        with self._tolerating_failure(), self._connection() as connection:
            now, stale, ordered = _this_hour(), [], sorted(keys)
            for first in range(0, len(ordered), _KEYS_PER_QUERY):
                some = ordered[first : first + _KEYS_PER_QUERY]
                query = f"SELECT * FROM entries WHERE key IN ({','.join('?' * len(some))})"
                for key, value, used in connection.execute(query, some):
                    if isinstance(value, bytes):
                        found[key] = value
                        stale += [(now, key)] * (used != now)
            connection.executemany("UPDATE entries SET used = ? WHERE key = ?", stale)
        return found

    def write(self, entries: Mapping[bytes, bytes]) -> None:
        with self._tolerating_failure(), self._connection() as connection:
            rows = ((key, entries[key], _this_hour()) for key in sorted(entries))
            connection.executemany("INSERT OR REPLACE INTO entries VALUES (?, ?, ?)", rows)
            while _bytes_in_use(connection) > MOST_BYTES:
                if not connection.execute(_DROP_OLDEST_QUARTER).rowcount:
                    break

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        """Yield a connection whose changes are one transaction."""
        is_resting = time.monotonic() < self._resting_until
        place = ":memory:" if is_resting else private_file()
        with closing(sqlite3.connect(place, timeout=_SECONDS_FOR_A_LOCK)) as connection, connection:
            connection.executescript(_SET_UP)
            yield connection

    @contextmanager
    def _tolerating_failure(self) -> Iterator[None]:
        """A damaged file is deleted. After any other failure, the cache is left for a while."""
        try:
            yield
        except (OSError, ValueError, RuntimeError, sqlite3.Error) as error:
            if getattr(error, "sqlite_errorcode", 0) & 0xFF in _DAMAGE:
                with suppress(OSError):
                    return (cache_folder() / FILE_NAME).unlink()
            self._resting_until = time.monotonic() + _SECONDS_AFTER_FAILURE


def _bytes_in_use(connection: sqlite3.Connection) -> int:
    pages, free, size = (
        int(connection.execute(f"PRAGMA {name}").fetchone()[0])
        for name in ("page_count", "freelist_count", "page_size")
    )
    return (pages - free) * size
