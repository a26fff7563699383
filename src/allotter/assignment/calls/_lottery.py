"""The lottery among equally good answers: members are shuffled, so no position is favoured."""

from dataclasses import replace

import numpy as np

from allotter.assignment.model._conditions import Condition, OneOf, Opening, Party, Share, Sizing
from allotter.assignment.model._costs import Costs, names
from allotter.assignment.model._limits import Limits
from allotter.assignment.model._pattern import Array, Positions
from allotter.assignment.model._problem import Problem
from allotter.assignment.model._result import Assignment, Prices


class Draw:
    """Row k of the shuffled problem is row `_rows[k]`, and so on."""

    def __init__(self, problem: Problem, seed: int) -> None:
        self._problem, limits = problem, problem.limits
        # Raw bits are the same in every version of NumPy, which a Generator's methods are not.
        source = np.random.PCG64(seed)
        self._rows, self._cols, self._groups = orders = [
            np.argsort(source.random_raw(count), kind="stable")
            for count in (*problem.costs.shape, len(limits.group_labels))
        ]
        self._row_at, self._col_at, self._group_at = map(np.argsort, orders)
        height, width = problem.costs.shape
        self._nodes = np.concatenate(
            [self._rows, height + self._cols, height + width + self._groups]
        )

    def shuffled(self) -> Problem:
        """Its members are labelled, so that an error names them as the caller does."""
        old = self._problem.costs
        costs = old.reordered(self._rows, self._cols)
        costs.row_labels = names(self._rows, old.row_labels)
        costs.col_labels = names(self._cols, old.col_labels)
        conditions = list(map(self._condition, self._problem.conditions))
        return self._problem._replace(costs=costs, limits=self._limits(), conditions=conditions)

    def restored(self, result: Assignment) -> Assignment:
        costs, rows, cols = self._problem.costs, self._rows[result.rows], self._cols[result.cols]
        order = np.lexsort((cols, rows))
        row_prices, col_prices = self._prices(result.row_prices, result.col_prices)
        evidence = result._evidence
        if evidence:
            prices, cut = evidence
            evidence = self._prices(*prices), None if cut is None else cut[np.argsort(self._nodes)]
        return replace(
            result,
            rows=rows[order],
            cols=cols[order],
            costs=result.costs[order],
            periods=None if result.periods is None else result.periods[order],
            row_prices=row_prices,
            col_prices=col_prices,
            _row_labels=costs.row_labels,
            _col_labels=costs.col_labels,
            _evidence=evidence,
        )

    def _prices(self, of_rows: Prices, of_cols: Prices) -> tuple[Prices, Prices]:
        if of_rows is None or of_cols is None:
            return None, None
        return of_rows[self._row_at], of_cols[self._col_at]

    def _limits(self) -> Limits:
        old = self._problem.limits
        rows, cols = self._row_at[old.forced_rows], self._col_at[old.forced_cols]
        order = np.lexsort((cols, rows))
        return Limits(
            old.low[self._nodes],
            old.high[self._nodes],
            np.append(self._group_at, -1)[old.col_group[self._cols]],
            names(self._groups, old.group_labels),
            rows[order],
            cols[order],
        )

    def _condition(self, old: Condition) -> Condition:
        def moved(members: Positions, places: Array) -> Positions:
            return np.sort(places[members])

        match old:
            case OneOf():
                return replace(old, cols=moved(old.cols, self._col_at))
            case Party():
                return replace(old, rows=moved(old.rows, self._row_at))
            case Share():
                cols = None if old.cols is None else moved(old.cols, self._col_at)
                return replace(old, rows=moved(old.rows, self._row_at), cols=cols)
            case Opening():
                return replace(old, least=old.least[self._cols])
        assert isinstance(old, Sizing)
        if isinstance(old.sizes, Costs):
            return replace(old, sizes=old.sizes.reordered(self._rows, self._cols))
        return replace(old, sizes=old.sizes[self._rows])
