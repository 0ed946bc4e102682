"""Read a path or an upload into bytes, unpacked and within the limit on size."""

import bz2
import gzip
import io
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed
from mmcksp_core.read.reading import file_error

MAX_MEGABYTES = 200
MAX_BYTES = MAX_MEGABYTES * 1_000_000

FILE_TYPES = (
    *("csv", "tsv", "txt", "dat", "edges", "edgelist", "xlsx", "xlsm", "xls", "dta", "sav"),
    *("graphml", "xml", "gexf", "gml", "net", "paj", "dl", "vna", "mtx", "gz"),
    *("ods", "json", "rdata", "rda", "rds", "zip"),
)
ZIP = b"PK\x03\x04"
_PACKERS: dict[bytes, Callable[[IO[bytes]], io.BufferedIOBase]] = {
    rb"\x1f\x8b": lambda packed: gzip.GzipFile(fileobj=packed),
    rb"BZh\d1AY": bz2.BZ2File,
    rb"\xfd7zXZ": lzma.LZMAFile,
}
_DAMAGE = (OSError, EOFError, RuntimeError, ValueError, zlib.error, lzma.LZMAError)
_SYSTEM_FILES = re.compile(r"(.*/)?(__MACOSX/.*|\.DS_Store|Thumbs\.db|)")  # folders too
_DOCUMENT_PARTS = {"mimetype", "[Content_Types].xml", "xl/workbook.xml", "Index/Document.iwa"}


@dataclass(frozen=True)
class InputFile:
    """A file that is already in memory.

    Attributes:
        name: The file's name, which messages and the network's title use.
        data: The file's content.
    """

    name: str
    data: bytes = field(repr=False)

    @property
    def stem(self) -> str:
        return Path(self.name.removesuffix(".gz")).stem


Source = str | os.PathLike[str] | IO[bytes] | InputFile


def source_name(source: Source) -> str:
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "")
    return Path(str(path)).name or "the file"


def open_source(source: Source) -> InputFile:
    """Return a source's content, taken out of any zip or gzip archive."""
    name = source_name(source)
    data = _check_size(name, _read_bytes(source))
    try:
        if data.startswith(ZIP):
            data = _unzip(name, data)
        if packer := next((p for mark, p in _PACKERS.items() if re.match(mark, data)), None):
            data = _check_size(name, packer(io.BytesIO(data)).read(MAX_BYTES + 1))
    except InputError:
        raise
    except (*_DAMAGE, zipfile.BadZipFile) as error:
        message = (
            "the file is damaged or has a password. Save or download it again, without a password"
        )
        raise file_error(name, message) from error
    if not data or data.isspace():
        raise file_error(name, "the file is empty. Choose a file with people or ties in it")
    return InputFile(name, data)


def holds_study(source: Source) -> bool:
    """Tell whether a file is a saved study.

    Its name does not say, because a network may be JSON too.
    """
    data = open_source(source).data
    return b"{" in data[:100] and b'"mmcksp-study"' in data.replace(b"\0", b"")


def _unzip(name: str, data: bytes) -> bytes:
    """Return the one file in a zip archive. A workbook is an archive too, and stays as it is."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    members = [member for member in archive.namelist() if not _SYSTEM_FILES.fullmatch(member)]
    if _DOCUMENT_PARTS.intersection(members):
        return data
    if len(members) != 1:
        hint = "Unpack it, and choose the one with the people or ties"
        raise file_error(name, f"the zip archive holds {listed(members) or 'no file'}. {hint}")
    return _check_size(name, archive.open(members[0]).read(MAX_BYTES + 1))


def _check_size(name: str, data: bytes) -> bytes:
    if len(data) > MAX_BYTES:
        fault = f"the file, or what is packed in it, is above the limit of {MAX_MEGABYTES} MB"
        raise file_error(name, f"{fault}. Remove the columns or sheets that you do not need")
    return data


def _read_bytes(source: Source) -> bytes:
    if isinstance(source, InputFile):
        return source.data
    if isinstance(source, str | os.PathLike):
        try:
            with Path(source).expanduser().open("rb") as file:
                return file.read(MAX_BYTES + 1)
        except (OSError, ValueError, RuntimeError) as error:
            cause = getattr(error, "strerror", None) or str(error)
            message = f"the file cannot be opened ({cause.lower()}). Check its name and folder"
            raise file_error(str(source), message) from error
    if not hasattr(source, "read"):
        raise InputError(f"A {type(source).__name__} is not a file: give a path or an open file.")
    if source.seekable():
        source.seek(0)  # an upload may have been read before
    data = source.read(MAX_BYTES + 1)
    return data.encode() if isinstance(data, str) else data
