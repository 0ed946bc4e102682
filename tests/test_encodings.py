"""Text is never read or written in the system's encoding, which on Windows is not UTF-8.

Ruff checks `open`, but it knows a path only where it can infer the type, so not in `folder / name`.
"""

import ast
from pathlib import Path

HOME = Path(__file__).parent.parent
ENCODING_POSITION = {"read_text": 0, "write_text": 1}


def find_calls_without_encoding(source):
    for call in ast.walk(ast.parse(source)):
        if isinstance(call, ast.Call) and "encoding" not in [word.arg for word in call.keywords]:
            name = getattr(call.func, "attr", "")
            is_pipe = name in ("run", "Popen", "check_output")
            is_text_pipe = is_pipe and any(word.arg == "text" for word in call.keywords)
            if len(call.args) <= ENCODING_POSITION.get(name, -1) or is_text_pipe:
                yield call


def test_the_check_finds_what_it_should():
    bad = ["(a / b).read_text()", "a.write_text(b)", "subprocess.run(a, text=True)"]
    good = ["a.read_text('utf-8')", "a.write_text(b, encoding='utf-8')", "subprocess.run(a)"]
    assert [ast.unparse(call) for call in find_calls_without_encoding("\n".join(bad + good))] == bad


def test_every_text_file_and_pipe_has_an_encoding():
    folders = ["benchmarks", "docs", "mmcksp_core", "pages", "sample_data", "tests"]
    files = [*HOME.glob("*.py"), *(f for folder in folders for f in (HOME / folder).rglob("*.py"))]
    faults = [
        f"{file.relative_to(HOME)}:{call.lineno}"
        for file in files
        if "node_modules" not in file.parts
        for call in find_calls_without_encoding(file.read_bytes())
    ]
    assert not faults, 'Add encoding="utf-8".'
