import random

from mmcksp_core.people.similar_names import SimilarNames
from mmcksp_core.people.spelling import likeliest


def test_the_index_suggests_what_a_comparison_with_every_name_would():
    chance = random.Random(1)
    names = list({"".join(chance.choices("aábdeln", k=chance.randint(4, 9))) for _ in range(150)})
    index, suggestions = SimilarNames(names), 0
    for name in names:
        typed = name[1:] + "x"
        meant = likeliest(typed, names)
        assert [names[p] for p in index.find(typed, range(len(names)))] == [meant] * bool(meant)
        suggestions += bool(meant)
    assert 0 < suggestions < len(names)
