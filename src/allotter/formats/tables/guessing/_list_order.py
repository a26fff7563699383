"""What the order of a list means: ranks, nothing, or one rank that its items share."""

from collections import Counter
from itertools import combinations

from allotter.formats._stops import suggest
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._denials import unwished_columns
from allotter.formats.tables.guessing._lists import (
    LONGEST_COMPARED,
    count_lists,
    has_moving_item,
    items_in,
    lists_of,
)
from allotter.formats.tables.guessing._sample import Sample
from allotter.formats.tables.roles._places import spell_cols
from allotter.formats.tables.roles._reading import Cols, Reading
from allotter.formats.tables.sheets._lists import SEPARATORS, items_of

# On the order of two items: by then, people who rank have likely, or surely, disagreed.
_AGREEMENTS, _MANY_AGREEMENTS = 12, 40


def guess_list_format(sample: Sample, cols: Cols) -> str:
    """Choices, best first, or ticks. Check boxes are exported in the form's own order."""
    if wanted := sample.job.options.format:
        return "ticks" if wanted == "ticks" else "choices"
    title, job = sample.titles[cols[0]], sample.job
    if len(cols) > 1 and (sample.titles[cols[1]] not in ("", title) or not sample.reading.header):
        return "choices"
    if titles.is_unranked_list(title) and not titles.is_ranked_list(title):
        return "ticks"
    where = sample.table.describe(cols[0])
    is_stated = sample.stated.has("choices")
    is_open = len(cols) == 1 and not is_stated
    lists = lists_of(sample, cols[0]) if is_open else []
    agreements = _agreements(lists)
    is_sure = agreements >= _MANY_AGREEMENTS and len(set(map(len, filter(None, lists)))) > 2
    if is_open and _may_be_days_off(sample, cols[0]):
        job.warn(
            f"{where} was read as choices, best first. If it lists when each one can come, pass "
            "--format ticks. If it lists when they cannot",
            format="conflicts",
        )
    elif is_sure and not titles.asks_for_an_order(title):
        job.note(f"all the lists in {where} keep one order, so they were read as ticks")
        return "ticks"
    elif agreements >= _AGREEMENTS:
        job.warn(
            f"{where} was read as choices, best first, though all its lists keep one order. If "
            "that order means nothing",
            format="ticks",
        )
    elif not is_stated and not titles.is_ranked_list(title) and titles.rank(title) is None:
        cause = f"{where} was read as choices, best first"
        if _lists_times(sample, cols[0]):  # people as often list when they are free
            job.warn(f"{cause}. If their order means nothing", format="ticks")
        else:
            job.note(f"{cause}: if their order means nothing, pass --format ticks")
    return "choices"


def _may_be_days_off(sample: Sample, col: int) -> bool:
    """Times under no title that ranks them, of which someone has listed none."""
    title = sample.titles[col]
    if titles.is_ranked_list(title) or titles.rank(title) is not None:
        return False
    return not all(lists_of(sample, col)) and _lists_times(sample, col)


def _lists_times(sample: Sample, col: int) -> bool:
    return all(map(titles.names_a_time, items_in(sample, col)))


def _agreements(lists: list[list[str]]) -> int:
    """How often different lists agree on the order of two items. 0 if any disagree."""
    several = {tuple(items[:LONGEST_COMPARED]) for items in lists}
    orders = Counter(pair for items in several for pair in combinations(items, 2))
    return 0 if any((b, a) in orders for a, b in orders) else orders.total() - len(orders)


def warn_of_a_second_list(sample: Sample, reading: Reading) -> None:
    """The next column may hold second bests, unless its title rules that out."""
    if len(reading.choices) != 1 or sample.stated.has_contents:
        return
    col, other = reading.choices[0], reading.choices[0] + 1
    if other not in sample.free or not sample.is_wordy[other] or other in unwished_columns(sample):
        return
    own, more = items_in(sample, col), items_in(sample, other)
    if 2 * len(more & own) > len(more) > 1 and count_lists(sample, col):
        sample.job.warn(
            f"{sample.table.describe(other)} draws on the same names as the lists, and was left "
            "out. If it holds second choices",
            roles=[("choices", spell_cols([col, other]))],
            list_separator=max(SEPARATORS, key="".join(sample.keys(col)).count),
        )


def separator_of_ties(sample: Sample, cols: Cols) -> str | None:
    """Where cells under one rank list several of the options. Stops if some may be one name."""
    known = {key for col in cols for key in sample.keys(col)}
    for separator in SEPARATORS:
        lists = {key: items_of(key, separator) for key in known if separator in key}
        lists = {key: items for key, items in lists.items() if len(items) > 1}
        counts = Counter(item for items in lists.values() for item in set(items))
        alone = known | {item for item in counts if sample.are_listed([item])}
        # A few pairs with a comma, such as "Mon, Wed", may be the options themselves.
        is_varied = 2 * len(lists) > 3 * len(counts) or len(set(map(len, lists.values()))) > 1
        if (is_varied or separator != ",") and has_moving_item(list(lists.values())):
            alone |= {item for item, count in counts.items() if count > 1}
        ties = {k for k, own in lists.items() if alone >= set(own) and not sample.are_listed([k])}
        if not ties:
            continue
        row, col = min((r, c) for c in cols for r, key in enumerate(sample.keys(c)) if key in ties)
        cell = sample.head.pick(row, col)
        if not all(any(k in alone or counts[k] > 1 for k in items) for items in lists.values()):
            raise cell.cell_error(
                0,
                "could be several options that share a rank, or one option",
                suggest("If they are several", list_separator=separator),
                suggest("If it is one", roles=[("choices", spell_cols(cols))]),
            )
        sample.job.note(f"{cell.cell(0)} and its like were read as options that share a rank")
        return separator
    return None
