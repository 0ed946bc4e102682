"""A real dashboard in a process of its own."""

import socket
import subprocess
import sys
import time
from typing import NamedTuple

PATIENCE = 120_000  # milliseconds: the first search compiles the solver


class Server(NamedTuple):
    url: str
    pid: int


def serve(folder, *arguments):
    """For a fixture. Runs Python in `folder` with these arguments, and then a free port."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    log = folder / "log.txt"
    command = [sys.executable, *arguments, str(port)]
    with log.open("w") as output:
        process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + PATIENCE / 1000
        while not _listening(port):
            assert process.poll() is None, log.read_text(encoding="utf-8")
            assert time.monotonic() < deadline, log.read_text(encoding="utf-8")
            time.sleep(0.1)
        yield Server(f"http://127.0.0.1:{port}", process.pid)
    finally:
        process.kill()
        process.wait()


def _listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
