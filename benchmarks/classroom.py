"""A class on one server, on loopback: `python -m benchmarks.classroom [SECONDS]`. Linux only.

Of 30 visitors, 28 move a slider on the Step page every 2 to 6 seconds. One keeps a sweep of IEEE300
going, and one uploads a 3,012-bus case and keeps solving it.
"""

import random
import re
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from benchmarks import harness
from benchmarks.large_case import LARGE_CASE
from benchmarks.visitor import Visitor
from mcc_core.network.loading import bundled_cases
from mcc_core.opf.study import PROBLEMS

STUDENTS = 28
DEFAULTS = {"K": 4, "delta": 0.2, "epsilon": 0.03}
SLIDERS = {
    "K": range(1, 11),
    "delta": [step / 100 for step in range(5, 61)],
    "epsilon": [step / 100 for step in range(16)],
}


def student(url: str, seed: int, deadline: float) -> list[float]:
    draw, visitor = random.Random(seed), Visitor(url)
    study = {"case": draw.choice([*bundled_cases()]), "problem": draw.choice(PROBLEMS)}
    time.sleep(draw.uniform(0, 4))
    visitor.open("", "&".join(f"{name}={value}" for name, value in study.items()))
    own, waits = dict(DEFAULTS), []
    while time.monotonic() < deadline:
        time.sleep(draw.uniform(2, 6))
        name = draw.choice([*SLIDERS])
        own[name] = draw.choice(SLIDERS[name])
        began = time.monotonic()
        visitor.slide(name, own[name])
        waits.append(time.monotonic() - began)
        shown = {name: float(visitor.query.get(name, usual)) for name, usual in DEFAULTS.items()}
        assert shown == own and study.items() <= visitor.query.items(), "another's settings"
        assert visitor.cases == [*bundled_cases().values()], "another's upload"
    visitor.close()
    return waits


def heavy_user(url: str, deadline: float, uploads: bool) -> list[float]:
    visitor, waits = Visitor(url), []
    if uploads:
        visitor.open("network", "method=hybrid")
        visitor.upload(LARGE_CASE)
        visitor.open("")
        assert LARGE_CASE.name in visitor.query["case"]
    else:
        visitor.open("tune", "case=ieee300")
    while time.monotonic() < deadline:
        began = time.monotonic()
        visitor.slide("delta", round(0.21 + 0.01 * (len(waits) % 79), 2))
        waits.append(time.monotonic() - began)
    visitor.close()
    return waits


def megabytes(pid: int, field: str) -> int:
    found = re.search(rf"{field}:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) // 1024


def main(seconds: float) -> None:
    with harness.app_server() as server, ThreadPoolExecutor(STUDENTS + 2) as pool:
        deadline, pid = time.monotonic() + seconds, server.process.pid
        students = [pool.submit(student, server.url, seed, deadline) for seed in range(STUDENTS)]
        heavy = [
            pool.submit(heavy_user, server.url, deadline, uploads) for uploads in (False, True)
        ]
        memory = []
        for _ in range(8):
            time.sleep(seconds / 8)
            memory.append(megabytes(pid, "VmRSS"))
        waits = [wait for each in students for wait in each.result()]
        median, slow = np.percentile(waits, [50, 95])
        print(f"{len(waits)} slider moves: median {median:.2f} s, 95th percentile {slow:.2f} s")
        for name, each in zip(("sweeps", "large solves"), heavy, strict=True):
            print(f"{len(each.result())} {name}, waiting {np.round(each.result(), 1)[:8]} s")
        print(f"memory at each eighth of the time: {memory} MB, peak {megabytes(pid, 'VmHWM')} MB")
        print(f"tracebacks in the server's log: {server.log.read_text('utf-8').count('Traceback')}")


if __name__ == "__main__":
    main(float(sys.argv[1]) if sys.argv[1:] else 120)
