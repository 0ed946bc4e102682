#!/bin/sh
# Double-click this file to install mmcksp and open its dashboard. It works on Linux too.

fail() {
    printf '\nPress Return to close this window. '
    read -r _
    exit "$1"
}

find_python() {
    # The versions that have every library come first.
    for name in python3.13 python3.12 python3.11 python3.14 python3; do
        for python in "$(command -v "$name")" "/usr/local/bin/$name" "/opt/homebrew/bin/$name"; do
            # Apple's own is too old, and running it offers to install the developer tools.
            [ "$python" = /usr/bin/python3 ] && [ "$(uname)" = Darwin ] && continue
            "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && return
        done
    done
    return 1
}

if ! find_python; then
    echo "mmcksp needs Python 3.11 or newer, and none was found on this computer."
    echo "Get Python 3.13 from https://www.python.org/downloads/macos/"
    echo "Then double-click this file again."
    fail 1
fi

"$python" "$(dirname "$0")/run.py" "$@"
code=$?
# 130 means that the user ended it with Ctrl-C.
[ "$code" = 0 ] || [ "$code" = 130 ] || fail "$code"
