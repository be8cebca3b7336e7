import ast
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="module")
def imports():
    graph = nx.DiGraph()
    for path in (*ROOT.glob("mcc_core/**/*.py"), *ROOT.glob("mcc_lab/**/*.py")):
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                graph.add_edges_from(
                    (module, f"{node.module}{own}")
                    for alias in node.names
                    for own in ("", f".{alias.name}")
                )
            elif isinstance(node, ast.Import):
                graph.add_edges_from((module, alias.name) for alias in node.names)
    return graph


def test_imports_form_no_circle(imports):
    assert next(nx.simple_cycles(imports), None) is None


@pytest.mark.parametrize(
    ("package", "forbidden"),
    [
        ("mcc_core", ("mcc_lab", "streamlit", "plotly")),
        ("mcc_core.ipm", ("mcc_core.network", "mcc_core.opf")),
        ("mcc_core.network", ("mcc_core.ipm", "mcc_core.opf")),
        ("mcc_lab.naming", ("mcc_lab.runs", "mcc_lab.words", "streamlit")),
        (
            "mcc_lab.runs",
            ("mcc_lab.words", "mcc_lab.figures", "mcc_lab.scenes", "mcc_lab.exports", "streamlit"),
        ),
        ("mcc_lab.figures", ("mcc_lab.scenes", "streamlit")),
        ("mcc_lab.scenes", ("mcc_lab.app", "streamlit")),
        ("mcc_lab.exports", ("mcc_lab.app", "mcc_lab.cli", "mcc_lab.api", "streamlit")),
    ],
)
def test_imports_point_one_way(imports, package, forbidden):
    assert [
        edge
        for edge in imports.edges
        if edge[0].startswith(package) and edge[1].startswith(forbidden)
    ] == []
