"""Write files whole or not at all, and never over an input."""

import errno
import io
import os
import re
import secrets
import shutil
import zipfile
from collections.abc import Container, Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed

FilePath = str | os.PathLike[str]

# A path with one of these endings is a file. Any other path, except a zip, is a folder.
_ENDINGS = (".csv", ".graphml", ".html", ".json", ".pdf", ".qsf", ".txt", ".xls", ".xlsx")
_CLOSE_IT = "close it if it is open in another program"


def check_writable(path: FilePath, *, inputs: Iterable[FilePath | None] = ()) -> None:
    """Refuse now what `write_file` would refuse later, so that no long search is wasted."""
    target = Path(path)
    try:
        fault = _find_write_obstacle(
            target, [Path(source) for source in inputs if source is not None]
        )
    except OSError as error:
        fault = f"{error.strerror}: choose another name"
    if fault:
        raise InputError(f"Cannot write “{target}”. {fault}.")


def write_file(
    path: FilePath, data: bytes, *, inputs: Iterable[FilePath | None] = (), private: bool = False
) -> None:
    """Write one file whole or not at all. See `write_together`."""
    write_together({Path(path): data}, inputs=inputs, private=[Path(path)] if private else [])


def write_together(
    files: Mapping[Path, bytes],
    *,
    inputs: Iterable[FilePath | None] = (),
    private: Container[Path] = (),
) -> None:
    """Write all of these files whole, or leave all of them as they were.

    Each is first written beside its target, and only then are the targets replaced. If the computer
    stops in between, every file is either wholly old or wholly new. Studies go first, in the order
    given, so that forms never exist without the study that can read their answers.

    Args:
        files: The content for each path. The folders must exist.
        inputs: Files that must not be replaced.
        private: The files that only this user may read. The others keep their permissions.

    Raises:
        InputError: A file cannot be written, as when the disk is full or the file is locked.
    """
    inputs = list(inputs)
    for path in files:
        check_writable(path, inputs=inputs)
    drafts: dict[Path, Path] = {}
    with ExitStack() as cleanup, ExitStack() as undo:
        try:
            for path in (path for path in files if not _is_stream(path)):
                drafts[path] = _name_draft(path, cleanup)
                _write_draft(drafts[path], files[path], like=path, private=path in private)
            for number, path in enumerate(sorted(files, key=lambda p: p.suffix != ".json"), 1):
                if path not in drafts:
                    path.write_bytes(files[path])
                elif number == len(files):  # nothing can fail after it, so it needs no backup
                    drafts[path].replace(path.resolve())
                else:
                    _replace_undoably(path.resolve(), drafts[path], cleanup, undo)
        except OSError as error:
            advice = "free some space" if error.errno == errno.ENOSPC else _CLOSE_IT
            raise InputError(
                f"Cannot write “{path}”, so nothing was changed. {error.strerror}: {advice}, or "
                "choose another place."
            ) from error
        undo.pop_all()


def place_files(
    path: FilePath,
    files: Mapping[str, bytes],
    *,
    inputs: Iterable[FilePath | None],
    overwrite: bool,
) -> dict[Path, bytes]:
    """Return the content to write at each path, after making the folders and checking the paths.

    The ending of `path` decides whether the files go into a zip, into that one file, or a folder.
    """
    placed, inputs = _assign_paths(Path(path), files), list(inputs)
    for place in placed:
        _make_folder(place.parent)
        check_writable(place, inputs=inputs)
        if place.is_file() and not overwrite:  # someone may have typed answers into it
            raise InputError(
                f"“{place}” already exists. Choose another place, or add --overwrite to replace it."
            )
    return placed


def read_written(path: FilePath, name: str) -> bytes:
    """Read the file that writing `name` under `path` would replace, or return b"" if none."""
    target = Path(path)
    try:
        if target.suffix.lower() == ".zip":
            return zipfile.Path(target, name).read_bytes()
        place = target if target.suffix.lower() in _ENDINGS else target / name
        return place.read_bytes() if place.is_file() else b""
    except (OSError, KeyError, zipfile.BadZipFile):  # writing reports what cannot be replaced
        return b""


def name_folder(word: str) -> str:
    """Return a folder's name for a word. Windows keeps a few for devices, and those get a “_”.

    >>> name_folder("friends"), name_folder("con"), name_folder("com1")
    ('friends', 'con_', 'com1_')
    """
    return f"{word}_" if re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", word.lower()) else word


def encode_zip(files: Mapping[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()


def _assign_paths(target: Path, files: Mapping[str, bytes]) -> dict[Path, bytes]:
    ending = target.suffix.lower()
    if ending == ".zip":
        return {target: encode_zip(files)}
    if ending not in _ENDINGS:
        return {target / name: data for name, data in files.items()}
    if [Path(name).suffix for name in files] == [ending]:
        return {target: next(iter(files.values()))}
    raise InputError(
        f"“{target}” is the name of one file, and cannot hold {listed(files, most=3)}. Give a "
        "folder or a name that ends in .zip, or choose one format and a file name with that "
        "format's ending."
    )


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        message = f"Cannot make the folder “{folder}”. {error.strerror}: choose another place."
        raise InputError(message) from error


def _find_write_obstacle(target: Path, inputs: list[Path]) -> str:
    if target.is_dir():
        return "It is a folder: give the name of a file"
    if not target.parent.is_dir():
        return f"There is no folder “{target.parent}”: create it first"
    if target.exists():
        if any(source.exists() and target.samefile(source) for source in inputs):
            return "It is one of the input files: choose another name"
        if not os.access(target, os.W_OK):
            return "It is read-only: choose another name"
        if _is_locked(target):
            return f"It is locked: {_CLOSE_IT}, or choose another name"
    if not _is_stream(target) and not os.access(target.resolve().parent, os.W_OK):
        return "Its folder is read-only: choose another place"
    return ""


def _is_locked(target: Path) -> bool:
    """Say whether another program keeps the file from being changed, as Excel does on Windows."""
    try:
        if target.is_file():
            target.open("r+b").close()
    except PermissionError:
        return True
    return False


def _is_stream(target: Path) -> bool:
    """Say whether it is a device or a pipe, which must be written to and never replaced."""
    return target.exists() and not target.is_file()


def _name_draft(target: Path, cleanup: ExitStack) -> Path:
    """Choose a name for a temporary file beside the target, and have it deleted in the end."""
    draft = target.resolve().with_name(f".mmcksp-{secrets.token_hex(6)}.part")
    cleanup.callback(draft.unlink, missing_ok=True)
    return draft


def _write_draft(draft: Path, data: bytes, *, like: Path, private: bool) -> None:
    draft.touch(0o600 if private or like.exists() else 0o666, exist_ok=False)
    if like.exists() and not private:
        shutil.copymode(like, draft)
    with draft.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _replace_undoably(target: Path, draft: Path, cleanup: ExitStack, undo: ExitStack) -> None:
    if not target.exists():
        draft.replace(target)
        undo.callback(target.unlink)
        return
    backup = _name_draft(target, cleanup)
    _write_draft(backup, target.read_bytes(), like=target, private=False)
    draft.replace(target)
    undo.callback(backup.replace, target)
