"""Archives, OpenDocument, R data and JSON, and the files that are refused by name."""

import bz2
import io
import json
import lzma
import zipfile
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rdata

from mmcksp_core import InputError
from mmcksp_core.read import InputFile, files, read_network
from tests.read.helpers import read, ties, ties_of, workbook

TIES = b"from,to\na,b\nb,c\n"
ODS = Path(__file__).with_name("data") / "edges.ods"


def archive(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in members.items():
            packed.writestr(name, content)
    return data.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        archive({"May/": "", "May/ties.csv": TIES, "__MACOSX/May/._ties.csv": "x"}),
        archive({"ties.xlsx": workbook(ties=[("from", "to"), ("a", "b"), ("b", "c")])}),
        bz2.compress(TIES),
        lzma.compress(TIES),
    ],
    ids=["zip", "zipped workbook", "bzip2", "xz"],
)
def test_packed_files(content):
    assert ties_of(read(content)) == ties("a-b b-c")


@pytest.mark.parametrize("pack", [lambda data: archive({"a.csv": data}), bz2.compress])
def test_the_limit_on_size_holds_in_every_archive(pack, monkeypatch):
    monkeypatch.setattr(files, "MAX_BYTES", 1000)
    with pytest.raises(InputError, match="packed in it, is above the limit"):
        read(pack(TIES * 1000))


def test_opendocument():
    network = read_network(ODS)
    assert (network.people_count, network.tie_count) == (6, 6)


def test_opendocument_rows_are_counted_before_they_are_repeated():
    source = zipfile.ZipFile(ODS)
    parts = {name: source.read(name) for name in source.namelist()}
    many = b'<table:table-row table:number-rows-repeated="900000000">'
    parts["content.xml"] = parts["content.xml"].replace(b"<table:table-row>", many)
    with pytest.raises(InputError, match="cells is above the limit"):
        read(archive(parts))


def test_r_data(tmp_path):
    path, chain = tmp_path / "waves.RData", np.eye(4, k=1)
    pairs = pd.DataFrame(
        {"from": pd.Categorical(["a", "b", "c"]), "to": pd.Categorical(["b", "c", None])}
    )
    layers = np.dstack([chain, np.eye(4, k=2)])
    rdata.write_rda(path, {"n": 4, "first": chain, "study": {"pairs": pairs}, "all": layers})
    assert ties_of(read_network(path, sheet="first")) == ties("1-2 2-3 3-4")
    assert ties_of(read_network(path, sheet="study$pairs")) == ties("a-b b-c")
    assert ties_of(read_network(path, sheet="all[2]")) == ties("1-3 2-4")
    rdata.write_rds(path, pairs)
    assert ties_of(read_network(path)) == ties("a-b b-c")
    rdata.write_rds(path, 4)
    with pytest.raises(InputError, match="no matrix or data frame"):
        read_network(path)


@pytest.mark.parametrize(
    "write",
    [
        lambda graph: nx.node_link_data(graph, edges="links"),
        lambda graph: nx.node_link_data(graph, edges="edges"),
        nx.cytoscape_data,
        lambda graph: {
            "nodes": [{"name": person, "class": "A"} for person in graph],
            "links": [{"source": 0, "target": 1, "value": 2}, {"source": 1, "target": 2}],
        },
    ],
    ids=["links", "edges", "Cytoscape", "by place"],
)
def test_node_link_json(write):
    graph = nx.Graph([("a", "b", {"weight": 2}), ("b", "c")])
    graph.add_nodes_from("abcd", **{"class": "A"})
    network = read(json.dumps(write(graph)))
    assert (network.ids, ties_of(network)) == (tuple("abcd"), ties("a-b b-c"))
    assert (network.strengths.tolist(), network.attributes["class"][3]) == ([2, 1], "A")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("camp.##h", b"\x00D\x00A\x00T\x00E", "UCINET data set"),
        ("camp.##d", b"\x00\x00\x80?" * 9, "UCINET data set"),
        ("a.zip", archive({"a.csv": TIES, "b.csv": TIES}), "holds “a.csv”, “b.csv”. Unpack"),
        ("a.zip", archive({"a.csv": TIES})[:-30], "damaged"),
        ("a.docx", archive({"[Content_Types].xml": "", "word/document.xml": ""}), "Word"),
        ("a.pdf", b"%PDF-1.7\n\x00\x01", "PDF"),
        ("a.db", b"SQLite format 3\x00", "database"),
        ("a.mat", b"MATLAB 5.0 MAT-file\x00", "MATLAB"),
        ("a.rds", b"X\n\x00\x00\x00\x03\x00", "R file cannot be read"),
    ],
    ids=range(9),
)
def test_a_refusal_names_the_format(name, content, message):
    with pytest.raises(InputError, match=message):
        read_network(InputFile(name, content))
