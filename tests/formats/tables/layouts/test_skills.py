import pytest

from allotter.formats import InputError
from tests.formats.tables.files import read_cover, skills_of, stop

SKILLS = {"A": (5, {"Violin"}), "B": (7, {"Violin", "Cello"})}


@pytest.mark.parametrize(
    "text",
    [
        "Who,Violin,Cello,Price (€)\nA,1,0,5\nB,1,1,7\n",
        "Skill,A,B\nViolin,x,x\nCello,,x\nCost,5,7\n",
        ",A,B\nSalary,5,7\nViolin,yes,yes\nCello,no,yes\n",
        "Who,Instruments,Annual salary\nA,Violin,5\nB,violin; Cello; Violin,7\n",
        "Who,Cost,Skill 1,Skill 2\nA,5,Violin,\nB,7,Violin,Cello\n",
    ],
)
def test_cover_reads(text):
    assert skills_of(read_cover(text)) == SKILLS


def test_cover_without_costs_needs_the_side():
    text = ",P,Q\nA,x,\nB,x,x\n"
    assert stop(text, command=read_cover)[1] == ["--candidates rows", "--candidates cols"]
    assert skills_of(read_cover(text, candidates="rows")) == {"A": (1, {"P"}), "B": (1, {"P", "Q"})}
    assert skills_of(read_cover(text, candidates="cols")) == {"P": (1, {"A", "B"}), "Q": (1, {"B"})}
    assert skills_of(read_cover("1 0\n1 1\n", candidates="cols")) == {0: (1, {0, 1}), 1: (1, {1})}


def test_cover_takes_needed_as_demand_and_keeps_a_skill_that_nobody_has():
    problem = read_cover("Who,Cost,Cost accounting,Tax\nA,5,x,\nB,7,x,\nneeded,,2,\n")
    assert problem.demand == {"Cost accounting": 2}
    assert problem.sets.element_labels == ["Cost accounting", "Tax"]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Who,Cost,P\nA,,x\nB,3,x\n", {}, "row 2, column B .* this candidate's cost"),
        ("Who,Cost,P\nA,-1,x\n", {}, "is negative"),
        ("Who,Cost,P\nA,1,maybe\n", {}, "must be yes or no"),
        ("Who,Cost,P\nA,1,3\n", {}, "is not a tick"),
        ("Who,Cost,Price,P\nA,2,3,x\n", {}, 'could be "Cost" and "Price"'),
        ("Who,Cost,P\nA,2,x\n", {"candidates": "cols"}, "cannot hold"),
        ("Who,Cost,P,max\nA,2,x,1\n", {}, "limits the candidates"),
    ],
)
def test_cover_errors(text, options, message):
    with pytest.raises(InputError, match=message):
        read_cover(text, **options)
