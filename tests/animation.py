"""python -m tests.animation: steps through a lesson in a browser, and saves the README's GIF."""

import io
import tempfile
from pathlib import Path

from PIL import Image

from cyk_core.lesson_files import links
from lessons import catalog
from tests.machine import ROOT, chromium, find_browser, serving

SIZE = {"width": 880, "height": 470}
WORD, CELL, LAST = 500, 1300, 3500  # ms for which a step is shown


def frames(page):
    while True:
        page.wait_for_selector(".cyk-pane[aria-busy=false]")
        page.wait_for_timeout(300)
        step = page.locator(".cyk-player").get_attribute("data-step")
        is_quick = not page.locator(".cyk-cell.is-left").count()  # no split gives anything
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
        yield picture, LAST if step == "end" else WORD if is_quick else CELL
        if step == "end":
            return
        page.keyboard.press("ArrowRight")


def main():
    token = links.pack({"shown": catalog.default("my-lesson").with_settings(step="0-1")})
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder) / "log") as (address, _),
        chromium(find_browser()) as browser,
    ):
        page = browser.new_page(viewport=SIZE)
        page.goto(f"{address}/?s={token}&embed=true")
        (first, *others), times = zip(*frames(page), strict=True)
    path = ROOT / "docs" / "stepping.gif"
    first.save(path, save_all=True, append_images=others, duration=times, loop=0, optimize=True)
    print(
        f"{path.name}: {len(times)} steps, {sum(times) / 1000:.0f} s, {path.stat().st_size:,} bytes"
    )


if __name__ == "__main__":
    main()
