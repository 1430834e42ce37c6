"""Encrypts an entry under a key that comes from its passage, as messages and fixes quote words.

So only someone who already has the passage can read its entry, and damage to it is noticed.
"""

from hashlib import blake2b, shake_256
from typing import NamedTuple

_NAME_SIZE, _TAG_SIZE = 16, 8


class Seal(NamedTuple):
    name: bytes
    """The entry's key in the database, which does not reveal the secret."""
    secret: bytes

    @classmethod
    def of(cls, context: bytes, subject: bytes) -> "Seal":
        digest = blake2b(subject, key=context).digest()
        return cls(digest[:_NAME_SIZE], digest[_NAME_SIZE:])

    def closed(self, content: bytes) -> bytes:
        tag = self._tag(content)
        return tag + self._masked(tag, content)

    def opened(self, sealed: bytes) -> bytes | None:
        """Return the content, or None if it was damaged."""
        tag = sealed[:_TAG_SIZE]
        content = self._masked(tag, sealed[_TAG_SIZE:])
        return content if self._tag(content) == tag else None

    def _tag(self, content: bytes) -> bytes:
        return blake2b(content, key=self.secret, digest_size=_TAG_SIZE).digest()

    def _masked(self, tag: bytes, data: bytes) -> bytes:
        mask = shake_256(self.secret + tag).digest(len(data))
        return (int.from_bytes(data) ^ int.from_bytes(mask)).to_bytes(len(data))
