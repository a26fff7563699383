import csv

import pytest

from allotter import assign, cover
from allotter.formats import InputError, ReadOptions, Source, load_source, read_assign, read_cover

MATRIX = "2\n5 6\n7 9\n"
DIMACS = "c Zürich, 1991\n\np asn 2 1\nn 1\na 1 2 5\n"
SCP = "2 3\n4 5 6\n2 1 2\n1 3\n"


def read(reader, text, **options):
    return reader(Source("input", text.encode()), ReadOptions(**options))


@pytest.mark.parametrize(
    ("reader", "text", "name"),
    [
        (read_assign, MATRIX, "orlib-assign"),
        (read_assign, "3\n1 1 5\n1 1 6\n2 2 7", "orlib-assign"),
        (read_assign, "2\n1 1 5\n2 2 7", "orlib-pairs"),
        (read_assign, DIMACS, "dimacs"),
        (read_assign, "5 6\n7 9", "grid"),
        (read_assign, "2024\n\tDesk\tPhone\nAna\t1\t2\nBo\t4\t3", "grid"),
        (read_cover, SCP, "orlib-scp"),
        (read_cover, "2 2\n7 2 1 2\n9 1 2", "orlib-rail"),
        (read_cover, "4 2\n1 2 3\n2 3 4", "steiner"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_the_content_shows_the_format(reader, text, name, encoding):
    assert reader(Source("input", text.encode(encoding)), ReadOptions()).format == name


@pytest.mark.parametrize(
    ("reader", "text", "names"),
    [
        (read_assign, "3\n1 2 3\n2 3 1\n3 1 2", ("orlib-assign", "orlib-pairs")),
        (read_assign, "2 5 6 7 9", ("orlib-assign", "grid")),
        (read_cover, "2 2\n1 1\n1 1\n1 2", ("orlib-scp", "orlib-rail", "steiner")),
    ],
)
def test_two_readings_are_both_named(reader, text, names):
    with pytest.raises(InputError, match=" or ".join(f"--format {name}" for name in names)):
        read(reader, text)
    for name in names:
        assert read(reader, text, format=name).format == name


@pytest.mark.parametrize(
    ("reader", "text", "options", "message"),
    [
        (read_assign, "2\n5 6\n7", {}, "as orlib-assign, line 3: .* as orlib-pairs, line 2: "),
        (read_assign, "1000000000\n", {}, "the limit of 5,000,000"),
        (read_cover, "1000000000 1000000000\n", {}, "the limit of 5,000,000"),
        (read_assign, SCP, {}, "orlib-scp, which is a format of `allotter cover`"),
        (read_cover, MATRIX, {}, "orlib-assign, which is a format of `allotter assign`"),
        (read_cover, DIMACS, {}, "dimacs, which is a format of `allotter assign`"),
        (read_assign, SCP, {"format": "steiner"}, "not a format of `allotter assign`"),
        (read_assign, MATRIX, {"sheet": "one"}, "--sheet applies only to tables"),
        (read_assign, MATRIX, {"name_column": "Name"}, "--name-column applies only"),
        (read_assign, MATRIX, {"decimal": ","}, "--decimal , applies only"),
        (read_assign, DIMACS, {"no_limits": True}, "--no-limits applies only"),
        (read_assign, MATRIX, {"encoding": "klingon"}, "klingon"),
        (read_assign, "5000000\n2 3 4", {"limits": Source("limits", b"")}, "up to 100,000 rows"),
        (read_cover, SCP, {"limits": Source("limits", b"")}, "--limits does not apply"),
        (read_cover, SCP, {"candidates": "rows"}, "--candidates applies only"),
    ],
)
def test_what_does_not_fit_is_refused(reader, text, options, message):
    with pytest.raises(InputError, match=message):
        read(reader, text, **options)


def instances(data, *prefixes):
    with open(data / "optima.tsv", newline="") as table:
        found = [r for r in csv.DictReader(table, delimiter="\t") if r["file"].startswith(prefixes)]
    assert found
    return [(load_source(str(data / r["file"])), r["format"], int(r["total"])) for r in found]


def test_public_assignment_instances_give_their_optima(data):
    for source, name, total in instances(data, "assign/"):
        problem = read_assign(source, ReadOptions())
        assert (problem.format, assign(problem.costs).total) == (name, total)


def test_public_cover_instances_give_their_optima(data):
    for source, _, total in instances(data, "cover/scp4", "cover/stn9", "cover/stn15"):
        problem = read_cover(source, ReadOptions())
        result = cover(problem.sets, problem.costs, threads=1)
        assert (result.total, result.optimal) == (total, True)


def test_every_public_cover_instance_is_recognised(data):
    for source, name, _ in instances(data, "cover/"):
        assert read_cover(source, ReadOptions()).format == name


def test_a_table_of_limits_names_members_by_their_numbers():
    def limits(table):
        return read(read_assign, MATRIX, limits=Source("limits", table.encode())).limits

    assert limits("Column,max\n1,2\n2,0") == {"col_max": {1: 2, 2: 0}}
    assert limits("Row,min\n2,1") == {"row_min": {2: 1}}
    grouped = limits("Column,group,group max\n1,A,1\n2,A,1")
    assert grouped == {"col_group": {1: "A", 2: "A"}, "group_max": {"A": 1}}
    with pytest.raises(InputError, match="could be the rows or the columns"):
        limits("Name,max\n1,2")
    with pytest.raises(InputError, match='limits for "3"'):
        limits("Column,max\n3,2")
