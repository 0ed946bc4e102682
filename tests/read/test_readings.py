"""Every fixture file is read as `readings.json` says: its people, their names and their ties.

To add a file or correct a wrong reading, run this module and check the difference that git shows:

    python -m tests.read.test_readings
"""

import json
from pathlib import Path

import pytest

from mmcksp_core import InputError, read_network
from mmcksp_core.read import AmbiguousInput

CHECKOUT = Path(__file__).parents[2]
SNAPSHOT = Path(__file__).with_name("readings.json")
FIXTURES = sorted(
    path.relative_to(CHECKOUT).as_posix()
    for pattern in ("tests/read/data/*", "tests/fieldwork/data/*.csv", "sample_data/*.csv")
    for path in CHECKOUT.glob(pattern)
)


def reading(fixture):
    try:
        network = read_network(CHECKOUT / fixture)
    except AmbiguousInput as question:
        return {"asks for": question.option}
    except InputError:
        return {"refused": True}
    ties = None if network.all_pairs else " ".join(f"{a}-{b}" for a, b in network.ties.tolist())
    return {"ids": list(network.ids), "names": list(network.names), "ties": ties}


@pytest.mark.parametrize("fixture", FIXTURES)
def test_a_fixture_is_read_as_recorded(fixture):
    assert reading(fixture) == json.loads(SNAPSHOT.read_text(encoding="utf-8"))[fixture]


if __name__ == "__main__":
    lines = (f'"{name}": {json.dumps(reading(name), ensure_ascii=False)}' for name in FIXTURES)
    SNAPSHOT.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
