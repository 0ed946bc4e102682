import pytest

from mmcksp_core import Plan, Rules, score
from mmcksp_core.samples import load_sample
from tests.fieldwork.studies import small_study
from tests.pages.downloading import downloaded

ANSWERS = "pages/6_Answers.py"


def sample_buttons(app):
    return [button for button in app.button if button.label == "Load sample answers"]


@pytest.mark.parametrize(
    ("random_names", "headline", "first_row"),
    [
        (6, "If everyone had answered", "Ties"),
        (0, "The number of ties in the whole network cannot be estimated", "Ties on the lists"),
    ],
)
def test_the_school_answers_its_lists(open_page, random_names, headline, first_row):
    plan = Plan(load_sample("school"), [range(start, start + 25) for start in range(0, 200, 25)])
    app = open_page(ANSWERS, result=score(plan, rules=Rules(random_names=random_names)))
    sample_buttons(app)[0].click().run()
    assert all(job.wait(60) for job in app.session_state["jobs"].values())
    assert not app.run().exception
    assert "(85%)" in app.subheader[0].value
    assert app.info[0].value.startswith(headline)
    assert app.dataframe[0].value["Figure"][0] == first_row
    assert any("report the estimates" in each.value for each in app.caption) == bool(random_names)
    assert first_row in downloaded(app, "estimates.csv").decode()


def test_other_networks_are_offered_no_invented_answers(open_page):
    assert not sample_buttons(open_page(ANSWERS, result=small_study().result))
