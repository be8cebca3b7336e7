import csv
from pathlib import Path

import pytest

from mcc_lab.paper.claims import CLAIMS
from mcc_lab.paper.download import paper_table
from mcc_lab.paper.published import published_studies, published_systems
from mcc_lab.paper.studies import TIGHT, paper_studies, system_counts
from mcc_lab.runs.library import silently

STUDIES = {(study.paper.case, study.paper.problem): study for study in paper_studies(silently)}
with (Path(__file__).parents[1] / "data" / "reference.csv").open(encoding="utf-8") as file:
    REFERENCE = list(csv.DictReader(file))


@pytest.mark.parametrize("row", REFERENCE, ids=lambda row: f"{row['case']}-{row['problem']}")
def test_the_tables_binding_counts_are_ipopts(row):
    outcome = STUDIES[row["case"], row["problem"]].library.outcome(TIGHT)
    counts = {kind.symbol.replace("φ", "phi"): count for kind, count in outcome.binding.items()}
    assert outcome.converged
    for name in (name for name in row if name.startswith("binding_")):
        assert counts[name.removeprefix("binding_")] == int(row[name]), name


def test_our_systems_have_the_papers_buses_generators_taps_and_shunts():
    for case, printed in published_systems().items():
        ours = system_counts(STUDIES[case, "cost"].library.network)
        assert ours[:2] + ours[-2:] == printed[:2] + printed[-2:]


def test_claims_are_counted_on_the_papers_own_tables():
    """Counted by reading Tables 2, 4, 6 and 8. A divergence never counts in MCC's favour."""
    held = [
        sum(claim.judge(study.iterations) for study in published_studies())
        for claim in CLAIMS
        if claim.is_in_the_tables
    ]
    assert held == [11, 11, 11, 11, 10]


def test_the_download_has_both_sets_of_figures():
    table = paper_table([STUDIES["ieee118", "loadability"], STUDIES["nordic32", "cost"]])
    rows = [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)]
    assert {row["table"] for row in rows} == {1, 2, 3, 6, 7}
    first = next(row for row in rows if row["table"] == 6)
    assert (first["row"], first["paper"]) == ("MCC (K = 1)", "diverged")
    assert first["here"] > 0
