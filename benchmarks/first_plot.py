"""From the command to the first plot, beside an earlier commit in the same run:
`python -m benchmarks.first_plot [COMMIT]`. The browser has nothing cached.
"""

import os
import sys
import time
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser

from benchmarks import harness

ROUNDS = 7
PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"


def seconds_to_plot(browser: Browser, checkout: Path) -> tuple[float, float]:
    """Until the server listens, and until the Step page has painted its first frame."""
    page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
    began = time.perf_counter()
    with harness.app_server(checkout=checkout) as server:
        listening = time.perf_counter() - began
        page.goto(server.url, wait_until="commit")
        page.wait_for_function("document.querySelector('.mcc-player[data-frame]')")
        page.evaluate(PAINTED)
        plotted = time.perf_counter() - began
        page.close()
    return listening, plotted


def main(commit: str) -> None:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed copy has its bytecode.
    with harness.checkout_of(commit) as earlier, harness.browser() as browser:
        checkouts = {commit: earlier, "this checkout": harness.ROOT}
        # In turns, so that a busy moment slows both. The first round only compiles the bytecode.
        _, *rounds = (
            [seconds_to_plot(browser, checkout) for checkout in checkouts.values()]
            for _ in range(ROUNDS + 1)
        )
    for name, (listening, plotted) in zip(checkouts, np.median(rounds, axis=0), strict=True):
        print(f"{name:14} listens after {listening:.2f} s, first plot after {plotted:.2f} s")
    ratios = sorted(now[1] / before[1] for before, now in rounds)
    print(f"ratio {np.median(ratios):.2f} (from {ratios[0]:.2f} to {ratios[-1]:.2f})")


if __name__ == "__main__":
    main(sys.argv[1] if sys.argv[1:] else harness.FIRST_RELEASE)
