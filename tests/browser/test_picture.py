"""The plan's picture and the search's chart, as the browser draws them."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from mmcksp_core import Network, Plan, solve
from mmcksp_core.figures import network_html
from mmcksp_core.samples import load_sample
from tests.browser.controls import choose, enter
from tests.browser.downloading import downloaded

SCHOOL = load_sample("school")
STAFF = Network.from_people([f"Zoë <b>{number}</b>" for number in range(120)])
MARKS = ".stage > svg:first-child > svg [data-questionnaire]"


@pytest.fixture(scope="module")
def school():
    return solve(SCHOOL, 14, 20, steps=3, threads=1).plan


def marked(page):
    expect(page.locator(MARKS).first).to_be_visible()
    return {int(number) for number in page.locator(MARKS).all_text_contents()}


def point_at(page, number):
    box = page.locator(f'{MARKS}[data-questionnaire="{number}"]').first.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def click(page):
    page.mouse.down()
    page.mouse.up()


def test_every_questionnaire_is_marked_lights_up_and_is_saved_for_print(page, school):
    page.set_content(network_html(school, groups=SCHOOL.attribute("class")))
    assert marked(page) == set(range(1, 15))
    lines = "paths => paths.map(p => p.getAttribute('d')).join('').split('M').length - 1"
    assert page.locator(".covered").evaluate_all(lines) == school.covered
    assert page.locator(".missed").evaluate_all(lines) == SCHOOL.tie_count - school.covered

    point_at(page, 3)
    expect(page.locator(".tip")).to_contain_text("Questionnaire 3")
    assert (
        page.locator(".lit .covered").evaluate_all(lines)
        == Plan(SCHOOL, school.rosters[2:3]).covered
    )
    click(page)
    page.mouse.move(0, 0)
    expect(page.get_by_role("status")).to_contain_text("Questionnaire 3: 20 people")

    svg = ElementTree.parse(downloaded(page.get_by_role("button", name="SVG")))
    assert set(SCHOOL.attribute("class")) <= set(svg.getroot().itertext())
    png = downloaded(page.get_by_role("button", name="PNG")).read_bytes()
    assert (png[1:4], int.from_bytes(png[16:20])) == (b"PNG", 4000)


@pytest.mark.parametrize("width", [350, 450, 800])
def test_the_tools_have_room_for_their_labels(page, school, width):
    page.set_viewport_size({"width": width, "height": 700})
    page.set_content(network_html(school))
    assert marked(page)
    spare = """tool => {
      const pen = document.createElement("canvas").getContext("2d");
      pen.font = getComputedStyle(tool).font;
      const arrow = 30;  // with the padding
      const label = tool.placeholder ?? tool.lastChild.text;
      return tool.offsetWidth - arrow * !tool.options - pen.measureText(label).width;
    }"""
    assert min(page.locator(f".tools {tool}").evaluate(spare) for tool in ("select", "input")) > 0


def test_bare_names_make_a_map_that_opens_and_finds_people(page):
    rosters = [np.arange(start, start + 25) % 120 for start in range(0, 120, 5)]
    page.set_content(network_html(Plan(STAFF, rosters)))
    assert marked(page) == set(range(1, 25))
    point_at(page, 2)
    click(page)
    expect(page.locator(".stage text", has_text="Zoë <b>")).to_have_count(25)
    page.get_by_role("button", name="Back").click()
    page.get_by_label("Find a person").fill("zoe <b>100")
    expect(page.get_by_role("status")).to_contain_text("On questionnaires 17, 18, 19, 20, 21")
    expect(page.locator(".lit [data-questionnaire]")).to_have_count(5)


@pytest.mark.parametrize(("last", "notes"), [(12, 1), (11, 0)])
def test_a_group_with_no_questionnaire_of_its_own_says_if_it_is_listed(page, last, notes):
    plan = Plan(Network.from_people(12), [[*range(5), 10], [*range(5, 10), *range(11, last)]])
    page.set_content(network_html(plan, groups=[*"aaaaabbbbbcc"]))
    assert marked(page) == {1, 2}
    expect(page.locator(".stage text", has_text="listed with")).to_have_count(notes)


def test_names_stay_text_in_the_picture_and_its_file(page):
    names = ["<b>Bo</b>", "Ashref", "]]>", "</script>", "<!--<script>", "A&amp;B"]
    ring = Network.from_ties(names, [(person, (person + 1) % 6) for person in range(6)])
    page.set_content(network_html(Plan(ring, [range(4), [3, 4, 5, 0]]), groups=["<i>", "]]>&"] * 3))
    svg = ElementTree.parse(downloaded(page.get_by_role("button", name="SVG")))
    for texts in (page.locator(".stage text").all_text_contents(), svg.getroot().itertext()):
        assert {*names, "<i>", "]]>&"} <= set(texts)


def test_the_first_and_last_pages_fit_a_small_screen(planned):
    page = planned
    page.set_viewport_size({"width": 1280, "height": 720})
    page.get_by_role("link", name="Answers").click()
    answers = b"respondent,nominations\n1,2;3\n2,1\n"
    page.locator(".st-key-answer_files input[type=file]").set_input_files(
        {"name": "answers.csv", "mimeType": "text/csv", "buffer": answers}
    )
    page.get_by_role("tab", name="Ties").click()
    picture = page.locator(".st-key-network_picture iframe")
    expect(picture).to_be_in_viewport(ratio=1)
    page.get_by_role("link", name="Network").click()
    expect(page.get_by_role("link", name="Go to Answers")).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Florentine").click()  # with no plan, the picture has room
    expect(page.get_by_role("button", name="Find the best plan")).to_be_visible()
    page.get_by_role("link", name="Network").click()
    expect(page.get_by_role("tab", name="People")).to_be_visible()
    expect(picture).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1024, 768)])
def test_result_picture_and_chart_share_a_small_screen_and_replay_together(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    page.goto("/")
    page.locator(".st-key-sample_school button").click()
    page.get_by_text("Method and time").click()  # which leaves the page scrolled down
    choose(page, "Search for", "A number of steps")
    enter(page, "Steps", 2)
    expect(page.get_by_text("Steps: 2")).to_be_visible()
    page.get_by_role("button", name="Find the best plan").click()
    headline = page.get_by_role("heading", name="12 questionnaires of 25 people cover")
    chart, picture = (
        page.locator(".st-key-search_chart"),
        page.locator(".st-key-plan_picture .stage"),
    )
    for part in (headline, chart, picture, page.get_by_role("button", name="Replay")):
        expect(part).to_be_in_viewport(ratio=1)
    assert marked(page) == set(range(1, 13))

    covered = picture.get_by_text("Covered")
    points = "document.querySelector('.st-key-search_chart .js-plotly-plot')?.data?.at(-1).y.length"
    at_the_end = covered.text_content()
    assert re.search(r"\d+", at_the_end)[0] in headline.inner_text()
    whole = page.wait_for_function(points).json_value()
    page.get_by_role("button", name="Replay").click()
    page.wait_for_function(f"{points} < {whole}")
    expect(covered).not_to_have_text(at_the_end)
    expect(page.get_by_role("button", name="Replay")).to_be_visible()
    expect(covered).to_have_text(at_the_end)
