"""The public interface is listed in docs/python.md, and explained by its docstrings."""

import json
from pathlib import Path
from typing import get_type_hints

import pytest

import mmcksp_core.solver
from docs import reference
from mmcksp_core.read.options import ReadKeywords, ReadOptions

PUBLIC = reference.public_names()


def test_the_reference_is_current():
    is_current = reference.PAGE.read_text(encoding="utf-8") == reference.page()
    assert is_current, "A public docstring or signature changed: run `python docs/reference.py`."


@pytest.mark.parametrize("module", PUBLIC)
def test_every_public_parameter_and_result_is_explained(module):
    assert list(reference.faults(module)) == []


def test_a_result_that_is_not_explained_is_a_fault(monkeypatch):
    function = mmcksp_core.solver.suggest_budget
    monkeypatch.setattr(function, "__doc__", function.__doc__.partition("Returns:")[0])
    assert ["Returns:" in fault for fault in reference.faults("mmcksp_core.solver")] == [True]


def test_all_that_is_promised_is_listed():
    promised = {f"mmcksp_core:{name}" for name in mmcksp_core.__all__}
    for record in Path(__file__).parent.glob("released/*/interface.json"):
        promised.update(json.loads(record.read_text(encoding="utf-8"))["names"])
    listed = {f"{module}:{name}" for module, names in PUBLIC.items() for name in names}
    listed.update(PUBLIC)
    unlisted = {name for name in promised - listed if "." not in name.partition(":")[2]}
    assert not unlisted, "Add these to the table in docs/python.md."


def test_the_typed_keywords_are_the_reading_options():
    assert get_type_hints(ReadKeywords) == get_type_hints(ReadOptions)
