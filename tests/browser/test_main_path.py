"""The main job, and the ordinary ways to misuse it, in a real browser."""

import csv
import re
from collections import defaultdict

import networkx as nx
from playwright.sync_api import expect

from mmcksp_core.dashboard.frame import PAGES
from tests.browser.controls import choose, enter
from tests.browser.downloading import downloaded

# No plan can reach the upper bound here, so a long search runs until it is stopped.
TIES = list(nx.gnm_random_graph(150, 1500, seed=1).edges)
LIVE_POINTS = "document.querySelector('.st-key-live_search .js-plotly-plot')?.data?.[0].x.length"
ODD_NAMES = [
    "Ashref",
    "<img src=http://127.0.0.1:9/a.png onerror=document.title='run'>",
    "</script><b>bold</b>",
    "![a](http://127.0.0.1:9/b.png) **strong** :smile: $x$",
    "=1+1",
]


def button(page, name):
    return page.get_by_role("button", name=name)


def go(page, name):
    page.get_by_test_id("stSidebar").get_by_role("link", name=name).click()


def upload(page, name, text):
    page.locator("button").filter(has_text="Upload a file").click()
    file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    page.locator("input[type=file]").set_input_files(file)


def downloaded_rosters(page):
    lines = (
        downloaded(button(page, "Download rosters")).read_text(encoding="utf-8-sig").splitlines()
    )
    rosters = defaultdict(set)
    for seat in csv.DictReader(lines):
        rosters[seat["questionnaire"]].add(seat["person_id"])
    return list(rosters.values())


def points_beyond(page, count):
    return page.wait_for_function(f"{LIVE_POINTS} > {count} && {LIVE_POINTS}").json_value()


def test_upload_watch_stop_download_and_recount(page):
    page.goto("/")
    upload(page, "wave.csv", "from,to\n" + "".join(f"p{a},p{b}\n" for a, b in TIES))
    expect(page.get_by_role("heading", name="150 people, 1,500 ties")).to_be_visible()
    button(page, "Next: set the budget").click()
    enter(page, "Questionnaires (m)", 8)
    enter(page, "Names on each (k)", 20)
    expect(page.get_by_text("160 places")).to_be_visible()
    page.get_by_text("Method and time").click()
    choose(page, "Search for", "10 minutes")
    expect(page.get_by_text("Time: 10 minutes")).to_be_visible()
    button(page, "Find the best plan").dblclick()
    points_beyond(page, points_beyond(page, 1))

    # A search that ended would show no chart, and one that began again would use the new seed.
    enter(page, "Seed", 77)
    go(page, "Network")
    expect(page.get_by_text("Searching…")).to_be_visible()
    page.reload()
    expect(page.get_by_text("Searching…")).to_be_visible()
    go(page, "Plan")
    points_beyond(page, points_beyond(page, 1))

    expect(page.locator(".st-key-live_picture [data-questionnaire]").first).to_be_visible()
    expect(page.get_by_text(re.compile(r"at most \d+ min left"))).to_be_visible()

    button(page, "Stop").click()
    expect(page.get_by_text("The search was stopped")).to_be_visible()
    rosters = downloaded_rosters(page)
    covered = sum(any({f"p{a}", f"p{b}"} <= roster for roster in rosters) for a, b in TIES)
    assert [len(roster) for roster in rosters] == [20] * 8
    expect(page.get_by_role("heading", name=f"cover {covered:,} of")).to_be_visible()
    page.get_by_role("tab", name="Search").click()
    expect(page.get_by_text(re.compile(r"seed\W1\b"))).to_be_visible()


def test_a_plan_survives_a_wrong_file_and_is_not_shared_with_another_tab(planned, new_page):
    headline = planned.get_by_role(
        "heading", name="5 questionnaires of 9 people cover 77 of 78 ties"
    )
    expect(headline).to_be_visible()

    other = new_page()
    other.goto(planned.url)
    expect(button(other, "Choose a network")).to_be_visible()

    go(planned, "Network")
    upload(planned, "empty.csv", " ")
    expect(planned.get_by_text("the file is empty")).to_be_visible()
    go(planned, "Plan")
    expect(headline).to_be_visible()


def test_names_stay_text(page):
    page.goto("/")
    title = "**a** _b_ :smile: www.example.org"
    upload(page, f"{title}.csv", "from,to\n" + "".join(f'hub,"{name}"\n' for name in ODD_NAMES))
    heading = page.get_by_role("heading", name="6 people, 5 ties")
    assert heading.inner_text().replace("\u2060", "").startswith(title)
    button(page, "Next: set the budget").click()
    enter(page, "Names on each (k)", 6)
    button(page, "Find the best plan").click()
    assert "'=1+1" in downloaded_rosters(page)[0]

    for name in ODD_NAMES[:3]:
        page.get_by_label("Find a person").fill(name)
        expect(page.locator(".picture .tip b")).to_have_text(name)
    assert page.title() == "Plan · mmcksp"


def test_every_page_opens_by_its_own_link(page):
    for name in reversed(PAGES):
        page.goto("/" if name == "Network" else f"/{name}")
        expect(page).to_have_title(f"{name} · mmcksp")
        expect(page.get_by_role("heading", level=1)).to_be_visible()
        expect(page.get_by_test_id("stPageLink-NavLink").first).to_be_visible()
        expect(page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )
