"""Set up mmcksp in a folder of its own, .venv, and start it.

python run.py                 open the dashboard (other arguments go to the mmcksp command)
python run.py test [ARGS]     run the tests (ARGS go to pytest)

Old versions of Python must be able to read this file, so that it can tell them which to get.
"""

import hashlib
import os
import signal
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

HOME = Path(__file__).resolve().parent
ENVIRONMENT = HOME / ".venv"
PYTHON = str(ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
# With -P, a user's random.py or an older mmcksp in the current folder is not imported.
RUN_CODE = [PYTHON, "-P", "-c"]
LOG = HOME / "install.log"
OLDEST_PYTHON = (3, 11)
GET_PYTHON = (
    "Install Python 3.13 from https://www.python.org/downloads/ (on Windows, the installer marked "
    "64-bit, even on an ARM laptop). Then start mmcksp again."
)

_THIS_PYTHON = f"{sys.version_info[0]}.{sys.version_info[1]} for {sysconfig.get_platform()}"
_DESCRIBE_PYTHON = (
    "import pip, sys, sysconfig; "
    "print('%d.%d' % sys.version_info[:2], 'for', sysconfig.get_platform())"
)
# Words in pip's output, and what they mean. The first match counts: without a connection, pip
# also says that it found no matching distribution.
_FAILURES = [
    (
        ("No space left", "not enough space"),
        "The disk is full. Free about 2 GB, then start mmcksp again.",
    ),
    (
        ("Long Path", "WinError 206"),
        "This folder's path is too long for Windows. Move the folder to a place with a short "
        "path, such as C:\\mmcksp, then start it again.",
    ),
    (
        ("Permission denied", "Access is denied", "WinError 5]", "WinError 32]"),
        "A file could not be written. Close any other mmcksp window, check that you may write to "
        "this folder, then start mmcksp again.",
    ),
    (
        ("CERTIFICATE_VERIFY_FAILED",),
        "The download site's certificate was not accepted, as happens on some school and company "
        "networks. Start mmcksp again on another network.",
    ),
    (
        ("Retry(total=0", "ReadTimeoutError:", "ProtocolError:", "incomplete-download"),
        "The libraries could not be downloaded. Check your internet connection, then start "
        "mmcksp again.",
    ),
    (
        ("No matching distribution", "ResolutionImpossible", "resolution-too-deep"),
        f"A library that mmcksp needs is not available for Python {_THIS_PYTHON}. {GET_PYTHON}",
    ),
]


def report(text: str, end: str = "\n") -> None:
    """Print progress on standard error, which keeps it out of a command's redirected answer."""
    print(text, end=end, file=sys.stderr, flush=True)


def describe_environment() -> str:
    """Return the version and platform of the Python in .venv, or "" if it no longer works."""
    try:
        command = [PYTHON, "-c", _DESCRIBE_PYTHON]
        answer = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
    except OSError:
        return ""
    return "" if answer.returncode else answer.stdout.decode(errors="replace").strip()


def install(extras: str) -> None:
    """Install the project, unless a working .venv has this pyproject.toml from this folder."""
    stamp = ENVIRONMENT / "installed.txt"
    recipe = hashlib.sha256((HOME / "pyproject.toml").read_bytes() + bytes(HOME)).hexdigest()
    python = describe_environment()
    installed_for, _, installed = _read_stamp(stamp).partition("\n")
    if python and python == installed_for and installed in (recipe + extras, recipe + "[test]"):
        return
    report("Installing mmcksp. This takes a few minutes, the first time only.")
    # After a failure, the user may have come back with a better Python than the one in .venv.
    if python != _THIS_PYTHON or (installed and python != installed_for):
        create_environment()
    if run_pip("." + extras):
        sys.exit(f"The installation failed. {explain_failure(LOG)}\nThe details are in {LOG}")
    make_source_path_relative()
    stamp.write_text(f"{_THIS_PYTHON}\n{recipe}{extras}", encoding="utf-8")


def create_environment() -> None:
    """Make .venv afresh, in place of any that is there."""
    if os.pathsep in str(HOME):
        sign = "a semicolon" if os.name == "nt" else "a colon, which a Mac shows as a slash"
        sys.exit(
            f"Python cannot be set up in {HOME}, because a folder's name there has {sign}. "
            "Rename that folder, then start mmcksp again."
        )
    report(f"Making an environment with Python {_THIS_PYTHON}")
    try:
        venv.create(ENVIRONMENT, clear=True, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(
            f"{ENVIRONMENT} could not be made ({error}). Close any other mmcksp window, and check "
            "that you may write to this folder. On Debian or Ubuntu, install python3-venv."
        )


def run_pip(project: str) -> int:
    """Run pip with its output in the log and a few lines of progress, and return its exit code."""
    # Only wheels: building a library takes compilers that a laptop does not have.
    options = ["--disable-pip-version-check", "--no-input", "--only-binary", ":all:"]
    report("Downloading libraries ", end="")
    with LOG.open("wb", buffering=0) as log:
        pip = subprocess.Popen(
            [PYTHON, "-X", "utf8", "-m", "pip", "install", *options, "--editable", project],
            cwd=HOME,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        with pip:
            for line in pip.stdout or ():
                log.write(line)
                if line.startswith(b"Collecting"):
                    report(".", end="")
                elif line.startswith(b"Installing collected"):
                    report("\nUnpacking them, which is the longest step", end="")
    report("")
    return pip.returncode


def explain_failure(log: Path) -> str:
    """Return the cause of a failed installation and what to do, or else pip's last words."""
    output = log.read_text(encoding="utf-8", errors="replace")
    for signs, explanation in _FAILURES:
        if any(sign in output for sign in signs):
            return explanation
    return "\n".join(["The installer's last lines were:", *output.strip().splitlines()[-5:]])


def make_source_path_relative() -> None:
    """Rewrite the file that leads Python to this folder, so that it holds no folder's name.

    Python 3.11 on Windows reads that file in the wrong encoding, and fails on an accent.
    """
    for file in ENVIRONMENT.glob("**/site-packages/*mmcksp*.pth"):
        file.write_text(os.path.relpath(HOME, file.parent), encoding="ascii")


def prepare_solver() -> None:
    """Compile the solver now, unless this version of it has been, so that no search waits."""
    stamp = ENVIRONMENT / "prepared.txt"
    files = [ENVIRONMENT / "installed.txt", *sorted(HOME.glob("mmcksp_core/solver/**/*.py"))]
    version = hashlib.sha256(str([file.stat().st_mtime_ns for file in files]).encode()).hexdigest()
    if _read_stamp(stamp) == version:
        return
    if subprocess.call([*RUN_CODE, "import numba"], stderr=subprocess.DEVNULL):
        return  # the command will say why it cannot be loaded
    # If this fails, the first search compiles what it needs.
    if not subprocess.call([*RUN_CODE, "import mmcksp_core.solver.warm_up as w; w.set_up()"]):
        stamp.write_text(version, encoding="utf-8")


def _read_stamp(stamp: Path) -> str:
    return stamp.read_text(encoding="utf-8") if stamp.exists() else ""


def hand_over(command: "list[str]") -> int:
    """Let the program get every Ctrl-C or signal: it may have a plan to save before it ends."""
    if os.name != "nt":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"This is Python {_THIS_PYTHON}, and mmcksp needs 3.11 or newer. {GET_PYTHON}")
    # The .pth file is not enough: Python skips it once iCloud has marked all of .venv as hidden.
    # This also keeps out the libraries of any other program that has set the variable.
    os.environ["PYTHONPATH"] = str(HOME)
    testing = arguments[:1] == ["test"]
    try:
        install("[test]" if testing else "")
        prepare_solver()
    except KeyboardInterrupt:
        sys.exit("\nThe installation was interrupted. Start mmcksp again to finish it.")
    if testing:
        os.chdir(HOME)
        # On Windows, pytest's workers otherwise fail on an accent in this folder's name.
        os.environ["PYTHONIOENCODING"] = "utf-8"
        return hand_over([PYTHON, "-m", "pytest", "-n", "2", "--dist", "loadgroup", *arguments[1:]])
    command = "import sys; from mmcksp_core.cli import main; sys.exit(main())"
    return hand_over([*RUN_CODE, command, *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
