import os
import zipfile
from pathlib import Path

import pytest

from mmcksp_core import InputError
from mmcksp_core.write.files import place_files, write_file, write_together

FILES = {"a.csv": b"a", "more/b.csv": b"b"}


def write_files(path, files, overwrite=False):
    write_together(place_files(path, files, inputs=(), overwrite=overwrite))


def test_a_write_that_fails_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    target = tmp_path / "study.json"
    target.write_bytes(b"old")

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        write_file(target, b"new")
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == {target: b"old"}


@pytest.mark.skipif(os.name == "nt", reason="Windows has neither modes nor free symbolic links")
def test_a_file_behind_a_link_is_replaced_and_stays_private(tmp_path):
    target, link = tmp_path / "study.json", tmp_path / "link.json"
    target.touch(mode=0o600)
    link.symlink_to(target)
    write_file(link, b"new")
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == (b"new", 0o600)


@pytest.mark.parametrize("refusing", ["open", "replace"])
def test_one_locked_file_keeps_all_from_being_replaced(tmp_path, monkeypatch, refusing):
    """Windows refuses both for a file that is open in Excel, which may happen after the check."""
    old = {"forms.html": b"old forms", "rosters.csv": b"old rosters", "study.json": b"old study"}
    write_files(tmp_path, old)
    real = getattr(Path, refusing)

    def locked(path, *args, **options):
        if tmp_path / "rosters.csv" in (path, *args):
            raise PermissionError(13, "Permission denied")
        return real(path, *args, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, refusing, locked)
        with pytest.raises(InputError, match=r"rosters\.csv.*open in another program"):
            write_files(tmp_path, dict.fromkeys(["new.csv", *old], b"new"), overwrite=True)
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == old


@pytest.mark.skipif(os.name == "nt", reason="Windows has no modes")
def test_a_private_file_can_be_read_by_its_owner_only(tmp_path):
    target = tmp_path / "study.json"
    target.touch(mode=0o644)
    write_file(target, b"new", private=True)
    assert target.stat().st_mode & 0o777 == 0o600


def test_an_input_is_never_overwritten_under_any_name(tmp_path):
    source = tmp_path / "in.csv"
    source.write_bytes(b"mine")
    (tmp_path / "other.csv").hardlink_to(source)
    for name in ("in.csv", "other.csv", f"../{tmp_path.name}/in.csv"):
        with pytest.raises(InputError, match="one of the input files"):
            write_file(tmp_path / name, b"new", inputs=[None, source])
    assert source.read_bytes() == b"mine"


@pytest.mark.parametrize(
    ("name", "message"), [(".", "is a folder"), ("no/x.csv", "no folder"), ("x" * 300, "Cannot")]
)
def test_a_place_that_cannot_be_written_is_explained(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        write_file(tmp_path / name, b"")


def test_the_ending_chooses_between_a_folder_a_zip_and_one_file(tmp_path):
    write_files(tmp_path / "wave.2", FILES)
    write_files(tmp_path / "all.zip", FILES)
    write_files(tmp_path / "one.csv", {"a.csv": b"a"})

    assert (tmp_path / "wave.2/more/b.csv").read_bytes() == b"b"
    with zipfile.ZipFile(tmp_path / "all.zip") as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == FILES
    assert (tmp_path / "one.csv").read_bytes() == b"a"
    with pytest.raises(InputError, match="cannot hold"):
        write_files(tmp_path / "two.csv", FILES)


def test_nothing_is_written_if_one_file_exists_unless_asked(tmp_path):
    (tmp_path / "more").mkdir()
    (tmp_path / "more/b.csv").write_bytes(b"filled in")
    with pytest.raises(InputError, match="--overwrite"):
        write_files(tmp_path, FILES)
    assert not (tmp_path / "a.csv").exists()
    write_files(tmp_path, FILES, overwrite=True)
    assert (tmp_path / "more/b.csv").read_bytes() == b"b"
