import pytest

from mmcksp_core import InputError
from tests.read.helpers import noted, read, ties, ties_of

PAJEK_PEOPLE = '*Vertices 4\n1 "a"\n2 "b"\n3 "c"\n4 "d"\n'


@pytest.mark.parametrize(
    "text",
    [
        PAJEK_PEOPLE + "*Arcslist\n2 1 3\n*Edgeslist\n",
        PAJEK_PEOPLE + "*Matrix\n0 1 0 0\n0 0 1 0 0 0\n0 0\n0 0 0 0\n",
        "% a comment\n*network x\n" + PAJEK_PEOPLE + "*arcs\n1 2 c Blue\n2 3 1 [1-2]\n3 4 -2\n",
        "dl n = 4, format = nodelist1\nlabels:\na,b,c,d\ndata:\n2 1 3\n",
        "DL N=4 FORMAT=EL1 LABELS EMBEDDED\nDATA:\na b\nB c 2\nd\n",
        "dl n=4 format=upperhalf diagonal=absent\nlabels:\na b c d\ndata:\n1 0 0\n1 1e38\n0\n",
        "dl n=4\nlabels embedded\ndata:\n a b c d\nb 1 0 1 0\na 0 0 0 0\nc 0 0 0 0\nd 0 0 0 0",
        "*node data\nID, age\na, 3\nb, 4\nc, 5\nd\n*tie data\nfrom to talk\na b 1\nb c 1\nc d 0\n",
        """Creator "x" graph [ node [ id 1 label "a" graphics [ x 1 ] ] node [ id 2 label "b" ]
        node [ id 3 label "c" ] node [ id 4 label "d" ] # a comment
        edge [ source 1 target 2 ] edge [ source 1 target 2 ] edge [ target 2 source 3 ] ]""",
        """\n<?xml version="1.0"?><gexf xmlns="http://gexf.net/1.3"><graph><nodes><node id="a"/>
        <node id="d"/></nodes><edges><edge source="a" target="b"/><edge source="b" target="c"/>
        <edge source="c" target="d" weight="0"/></edges></graph></gexf>""",
        """<graphml xmlns:y="y"><key id="g" for="node" yfiles.type="nodegraphics"/><graph>
        <node id="n0"><data key="g"><y:ShapeNode><y:NodeLabel>a<y:LabelModel/></y:NodeLabel>
        </y:ShapeNode></data></node><node id="b"/><node id="c"/><node id="d"/>
        <edge source="n0" target="b"/><edge source="b" target="c"/></graph></graphml>""",
    ],
)
def test_dialects(text):
    network = read(text)
    assert sorted(network.names) == ["a", "b", "c", "d"]
    assert ties_of(network, network.names) == ties("a-b b-c")


def test_pajek_namesakes_stay_two():
    network = read('*Vertices 3\n1 "Ada"\n2 "Ada"\n3 "Ben"\n*Edges\n1 3\n2 3\n')
    assert (network.ids, network.names) == (("1", "2", "3"), ("Ada", "Ada", "Ben"))


def test_the_users_own_ids_beat_a_programs_numbering():
    nodes = 'node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "3" ]'
    network = read(f"graph [ {nodes} edge [ source 0 target 1 ] ]", attributes="id,age\n1,30\n2,9")
    assert ties_of(network) == ties("1-2")
    assert network.attributes["age"] == ("30", "9", "")


def test_a_pajek_project_has_networks_relations_and_columns():
    project = (
        '*Network one\n*Vertices 3\n*Arcs :1 "advice"\n1 2\n*Arcs :2 "friend"\n2 3\n'
        "*Network two\n*Vertices 2\n*Edges\n1 2\n*Partition team\n*Vertices 3\n1\n1\n2\n"
    )
    assert ties_of(read(project)) == ties("1-2 2-3")
    assert read(project).attributes == {"team": ("1", "1", "2")}
    assert ties_of(read(project, relations=["friend"])) == ties("2-3")
    assert read(project, sheet="two").people_count == 2


@pytest.mark.parametrize(
    "text",
    [
        "dl n=3 nm=2\nlevel labels:\nkin\nwork\ndata:\n0 1 0 0 0 0 0 0 0\n0 0 0 0 0 1 0 0 0\n",
        "dl n=3 nm=2 format=edgelist1\nmatrix labels:\nkin,work\ndata:\n1 2\n!\n2 3\n",
        "*tie data\nfrom to kin work\n1 2 1 0\n2 3 0 1\n",
        '<gexf><edge source="1" target="2" kind="kin"/>'
        '<edge source="2" target="3" kind="work"/></gexf>',
        'graph [ edge [ source 1 target 2 type "kin" ] edge [ source 2 target 3 type "work" ] ]',
    ],
)
def test_relations_are_united_unless_picked(text):
    assert ties_of(read(text)) == ties("1-2 2-3")
    assert ties_of(read(text, relations=["work"])) == ties("2-3")


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 5 3\n*Edges\n1 4\n4 2\n2 5\n3 5\n",
        "dl nr=3 nc=2\ndata:\n1 0\n1 1\n0 1\n",
        "%%MatrixMarket matrix coordinate pattern general\n3 2 4\n1 1\n2 1\n2 2\n3 2",
    ],
)
def test_a_file_that_declares_two_modes_is_projected(text):
    assert ties_of(read(text)) == ties("1-2 2-3")
    assert read(text, shape="edges").people_count == 5


def test_two_kinds_of_node_are_pointed_out():
    nodes = "".join(f"node [ id {n} bipartite {int(n == 3)} ]" for n in (1, 2, 3))
    text = f"graph [ {nodes} edge [ source 1 target 3 ] edge [ source 2 target 3 ] ]"
    assert noted(read(text), "two-mode")
    assert ties_of(read(text, shape="two-mode")) == ties("1-2")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml><node id="&a;"/></graphml>', "entities"),
        ("<graphml>\n<node id='a'>\n</graphml>", "row 3: the XML is damaged"),
        ("graph [\nnode [ id 1 ]\nnode [ id 1 ]\n]", "row 3: two nodes"),
        ("graph [ edge [ source 1 target 2 ]", "ends inside a bracket"),
        ("*Vertices 2\n*Edges\n1 2\n1 3\n", "row 4: “3” is not one of the 2"),
        ("*Vertices 99999999999\n", "above the limit"),
        ("dl n=150000\ndata:\n0 1\n", "22,500,000,000 are declared"),
        ("dl n=2 nm=99999999999\ndata:\n0 1 1 0\n", "are declared"),
        ("%%MatrixMarket matrix coordinate real general\n9 9 99999999999\n1 2 1\n", "shorter"),
        ("%%MatrixMarket matrix array real general\n150000 150000\n1\n", "shorter"),
        ('{\n"pupils": []\n}', "JSON file"),
        ('{\n"nodes": [\n{"id": 1,}', "row 3: the JSON is damaged"),
        ("<html>\n<body>\nAda\nBen\n", "web page"),
        ("digraph {\na -> b\nb -> c\n}", "Graphviz"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
