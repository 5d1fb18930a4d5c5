"""From a file's bytes to text."""

import codecs
import re
from os import PathLike

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.prose import quoted

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
DOCUMENTS = {b"%PDF-": "a PDF", b"PK\x03\x04": "a Word or zip file", b"{\\rtf": "an RTF document"}
LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
OTHER_PAGES = [
    "cp1251",
    "koi8_r",
    "cp1253",
    "cp1255",
    "cp1256",
    "cp932",
    "gb18030",
    "big5",
    "cp949",
]
CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")
DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w-]+)""")
NOT_IN_WORDS = re.compile(r"[a-z][^\x00-\x7f]|[^\x00-\x7f][a-z]")


def read_bytes(path: str | PathLike[str]) -> bytes:
    """A file's bytes, but never more than it takes to see that it is too large."""
    try:
        with open(path, "rb") as file:
            return file.read(limits.GRAMMAR_BYTES + 1)
    except OSError as error:
        raise CykError(f"Cannot read {path}: {error.strerror}.") from error


def decode(data: str | bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text with plain line ends, and a note if its encoding had to be guessed."""
    if len(data) > limits.GRAMMAR_BYTES:
        raise CykError(f"The text is larger than the limit of {limits.GRAMMAR_BYTES >> 20} MB.")
    notes: list[str] = []
    text = data if isinstance(data, str) else _decode_bytes(data, encoding, notes)
    if found := CONTROL.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise CykError(
            f"This looks like a binary file: line {line} holds the control character "
            f"{ord(found[0]):#04x}. Save it as plain text."
        )
    return re.sub("\r+\n|[\r\x0b\x85\u2028\u2029]", "\n", text.strip("\ufeff\x1a")), notes


def _decode_bytes(data: bytes, encoding: str | None, notes: list[str]) -> str:
    for signature, kind in DOCUMENTS.items():
        if data.startswith(signature):
            raise CykError(f"This is {kind}, not plain text. Copy the rules out, and paste them.")
    encoding = encoding or next((name for mark, name in MARKS if data.startswith(mark)), None)
    encoding = encoding or _unmarked_utf16(data)
    if not encoding:
        try:
            return data.decode("utf-8")
        except UnicodeDecodeError:
            declared = DECLARED.match(data)
            encoding = declared[1].decode() if declared else ""
    if not encoding or (encoding.lower() == "utf-8" and DECLARED.match(data)):
        encoding = _guess_code_page(data)
        if any(not line.isascii() and line.lstrip()[:1] != b"#" for line in data.splitlines()):
            notes.append(
                f"The file is not UTF-8, so it was read as {encoding}. If its accents look wrong, "
                "save it as UTF-8 or set the encoding (--encoding)."
            )
        return data.decode(encoding, errors="replace")
    try:
        return data.decode(encoding)
    except LookupError:
        raise CykError(f"There is no text encoding named {quoted(encoding)}.") from None
    except UnicodeError as error:
        place = f" at byte {error.start}" if isinstance(error, UnicodeDecodeError) else ""
        raise CykError(f"The file is binary or damaged: it is not {encoding}{place}.") from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Spaces, arrows and line ends leave a zero in every other byte."""
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > max(len(data[:4000]) // 8, 8 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess_code_page(data: bytes) -> str:
    """A Latin page if the odd bytes stand among ASCII letters; else charset-normalizer's choice."""
    odd_lines = (line for line in data[: 1 << 20].splitlines() if not line.isascii())
    sample = b"\n".join(odd_lines)[:20_000]
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{2,}", sample)))
    if in_runs > 0.7 * len(re.findall(rb"[\x80-\xff]", sample)) and b"\0" not in data:
        from charset_normalizer import from_bytes

        if match := from_bytes(sample, cp_isolation=OTHER_PAGES).best():
            return match.encoding

    def oddities(page: str) -> int:
        text = sample.decode(page, errors="replace")
        pairs = NOT_IN_WORDS.findall(text)
        strange = sum(not (p.isalpha() or set(p) & set("‘’“”«»\xa0")) for p in pairs)
        return (
            strange + sum(p[0].islower() and p[1].isupper() for p in pairs) + text.count("\ufffd")
        )

    return min(LATIN_PAGES, key=oddities)
