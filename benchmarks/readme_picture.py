"""Retakes the README's animation from the app as it is: `python -m benchmarks.readme_picture`."""

import io

from PIL import Image

from benchmarks import harness

# The bars of K that the hand passes, with the milliseconds that it rests on each.
ROUTE = {1: 1400, 2: 800, 3: 800, 4: 800, 5: 800, 6: 800, 7: 800, 8: 2000}
BARS = 10

with harness.app_server() as server, harness.browser() as browser:
    page = browser.new_page(viewport={"width": 1280, "height": 720}, reduced_motion="reduce")
    page.set_default_timeout(180_000)
    page.goto(f"{server.url}/compare?view=race&case=nordic32&reading=either&K=1")
    page.wait_for_selector(".mcc-player[data-ready]")
    track = page.locator("input[name=K]").bounding_box()
    assert track
    frames = []
    for count in ROUTE:
        along = track["width"] * (count - 0.5) / BARS
        page.mouse.move(track["x"] + along, track["y"] + track["height"] / 2)
        if not frames:
            page.mouse.down()
        page.wait_for_function(
            "K => JSON.parse(document.querySelector('.mcc-player').dataset.settings).K == K",
            arg=count,
        )
        page.wait_for_timeout(600)
        picture = Image.open(io.BytesIO(page.locator(".mcc-player").screenshot()))
        frames.append(picture.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE))

target = harness.ROOT / "docs" / "race.gif"
frames[0].save(target, save_all=True, append_images=frames[1:], duration=[*ROUTE.values()], loop=0)
print(f"{target.name}: {target.stat().st_size / 1e6:.2f} MB")
