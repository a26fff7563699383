"""Lists of skills among a roster's other columns."""

from tests.formats.tables.files import as_csv, read_cover, stop

SKILLS = ["Aid", "Drive, Aid", "Drive, Radio", "Radio, Aid", "Aid", "Aid, Drive"]


def test_skills_beside_the_hours_that_people_are_free():
    rows = [[50 + 7 * k, own, *["yes", "no"][:: (-1) ** k]] for k, own in enumerate(SKILLS)]
    problem = read_cover(as_csv([["anon", "Your skills", "Mon", "Tue"], *rows]), candidates="rows")
    assert sorted(problem.sets.element_labels) == ["Aid", "Drive", "Radio"]
    assert list(problem.sets.set_labels) == [str(row[0]) for row in rows]


def test_numbers_beside_most_lists_may_be_costs():
    rows = [[f"u{k}", k % 2 == 0, own, 100 + 9 * k] for k, own in enumerate(SKILLS)]
    table = as_csv([["Name", "Lead", "Skills", "Lonn"], *rows, ["", False, "", ""]])
    assert stop(table, command=read_cover)[1][0] == "--role cost=D"


def test_a_salary_in_another_language():
    rows = [[f"u{k}", 100 + 9 * k, own] for k, own in enumerate(SKILLS)]
    problem = read_cover(as_csv([["nome", "salário", "competências"], *rows]))
    assert list(problem.costs) == [row[1] for row in rows]


def test_skills_to_learn_are_not_held():
    rows = [[f"u{k}", own, "Dive, Aid"] for k, own in enumerate(SKILLS)]
    problem = read_cover(as_csv([["Name", "Skills", "Skills to learn"], *rows]))
    assert "Dive" not in problem.sets.element_labels
