"""What a typist sees on printed pages, taken from the HTML alone."""

import html
import re
from typing import NamedTuple

from mmcksp_core.export.catalogue import study_files


class Paper(NamedTuple):
    code: str
    respondent: str
    group: str
    numbers: dict[str, str]  # of each name

    def tick(self, *names):
        return " ".join(self.numbers[name] for name in names)


def read_papers(data):
    papers = []
    for page in data.decode().split('<section class="page">')[1:]:
        page = page.split("</section>")[0]
        names = re.findall(r'"number">(\d+)</span><[^>]*>([^<]+)', page)
        group = re.search(r'"group">([^<]+)', page)
        papers.append(
            Paper(
                re.search(r'"code"[^>]*>([^<]+)', page)[1],
                html.unescape(re.search(r"<h1>([^<]+)", page)[1]),
                group[1] if group else "",
                {html.unescape(name): number for number, name in names},
            )
        )
    return papers


def print_out(study, printing=None):
    files = study_files(study, formats=["print"], printing=printing)
    return read_papers(files["questionnaires.html"])
