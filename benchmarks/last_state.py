"""Running the solver to its end."""

from collections import deque

from mcc_core.ipm.settings import Settings
from mcc_core.ipm.solver import states
from mcc_core.ipm.state import State
from mcc_core.opf.model import Model


def last_state(model: Model, settings: Settings) -> State:
    return deque(states(model.problem, settings), maxlen=1)[0]
