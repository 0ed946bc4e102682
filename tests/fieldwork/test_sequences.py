"""Whatever happens to a study, each answer stays with its person, and no refuser comes back."""

import io
import re
import zipfile
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from mmcksp_core import InputError, Network, Plan, Rules, personal_lists, score
from mmcksp_core.export.catalogue import answer_files, study_files
from mmcksp_core.fieldwork import Study, read_answers, read_study, repair
from mmcksp_core.fieldwork.membership import match_file
from mmcksp_core.read import InputFile, add_attributes
from tests.fieldwork.respondents import in_kobo, in_qualtrics, on_paper, printed_pages
from tests.fieldwork.studies import csv_file, rows_of

NAMES = [
    *("Amara Okafor", "Lee, Annika", "Sam Royle", "Sam Royle", "Zoë Brandt", "Bruno Diaz"),
    *("Xiu Wenli", "Wenli Xiu", "Emil Gruber", "Farah Haddad"),
]
SURNAMES = [
    f"{start}{end}"
    for start in ("Quist", "Vand", "Yarr")
    for end in ("holm", "ley", "ova", "ergaard", "inski", "etti", "berg")
]
FORMS = ["print", "blank", "xlsform", "qualtrics", "contacts"]
PLATFORMS = {
    "paper": (on_paper, {}),
    "kobo": (in_kobo, {}),
    "kobo, split": (in_kobo, {"split": True}),
    "qualtrics": (in_qualtrics, {}),
    "qualtrics, names": (in_qualtrics, {"choices": "names"}),
    "qualtrics, split": (in_qualtrics, {"split": True}),
}
# Columns that a careless export lacks. Forms of the first release had none of the first three.
LOSSES = [(), ("edition", "list_", "id_"), ("id_", "name_"), ("edition", "list_", "id_", "name_")]
randoms = st.randoms(use_true_random=False)


class Fielding(NamedTuple):
    files: dict
    labels: dict  # by pupil
    shown: set  # (respondent, person), as printed
    wording_is_saved: bool


class Office:
    """The school's own list, which knows who is who. A pupil is a number that no file shows."""

    def __init__(self):
        self.rows = {pupil: (f"Q{pupil:02}x", name) for pupil, name in enumerate(NAMES)}
        self.history = {(pupil, text) for pupil, row in self.rows.items() for text in row}
        self.numbers, self.surnames = count(len(NAMES)), iter(SURNAMES)

    def write(self, pupil, person_id, name):
        self.rows[pupil] = person_id, name
        self.history |= {(pupil, person_id), (pupil, name)}

    def new_id(self):
        return f"Q{next(self.numbers):02}x"

    def pupil_with(self, person_id):
        return next(pupil for pupil, row in self.rows.items() if row[0] == person_id)

    def file(self, chance):
        """Its pupils in any order, with ties and a column that names some of them."""
        ids, names = zip(*chance.sample(list(self.rows.values()), len(self.rows)), strict=True)
        pairs = ((a, b) for a in range(len(ids)) for b in range(a))
        ties = [(a, b) for a, b in pairs if b == a - 1 or chance.random() < 0.3]
        friends = ["; ".join(chance.sample(names, 2)) for _ in ids]
        return Network.from_ties(ids, ties, names=names, attributes={"friends": friends})


def some_plan(network, chance):
    if chance.random() < 0.25:
        return personal_lists(network, chance.randint(2, 5), random_names=chance.choice([0, 1]))
    people = range(network.people_count)
    rosters = [chance.sample(people, chance.randint(2, 4)) for _ in range(chance.randint(2, 4))]
    return score(Plan(network, rosters), rules=Rules(random_names=chance.choice([0, 0, 1])))


def lacking(file, prefixes):
    separator = ";" if b";" in file.data.splitlines()[0] else ","
    rows = rows_of(file.data, delimiter=separator)
    kept = [
        c
        for c, heading in enumerate(rows[0])
        if not re.sub(r"^mm[a-z]{6}_", "", heading).startswith(prefixes)
    ]
    return csv_file([[row[c] for c in kept] for row in rows], delimiter=separator)


def text_of(data):
    if data.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return " ".join(archive.read(name).decode() for name in archive.namelist())
    return data.decode()


class Fieldwork(RuleBasedStateMachine):
    @initialize(chance=randoms, draft=st.booleans())
    def start(self, chance, draft):
        self.office, self.withdrawn, self.fieldings, self.pupils = Office(), set(), [], {}
        self.study = Study(some_plan(self.office.file(chance), chance), is_draft=draft)
        self.adopt(self.study.result)
        self.export("alphabetical", merge=True, by_command=False)

    def adopt(self, result):
        """Take up a design, and check that each key still means the pupil that it meant."""
        self.study = self.study.with_result(result, draft=self.study.is_draft)
        network = self.study.network
        for key, person_id in zip(network.keys, network.ids, strict=True):
            pupil = self.office.pupil_with(person_id)
            assert self.pupils.setdefault(key, pupil) == pupil
        assert len(set(self.pupils.values())) == len(self.pupils)

    def load_the_offices_file(self, chance):
        """Answer any question truly. The right answer must be among the choices."""
        file, who = self.office.file(chance), {}
        matching = match_file(file, self.study.network)
        for question in matching.questions:
            person_id = file.ids[question.row]
            pupil, who[person_id] = self.office.pupil_with(person_id), "new"
            if pupil in self.withdrawn:
                who[person_id] = "withdrawn"
            elif pupil in self.pupils.values():
                known = [self.pupils[person.key] for person in matching.register.people]
                alone = question._replace(candidates=(known.index(pupil),))
                who[person_id] = next(iter(matching.list_choices(alone)))
            assert who[person_id] in matching.list_choices(question)
        self.adopt(repair(self.study.result, network=file, who=who).result)

    def assert_silent(self, files):
        """No id or name is there that only the withdrawn have had."""
        history = self.office.history
        words = {text for _, text in history} - {t for p, t in history if p not in self.withdrawn}
        for name, data in files.items():
            text = text_of(data)
            assert not [word for word in words if word in text], name

    def choose_pupil(self, chance):
        return chance.choice(sorted(self.office.rows))

    @rule(chance=randoms)
    def plan_again(self, chance):
        self.adopt(some_plan(self.study.network, chance))

    @precondition(lambda self: self.study.network.people_count > 6)
    @rule(chance=randoms, withdraws=st.booleans())
    def leave(self, chance, withdraws):
        person_id = chance.choice(self.study.network.ids)
        pupil = self.office.pupil_with(person_id)
        way = {"leave" if withdraws else "gone": [person_id]}
        self.adopt(repair(self.study.result, **way).result)
        if withdraws:
            self.withdrawn.add(pupil)
        else:
            del self.office.rows[pupil]

    @rule(chance=randoms, marries=st.booleans())
    def rename(self, chance, marries):
        person_id, name = self.office.rows[pupil := self.choose_pupil(chance)]
        given, _, family = " ".join(reversed(name.split(", "))).partition(" ")
        name = f"{given} {next(self.office.surnames)}" if marries else f"{family}, {given}"
        self.office.write(pupil, person_id, name)
        self.load_the_offices_file(chance)

    @rule(chance=randoms, afresh=st.booleans())
    def renumber(self, chance, afresh):
        """Everyone gets a new id, or their neighbour's."""
        rows = dict(self.office.rows)
        ids = [self.office.new_id() if afresh else row[0] for row in rows.values()]
        for (pupil, (_, name)), person_id in zip(rows.items(), ids[1:] + ids[:1], strict=True):
            self.office.write(pupil, person_id, name)
        self.load_the_offices_file(chance)

    @precondition(lambda self: self.study.network.people_count > 6)
    @rule(chance=randoms)
    def pass_an_id_on(self, chance):
        """The new pupil has the first name of the one who left."""
        person_id, name = self.office.rows.pop(self.choose_pupil(chance))
        name = f"{name.split(', ')[-1].split()[0]} {next(self.office.surnames)}"
        self.office.write(next(self.office.numbers), person_id, name)
        self.load_the_offices_file(chance)

    @rule(chance=randoms, in_the_file=st.booleans())
    def add_a_namesake(self, chance, in_the_file):
        person_id, name = self.office.new_id(), self.office.rows[self.choose_pupil(chance)][1]
        self.office.write(next(self.office.numbers), person_id, name)
        if in_the_file or "," in name:
            self.load_the_offices_file(chance)
        else:
            line, who = f"{name}, id={person_id}", {person_id: "new"}
            self.adopt(repair(self.study.result, join=[line], who=who).result)

    @rule(chance=randoms)
    def add_everyones_attributes(self, chance):
        rows = [(person_id, "r1") for person_id in self.study.network.ids]
        network = add_attributes(self.study.network, csv_file([["id", "room"], *rows]))
        self.adopt(some_plan(network, chance))

    @rule()
    def save_and_reopen(self):
        self.study = read_study(InputFile("study.json", self.study.to_bytes()))

    @rule(
        order=st.sampled_from(["alphabetical", "shuffled"]),
        merge=st.booleans(),
        by_command=st.booleans(),
    )
    def export(self, order, merge, by_command):
        """The command works on a saved study, and leaves it as it is."""
        if by_command:
            self.save_and_reopen()
        study = replace(self.study, wording=replace(self.study.wording, order=order, merge=merge))
        table = "rosters" if study.rosters else "lists"
        files = study_files(study, formats=[*FORMS, table, "respondents", "report"])
        self.assert_silent(files)
        ids = dict(zip(study.labels, map(self.pupils.get, study.network.keys), strict=True))
        pages = printed_pages(files["questionnaires.html"])
        shown = {(ids[who], ids[box]) for who, boxes in pages for box in boxes if box in ids}
        is_saved = not by_command or study.wording == self.study.wording
        self.fieldings.append(
            Fielding(files, {p: label for label, p in ids.items()}, shown, is_saved)
        )
        if not by_command:
            self.study = study.fielded()

    @rule(chance=randoms, platform=st.sampled_from(list(PLATFORMS)), lost=st.sampled_from(LOSSES))
    def load_answers(self, chance, platform, lost):
        files, labels, shown, wording_is_saved = chance.choice(self.fieldings)
        if not shown or (lost == LOSSES[-1] and not wording_is_saved):
            return  # nothing then tells in which order the names stood, and the reader says so
        readers = sorted({respondent for respondent, _ in shown})
        responding = chance.sample(readers, chance.randint(1, len(readers)))
        ticks = {a: {b for b in labels if chance.random() < 0.4} for a in responding}
        fill, options = PLATFORMS[platform]
        try:
            answers = read_answers(lacking(fill(files, ticks, labels, **options), lost), self.study)
        except InputError:
            if not lost:
                raise
            return  # it asks, or says what is missing
        asked = {pair for pair in shown if pair[0] in ticks and self.withdrawn.isdisjoint(pair)}
        pupils = [self.pupils[key] for key in answers.study.network.keys]
        observed, ties = (
            {(pupils[a], pupils[b]) for a, b in pairs.tolist()}
            for pairs in (answers.observed, answers.ties)
        )
        assert observed <= asked if lost else observed == asked
        assert ties == {(a, b) for a, b in observed if b in ticks[a]}
        self.assert_silent({**answer_files(answers), "notes": " ".join(answers.notes).encode()})

    @invariant()
    def exactly_those_who_consent_are_in_the_study(self):
        members = {self.pupils[key] for key in self.study.network.keys}
        assert members == self.office.rows.keys() - self.withdrawn
        self.assert_silent({"study": self.study.to_bytes()})


TestFieldwork = Fieldwork.TestCase
TestFieldwork.settings = settings(
    max_examples=40, stateful_step_count=20, phases=set(Phase) - {Phase.shrink, Phase.explain}
)
