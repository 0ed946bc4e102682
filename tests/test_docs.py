"""The examples in the docs print what the docs show, and the docs' links lead somewhere.

A page's examples run in order, in an empty folder that holds a copy of sample_data. The lines under
a `$ mmcksp` command must be all that a terminal shows, notes and warnings included. A line of `...`
stands for any number of lines, and `...` within a line stands for any part of that line.
"""

import ast
import doctest
import io
import re
import shlex
import shutil
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest

from mmcksp_core import __version__
from mmcksp_core.cli import main

HOME = Path(__file__).parent.parent
PAGES = [HOME / "README.md", *sorted(HOME.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(console|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)
EXAMPLE = re.compile(r"^ *(?:\$ |>>> |from mmcksp_core|mmcksp (?:\w+ .*)?-\w*).*", re.MULTILINE)


def text_of(page):
    return page.read_text(encoding="utf-8")


def list_examples(block):
    """Split a console block into commands, each with the lines of output shown under it."""
    before, *examples = re.split(r"^\$ ", block, flags=re.MULTILINE)
    assert not before, f"A console block starts with a command, not with: {before}"
    return [(lines[0], lines[1:]) for lines in (e.rstrip().splitlines() for e in examples)]


def matches(shown, printed):
    def pattern(line):
        if line == "...":
            return r"(?:.*\n)*"
        return ".*".join(map(re.escape, line.split("..."))) + r" *\n"

    return re.fullmatch("".join(map(pattern, shown)), printed) is not None


def run_command(command, shown):
    program, *words = shlex.split(command)
    assert program == "mmcksp"
    terminal = io.StringIO()
    with redirect_stdout(terminal), redirect_stderr(terminal):
        code = main(words)
    printed = terminal.getvalue().replace("\\", "/")  # the docs write paths with slashes
    shows_an_error = any(line.startswith("mmcksp: ") for line in shown)
    assert code == (2 if shows_an_error else 0), f"$ {command}\n{printed}"
    assert matches(shown, printed), f"The real output is:\n$ {command}\n{printed}"


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(text_of(page))], ids=lambda page: page.name
)
def test_examples_print_what_is_shown(page, tmp_path, monkeypatch):
    shutil.copytree(HOME / "sample_data", tmp_path / "sample_data")
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, block in BLOCK.findall(text_of(page)):
        if kind == "console":
            for command, shown in list_examples(block):
                run_command(command, shown)
        else:
            example = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            outcome = runner.run(example, clear_globs=False)
            assert outcome.attempted
            assert not outcome.failed
            names = example.globs


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_example_shows_output_and_is_run(page):
    for kind, block in BLOCK.findall(text_of(page)):
        for command, shown in list_examples(block) if kind == "console" else ():
            assert re.search(r"\w", "".join(shown)), f"Show the output of: {command}"
    if page.name != "reference.md":  # its examples are docstrings, which run as doctests
        assert not EXAMPLE.findall(BLOCK.sub("", text_of(page))), "Use a console or pycon block."


@pytest.mark.parametrize(
    ("shown", "is_match"),
    [
        (["one", "two in 3 s", "three"], True),
        (["...", "two in ... s", "..."], True),
        (["one", "...", "two in 3 s", "three"], True),
        (["one", "three"], False),
        (["one", "two in 3 s"], False),
        (["...", "three", "...", "one", "..."], False),
        (["one...three"], False),
        (["...", "two", "..."], False),
    ],
)
def test_output_is_compared_whole_and_in_order(shown, is_match):
    assert matches(shown, "one\ntwo in 3 s\nthree\n") is is_match


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target).lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_the_manual_names_controls_that_exist():
    """In the manual, bold type is kept for words that the dashboard shows."""
    files = [HOME / "app.py", *HOME.glob("pages/*.py"), *HOME.glob("mmcksp_core/**/*.py")]
    nodes = [node for file in files for node in ast.walk(ast.parse(text_of(file)))]
    texts = {node.value for node in nodes if isinstance(node, ast.Constant)}
    marks = re.compile(r":material/\w+: |\*\*| \($")  # icons, bold, and the start of a detail
    labels = {marks.sub("", text).strip() for text in texts if isinstance(text, str)}
    manual = text_of(PAGES[0]).partition("## The manual")[2].partition("## Reference")[0]
    named = {
        (page, " ".join(label.split()))
        for page in re.findall(r"\((docs/.*?\.md)\)", manual)
        for label in re.findall(r"\*\*(.+?)\*\*", text_of(HOME / page), re.DOTALL)
    }
    assert named
    missing = sorted(f"{page}: {label}" for page, label in named if label not in labels)
    assert not missing, "\n".join(missing)


def test_the_readme_lists_every_page():
    assert all(f"(docs/{page.name})" in text_of(PAGES[0]) for page in PAGES[1:])


def test_the_citation_has_the_current_version():
    assert f"\nversion: {__version__}\n" in text_of(HOME / "CITATION.cff")
