"""Loads reports in headless Chromium, wide and narrow, and checks what they show."""

import html
import json
import re
import shutil
import subprocess

import numpy as np
import pytest

from allotter.report import write_html
from tests.cli.running import CLASS, CREW, solved
from tests.report.views import AWKWARD_NAMES, allocation, diagonal, written

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
BROWSER = next(filter(None, map(shutil.which, NAMES)), None)
WIDTHS = (1200, 360)

# The reports hold no script, so a page that frames them does the looking.
OBSERVER = """<pre id="seen"></pre><script>
onload = () => seen.textContent = JSON.stringify([...document.querySelectorAll("iframe")].map(f => {
  const page = f.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  return {
    text: page.body.innerText,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    pairs: all("#pairs tbody tr").map(row => [...row.cells].map(cell => cell.innerText.trim())),
    marked: all("td.chosen").map(cell => [
      cell.parentNode.cells[0].textContent,
      cell.closest("table").rows[0].cells[cell.cellIndex].textContent]),
    colours: all("td.chosen, td.s0").map(cell => getComputedStyle(cell).backgroundColor),
    bars: all("#spread .track").map(track => track.firstChild.offsetWidth / track.offsetWidth),
    images: all("img").map(image => [image.naturalWidth, image.naturalHeight]),
  };
}));
</script>"""


def observe(folder, names):
    views = [(name, width) for name in names for width in WIDTHS]
    frames = [f'<iframe src="{name}.html" width="{width}"></iframe>' for name, width in views]
    (observer := folder / "observer.html").write_text("".join(frames) + OBSERVER)
    flags = [
        *("--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage"),
        *("--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"),
        *("--allow-file-access-from-files", f"--user-data-dir={folder / 'profile'}", "--dump-dom"),
    ]
    dom = subprocess.check_output([BROWSER, *flags, observer.as_uri()], timeout=180).decode()
    seen = json.loads(html.unescape(re.search(r'<pre id="seen">(.*?)</pre>', dom, re.DOTALL)[1]))
    return dict(zip(views, seen, strict=True))


@pytest.mark.skipif(BROWSER is None, reason="needs Chromium")
def test_what_the_reports_show(tmp_path):
    result = solved("assign", *CLASS, "--report", tmp_path / "class.html")
    solved("cover", CREW, "--report", tmp_path / "crew.html")
    costs = np.random.default_rng(0).integers(1, 100, (5000, 200))
    large = allocation(costs, [(row, row % 200) for row in range(4990)], col_max=25)
    awkward = [*AWKWARD_NAMES, "W" * 300]
    (tmp_path / "large.html").write_bytes(written(write_html, large))
    (tmp_path / "awkward.html").write_bytes(written(write_html, diagonal(awkward)))
    seen = observe(tmp_path, ["class", "crew", "large", "awkward"])

    assert {view: page["overflow"] for view, page in seen.items()} == dict.fromkeys(seen, 0)
    pairs = [[pair["row"], pair["col"], str(pair["cost"])] for pair in result["pairs"]]
    for width in WIDTHS:
        page = seen["class", width]
        assert page["pairs"] == pairs
        assert page["marked"] == [pair[:2] for pair in pairs]
        assert len(set(page["colours"])) == 2
        firsts = sum(pair[2] == "1" for pair in pairs)
        assert page["bars"][0] == pytest.approx(firsts / 24, abs=0.02)
        assert "24 of 24" in page["text"]
        assert re.search(r"Robotics\s+4 of 4\s+full", page["text"])

        page = seen["crew", width]
        assert "1,550" in page["text"]
        assert re.search(r"What hangs on one.*Björn\s+2\s+Engine, Rigging", page["text"], re.DOTALL)

        page = seen["large", width]
        assert (len(page["pairs"]), page["images"]) == (4990, [[120, 60]])
        assert re.search(r"Left out, and why.*R4990, R4991", page["text"], re.DOTALL)

        assert [pair[0] for pair in seen["awkward", width]["pairs"]] == awkward
