import pytest

from mcc_core.ipm.settings import METHOD_NAMES
from mcc_core.ipm.stopping.status import Status
from tests.ipm.problems import TEXTBOOK, run


@pytest.mark.parametrize("name", TEXTBOOK)
@pytest.mark.parametrize("method", METHOD_NAMES)
@pytest.mark.parametrize(
    "settings", [{}, {"common_step": True}, {"correctors": "auto", "delta": "adaptive"}], ids=str
)
def test_reaches_the_known_optimum(name, method, settings):
    problem, optimum, solution = TEXTBOOK[name]
    last = run(problem, method=method, tolerance=1e-7, **settings)[-1]
    assert last.status is Status.CONVERGED
    assert last.iterate.measures.objective == pytest.approx(optimum, abs=1e-6)
    assert last.iterate.point.x == pytest.approx(solution, abs=1e-5)
