import shlex
import shutil
from importlib.resources import files
from pathlib import Path

import pytest
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from tests.cli.running import EXAMPLES, allotter, table

SHEETS = Path(__file__).parents[1] / "samples"
expect.set_options(timeout=30_000)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def choose(page, path, field="file"):
    if Path(path).resolve().parent != Path.cwd():
        shutil.copy(path, ".")
    page.locator(f"[data-field={field}] input").set_input_files(path)
    expect(page.locator(f"[data-field={field}] small")).to_have_text(Path(path).name)
    settle(page)


def settle(page):
    expect(page.locator("#reading:not(.busy) #verdict > div").first).to_be_visible()


def click(page, name):
    page.get_by_role("button", name=name).first.click()


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).click()
    return Path(started.value.path()).read_bytes()


def cells(path):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def solve_as_the_command(page):
    """Gives the command that the page shows, and what it prints."""
    click(page, "Solve")
    command = shlex.split(page.locator("#result:not(.stale) #command").inner_text())[1:]
    if "limits.csv" in command:
        Path("limits.csv").write_bytes(download(page, "limits.csv"))
    outcome = allotter(*command, "-o", "theirs.csv", "--report", "theirs.html")
    assert outcome.status == allotter(*command, "-o", "theirs.xlsx").status == 0
    assert download(page, "the CSV") == Path("theirs.csv").read_bytes()
    assert download(page, "the report") == Path("theirs.html").read_bytes()
    Path("ours.xlsx").write_bytes(download(page, "the workbook"))
    assert cells("ours.xlsx") == cells("theirs.xlsx")
    expect(page.frame_locator("iframe").locator(".badge")).to_have_text("Optimal")
    return command, outcome.out


@pytest.mark.parametrize(("job", "total"), [("assign", 12), ("cover", 65), ("transport", 225)])
def test_the_examples(page, job, total):
    shutil.copytree(files("allotter.web") / "static", ".", dirs_exist_ok=True)
    page.locator(f"[value={job}]").check()
    click(page, "Try an example")
    assert f"Total: {total} " in solve_as_the_command(page)[1]


def test_words_are_given_meanings(page):
    choose(page, next(SHEETS.rglob("worded-scale.csv")))
    expect(page.locator("#solve")).to_be_disabled()
    click(page, "Give each a number")
    page.get_by_label("Meaning of word 2").fill("5")
    page.keyboard.press("Tab")
    command, printed = solve_as_the_command(page)
    assert "Could manage=5" in command
    assert "Total: 10 " in printed


def test_roles_are_chosen_from_the_menus(page):
    choose(page, next(SHEETS.rglob("two-blocks.csv")))
    for letter in "BC":
        page.get_by_label(f"Role of column {letter}").select_option("choices")
        settle(page)
    expect(page.locator("#verdict")).to_contain_text("Left out: column D")
    page.get_by_label("Most for each place").fill("2")
    command, printed = solve_as_the_command(page)
    assert command[2:] == ["--role", "choices=B:C", "--col-max", "2"]
    assert "Total: 5 " in printed
    page.get_by_label("Role of row 3").select_option("")
    settle(page)
    for letter in "DE":
        page.get_by_label(f"Role of column {letter}").select_option("choices 2")
        settle(page)
    page.get_by_label("Most for each place").fill("3")
    command, printed = solve_as_the_command(page)
    assert {"data=2,4:5", "choices=B:C", "choices=D:E"} <= set(command)
    assert "Pairs: 6" in printed


def test_an_infeasible_class_is_mended_and_its_names_stay_text(page):
    html, formula = "<img src=x onerror=alert(1)>", "=1+1"
    rows = [
        ["Name", "Choice 1", "Choice 2"],
        [html, formula, "Art"],
        ["Bo", formula, "Art"],
        ["Cy", formula, ""],
    ]
    choose(page, table(Path("<b>class.csv"), rows))
    expect(page.locator("#tables")).to_contain_text(html)
    click(page, "Solve")
    expect(page.locator("#answer")).to_contain_text(html)
    assert page.locator("img").count() == 0
    click(page, "Change the limits")
    page.keyboard.type("2")
    assert "Total: 4 " in solve_as_the_command(page)[1]
    assert "\n=" not in Path("limits.csv").read_text(encoding="utf-8")
    expect(page.frame_locator("iframe").locator("#pairs")).to_contain_text(html)


def test_points_on_a_narrow_window_beside_another_tab(page):
    page.set_viewport_size({"width": 360, "height": 700})
    choose(page, EXAMPLES / "pupils.csv")
    choose(page, EXAMPLES / "schools.csv", "to")
    other = page.context.new_page()
    other.goto(page.url)
    click(other, "Try an example")
    click(other, "Solve")
    expect(other.locator("#command")).to_contain_text("choices.csv")
    assert "Pairs: 120" in solve_as_the_command(page)[1]
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_stopped_solve_keeps_the_best_so_far(page, hard_cover):
    page.locator("[value=cover]").check()
    choose(page, hard_cover)
    click(page, "Solve")
    expect(page.locator("#progress")).to_contain_text("Best total")
    click(page, "Stop")
    expect(page.frame_locator("iframe").locator(".badge")).to_have_text("Best found")
    chosen = {line.split(b",")[0] for line in download(page, "the CSV").splitlines()}
    assert all(chosen & set(line.split()) for line in hard_cover.read_bytes().splitlines()[1:])
