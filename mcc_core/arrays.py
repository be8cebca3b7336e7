"""Array types shared by the whole package."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Complexes = NDArray[np.complexfloating[Any, Any]]
Ints = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]


def freeze_arrays(record: object) -> None:
    """Make a frozen dataclass's arrays read-only too, so that it can be shared safely."""
    for value in vars(record).values():
        if isinstance(value, np.ndarray):
            value.setflags(write=False)
