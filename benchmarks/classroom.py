"""A class on one server, on loopback: `python -m benchmarks.classroom [--heavy]`. Linux only.

100 students arrive within half a minute at a server that has just started, and fetch the page's
files. Every 5 to 15 seconds, 40 turn to the next card of the course and 40 hold another iteration
on What if, whose sliders send nothing. Every 2 to 6 seconds, 20 move a slider on Step, which
solves. Those 60 each draw their own case and problem. With --heavy, one more visitor keeps a sweep
of IEEE300 going, and another uploads a 3,012-bus case and keeps solving it.
"""

import argparse
import random
import re
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle, islice
from pathlib import Path

import numpy as np

from benchmarks import harness
from benchmarks.visitor import Visitor
from mcc_core.network.loading import bundled_cases
from mcc_core.opf.study import PROBLEMS
from mcc_lab.lessons.course import Course

ARRIVAL_SECONDS = 30
DEFAULTS = {"K": 4, "delta": 0.2, "epsilon": 0.03}
SLIDERS = {
    "K": range(1, 11),
    "delta": [step / 100 for step in range(5, 61)],
    "epsilon": [step / 100 for step in range(16)],
}
COURSE = Course()
CARDS = [
    {"lesson": name, "card": str(number)}
    for name in COURSE.lessons
    for number in COURSE.numbers(name)
]

# Makes one request, and checks the answer, each time that it is advanced.
Activity = Callable[[Visitor, random.Random], Iterator[None]]


def following_lessons(visitor: Visitor, draw: random.Random) -> Iterator[None]:
    visitor.open("lessons")
    for card in islice(cycle(CARDS), draw.randrange(len(CARDS)), None):
        yield
        visitor.click(**card)
        assert card.items() <= visitor.query.items(), "another card"


def holding_iterations(visitor: Visitor, draw: random.Random) -> Iterator[None]:
    study = open_study(visitor, "what-if", draw)
    while True:
        yield
        visitor.click(page="what-if", frame=f"{draw.randint(1, 10)}-predictor")
        assert study.items() <= visitor.query.items(), "another's study"


def solving(visitor: Visitor, draw: random.Random) -> Iterator[None]:
    study, own = open_study(visitor, "", draw), dict(DEFAULTS)
    while True:
        yield
        name = draw.choice([*SLIDERS])
        own[name] = draw.choice(SLIDERS[name])
        visitor.slide(name, own[name])
        shown = {name: float(visitor.query.get(name, usual)) for name, usual in DEFAULTS.items()}
        assert shown == own and study.items() <= visitor.query.items(), "another's settings"
        assert visitor.cases == [*bundled_cases().values()], "another's upload"


# How many do it, and the seconds that they pause between requests.
CLASS: dict[Activity, tuple[int, tuple[float, float]]] = {
    following_lessons: (40, (5, 15)),
    holding_iterations: (40, (5, 15)),
    solving: (20, (2, 6)),
}


def open_study(visitor: Visitor, page: str, draw: random.Random) -> dict[str, str]:
    study = {"case": draw.choice([*bundled_cases()]), "problem": draw.choice(PROBLEMS)}
    visitor.open(page, "&".join(f"{name}={value}" for name, value in study.items()))
    return study


def student(url: str, activity: Activity, seat: int, deadline: float) -> tuple[float, list[float]]:
    """The seconds to fetch the files, and to each response, the first page's included."""
    draw, waits = random.Random(f"{activity.__name__} {seat}"), []
    time.sleep(draw.uniform(0, ARRIVAL_SECONDS))
    began, visitor = time.monotonic(), Visitor(url)
    visitor.fetch_files()
    fetching, began = time.monotonic() - began, time.monotonic()
    for _ in activity(visitor, draw):
        waits.append(time.monotonic() - began)
        time.sleep(draw.uniform(*CLASS[activity][1]))
        if (began := time.monotonic()) > deadline:
            break
    visitor.close()
    return fetching, waits


def heavy_user(url: str, deadline: float, uploads: bool) -> list[float]:
    from benchmarks.large_case import LARGE_CASE  # Needs the benchmark extra.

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


def report(name: str, waits: list[float]) -> None:
    median, slow = np.percentile(waits, [50, 95])
    print(f"{name:20}{len(waits):5}: median {median:.2f} s, 95th percentile {slow:.2f} s")


def main(seconds: float, heavy: bool) -> None:
    with harness.app_server() as server, ThreadPoolExecutor(102) as pool:
        deadline, pid = time.monotonic() + seconds, server.process.pid
        groups = {
            activity: [
                pool.submit(student, server.url, activity, seat, deadline) for seat in range(count)
            ]
            for activity, (count, _) in CLASS.items()
        }
        heavy_users = {
            name: pool.submit(heavy_user, server.url, deadline, uploads)
            for name, uploads in (("sweeps", False), ("large solves", True))
            if heavy
        }
        memory = []
        for _ in range(8):
            time.sleep(seconds / 8)
            memory.append(megabytes(pid, "VmRSS"))
        busy = harness.processor_seconds(pid) / seconds

        everyone = [each.result() for group in groups.values() for each in group]
        report("all responses", [wait for _, waits in everyone for wait in waits])
        for activity, group in groups.items():
            name = f"  {activity.__name__.replace('_', ' ')}"
            report(name, [wait for each in group for wait in each.result()[1]])
        report("fetching the files", [fetching for fetching, _ in everyone])
        for name, each in heavy_users.items():
            report(name, each.result())
        print(f"the server kept {busy:.2f} of a core busy")
        print(f"memory at each eighth of the time: {memory} MB, peak {megabytes(pid, 'VmHWM')} MB")
        print(f"tracebacks in the server's log: {server.log.read_text('utf-8').count('Traceback')}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seconds", nargs="?", type=float, default=180)
    parser.add_argument("--heavy", action="store_true")
    main(**vars(parser.parse_args()))
