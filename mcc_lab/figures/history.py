"""The selected limit over the run. web/limit takes its values from the table of limits."""

from collections.abc import Sequence

from mcc_lab.player.document import Panel


def history_panel(points: Sequence[int]) -> Panel:
    """`points` is the iterate that each frame stands on."""
    views = [{"point": point} for point in range(max(points) + 1)]
    return Panel("history", kind="history", views=views, at=points)
