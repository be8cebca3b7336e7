"""From an edit of Nordic32 to its painted result: `python -m benchmarks.edit`.

The peer is the Streamlit rerun of `benchmarks.screen`. No edit is made twice, so each is solved.
"""

import statistics
from contextlib import ExitStack

from playwright.sync_api import Page

from benchmarks import harness, screen

REPEATS = 12
FIRST_LINE, CONGESTED_LINE, LOADED_BUS = 21, 21, 5
RESULT = (
    "[document.querySelector('[data-panel=network] canvas').drawn.settings,"
    " document.querySelector('[data-panel=edits] .list').textContent]"
)
# True if, in any painted frame, the diagram is missing, dimmed, or has moved.
WATCH_DIAGRAM = """() => {
    const layout = () => {
        const canvas = document.querySelector('[data-panel=network] canvas');
        const {x, y} = canvas.drawn.places, box = canvas.getBoundingClientRect();
        const {opacity} = getComputedStyle(canvas.closest('[data-stale]'));
        return JSON.stringify([box, x.slice(0, 60), y.slice(0, 60), opacity]);
    };
    const first = layout(), watch = () => {
        try { window.moved ||= layout() !== first; } catch { window.moved = true; }
        requestAnimationFrame(watch);
    };
    watch();
}"""


def at_rest(page: Page) -> None:
    page.wait_for_selector("[data-panel=edits][data-complete=true]")


def timed_edit(page: Page, element: str, control: str) -> float:
    """A press on the element's Trip button, or one step of its slider."""
    page.get_by_label("The element to edit").select_option(element)
    page.wait_for_timeout(200)
    page.locator(f"[data-panel=edits] .editor {control}").focus()
    milliseconds = screen.timed_key(page, "Enter" if control == "button" else "ArrowLeft", RESULT)
    at_rest(page)
    return milliseconds


def one_round(page: Page, number: int) -> dict[str, float]:
    """Each round trips another line, and puts it back."""
    times = {
        "a rating": timed_edit(page, f"branch.{CONGESTED_LINE}", "[type=range]"),
        "a load": timed_edit(page, f"bus.{LOADED_BUS}", "[type=range]"),
        "a trip": timed_edit(page, f"branch.{FIRST_LINE + number}", "button"),
    }
    page.keyboard.press("Enter")
    at_rest(page)
    return times


def main() -> None:
    with ExitStack() as stack:
        browser = stack.enter_context(harness.browser())
        screen.hand_figures_to_peer(browser, stack.enter_context(harness.checkout_of()))
        url = stack.enter_context(harness.app_server()).url
        page = screen.new_page(browser, f"{url}/network?case=nordic32&reading=either")
        peer_url = stack.enter_context(harness.streamlit_server(screen.PEER_SCRIPT)).url
        peer = screen.new_page(browser, peer_url, ".js-plotly-plot")
        peer.get_by_role("button", name="Next").focus()

        # In turns, so that a busy moment of the machine slows all alike.
        rounds = [
            {"the peer's rerun": screen.timed_key(peer, "Enter", screen.PEER_DREW)}
            | one_round(page, number)
            for number in range(REPEATS)
        ]
        page.evaluate(WATCH_DIAGRAM)  # Watching costs time, so it gets a round of its own.
        one_round(page, REPEATS)
        moved = page.evaluate("window.moved")

    rerun = statistics.median(each["the peer's rerun"] for each in rounds)
    for name in rounds[0]:
        times = [each[name] for each in rounds]
        median = statistics.median(times)
        print(
            f"{name:17} median {median:4.0f} ms, slowest {max(times):4.0f}: "
            f"{median / rerun:.2f} of the rerun"
        )
    print(f"flicker or a jump of the diagram: {'yes' if moved else 'none'}")


if __name__ == "__main__":
    main()
