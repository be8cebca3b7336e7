"""Tables 1 to 9, ours and the paper's, as one long table."""

from collections.abc import Iterator, Sequence

from mcc_core.opf.study import PROBLEMS
from mcc_lab.exports.tables import Table, from_rows
from mcc_lab.paper.published import ROWS, published_systems
from mcc_lab.paper.studies import EXTENSIONS, SYSTEM_COLUMNS, TIGHT, PaperStudy, system_counts
from mcc_lab.words.text import method_title

COLUMNS = ("table", "problem", "system", "row", "quantity", "here", "paper")


def table_number(problem: str) -> int:
    """Of a problem's iterations. Its binding limits are in the next one."""
    return 2 + 2 * PROBLEMS.index(problem)


def paper_table(studies: Sequence[PaperStudy]) -> Table:
    rows = [row for study in studies for row in _rows(study)]
    return from_rows(
        [dict(zip(COLUMNS, row, strict=True)) for row in sorted(rows, key=lambda row: str(row[0]))]
    )


def _rows(study: PaperStudy) -> Iterator[tuple[object, ...]]:
    paper, number = study.paper, table_number(study.paper.problem)
    if paper.problem == PROBLEMS[0]:
        counts = system_counts(study.library.network), published_systems()[paper.case]
        for name, here, printed in zip(SYSTEM_COLUMNS, *counts, strict=True):
            yield 1, "", study.system, "", name, here, printed
    where = paper.problem, study.system
    for run in (*ROWS, *EXTENSIONS):
        outcome, name = study.library.outcome(run), method_title(run)
        iterations = outcome.iterations if outcome.converged else outcome.status_words
        yield (
            number,
            *where,
            name,
            "iterations",
            iterations,
            paper.iterations.get(run, "diverged" * (run in ROWS)),
        )
        yield (
            number,
            *where,
            name,
            "seconds",
            round(outcome.work.seconds, 4),
            paper.seconds.get(run, ""),
        )
    tight = study.library.outcome(TIGHT)
    for kind, count in tight.binding.items():
        if count or kind.symbol in paper.binding:
            yield (
                number + 1,
                *where,
                kind.symbol,
                "binding limits",
                count,
                paper.binding.get(kind.symbol, ""),
            )
    yield number + 1, *where, "", "optimum", round(tight.objective, 3), paper.optimum
