"""Retakes the README's picture from the app as it is: `python -m benchmarks.readme_picture`."""

from benchmarks import harness

with harness.app_server() as server, harness.browser() as browser:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(server.url)
    page.wait_for_selector(".mcc-player[data-frame]")
    page.wait_for_selector(".katex")
    page.wait_for_timeout(1500)
    page.screenshot(path=harness.ROOT / "docs" / "step.png")
