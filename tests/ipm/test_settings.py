import math
import re

import pytest

from mcc_core.errors import InputError
from mcc_core.ipm.settings import RANGES, Settings
from mcc_core.ipm.stopping.status import Status
from tests.ipm.problems import HS71, run


@pytest.mark.parametrize("name", RANGES)
def test_a_setting_out_of_range_is_refused_with_its_range(name):
    allowed = RANGES[name]
    for value in (allowed.lowest - 1, allowed.highest + 1, math.nan, "many", None, True):
        with pytest.raises(InputError, match=re.escape(f"{allowed.name} must be {allowed}")):
            Settings(**{name: value})


@pytest.mark.parametrize("name", RANGES)
@pytest.mark.parametrize("method", ["mcc", "hybrid"])
def test_both_ends_of_every_range_run(name, method):
    for value in (RANGES[name].lowest, RANGES[name].highest):
        assert run(HS71, method=method, **{name: value})[-1].status is not Status.RUNNING


@pytest.mark.parametrize(
    "settings", [{"method": "simplex"}, {"correctors": 2.5}, {"delta": "auto"}], ids=str
)
def test_other_bad_settings_are_refused(settings):
    with pytest.raises(InputError, match="must be"):
        Settings(**settings)
