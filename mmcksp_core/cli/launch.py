"""`mmcksp` with no command: open the dashboard."""

import argparse
import os
from functools import partial

from mmcksp_core.errors import InputError
from mmcksp_core.locations import APP_HOME


def add_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("dashboard")
    group.add_argument(
        "--port",
        type=int,
        help="the port number in the dashboard's address (default: the first free one from 8501)",
    )
    group.add_argument(
        "--host",
        default="127.0.0.1",
        help="give 0.0.0.0 to let other computers on your network open the dashboard, as in a "
        "class (default: %(default)s, which only this computer can reach)",
    )
    group.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(args: argparse.Namespace) -> None:
    _check_address(args.host, args.port)
    print("Starting the dashboard…", flush=True)
    import streamlit as st

    import mmcksp_core.read  # noqa: F401  (the wait is then here, not on a blank page)
    from mmcksp_core.dashboard import server

    lifespan = partial(server.lifespan, open_browser=not args.no_browser)
    app = st.App(
        APP_HOME / "app.py", lifespan=lifespan, on_script_error=server.show_unexpected_error
    )
    try:
        app.run(config=server.build_options(args.host, args.port))
    except KeyboardInterrupt:
        os._exit(130)  # nothing is left to save, and a plain exit would wait for running searches


def _check_address(host: str, port: int | None) -> None:
    import socket

    if port is not None and not 1 <= port <= 65535:
        raise InputError(f"There is no port {port}: give --port a number from 1 to 65535.")
    if not host.strip():
        raise InputError("--host is empty: give an address, or leave it out.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port or 0), family=family).close()
    except OSError as error:
        place = f"{host}:{port}" if port else host
        raise InputError(
            f"The dashboard cannot start at “{place}”. Another program is using that address, or "
            "it does not belong to this computer. Choose another --port or --host, or leave them "
            "out."
        ) from error
