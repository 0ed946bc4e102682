"""Keeping what is slow to work out on the network that it is about.

`lru_cache` would share it between the tabs of a server, and hold on to people who have withdrawn.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from mmcksp_core.design.scope import whole_network

_Function = TypeVar("_Function", bound=Callable[..., Any])


def cache_on_network(size: int) -> Callable[[_Function], _Function]:
    """Keep the last `size` values of a function whose first argument is a network or a plan."""

    def decorate(function: _Function) -> _Function:
        @wraps(function)
        def cached(*arguments: Any, **keywords: Any) -> Any:
            given = [*arguments, *keywords.values()]
            network = getattr(given[0], "network", given[0])
            # On the whole network, because its views are made anew for each use.
            kept = vars(whole_network(network)).setdefault(f"_kept_{function.__name__}", {})
            key = tuple(network.fingerprint if each is network else each for each in given)
            value = kept.pop(key, None)
            kept[key] = value = function(*arguments, **keywords) if value is None else value
            for old in list(kept)[:-size]:
                kept.pop(old, None)
            return value

        return cast(_Function, cached)

    return decorate
