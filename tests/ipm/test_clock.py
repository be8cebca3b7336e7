import runpy
import time

from mcc_core.ipm.linear import work


def test_without_a_thread_clock_the_wall_clock_serves(monkeypatch):
    monkeypatch.delattr(time, "thread_time", raising=False)
    assert runpy.run_path(work.__file__)["clock"] is time.perf_counter
