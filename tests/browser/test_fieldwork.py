import re
import zipfile

from playwright.sync_api import expect

from mmcksp_core import Network
from mmcksp_core.fieldwork.platforms.paper.printable import make_printable
from tests.browser.downloading import downloaded
from tests.fieldwork.respondents import THREE, on_paper
from tests.fieldwork.studies import awkward_study, study_of
from tests.fieldwork.test_scales import ARABIC, OFTEN


def download(page, label):
    with zipfile.ZipFile(downloaded(page.get_by_role("button", name=label))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def upload(box, name, data):
    box.locator("input[type=file]").set_input_files({"name": name, "mimeType": "", "buffer": data})


def test_a_study_is_printed_and_its_answers_come_back(page):
    study = awkward_study()
    labels = dict(zip(study.network.ids, study.labels, strict=True))
    page.goto("/Answers")
    upload(page, "study.json", study.to_bytes())
    expect(page.get_by_text("Upload files of answers")).to_be_visible()

    page.get_by_role("link", name="Export").click()
    preview = page.frame_locator("iframe").locator(".page").first
    expect(preview).to_contain_text(labels["7"])
    page.get_by_role("textbox", name="Question").fill("Who <i>helps</i>?")
    page.keyboard.press("Control+Enter")
    page.get_by_role("button", name="Yes, it is the same question").click()
    expect(preview).to_contain_text("Who <i>helps</i>?")
    page.get_by_text("Title, consent and other options").first.click()
    page.get_by_role("textbox", name="Title").fill("Helping out")
    files = download(page, "Everything, as a zip")  # the click is what ends the edit
    assert b"Helping out" in files["questionnaires.html"]
    assert b"Who &lt;i&gt;helps" in files["questionnaires.html"]

    page.get_by_role("link", name="Go to Answers").click()
    typed = on_paper(files, {"007": {"7", "=cmd"}, "7": set()}, labels)
    upload(page.locator(".st-key-answers_upload"), typed.name, typed.data)
    expect(page.get_by_text("2 of 10 people responded (20%), naming 2 ties")).to_be_visible()
    edges = download(page, "Download all results")["observed-edges.csv"]
    assert re.findall(rb"\n007,([^,]*)", edges) == [b"7", b"'=cmd"]

    for name, sheets in (("questionnaires.html", 10), ("report.html", 1)):
        page.set_content(files[name].decode())
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format="Letter"))) == sheets


def test_a_grid_takes_the_sheets_that_it_was_cut_into(page):
    people = Network.from_people([f"Pupil with number {n}" for n in range(171)])
    long_opening = THREE | {"scales": {"work": OFTEN}, "opening": "Some words. " * 150}
    for names, wording in [
        (35, THREE),
        (60, THREE),
        (170, THREE),
        (36, ARABIC),
        (70, long_opening),
    ]:
        html = make_printable(study_of(people, [range(names + 1)], **wording), first=1).decode()
        page.set_content(html)
        for paper in ("A4", "Letter"):
            sheets = re.findall(rb"/Type /Page\b", page.pdf(format=paper))
            assert len(sheets) == html.count('class="sheet"')
