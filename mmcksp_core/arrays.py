"""Array types used throughout, and helpers for arrays of pairs."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.signedinteger[Any]]
Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]

_Array = TypeVar("_Array", bound=NDArray[Any])


def read_only(array: _Array) -> _Array:
    array.flags.writeable = False
    return array


def keys_of(pairs: Ints) -> Ints:
    """Return a number for each ordered pair, which sorts as the pairs do."""
    return (pairs[:, 0].astype(np.int64) << 32) + pairs[:, 1]


def among(pairs: Ints, others: Ints) -> Flags:
    """Tell for each row of `pairs` whether it is a row of `others`."""
    return np.isin(keys_of(pairs), keys_of(others))
