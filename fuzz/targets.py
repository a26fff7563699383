"""What is fuzzed. A target may answer or raise one of the clear errors, and nothing else.

An input's first byte chooses among a target's commands and options, and the rest is the file.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from allotter import InfeasibleError, assign, cover
from allotter.formats import InputError, ReadOptions, Source, read_assign, read_cover
from allotter.formats.judge import CONTESTS, answers

_EXAMPLES = Path(__file__).parents[1] / "examples"
_MOST_SOLVED = 200  # members on a side: larger problems are only read


@dataclass(frozen=True)
class Target:
    variants: Sequence[Callable[[Source], None]]
    files: Sequence[bytes]
    words: Sequence[str] = ()  # for the fuzzer to insert

    def run(self, data: bytes) -> None:
        if data:
            with suppress(InputError, InfeasibleError):
                self.variants[data[0] % len(self.variants)](Source("input", data[1:]))

    def seeds(self) -> list[bytes]:
        return [bytes([at]) + file for at in range(len(self.variants)) for file in self.files]


def _judge(name: str, source: Source) -> None:
    list(answers(CONTESTS[name], source, note=lambda message: None))


def _assign(source: Source, **options: object) -> None:
    problem = read_assign(source, ReadOptions(**options))
    costs = problem.costs
    if max(getattr(costs, "shape", costs.values.shape)) <= _MOST_SOLVED:
        assign(costs, threads=1, maximize=options.get("maximize", False), **problem.limits)


def _assign_with_limits(source: Source) -> None:
    table, _, limits = source.data.partition(b"\f")
    _assign(Source("input", table), limits=Source("limits", limits))


def _cover(source: Source, **options: object) -> None:
    problem = read_cover(source, ReadOptions(**options))
    if max(problem.sets.shape) <= _MOST_SOLVED:
        demand = 1 if problem.demand is None else problem.demand
        cover(problem.sets, problem.costs, demand=demand, time_limit=0.1, threads=1)


_NUMBERS = ("0", "-1", "1.5", "1e308", "5000000", str(2**53 + 1), str(2**63 - 1), "\r\n", "\xa0")
_TITLES = ("Name", "max", "min", "needed", "group", "group max", "cost", "Total", "Email", "sep=;")
_CELLS = ("yes", "no", "maybe", "x", "n/a", "inf", "Choice 1", "2nd choice", '"1,200"', "€", "\f")
_ROLES = (
    (("header", "none"), ("choices", "B:")),
    (("name", "A"), ("option", "B"), ("values", "C")),
    (("header", "1:2"), ("values", "B:C"), ("max", "3")),
    (("data", "2:"), ("id", "A"), ("time", "B")),
)

TARGETS = {
    "judge": Target(
        [partial(_judge, name) for name in CONTESTS],
        [path.read_bytes() for path in sorted(_EXAMPLES.glob("*.in"))]
        + [b"1\n22\n3\n004\n0 1 10\n107", b"1\n2 2 // apart\n1\n    9\n    2\n 7"],
        [*_NUMBERS, "//"],
    ),
    "orlib": Target(
        [partial(_assign, format=name) for name in (None, "orlib-assign", "orlib-pairs")]
        + [partial(_cover, format=name) for name in (None, "orlib-scp", "orlib-rail", "steiner")]
        + [_assign_with_limits],
        [
            b"2\n5 6\n7 9\n",
            b"3\n1 1 5\n2 2 7\n3 3 1\n1 3 2\n\fcolumn,max\n3,2\n",
            b"2\n1 1 5\n2 2 7\n",
            b"2 3\n4 5 6\n2 1 2\n1 3\n",
            b"2 2\n7 2 1 2\n9 1 2\n",
            b"4 2\n1 2 3\n2 3 4\n",
        ],
        _NUMBERS,
    ),
    "dimacs": Target(
        [_assign, partial(_assign, format="dimacs"), partial(_assign, maximize=True)],
        [b"c note\np asn 5 4\nn 1\nn 3\na 1 2 5\na 3 4 1\na 1 2 4\na 3 5 -2\n"],
        [*_NUMBERS, "\nn 2", "\na 1 4 7", "\nc "],
    ),
    "pace": Target(
        [_cover, partial(_cover, format="pace")],
        [b"c note\np hs 4 3\n1 2\nc more\n2 3 4\n4\n", b"p ds 4 2\n1 2\n3 2\n"],
        [*_NUMBERS, "\n1 4", "\nc ", "hs", "ds"],
    ),
    "tables": Target(
        [partial(_assign, format=name) for name in (None, "grid", "ticks", "pairs", "choices")]
        + [partial(_assign, decimal=",", maximize=True), _assign_with_limits]
        + [partial(_assign, roles=roles, words=(("x", "no"), ("blank", "2"))) for roles in _ROLES]
        + [partial(_cover, roles=roles, list_separator="/", exact_names=True) for roles in _ROLES]
        + [_cover, partial(_cover, candidates="cols")],
        [
            b",Desk,Phone,max\nAna,1.5,2,1\nBo,x,3,2\n",
            b"Rota\n;Mon;Tue\nAna;yes;maybe\nBo;no;yes\nneeded;1;1\n",
            b"who\twhat\tcost\nAna\tDesk\t3\nBo\tPhone\t4\n",
            b"Name,Choice 1,Choice 2\nAna,Art,Law\nBo,Art,\n\fProject,max\nArt,2\nLaw,1\n",
            b'Name,Skills,cost\nAna,"sql, go",5\nBo,go,2\n',
            b"1 0 1\n0 1 1\n",
        ],
        [*_NUMBERS, *_TITLES, *_CELLS],
    ),
}
