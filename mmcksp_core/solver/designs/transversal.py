"""Transversal designs: people stand in layers on the spokes of a plane.

Every line but the spokes meets each layer once, so it holds k people when there are k layers.
"""

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.solver.designs.projective_planes import list_orders_around


def list_transversal_layouts(people: int, k: int) -> list[tuple[int, Ints]]:
    """List the layouts worth trying, each as a plane's order and everyone's place on it."""
    return [
        (order, place_on_spokes(people, k, order, spokes, even=even))
        for order in list_orders_around(people / k, fewer=1, more=2)
        if people - k * order < k
        for spokes in sorted({min(order, k), min(order + 1, k)})
        for even in ([False, True] if people < k * order else [False])
    ]


def place_on_spokes(people: int, k: int, order: int, spokes: int, *, even: bool) -> Ints:
    """Return everyone's point, ascending. Whoever does not fit in k layers is on the centre.

    Spare places are spread over all layers if `even`, and otherwise left in the last ones.
    """
    person = np.arange(people)
    layer, height = (person % k, person // k) if even else (person // order, person % order)
    places = layer % spokes * order + (height + layer // spokes) % order
    places[k * order :] = order * order + order
    return np.sort(places)
