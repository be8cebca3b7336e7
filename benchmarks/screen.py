"""On-screen times on IEEE300 cost in a real browser: `python -m benchmarks.screen`."""

import json
import os
import statistics
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from itertools import cycle
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks import harness

REPEATS = 24
STUDY = "case=ieee300&reading=either"
PEER_SCRIPT = Path(__file__).with_name("rerun_app.py")
# From the event until `done` has changed and the browser has painted the frame that shows it.
STOPWATCH = """([done, kind]) => {
    const probe = new Function(`return ${done}`), before = probe();
    window.lap = new Promise((finish, fail) => addEventListener(kind, event => {
        setTimeout(() => fail(new Error(`Nothing was drawn for ${done}`)), 20000);
        const poll = () => probe().every((now, i) => now !== before[i])
            ? requestAnimationFrame(() => finish(performance.now() - event.timeStamp))
            : requestAnimationFrame(poll);
        // After the page's own listeners, so that a frame which they ask for is the one polled.
        (window.poller = new MessageChannel()).port1.onmessage = () => requestAnimationFrame(poll);
        window.poller.port2.postMessage(0);
    }, {capture: true, once: true}));
}"""
# True if, in any painted frame, a plot is missing or dimmed.
WATCH_FLICKER = """() => {
    const watch = () => {
        const plot = document.querySelector('[data-panel=products] canvas');
        const box = plot?.closest('[data-stale]');
        window.flickered ||= !plot || getComputedStyle(box).opacity !== '1';
        requestAnimationFrame(watch);
    };
    watch();
}"""
DREW = "[...document.querySelectorAll('{} canvas')].map(canvas => canvas.drawn)"
STEPPED = DREW.format(":is([data-panel=products], [data-panel=steps])")
ALL_DRAWN = DREW.format(".mcc-player")
PEER_DREW = (
    "[...document.querySelectorAll('.js-plotly-plot')].slice(0, 2).map(plot => plot._fullData)"
)
READ_FIGURES = """names => JSON.stringify(Object.fromEntries(names.map(name => {
    const {data, layout} = document.querySelector(`[data-panel=${name}] .plot`);
    return [name, {data, layout}];
})), (key, value) => ArrayBuffer.isView(value) ? Array.from(value) : value)"""
DELTAS = cycle(["0.12", "0.31", "0.18", "0.25", "0.44", "0.15", "0.22", "0.6"])
ALONG_THE_TRACK = cycle([0.23, 0.5, 0.32, 0.68, 0.14, 0.77, 0.41, 0.59])


def timed(page: Page, act: Callable[[], None], done: str, event: str = "keydown") -> float:
    page.evaluate(STOPWATCH, [done, event])
    act()
    milliseconds = float(page.evaluate("window.lap"))
    page.wait_for_timeout(500)
    return milliseconds


def timed_key(page: Page, key: str, done: str) -> float:
    return timed(page, lambda: page.keyboard.press(key), done)


def timed_slider(page: Page) -> float:
    slider = page.locator("input[name=try-delta]")
    return timed(page, lambda: slider.fill(next(DELTAS)), ALL_DRAWN, "input")


def timed_drag(page: Page) -> float:
    """One move of the mouse, which holds the race's slider, to another bar."""
    box = page.locator("input[name=delta]").bounding_box()
    assert box
    x, y = box["x"] + next(ALONG_THE_TRACK) * box["width"], box["y"] + box["height"] / 2
    return timed(page, lambda: page.mouse.move(x, y), ALL_DRAWN, "pointermove")


def new_page(browser: Browser, address: str, ready: str = ".mcc-player[data-frame]") -> Page:
    """Without motion, so that the first painted frame is the finished picture."""
    page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
    page.goto(address)
    page.wait_for_selector(ready)
    page.wait_for_timeout(2000)
    return page


def hand_figures_to_peer(browser: Browser, earlier: Path) -> None:
    """Those of the frames that the player is about to be timed on."""
    with harness.app_server(checkout=earlier) as server:
        page, frames = new_page(browser, f"{server.url}/?case=ieee300"), []
        for _ in range(REPEATS + 1):
            frames.append(json.loads(page.evaluate(READ_FIGURES, ["products", "network", "steps"])))
            page.keyboard.press("ArrowRight")
            page.wait_for_timeout(400)
        page.close()
    (earlier / "frames.json").write_text(json.dumps(frames), "utf-8")
    os.environ["MCC_LAB_FRAMES"] = str(earlier / "frames.json")


def main() -> None:
    with ExitStack() as stack:
        browser = stack.enter_context(harness.browser())
        hand_figures_to_peer(browser, stack.enter_context(harness.checkout_of()))
        url = stack.enter_context(harness.app_server()).url
        player, tuner = (new_page(browser, f"{url}/?{STUDY}") for _ in range(2))
        tuner.locator(".st-key-delta").get_by_role("slider").focus()
        what_if = {
            view: new_page(browser, f"{url}/what-if?{STUDY}&show={view}")
            for view in ("ladder", "fan", "curves")
        }
        race = new_page(browser, f"{url}/compare?{STUDY}", ".mcc-player[data-ready]")
        race.locator("input[name=delta]").hover()
        race.mouse.down()
        peer_url = stack.enter_context(harness.streamlit_server(PEER_SCRIPT)).url
        peer = new_page(browser, peer_url, ".js-plotly-plot")
        peer.get_by_role("button", name="Next").focus()

        turns = {
            "the peer's rerun": partial(timed_key, peer, "Enter", PEER_DREW),
            "a step": partial(timed_key, player, "ArrowRight", STEPPED),
            **{f"What-if slider, {view}": partial(timed_slider, what_if[view]) for view in what_if},
            "the race under a drag": partial(timed_drag, race),
            "a slider on Step": partial(timed_key, tuner, "ArrowRight", ALL_DRAWN),
        }
        # In turns, so that a busy moment of the machine slows all alike.
        laps = zip(*([turn() for turn in turns.values()] for _ in range(REPEATS)), strict=True)
        times = dict(zip(turns, laps, strict=True))
        tuner.evaluate(WATCH_FLICKER)  # Watching costs time, so it gets moves of its own.
        for _ in range(4):
            turns["a slider on Step"]()
        flickered = tuner.evaluate("window.flickered")

    rerun = statistics.median(times["the peer's rerun"])
    for name, own in times.items():
        median = statistics.median(own)
        print(
            f"{name:24} median {median:4.0f} ms, mean {statistics.mean(own):4.0f}: "
            f"{median / rerun:.2f} of the rerun, {rerun / median:.1f} times faster"
        )
    print(f"flicker while redrawing: {'yes' if flickered else 'none'}")


if __name__ == "__main__":
    main()
