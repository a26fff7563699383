"""Runs each page's `python` blocks, and its `pycon` blocks as doctests, in one namespace."""

import doctest

import pytest

from tests.docs.pages import blocks, copy_of_root, pages_with


def run_page(page):
    namespace = {"__name__": "__main__"}
    runner = doctest.DocTestRunner(
        verbose=False, optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    )
    for block in blocks(page, "python", "pycon"):
        if block.language == "python":
            exec(compile("\n" * block.line + block.text, str(page), "exec"), namespace)
            continue
        test = doctest.DocTestParser().get_doctest(
            block.text, namespace, page.name, str(page), block.line
        )
        complaints = []
        outcome = runner.run(test, out=complaints.append, clear_globs=False)
        assert not outcome.failed, "".join(complaints)
        namespace.update(test.globs)


@pytest.mark.parametrize("page", pages_with("python", "pycon"), ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(copy_of_root(tmp_path))
    run_page(page)


def test_blocks_share_names_and_a_wrong_output_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("```python\nx = 2\n```\n\n```pycon\n>>> x + 1\n4\n```\n")
    with pytest.raises(AssertionError, match=r"Got:\s+3"):
        run_page(page)
