import copy

import pytest

from tests.network.typed_tables import PLAIN


@pytest.fixture
def sheets():
    return copy.deepcopy(PLAIN)
