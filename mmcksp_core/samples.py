"""The networks that come with the program. sample_data/README.md gives their sources."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

from mmcksp_core.errors import InputError
from mmcksp_core.locations import SAMPLE_DATA
from mmcksp_core.network import Network
from mmcksp_core.phrases import listed
from mmcksp_core.read import read_network


@dataclass(frozen=True)
class Sample:
    """A bundled network, with a budget that has room for everyone but misses some ties."""

    title: str
    description: str
    m: int
    k: int
    ties_file: str
    people_file: str | None = None


SAMPLES: Mapping[str, Sample] = {
    "karate": Sample(
        "Karate club",
        "34 members of a university karate club that later split in two (Zachary, 1977).",
        m=5,
        k=9,
        ties_file="karate.csv",
        people_file="karate_people.csv",
    ),
    "florentine": Sample(
        "Florentine families",
        "Marriages between 15 families of Renaissance Florence (Breiger and Pattison, 1986).",
        m=4,
        k=5,
        ties_file="florentine.csv",
    ),
    "les-miserables": Sample(
        "Les Misérables",
        "77 characters of the novel, tied when they appear in the same chapter (Knuth, 1993).",
        m=7,
        k=13,
        ties_file="les_miserables.csv",
    ),
    "school": Sample(
        "Fictional school, wave 1",
        "Friendships among 200 invented pupils in 8 classes. Nobody in it is real.",
        m=12,
        k=25,
        ties_file="school_wave1.csv",
        people_file="school_people.csv",
    ),
    "school-wave-2": Sample(
        "Fictional school, wave 2",
        "The same invented pupils a year later: some friendships have ended and others begun.",
        m=12,
        k=25,
        ties_file="school_wave2.csv",
        people_file="school_people.csv",
    ),
}

PAPER_NETWORK = SAMPLES["karate"].title
CLASS_LIST = "Fictional school, names only"


@cache
def load_class_list() -> Network:
    """Read the fictional school's pupils without their ties, as a first study would have them."""
    school = load_sample("school")
    columns = {name: school.attributes[name] for name in ("class", "year", "email")}
    return Network.from_people(school.ids, names=school.names, attributes=columns, title=CLASS_LIST)


@cache
def load_sample(key: str) -> Network:
    """Read one of the `SAMPLES`, by its key.

    >>> load_sample("karate")
    <Network: 34 people, 78 ties>
    """
    if key not in SAMPLES:
        raise InputError(f"There is no sample “{key}”: choose one of {listed(SAMPLES)}.")
    sample = SAMPLES[key]
    people = SAMPLE_DATA / sample.people_file if sample.people_file else None
    network = read_network(SAMPLE_DATA / sample.ties_file, attributes=people)
    return replace(network, title=sample.title, notes=())
