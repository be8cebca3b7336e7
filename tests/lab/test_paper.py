import csv
from pathlib import Path

import pytest

from mcc_core.ipm import iteration
from mcc_core.ipm.methods.pc import mehrotra_corrector
from mcc_core.ipm.predictor import predict
from mcc_core.ipm.solver import states
from mcc_lab.paper.claims import CLAIMS
from mcc_lab.paper.download import paper_table
from mcc_lab.paper.finding import DOES_NOT_PAY, PAYS, against_pc
from mcc_lab.paper.published import MCC_ROWS, published_studies, published_systems
from mcc_lab.paper.studies import USUAL, paper_studies, system_counts
from mcc_lab.runs.library import silently
from mcc_lab.scenes.paper.finding import finding_curves, finding_sweep

STUDIES = {(study.paper.case, study.paper.problem): study for study in paper_studies(silently)}
with (Path(__file__).parents[1] / "data" / "reference.csv").open(encoding="utf-8") as file:
    REFERENCE = list(csv.DictReader(file))


@pytest.mark.parametrize("row", REFERENCE, ids=lambda row: f"{row['case']}-{row['problem']}")
def test_the_tables_binding_counts_are_ipopts(row):
    outcome = STUDIES[row["case"], row["problem"]].library.outcome(USUAL)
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
    assert first["here"] == first["here, chained"] > 0


def test_the_papers_ratio_leaves_out_the_study_that_diverged():
    """Summed by hand from Tables 2, 4, 6 and 8."""
    totals = against_pc([study.iterations for study in published_studies()], MCC_ROWS[-1])
    assert (totals.own, totals.pc, totals.studies) == (103, 133, 11)


def test_correctors_save_iterations_and_most_when_chained():
    studies = [*STUDIES.values()]
    finding_sweep(studies).advance()
    curves = finding_curves(studies)
    paper, chained, steady = (curves[name][-1].ratio for name in ("paper", "chained", "steady"))
    assert paper < chained < steady < 1 < curves["steady"][0].ratio
    assert {each.studies for name in ("steady", "chained") for each in curves[name]} == {12}


@pytest.mark.parametrize(("example", "pays"), [(PAYS, True), (DOES_NOT_PAY, False)])
def test_each_example_makes_its_point_clearly(example, pays):
    library = STUDIES[example.case, example.problem].library
    mcc, pc = library.outcome(example.mcc), library.outcome(example.pc)
    winner, loser = (mcc, pc) if pays else (pc, mcc)
    assert winner.converged
    assert loser.converged
    assert loser.iterations > 1.2 * winner.iterations
    assert library.work(loser) > 1.2 * library.work(winner)
    assert (tiny_steps(library, example.pc) >= 5) == pays


def test_it_is_mehrotras_term_that_jams_pc(monkeypatch):
    def damped(system, settings):
        predictor = predict(system, settings)
        yield predictor
        weight = predictor.step.primal * predictor.step.dual
        yield mehrotra_corrector(system, predictor, settings, weight)

    monkeypatch.setitem(iteration.METHODS, "pc", damped)
    assert tiny_steps(STUDIES[PAYS.case, PAYS.problem].library, PAYS.pc) < 5


def tiny_steps(library, settings):
    run = states(library.subject().problem, settings)
    return sum(state.phase == "update" and state.move.step.length < 0.1 for state in run)
