"""Write the sample files: `python sample_data/generate.py [FOLDER]`."""

import csv
import itertools
import random
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import networkx as nx

FIRST_NAMES = """Ada Amara Anika Arjun Ben Carmen Chloé Dara Dev Elif Emeka Eva Farah Finn Grace
Hana Hugo Idris Ines Iñaki Isla Jonas Kai Kofi Lena Leo Lucía Malik Maya Mei Nadia Nia Noor Omar
Oscar Priya Rafael Rosa Sam Sana Søren Tariq Tess Theo Uma Viktor Wren Yara Yusuf Zoë"""
SURNAMES = """Abara Alder Bakshi Birch Brandt Calloway Castell Demir Dunmore Eze Fairley Ferreira
Galván Haddad Hartley Ibarra Iwata Jansen Kaplan Kowal Lindqvist Lowell Marsh Mensah Moreau Nakai
Novak O'Dell Okoro Pell Quill Rao Ruiz Sandor Sato Thorne Usman Vance Whitlow Yoon"""
YEARS = (7, 8, 9, 10)
CLASS_LETTERS = "AB"
CLASS_SIZE = 25
NEWCOMERS = 2  # pupils with no friends yet in wave 1
SEED = 2017

Ties = dict[tuple[int, int], int]  # a pair of pupils, lower number first, and its strength


class Pupil(NamedTuple):
    name: str
    year: int
    school_class: str
    circle: int  # a friendship group within the class, which the files do not reveal
    sociability: float


def invent_pupils(chance: random.Random) -> list[Pupil]:
    seats = list(itertools.product(YEARS, CLASS_LETTERS, range(CLASS_SIZE)))
    possible = list(itertools.product(FIRST_NAMES.split(), SURNAMES.split()))
    names = [" ".join(parts) for parts in chance.sample(possible, len(seats))]
    names[CLASS_SIZE + 3] = names[3]  # namesakes in one year, as any real school has
    return [
        Pupil(name, year, f"{year}{letter}", chance.randrange(4), chance.lognormvariate(0, 0.4))
        for name, (year, letter, _) in zip(names, seats, strict=True)
    ]


def affinity(a: Pupil, b: Pupil) -> float:
    """Roughly the chance that two pupils are friends."""
    if a.school_class == b.school_class:
        closeness = 0.55 if a.circle == b.circle else 0.08
    else:
        closeness = {0: 0.035, 1: 0.006}.get(abs(a.year - b.year), 0.001)
    return closeness * a.sociability * b.sociability


def first_wave(pupils: Sequence[Pupil], chance: random.Random) -> Ties:
    settled = sorted(chance.sample(range(len(pupils)), len(pupils) - NEWCOMERS))
    ties = {}
    for a, b in itertools.combinations(settled, 2):
        likely = affinity(pupils[a], pupils[b])
        if chance.random() < likely:
            ties[a, b] = chance.randint(2, 5) if likely > 0.3 else chance.randint(1, 3)
    return ties


def second_wave(pupils: Sequence[Pupil], before: Ties, chance: random.Random) -> Ties:
    """Weak ties end more often than strong ones, and most new ties close a triangle."""
    friends: list[set[int]] = [set() for _ in pupils]
    for a, b in before:
        friends[a].add(b)
        friends[b].add(a)
    ties = {}
    for a, b in itertools.combinations(range(len(pupils)), 2):
        if strength := before.get((a, b)):
            if chance.random() > 0.55 / strength:
                ties[a, b] = min(max(strength + chance.randint(-1, 1), 1), 5)
            continue
        shared = len(friends[a] & friends[b])
        if chance.random() < 0.04 * shared + 0.12 * affinity(pupils[a], pupils[b]):
            ties[a, b] = chance.randint(1, 3)
    return ties


def email_address(name: str, person_id: str) -> str:
    letters = unicodedata.normalize("NFKD", name.lower().replace("ø", "o").replace("'", ""))
    plain = letters.encode("ascii", "ignore").decode().replace(" ", ".")
    return f"{plain}.{person_id.lower()}@example.org"


def write(path: Path, heading: str, rows: Iterable[Iterable[object]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([heading.split(","), *rows])


def write_school(folder: Path) -> None:
    chance = random.Random(SEED)
    pupils = invent_pupils(chance)
    ids = [f"S{number:03}" for number in range(1, len(pupils) + 1)]
    first = first_wave(pupils, chance)
    second = second_wave(pupils, first, chance)
    for wave, ties in enumerate([first, second], 1):
        rows = [(ids[a], ids[b], strength) for (a, b), strength in ties.items()]
        write(folder / f"school_wave{wave}.csv", "source,target,strength", rows)
    people = []
    for number, (person, pupil) in enumerate(zip(ids, pupils, strict=True)):
        friends = sum(number in pair for pair in first)
        reported = max(round(friends * chance.lognormvariate(0, 0.3) + chance.gauss(0, 1)), 0)
        email = email_address(pupil.name, person)
        people.append((person, pupil.name, pupil.school_class, pupil.year, email, reported))
    write(folder / "school_people.csv", "id,name,class,year,email,friends_reported", people)
    write(folder / "school_class_list.csv", "id,name,class,year", [row[:4] for row in people])
    answers = []
    for number in sorted(chance.sample(range(len(ids)), round(0.85 * len(ids)))):
        named = sorted(ids[sum(pair) - number] for pair in second if number in pair)
        answers.append((ids[number], "; ".join(named) or "none"))
    write(folder / "school_answers.csv", "respondent,nominations", answers)
    recalled = []
    for number in sorted(chance.sample(range(len(ids)), round(0.85 * len(ids)))):
        names = sorted(pupils[sum(pair) - number].name for pair in second if number in pair)
        written = chance.sample(names, min(3, len(names)))
        written = [name[:-2] + name[-1] if chance.random() < 0.01 else name for name in written]
        recalled.append((ids[number], "; ".join(written) or "none"))
    write(folder / "school_recall.csv", "respondent,write_in", recalled)


def write_classics(folder: Path) -> None:
    karate = nx.karate_club_graph()
    # Zachary numbers the members from 1, networkx from 0.
    ties = [(a + 1, b + 1, strength) for a, b, strength in karate.edges(data="weight")]
    write(folder / "karate.csv", "source,target,strength", ties)
    clubs = [(member + 1, club) for member, club in karate.nodes(data="club")]
    write(folder / "karate_people.csv", "id,club", clubs)
    write(folder / "florentine.csv", "source,target", nx.florentine_families_graph().edges)
    meetings = nx.les_miserables_graph().edges(data="weight")
    write(folder / "les_miserables.csv", "source,target,strength", meetings)


if __name__ == "__main__":
    destination = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    write_classics(destination)
    write_school(destination)
