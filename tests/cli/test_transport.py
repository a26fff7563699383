import json

import pytest
from python_calamine import CalamineWorkbook

import allotter as library
from tests.cli.running import EXAMPLES, allotter, solved, table

SAMPLE = EXAMPLES.parent / "tests" / "samples" / "sheets" / "supply-demand.csv"
PAIRS = "From,To,Cost Mill,Shop,4 Mill,Port,6 Farm,Shop,5 Farm,Port,3"


def sent(result):
    return {(pair["row"], pair["col"]): pair["amount"] for pair in result["pairs"]}


def test_the_sample():
    result = solved("transport", SAMPLE)
    assert (result["total"], "warnings" in result) == (107, False)
    assert sum(pair["amount"] * pair["cost"] for pair in result["pairs"]) == 107
    assert (
        solved("transport", SAMPLE, *solved("inspect", SAMPLE, "--for", "transport")["flags"])
        == result
    )
    assert sent(solved("transport", SAMPLE, "--transpose")) == sent(result)
    read = library.read_table(SAMPLE, purpose="transport")
    assert library.transport(read.costs, **read.options).total == 107
    assert "`allotter transport`" in allotter("assign", SAMPLE).err


def test_pairs_with_two_tables_of_amounts(tmp_path):
    supply = table(tmp_path / "s.csv", "Depot,Tonnes Farm,5.5 Mill,10")
    demand = table(tmp_path / "d.csv", "Shop,6 Port,7")
    files = "--supply-file", supply, "--demand-file", demand
    outputs = "-o", tmp_path / "r.xlsx", "--report", tmp_path / "r.html"
    result = solved("transport", table(tmp_path / "p.csv", PAIRS), *files, *outputs)
    assert sent(result) == {("Mill", "Shop"): 6, ("Mill", "Port"): 1.5, ("Farm", "Port"): 5.5}
    book = CalamineWorkbook.from_path(tmp_path / "r.xlsx")
    assert book.get_sheet_by_name("Left over").to_python() == [["From", "Amount"], ["Mill", 2.5]]
    assert "7.5 of 10" in (tmp_path / "r.html").read_text(encoding="utf-8")
    table(demand, "Name,Demand Shop,6")
    assert 'no demand for "Port"' in allotter("transport", tmp_path / "p.csv", *files).err


def test_costs_that_look_like_ticks_or_ranks_are_costs(tmp_path):
    grid = table(tmp_path / "g.csv", "Depot,P,Q,Supply Mill,0,1,3 Farm,1,0,1 Demand,2,2,")
    assert solved("transport", grid)["total"] == 1


def test_who_cannot_be_served_is_named(tmp_path):
    grid = table(tmp_path / "g.csv", "Depot,Shop,Port,Supply Mill,4,,9 Farm,5,3,1 Demand,2,2,")
    outcome = allotter("transport", grid, "--json")
    assert (outcome.status, json.loads(outcome.out)["cols"]) == (1, ["Port"])


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("Depot,P,Q,Supply Mill,4,6,-3 Farm,5,3,1 Demand,2,2,", 'column D (Supply): "-3" is not a'),
        ("Depot,P,Q,Supply Mill,4,6,3 Farm,5,3,1 Demand,2,,", "row 4, column C (Q): an empty"),
        ("Depot,P,Q,Has Mill,4,6,3 Farm,5,3,1 Wants,2,2,", "--role supply=D --role demand=4"),
    ],
)
def test_doubtful_amounts_stop(tmp_path, lines, message):
    outcome = allotter("transport", table(tmp_path / "g.csv", lines))
    assert outcome.status == 2
    assert message in outcome.err


def test_the_names_need_not_stand_first(tmp_path):
    grid = table(tmp_path / "g.csv", "Supply,P,Q,Depot 3,4,6,Mill 1,5,3,Farm ,2,2,Demand")
    assert solved("transport", grid)["total"] == 17
