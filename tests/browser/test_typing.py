"""Twenty printed pages of two editions are typed in by keyboard alone."""

import os
import random
from pathlib import Path

from playwright.sync_api import expect

from mmcksp_core import Network
from mmcksp_core.fieldwork import read_answers, read_study, repair
from tests.browser.test_fieldwork import download, upload
from tests.fieldwork.papers import print_out
from tests.fieldwork.studies import records_of, study_of


def test_twenty_pages_of_two_editions_give_the_exact_ties(page):
    names = ["Sam Roy", "Sam Roy", *(f"Pupil {chr(65 + n)}" for n in range(22))]
    people = Network.from_people([f"s{n}" for n in range(24)], names=names, title="Twenty")
    first = study_of(people, [range(14), [0, 1, *range(12, 24)]], order="shuffled")
    second = first.with_result(repair(first.result, gone=["s5"], join=["Ann New"]).result)
    old, new = ({paper.respondent: paper for paper in print_out(s)} for s in (first, second))
    chosen = [name for name in new if name in old][-20:]
    papers = [(new if number % 2 else old)[name] for number, name in enumerate(chosen)]
    assert {"Sam Roy (s0)", "Sam Roy (s1)"} <= set(chosen)
    assert any(old[p.respondent].numbers != new[p.respondent].numbers for p in papers[::2])

    page.goto("/Answers")
    upload(page, "study.json", second.to_bytes())
    page.get_by_role("button", name="Keep it", exact=True).press("Enter")
    expect(page.locator(".st-key-status")).to_contain_text("Saved as")
    page.get_by_role("button", name="Type in papers").press("Enter")
    expect(page.get_by_label("The page's code")).to_be_focused()

    def type_lines(*lines):  # without waiting for the screen
        page.keyboard.type("".join(f"{line}\n" for line in lines))

    type_lines(papers[0].code, "1 2 3")
    expect(page.get_by_role("log")).to_contain_text(", ".join(list(papers[0].numbers)[:3]))
    page.keyboard.press("ArrowUp")  # that was wrong, so the page is typed again
    type_lines("", "0", papers[1].code, "x")
    expected = {(papers[0].respondent, name): "0" for name in papers[0].numbers}
    rng = random.Random(1)
    for paper in papers[2:]:
        namesake = "Sam Roy (s0)" if "Sam Roy (s0)" in paper.numbers else "Sam Roy (s1)"
        ticked = sorted({namesake, *rng.sample(sorted(paper.numbers), 3)})
        type_lines(paper.code, paper.tick(*ticked))
        expected |= {(paper.respondent, n): str(int(n in ticked)) for n in paper.numbers}
    expect(page.get_by_text("20 pages typed in")).to_be_visible()
    [kept] = Path(os.environ["MMCKSP_HOME"]).rglob("Twenty*.json")
    assert read_answers([], read_study(kept)).responses == 19  # one was absent
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")

    pairs = records_of(download(page, "Download all results")["observed-pairs.csv"])
    label = {
        i: name for s in (first, second) for i, name in zip(s.network.ids, s.labels, strict=True)
    }
    found = {(label[p["source"]], label[p["target"]]): p["tie"] for p in pairs if p["tie"] != "NA"}
    kept.unlink()  # the other tests share this server, and would be offered the study
    assert found == expected
