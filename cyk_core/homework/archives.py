"""The files in the zip that a learning platform gives. They are read in memory, within limits."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.homework.hand_ins import plain

ENTRY = b"PK\x01\x02"  # stands before each file's name in a zip's directory
DEPTH = 2  # a student may zip their own file
# Python unpacks a piece of any other kind whole, however large that comes out.
BOUNDED = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError)
CLUTTER = ("__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini")

File = tuple[str, bytes | CykError]  # a name, with its content or what is wrong with it


def unpacked(name: str, data: bytes) -> list[File]:
    """A loose file, or those in a zip. One that passes a limit is refused whole."""
    try:
        return list(_Unpacker().files(plain(name), data, DEPTH))
    except CykError as error:
        return [(plain(name), error)]


@dataclass
class _Unpacker:
    entries: int = 0
    size: int = 0

    def files(self, name: str, data: bytes, depth: int) -> Iterator[File]:
        is_document = name.lower().endswith((".docx", ".xlsx", ".pptx", ".odt", ".pages"))
        if not data.startswith(b"PK") or is_document or not depth:
            yield name, data
            return
        if self.entries + data.count(ENTRY) > 2 * limits.ZIP_FILES:  # before the list is made
            raise _too_many()
        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
        except DAMAGE:
            yield name, CykError("The zip is damaged or cut short. Download it again.")
            return
        entries = [it for it in archive.infolist() if not _is_clutter(it.filename)]
        self.entries += len(entries)
        if self.entries > limits.ZIP_FILES:
            raise _too_many()
        if not entries:
            yield name, CykError("The zip is empty.")
        for entry in entries:
            limits.checkpoint()
            inner, content = f"{name}/{plain(entry.filename)[-200:]}", self._read(archive, entry)
            if isinstance(content, CykError):
                yield inner, content
            else:
                yield from self.files(inner, content, depth - 1)

    def _read(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes | CykError:
        """The size that a zip states is not believed."""
        if entry.flag_bits & 1:
            return CykError("It is locked with a password.")
        if entry.compress_type not in BOUNDED:
            return CykError("It is packed in an unusual way. Zip it again, with the usual method.")
        try:
            with archive.open(entry) as file:
                content = file.read(limits.HAND_IN_BYTES + 1)
        except DAMAGE:
            return CykError("It is damaged inside the zip.")
        self.size += len(content)
        if self.size > limits.ZIP_BYTES:
            raise CykError(f"The zip unpacks to over {limits.ZIP_BYTES // 10**6} MB. Split it up.")
        return content


def _is_clutter(path: str) -> bool:
    parts = path.replace("\\", "/").split("/")
    return not parts[-1] or parts[-1].startswith("._") or any(part in CLUTTER for part in parts)


def _too_many() -> CykError:
    return CykError(f"The zip holds over {limits.ZIP_FILES:,} files. Split it up.")
