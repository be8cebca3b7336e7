"""Retakes the README's animation from the app as it is: `python -m benchmarks.readme_picture`."""

import io

from PIL import Image

from benchmarks import harness

THERE = [2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 20, 20, 20, 25, 35, 45, 55, 65, 75, 85, 85, 85]
HUNDREDTHS = [*THERE, 65, 45, 25, 14, 6]

with harness.app_server() as server, harness.browser() as browser:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(f"{server.url}/what-if?frame=2")
    page.wait_for_selector(".mcc-player[data-frame]")
    track = page.locator("input[name=try-delta]").bounding_box()
    assert track
    thumb, middle = 0.8 * track["height"], track["y"] + track["height"] / 2
    frames = []
    for index, hundredths in enumerate(HUNDREDTHS):
        along = thumb / 2 + (track["width"] - thumb) * (hundredths - 1) / 99
        page.mouse.move(track["x"] + along, middle)
        if not index:
            page.mouse.down()
        page.wait_for_timeout(300)
        picture = Image.open(io.BytesIO(page.locator(".mcc-player").screenshot()))
        frames.append(picture.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE))

target = harness.ROOT / "docs" / "what-if.gif"
frames[0].save(target, save_all=True, append_images=frames[1:], duration=280, loop=0)
print(f"{target.name}: {target.stat().st_size / 1e6:.1f} MB")
