"""Projective planes of prime-power order: every two points lie on exactly one line."""

from functools import lru_cache
from itertools import count, pairwise, product

import numpy as np

from mmcksp_core.arrays import Ints, read_only


def list_orders_around(ratio: float, *, fewer: int, more: int) -> list[int]:
    """List the `fewer` plane orders just below `ratio`, then the first `more` from it upwards.

    >>> list_orders_around(6, fewer=2, more=2)
    [4, 5, 7, 8]
    """
    orders = filter(_find_prime_base, count(2))
    smaller: list[int] = []
    while (order := next(orders)) < ratio:
        smaller.append(order)
    larger = [order, *(next(orders) for _ in range(more))]
    return smaller[max(len(smaller) - fewer, 0) :] + larger[:more]


@lru_cache(maxsize=8)
def build_plane(order: int) -> Ints:
    """List the order + 1 lines through each point of the plane.

    The last point is the centre and the last order + 1 lines are its spokes. Spoke x holds the
    points x * order + y. Every other line, y = slope * x + offset, meets each spoke once.
    """
    add, multiply = _build_finite_field(order)
    square, elements = order * order, np.arange(order)
    lines = np.empty((square + order + 1, order + 1), dtype=np.int32)
    for x in range(order):
        ys = add[multiply[x]]  # by slope and offset
        lines[x * order + ys, elements[:, None]] = np.arange(square).reshape(order, order)
    lines[square:-1, :order] = np.arange(square).reshape(order, order)  # where parallels meet
    lines[:-1, order] = square + np.arange(square + order) // order
    lines[-1] = square + np.arange(order + 1)
    return read_only(lines)


def list_people_on_lines(order: int, places: Ints) -> list[list[int]]:
    """List the people on each line, when person i stands on point `places[i]`. Places ascend.

    A line whose people share one point is left out: they meet on its other lines.
    """
    lines = build_plane(order)[places].ravel()
    people = (np.argsort(lines, kind="stable") // (order + 1)).tolist()
    ends, place = np.bincount(lines).cumsum().tolist(), places.tolist()
    found = (people[start:end] for start, end in pairwise([0, *ends]) if start < end)
    return [line for line in found if place[line[0]] != place[line[-1]]]


def _find_prime_base(number: int) -> int | None:
    """Return the prime of which `number` is a power, if there is one."""
    prime = next(factor for factor in count(2) if number % factor == 0)
    return prime if prime ** number.bit_length() % number == 0 else None


def _build_finite_field(order: int) -> tuple[Ints, Ints]:
    """Build the addition and multiplication tables of the field with `order` elements.

    An element's digits are a polynomial's coefficients. Each rule for reducing the first power
    that does not fit is tried, until no two nonzero elements multiply to zero.
    """
    prime = _find_prime_base(order)
    assert prime is not None
    values = np.array([prime**at for at in range(order.bit_length()) if prime**at < order])
    digits = np.arange(order)[:, None] // values % prime
    add = (digits[:, None] + digits) % prime @ values
    times_x = np.eye(len(values), k=1, dtype=np.int64)
    for rule in product(range(prime), repeat=len(values)):
        times_x[-1] = rule
        shifted = [digits @ np.linalg.matrix_power(times_x, at) for at in range(len(values))]
        multiply = np.tensordot(digits, shifted, axes=1) % prime @ values
        if multiply[1:, 1:].all():
            break
    return add, multiply
