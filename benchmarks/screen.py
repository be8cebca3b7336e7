"""On-screen times on IEEE300 cost in a real browser: `python -m benchmarks.screen`."""

import json
import os
import statistics
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks import harness

REPEATS = 24
PEER_SCRIPT = Path(__file__).with_name("rerun_app.py")
PANELS = ("products", "network", "steps")
# From the key press until `done` holds and the browser has painted the frame that shows it.
STOPWATCH = """done => {
    const probe = new Function(`return ${done}`), before = probe();
    window.lap = new Promise(finish => addEventListener('keydown', event => {
        const poll = () => probe().every((now, i) => now !== before[i])
            ? requestAnimationFrame(() => finish(performance.now() - event.timeStamp))
            : requestAnimationFrame(poll);
        requestAnimationFrame(poll);
    }, {capture: true, once: true}));
}"""
READ_FIGURES = """names => JSON.stringify(Object.fromEntries(names.map(name => {
    const {data, layout} = document.querySelector(`[data-panel=${name}] .plot`);
    return [name, {data, layout}];
})), (key, value) => ArrayBuffer.isView(value) ? Array.from(value) : value)"""
# True if, in any painted frame, a plot is missing or dimmed.
WATCH_FLICKER = """() => {
    const watch = () => {
        const plot = document.querySelector('[data-panel=products] .main-svg');
        const box = plot?.closest('[data-stale]');
        window.flickered ||= !plot || getComputedStyle(box).opacity !== '1';
        requestAnimationFrame(watch);
    };
    watch();
}"""
PLAYER_STEPPED = "[document.querySelector('.mcc-player').dataset.frame]"
PLAYER_SOLVED = "[document.querySelector('[data-panel=products] .plot').data]"
PEER_DREW = (
    "[...document.querySelectorAll('.js-plotly-plot')].slice(0, 2).map(plot => plot._fullData)"
)


def timed_key(page: Page, key: str, done: str) -> float:
    page.evaluate(STOPWATCH, done)
    page.keyboard.press(key)
    milliseconds = float(page.evaluate("window.lap"))
    page.wait_for_timeout(600)
    return milliseconds


def new_page(browser: Browser) -> Page:
    """Without motion, so that the first painted frame is the finished picture."""
    return browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")


def first_plot_seconds(browser: Browser) -> tuple[float, float]:
    """From the command to a listening server, and to the first plot in a browser with no cache."""
    page, began = new_page(browser), time.perf_counter()
    with harness.app_server() as server:
        listening = time.perf_counter() - began
        page.goto(server.url)
        page.wait_for_selector(".mcc-player[data-frame]")
        plotted = time.perf_counter() - began
        page.close()
    return listening, plotted


def save_figures(player: Page, path: Path) -> None:
    """Hands the peer the frames that the player is about to be timed on."""
    frames = []
    for key in ["ArrowRight"] * (REPEATS + 1) + ["ArrowLeft"] * (REPEATS + 1):
        player.wait_for_timeout(300)
        frames.append(json.loads(player.evaluate(READ_FIGURES, PANELS)))
        player.keyboard.press(key)
    path.write_text(json.dumps(frames), "utf-8")
    os.environ["MCC_LAB_FRAMES"] = str(path)


def main() -> None:
    with ExitStack() as stack:
        browser = stack.enter_context(harness.browser())
        listening, first_plot = sorted(first_plot_seconds(browser) for _ in range(3))[1]
        server, player, tuner = (
            stack.enter_context(harness.app_server()),
            new_page(browser),
            new_page(browser),
        )
        for page in (player, tuner):
            page.goto(f"{server.url}/?case=ieee300")
            page.wait_for_selector(".mcc-player[data-frame]")
        tuner.locator(".st-key-delta").get_by_role("slider").focus()
        save_figures(
            player, Path(stack.enter_context(tempfile.TemporaryDirectory())) / "frames.json"
        )

        peer = new_page(browser)
        peer.goto(stack.enter_context(harness.streamlit_server(PEER_SCRIPT)).url)
        peer.wait_for_function("document.querySelectorAll('.js-plotly-plot').length === 3")
        peer.wait_for_timeout(2000)
        peer.get_by_role("button", name="Next").focus()

        # In turns, so that a busy moment of the machine slows all three alike.
        turns = (
            (player, "ArrowRight", PLAYER_STEPPED),
            (tuner, "ArrowRight", PLAYER_SOLVED),
            (peer, "Enter", PEER_DREW),
        )
        steps, sliders, reruns = zip(
            *([timed_key(*turn) for turn in turns] for _ in range(REPEATS)), strict=True
        )
        tuner.evaluate(WATCH_FLICKER)  # Watching costs time, so it gets moves of its own.
        for _ in range(4):
            timed_key(*turns[1])
        flickered = tuner.evaluate("window.flickered")

    step, slider, rerun = map(statistics.median, (steps, sliders, reruns))
    print(f"Streamlit rerun of three plots  {rerun:6.0f} ms")
    print(f"a step in the player            {step:6.0f} ms  ({rerun / step:.1f} times faster)")
    print(f"  mean, new iterations included {statistics.mean(steps):6.0f} ms")
    print(f"a slider, solve included        {slider:6.0f} ms  ({slider / rerun:.2f} of the rerun)")
    print(f"flicker while redrawing         {'yes' if flickered else 'none'}")
    print(
        f"command to first plot           {first_plot:6.1f} s   (listening after {listening:.1f} s)"
    )


if __name__ == "__main__":
    main()
