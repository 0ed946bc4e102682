"""Decode bytes to text, working out the encoding."""

import codecs
import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise

from mmcksp_core.read.reading import Reading

MAX_TEXT_BYTES = 100_000_000
ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16": "Unicode (UTF-16)",
    "cp1252": "Western European (Windows)",
    "cp1250": "Central European (Windows)",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1254": "Turkish (Windows)",
    "cp1257": "Baltic (Windows)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1255": "Hebrew (Windows)",
    "cp1256": "Arabic (Windows)",
    "gb18030": "Chinese, simplified",
    "big5": "Chinese, traditional",
    "cp932": "Japanese",
    "cp949": "Korean",
}
_LATIN = ("cp1252", "cp1250", "cp1254", "cp1257", "mac_roman", "cp850")
# The accented letters of a language or of some neighbours. A wrong code page mixes several sets.
_ALPHABETS = (
    *("àáâãäåæçèéêëìíîïñòóôõöøùúûüÿœß", "áæéíóúöðýþ", "çğıöşüâîû", "ąćęłńóśźż", "áéíóöőúüű"),
    *("áäčďéěíĺľňóôřšťúůýž", "čćđšž", "ăâîşţ", "ąčęėįšųūž", "āčēģīķļņšūž"),
)
_MARKS = {  # UTF-32's little-endian mark starts with UTF-16's, so it is tried first
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_DECLARED = re.compile(rb"(?is)\s*(?:<\?xml[^>]*encoding|<.*?charset)=[\"']?([\w.-]+)")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\ud800-\udfff]")
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,20}")

_UCINET = (
    "one of the two files of a UCINET data set, which cannot be read. In UCINET, export it as DL "
    "or to Excel"
)
_EXPORT = ", which cannot be read. Save or export the table in it as a CSV or Excel file"
_NO_TEXT = {  # by how the file begins
    rb"(\x05?DATE:|\x05?V640\d)[\x00-\x1f]": _UCINET,
    rb"%PDF-|\{\\rtf": f"a PDF or RTF document{_EXPORT}",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": f"a picture{_EXPORT}",
    rb"SQLite format|\x00\x01\x00\x00Standard (Jet|ACE)": f"a database{_EXPORT}",
    rb"PAR1\x15|ARROW1\x00|FEA1\x00": f"a Parquet or Feather file{_EXPORT}",
    rb"\x00{12}\xc2\xea\x81|HEADER RECORD\*": f"a SAS file{_EXPORT}",
    rb"MATLAB \d|\x89HDF": f"a MATLAB or HDF5 file{_EXPORT}",
    rb"\x93NUMPY|\x80[\x02-\x05]": f"a NumPy or pickle file{_EXPORT}",
    rb"7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar[ \x00]": "a 7z, RAR or tar archive. Unpack it first",
}


def decode(data: bytes, reading: Reading) -> str:
    """Return the text of a file, with plain line ends and no byte-order mark."""
    reading.refuse_above(MAX_TEXT_BYTES, len(data), "bytes of text")
    kinds = [kind for start, kind in _NO_TEXT.items() if re.match(start, data)]
    if reading.name.lower().endswith(("##h", "##d")):  # the ##d half is bare numbers
        kinds = [_UCINET]
    if kinds:
        raise reading.error(f"this is {kinds[0]}")
    reading.offer("encoding", ENCODINGS, reading.options.encoding)
    encoding = reading.options.encoding or _detect_encoding(data) or _guess_encoding(data, reading)
    reading.offer("encoding", {**ENCODINGS, encoding: ENCODINGS.get(encoding, encoding)}, encoding)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        row = data.count(b"\n", 0, error.start) + 1
        message = (
            f"the text here is not valid in the encoding {encoding}. Choose another encoding, or "
            "save the file from Excel as “CSV UTF-8”"
        )
        raise reading.error(message, row) from error
    except (LookupError, ValueError) as error:
        raise reading.unknown("encoding", encoding, ENCODINGS) from error
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")  # old programs pad the end of a file
    if binary := _BINARY.search(text):
        raise reading.error(
            "this is not a table or a network file, or this row has an invisible control "
            "character. Choose another file, or save this one as CSV, Excel or GraphML",
            text.count("\n", 0, binary.start()) + 1,
        )
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text)


def _detect_encoding(data: bytes) -> str | None:
    """Return the encoding if the bytes leave no doubt about it."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 10 + 10 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    if _can_decode(data, "utf-8") or _is_damaged_utf8(data):
        return "utf-8"
    declared = _DECLARED.match(start)
    return declared[1].decode() if declared and _can_decode(data, declared[1].decode()) else None


def _is_damaged_utf8(data: bytes) -> bool:
    """Tell whether a file is UTF-8 with a few bad bytes.

    Text in a code page is hardly ever valid UTF-8, so mostly valid text is UTF-8 with damage.
    """
    text = data.decode(errors="replace")
    bad = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) > 3 * bad


def _guess_encoding(data: bytes, reading: Reading) -> str:
    """Guess the code page, and note the guess.

    Detectors go wrong on a few names, so text is also judged by how its words look.
    """
    words = list(dict.fromkeys(_FOREIGN_WORD.findall(data[:1_000_000]))) or [b""]
    sample = b" ".join(words[:1000])
    fitting = [encoding for encoding in _LATIN if _can_decode(data, encoding)]
    encoding = min(fitting, key=lambda candidate: _count_oddities(sample.decode(candidate)))
    if sum(byte > 127 for byte in sample) > max(0.6 * len(sample), 5):
        import charset_normalizer

        others = [
            n for n in ENCODINGS if n not in _LATIN and "utf" not in n and _can_decode(data, n)
        ]
        odd = {name: _count_oddities(sample.decode(name, "ignore"), ()) for name in others}
        if re.search("[\u4e00-\u9fff]", sample.decode("cp949", "ignore")):
            odd.pop("cp949", None)  # Korean names are written without Chinese characters
        others = [name for name in odd if odd[name] <= min(odd.values()) + len(words[:1000]) / 5]
        best = others and charset_normalizer.from_bytes(data, cp_isolation=others).best()
        encoding = best.encoding if best else min(others, key=odd.__getitem__, default=encoding)
    reading.note(
        "The file does not state its encoding (how its letters are stored), so it was read as "
        f"{ENCODINGS.get(encoding, encoding)}. If names look wrong, choose another encoding."
    )
    return encoding


def _count_oddities(text: str, alphabets: Sequence[str] = _ALPHABETS) -> float:
    """Count symbols, misplaced capitals and mixed alphabets, which a wrong code page brings."""
    pairs = [(a, b) for a, b in pairwise(" " + text) if not b.isascii() and b not in "’–\xa0"]
    odd = sum(not b.isalpha() or (b.isupper() and a.islower()) for a, b in pairs)
    letters = [letter.lower() for _, letter in pairs if letter.isalpha() and letter != "İ"]
    return odd + min((sum(a not in known for a in letters) for known in alphabets), default=0) / 2


def _can_decode(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except (LookupError, ValueError):
        return False
    return True
