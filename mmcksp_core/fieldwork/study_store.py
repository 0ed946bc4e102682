"""The studies kept on this computer: a private file each, in folders that are remembered."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import count
from pathlib import Path

import platformdirs
from filelock import FileLock, Timeout

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.study import Study, read_study
from mmcksp_core.write.files import write_file

ENDING = ".study.json"
_LOCK_SECONDS = 20
_LONGEST_NAME = 60
_UNSAFE = re.compile(r'[\x00-\x1f<>:"/\\|?*]')
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)")  # no file's name on Windows

Version = tuple[int, ...] | None  # differs after any write; None if there is no file


class StudyChangedError(InputError):
    """The error for a study's file that someone else has written, moved or deleted."""


@dataclass(frozen=True)
class StoredStudy:
    """A study's file, as it was when we last read or wrote it."""

    path: Path
    version: Version

    @classmethod
    def create(cls, folder: str | Path, name: str, study: Study) -> StoredStudy:
        """Write a study to a new file. A number is added to a name that is taken."""
        place = Path(os.path.expanduser(folder))  # noqa: PTH111  (Path's own raises for “~x”)
        if not place.is_absolute():
            raise InputError(
                f"“{folder}” is not the full path of a folder. Give one such as “{Path.home()}”."
            )
        place, name = place.resolve(), _clean(name)
        with _lock():
            place.mkdir(0o700, parents=True, exist_ok=True)
            names = (name if number == 1 else f"{name} ({number})" for number in count(1))
            path = next(path for each in names if not (path := place / (each + ENDING)).exists())
            folders = dict.fromkeys(map(str, [place, *list_folders()]))
            write_file(_find_home() / "folders.json", json.dumps([*folders]).encode(), private=True)
            return cls(path, None)._write(study)

    @property
    def name(self) -> str:
        return self.path.name.removesuffix(ENDING)

    @property
    def modified(self) -> datetime:
        return datetime.fromtimestamp(self.version[0] / 1e9 if self.version else 0)

    def read(self) -> tuple[StoredStudy, Study]:
        """Open the study as it is now. The file that comes with it may be saved over."""
        return StoredStudy(self.path, read_version(self.path)), read_study(self.path)

    def check_unchanged(self) -> None:
        """Raise `StudyChangedError` unless the file is still as we know it."""
        if (version := read_version(self.path)) != self.version:
            what = "changed in another tab or by a command" if version else "renamed or deleted"
            raise StudyChangedError(f"The saved study “{self.name}” has been {what}.")

    def save(self, study: Study) -> StoredStudy:
        """Replace the file, whole or not at all, unless someone else has changed it."""
        with self.guard():
            return self._write(study)

    @contextmanager
    def guard(self) -> Iterator[None]:
        """Keep other tabs and commands from writing, once the file is known to be unchanged."""
        with _lock():
            self.check_unchanged()
            yield

    def rename(self, name: str) -> StoredStudy:
        path = self.path.with_name(_clean(name) + ENDING)
        with _lock():
            if path.exists() and not path.samefile(self.path):
                raise InputError(f"There is already a study called “{name}”: choose another name.")
            return StoredStudy(self.path.rename(path), self.version)

    def delete(self) -> None:
        with _lock():
            self.path.unlink(missing_ok=True)
            self._remove_drafts()

    def _write(self, study: Study) -> StoredStudy:
        self._remove_drafts()
        write_file(self.path, study.to_bytes(), private=True)
        return StoredStudy(self.path, read_version(self.path))

    def _remove_drafts(self) -> None:
        """Delete what a write that was killed left behind, since it may name someone."""
        for draft in self.path.parent.glob(".mmcksp-*.part"):
            with suppress(OSError):
                if draft.read_bytes()[:200].count(b"mmcksp-study"):
                    draft.unlink()


def list_folders() -> list[Path]:
    """Return the folders that studies were put in, starting with the one to suggest next."""
    try:
        used = [Path(each) for each in json.loads((_find_home() / "folders.json").read_bytes())]
    except (OSError, ValueError, TypeError):
        used = []
    return list(dict.fromkeys([*used, _find_home() / "studies"]))


def list_studies() -> list[StoredStudy]:
    """Return the studies in those folders, starting with the one that changed last."""
    paths = {path.resolve() for folder in list_folders() for path in folder.glob(f"*{ENDING}")}
    found = (StoredStudy(path, read_version(path)) for path in paths)
    return sorted(filter(lambda each: each.version, found), key=lambda e: e.modified, reverse=True)


def is_stored(path: Path) -> bool:
    """Tell whether a file is one of the studies that the dashboard keeps."""
    return path.name.endswith(ENDING) and any(path.resolve() == e.path for e in list_studies())


def read_version(path: Path) -> Version:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _find_home() -> Path:
    """Return our folder in the user's local data, which no cloud service copies by default."""
    chosen = os.environ.get("MMCKSP_HOME")
    return Path(chosen).absolute() if chosen else platformdirs.user_data_path("mmcksp", False)


def _clean(name: str) -> str:
    """Turn a study's name into one that a file can have on every system."""
    safe = " ".join(_UNSAFE.sub(" ", name).split())[:_LONGEST_NAME].strip(" .") or "Study"
    return f"Study {safe}" if _DEVICE.match(safe) else safe


@contextmanager
def _lock() -> Iterator[None]:
    """Let one tab or command write at a time, and word the system's errors for the user."""
    try:
        _find_home().mkdir(0o700, parents=True, exist_ok=True)
        with FileLock(_find_home() / "write.lock", timeout=_LOCK_SECONDS):
            yield
    except Timeout as error:
        raise InputError("Another mmcksp is still writing a study: try again.") from error
    except OSError as error:
        raise InputError(
            f"Cannot change “{error.filename}”. {error.strerror}: close it if it is open in "
            "another program, or choose another folder."
        ) from error
