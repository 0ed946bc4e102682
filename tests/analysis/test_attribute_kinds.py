import pytest

from mmcksp_core import Network, Rules, personal_lists
from mmcksp_core.analysis.attribute_kinds import is_name_part, is_sensitive, is_unit, list_units
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.export.methods_paragraph import methods_paragraph
from mmcksp_core.fieldwork import Study
from mmcksp_core.personal import usable_attributes

FIRST, LAST = ["Ann", "Bo", "Cy"] * 4, [name for name in ("Li", "Roy", "Oz", "Wu") for _ in "abc"]
PUPILS = Network.from_people(
    [f"{first} {last}" for first, last in zip(FIRST, LAST, strict=True)],
    attributes={
        "Etunimi": FIRST,
        "Surname": LAST,
        "Year": "777777888888",
        "Class": "aaabbbcccddd",
        "Sex": "fm" * 6,
        "Race/Ethnicity": "xxy" * 4,
    },
)


def test_no_default_has_parts_of_names_and_the_dashboards_has_only_units():
    assert usable_attributes(PUPILS) == ["Year", "Class", "Sex", "Race/Ethnicity"]
    assert Settings().lists_for(PUPILS).attributes == ("Class", "Year")
    design = personal_lists(PUPILS, 4)
    assert design.attributes == ("Year", "Class", "Sex", "Race/Ethnicity")
    assert "“Year”, “Class”, “Sex”, “Race/Ethnicity”." in methods_paragraph(Study(design))


def test_an_attribute_that_cannot_differ_within_a_separate_group_is_not_used():
    assert personal_lists(PUPILS, 2, separate="Class").attributes == ("Sex", "Race/Ethnicity")
    assert Settings(rules=Rules(separate="Year")).attributes_for_lists(PUPILS) == ("Class",)


def test_an_attribute_that_is_asked_for_is_used():
    asked = ("Surname", "Race/Ethnicity")
    assert personal_lists(PUPILS, 4, attributes=asked).attributes == asked


@pytest.mark.parametrize(
    ("heading", "kind"),
    [
        *((h, "unit") for h in ("Tutor Group", "class_id", "Klasse", "Équipe", "班级", "group 2")),
        *((h, "sensitive") for h in ("Religion", "ethnicGroup", "Free school meals", "SEN")),
        *((h, "") for h in ("Maths grade", "Year of birth", "Name", "Seniority", "Terrace", "7")),
    ],
)
def test_headings_are_sorted_into_kinds(heading, kind):
    assert (is_unit(heading), is_sensitive(heading)) == (kind == "unit", kind == "sensitive")


@pytest.mark.parametrize(
    ("names", "column", "values", "is_part"),
    [
        (["王伟", "王芳", "李娜"], "x", "王王李", True),
        (["Lee, Zoë", "Lee, Al", "Ng, Al"], "x", ["zoe", "AL", "AL"], True),
        (["1", "2", "3"], "First name", ["Al", "Al", "Bo"], True),
        (["Al Red", "Bo Red", "Cy Blue"], "team", ["Red", "Red", "Blue"], False),
        (["Pupil 7 a", "Pupil 7 b", "Pupil 8 a"], "x", "778", False),
        (["Anna", "Alan", "Bea"], "x", "AAB", False),
    ],
)
def test_parts_of_names_are_found_by_heading_or_by_value(names, column, values, is_part):
    assert is_name_part(Network.from_people(names, attributes={column: values}), column) == is_part


def test_a_unit_needs_several_groups_of_several_people():
    attributes = {"school": "aaaa", "office": "1234", "team": "xxyy"}
    assert list_units(Network.from_people(4, attributes=attributes)) == ["team"]
