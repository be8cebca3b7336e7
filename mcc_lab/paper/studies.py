"""The paper's twelve studies, posed on our data."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from mcc_core.ipm.settings import Settings
from mcc_core.network.columns import Branch, Bus
from mcc_core.network.loading import load_case
from mcc_core.network.network import Network
from mcc_core.opf.study import Study
from mcc_lab.paper.published import ROWS, PublishedStudy, published_studies
from mcc_lab.parameters import step_request
from mcc_lab.runs.library import Library, Progress
from mcc_lab.runs.sweep import Sweep

EXTENSIONS = (Settings(correctors="auto"), Settings(method="hybrid"))
# At the paper's tolerances some limits have not yet decided whether they bind.
TIGHT = Settings(method="hybrid", tolerance=1e-8)
TABLE_RUNS = (*ROWS, *EXTENSIONS, TIGHT)
SYSTEM_COLUMNS = (
    "buses",
    "generators",
    "loads",
    "branches",
    "lines",
    "transformers",
    "adjustable taps",
    "shunts",
)


@dataclass(frozen=True)
class PaperStudy:
    paper: PublishedStudy
    library: Library

    @property
    def system(self) -> str:
        return self.library.network.name

    def request(self, settings: Settings, **more: str) -> dict[str, str]:
        return step_request(
            settings, fresh="yes", case=self.paper.case, problem=self.paper.problem, **more
        )


def paper_studies(progress: Progress) -> list[PaperStudy]:
    return [
        PaperStudy(each, Library(load_case(each.case), Study(problem=each.problem), progress))
        for each in published_studies()
    ]


def sweep_of(studies: Sequence[PaperStudy], runs: Iterable[Settings]) -> Sweep:
    return Sweep([(study.library, settings) for settings in runs for study in studies])


def system_counts(network: Network) -> list[int]:
    """Table 1's row, in the order of `SYSTEM_COLUMNS`."""
    transformers = int((network.branch[:, Branch.TAP] != 0).sum())
    return [
        len(network.bus),
        len(network.gen),
        int((network.bus[:, [Bus.PD, Bus.QD]] != 0).any(axis=1).sum()),
        len(network.branch),
        len(network.branch) - transformers,
        transformers,
        len(network.tap_control),
        len(network.shunt_control),
    ]
