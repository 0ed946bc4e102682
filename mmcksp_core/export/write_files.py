"""Write a file whole or not at all, and never over an input."""

import io
import os
import secrets
import shutil
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed

FilePath = str | os.PathLike[str]

# Of files, and so not of folders.
_ENDINGS = (".csv", ".graphml", ".html", ".json", ".pdf", ".qsf", ".txt", ".xls", ".xlsx")


def check_writable(path: FilePath, *, inputs: Iterable[FilePath | None] = ()) -> None:
    """Refuse now what `write_file` would refuse later, so that no long search is wasted."""
    target = Path(path)
    try:
        fault = _fault(target, [Path(source) for source in inputs if source is not None])
    except OSError as error:
        fault = f"{error.strerror}: choose another name"
    if fault:
        raise InputError(f"Cannot write “{target}”. {fault}.")


def write_file(path: FilePath, data: bytes, *, inputs: Iterable[FilePath | None] = ()) -> None:
    check_writable(path, inputs=inputs)
    target = Path(path)
    try:
        if _is_stream(target):
            target.write_bytes(data)
        else:
            _replace(target.resolve(), data)
    except OSError as error:
        raise InputError(
            f"Cannot write “{target}”. {error.strerror}: close it if it is open in another "
            "program, or choose another place."
        ) from error


def write_files(
    path: FilePath,
    files: Mapping[str, bytes],
    *,
    inputs: Iterable[FilePath | None] = (),
    overwrite: bool = False,
) -> list[str]:
    """Write a zip, the one file there is, or a folder, by the ending of `path`. List the files.

    Every file is checked before the first is written.
    """
    placed, inputs = _placed(Path(path), files), list(inputs)
    for place in placed:
        _make_folder(place.parent)
        check_writable(place, inputs=inputs)
        if place.is_file() and not overwrite:  # it may be the blank, since filled in
            raise InputError(f"“{place}” exists: choose another place, or add --overwrite.")
    for place, data in placed.items():
        write_file(place, data, inputs=inputs)
    return [str(place) for place in placed]


def zip_bytes(files: Mapping[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()


def _placed(target: Path, files: Mapping[str, bytes]) -> dict[Path, bytes]:
    ending = target.suffix.lower()
    if ending == ".zip":
        return {target: zip_bytes(files)}
    if ending not in _ENDINGS:
        return {target / name: data for name, data in files.items()}
    if [Path(name).suffix for name in files] == [ending]:
        return {target: next(iter(files.values()))}
    raise InputError(
        f"“{target}” cannot hold {listed(files, most=3)}: give a folder or a .zip, or choose "
        "one format and a name with its ending."
    )


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        message = f"Cannot make the folder “{folder}”. {error.strerror}: choose another."
        raise InputError(message) from error


def _fault(target: Path, inputs: list[Path]) -> str:
    if target.is_dir():
        return "It is a folder: give the name of a file"
    if not target.parent.is_dir():
        return f"There is no folder “{target.parent}”: create it first"
    if target.exists():
        if any(source.exists() and target.samefile(source) for source in inputs):
            return "It is one of the input files: choose another name"
        if not os.access(target, os.W_OK):
            return "It is read-only: choose another name"
    if not _is_stream(target) and not os.access(target.resolve().parent, os.W_OK):
        return "Its folder is read-only: choose another place"
    return ""


def _is_stream(target: Path) -> bool:
    """A device or a pipe, which must be written to and never replaced."""
    return target.exists() and not target.is_file()


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".mmcksp-{secrets.token_hex(6)}.part")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)  # a private file stays private
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
