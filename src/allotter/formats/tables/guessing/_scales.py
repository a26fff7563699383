"""What the cells of a grid or of a column of values mean: costs, ticks, ranks, or unknown words."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import PurePath

import numpy as np

from allotter._shared._wording import listing
from allotter.formats._stops import Suggestion, suggest
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._fits import zeros_are_unranked
from allotter.formats.tables.guessing._sample import Sample
from allotter.formats.tables.roles._places import spell_cols
from allotter.formats.tables.roles._reading import Reading
from allotter.formats.tables.sheets._cells import Kind, key_of, kind_of
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._numbers import decide_mark, is_zero_or_one
from allotter.formats.tables.sheets._sheet import SAMPLE, Table, quote
from allotter.formats.tables.sheets._values import Meaning, Values, Words, read_values

MOST_WORDS = 12  # of a scale

_CIRCLES = {
    "○": Kind.YES,
    "◯": Kind.YES,
    "〇": Kind.YES,
    "△": Kind.MAYBE,
    "×": Kind.NO,
    "✕": Kind.NO,
}
# These only fill in a command for the user to check.
_SOUNDS_LIKE_NO = re.compile(
    r"\b(?:no|not|never|can ?t|cannot|un\w*|im?possible|clash|busy|nicht|kein\w*|pas|niet"
    r"|indisponible|o|f)\b"
)
_SOUNDS_LIKE_MAYBE = re.compile(r"\b(?:could|if|might|willing|neutral|ok\w*|pinch|possible|w)\b|\?")


def rank_of(word: str) -> int | None:
    return None if re.match(r"(?i)option|pick|\d+[oae]$", word) else titles.rank(word)


def are_rank_words(counts: Counter[str]) -> bool:
    """Whether most cells say "1st choice", and the options are then the columns."""
    ranked = sum(count for key, count in counts.most_common(SAMPLE) if rank_of(key))
    texts = sum(count for key, count in counts.items() if not key.isdigit())
    return 3 * ranked > texts


def with_meanings(sample: Sample, reading: Reading) -> Reading:
    """Settles the format and the words of a reading that has its `values`."""
    wanted, job = sample.job.options.format, sample.job
    long_format = "pairs" if reading.option else "grid"
    if not reading.values:
        return replace(reading, format="ticks" if wanted == "ticks" else long_format)
    cells = reading.table().pick(cols=list(reading.values))
    words, has_ranks = dict(reading.words), False
    if not words and not (cells.kinds >= int(Kind.NO)).any():
        values = None  # nothing but numbers, and perhaps millions of them
    else:
        values = _values(cells, words, job)
        guessed = _guess_words(values)
        has_ranks = any(
            rank_of(key) and not isinstance(m, Kind) for key, m in (guessed | words).items()
        )
        words = guessed | words
        values = _values(cells, words, job) if guessed else values
        _stop_at_unknown_words(sample, values)
    if sample.stated.purpose == "cover":
        layout = "ticks"
    elif wanted in ("grid", "ticks", "choices"):
        layout = wanted
    elif has_ranks and not reading.option and not job.options.maximize:
        layout = "choices"
    elif _are_available_or_not(sample, reading, cells):
        job.note("1 was read as available, and 0 as not")
        layout = "ticks"
    else:
        layout = (
            "ticks" if _are_ticks(cells, values, words, bool(reading.option), job) else long_format
        )
    if layout == "grid" and "0" not in words and _has_zeros_for_no_rank(sample, reading):
        job.note("each row is a ranking, so 0 was read as not ranked")
        words["0"] = Kind.NO
    if layout == "ticks" and values and "x" not in words:
        _warn_of_crosses(values, job)
    return replace(reading, format=layout, words=words)


def _are_available_or_not(sample: Sample, reading: Reading, cells: Table) -> bool:
    """Whether the cells are 0 and 1, and a title of the table or the file says what of."""
    options, sheet = sample.job.options, reading.sheet
    if options.maximize or options.minimize or options.format or reading.words:
        return False
    above = sheet.whole().pick(slice(min(reading.header, default=0)), slice(SAMPLE)).texts()
    own = [sample.titles[col] for col in (*reading.name[:1], reading.values[0])]
    # In long form the values have a title of their own, which alone says what they are.
    named = own[-1:] if reading.option else [*own, *above, PurePath(sheet.where).name]
    if not any(map(titles.says_available, named)) or not cells.holds(Kind.NUMBER).any():
        return False
    is_plain = cells.holds(Kind.NUMBER, Kind.BLANK).all()
    return bool(is_plain and is_zero_or_one(_values(cells, {}, sample.job).numbers).all())


def _has_zeros_for_no_rank(sample: Sample, reading: Reading) -> bool:
    options = sample.job.options
    if options.maximize or options.minimize or options.format or not reading.name:
        return False
    return zeros_are_unranked(sample.numbers(reading.values, sample.first_rows(reading)))


def _values(cells: Table, words: Words, job: Job) -> Values:
    return read_values(cells, decide_mark(cells, Job(job.options)), words)


def _guess_words(values: Values) -> dict[str, Meaning]:
    unknown = list(map(key_of, values.unknown_words()))
    if len(unknown) > SAMPLE:
        return {}
    guessed: dict[str, Meaning] = {key: rank for key in unknown if (rank := rank_of(key))}
    if len(guessed) and values.hold(Kind.YES, Kind.MAYBE).sum() > 0:
        guessed = {}
    if set(unknown) <= _CIRCLES.keys() and set(unknown) & set("○◯〇"):
        guessed = {key: _CIRCLES[key] for key in (*unknown, *"×" * bool(values.hold(Kind.X).any()))}
    # Programs write "NotAvailable" and "if_needed".
    spaced = {key_of(word): kind_of(titles.words(word)) for word in values.unknown_words()}
    if spaced and set(spaced.values()) <= {Kind.YES, Kind.MAYBE, Kind.NO}:
        guessed = {key: kind for key, kind in spaced.items() if key.replace("_", "").isalpha()}
    own_titles = [key_of(title) for title in values.cells.titles]
    if len(unknown) > 1 and set(unknown) <= set(own_titles):  # check boxes
        columns = (
            set(map(key_of, values.cells.column(c).raw_texts())) for c in range(len(own_titles))
        )
        if all(keys <= {title, ""} for keys, title in zip(columns, own_titles, strict=True)):
            guessed = dict.fromkeys(unknown, Kind.YES)
    return guessed


def _stop_at_unknown_words(sample: Sample, values: Values) -> None:
    unknown = values.unknown_words()
    if not unknown:
        return
    without_words = _without_columns_of_words(sample, values)
    first = int((values.kinds >= int(Kind.TEXT)).argmax())
    if len(unknown) > MOST_WORDS:
        if without_words:
            raise values.cells.cell_error(first, "is not a number, nor a tick", *without_words)
        return  # the layout names the first
    is_cover = sample.stated.purpose == "cover"
    has_numbers = values.hold(Kind.NUMBER).any() and not is_zero_or_one(values.numbers).all()
    has_ticks = not has_numbers and values.hold(Kind.YES, Kind.MAYBE, Kind.X, Kind.NO).any()
    words = [word for word, _ in unknown.most_common()]
    meanings = [
        (word, _likely_meaning(word, values, is_cover or bool(has_ticks), len(words)))
        for word in words
    ]
    if is_cover:
        meanings = [(word, "no" if said == "maybe" else said) for word, said in meanings]
    elif has_ticks and sample.job.options.maximize:
        meanings = _scored(values.cells, {key_of(w): Kind[said.upper()] for w, said in meanings})
    counts = listing([f"{quote(word)} ({unknown[word]:,})" for word in words], None)
    suggestions = [suggest("Give each a number, yes, maybe or no. For example", words=meanings)]
    if (
        len(words) > 1
        and not values.hold(Kind.NUMBER, Kind.YES).any()
        and not sample.stated.has_contents
    ):
        where = spell_cols(values.cells.cols.tolist())
        suggestions.append(
            suggest("If they are the names of what each one chose", roles=[("choices", where)])
        )
    raise values.cells.cell_error(
        first,
        f"is not a {'tick' if has_ticks or is_cover else 'number'}, nor a known word. "
        f"The unknown words, with their counts: {counts}",
        *without_words,
        *suggestions,
    )


def _without_columns_of_words(sample: Sample, values: Values) -> list[Suggestion]:
    cells, is_wordy = values.cells, (values.kinds >= int(Kind.TEXT)).any(axis=0)
    if sample.stated.has_contents or is_wordy.all() or cells.is_value()[:, is_wordy].any():
        return []
    rest, leading = cells.cols[~is_wordy].tolist(), cells.cols[: is_wordy.argmax()].tolist()
    found = [suggest("To leave out the columns of words", roles=[("values", spell_cols(rest))])]
    if 1 < len(leading) < len(rest):
        found.append(suggest("To read only those before", roles=[("values", spell_cols(leading))]))
    return found


def _likely_meaning(word: str, values: Values, as_ticks: bool, count: int) -> str:
    key = titles.words(word) or word
    if not as_ticks and (number := re.search(r"-?\d{1,9}(?:\.\d{1,9})?", word)):
        return number[0]
    if _SOUNDS_LIKE_NO.search(key) or (
        values.hold(Kind.NUMBER, Kind.YES, Kind.X).any() and count == 1
    ):
        return "no"
    is_half = _SOUNDS_LIKE_MAYBE.search(key) is not None
    if as_ticks or count == 1:
        return "maybe" if is_half else "yes"
    return "1" if is_half else "0"


def _are_ticks(cells: Table, values: Values | None, words: Words, is_long: bool, job: Job) -> bool:
    if values and values.has_numeric_words:
        return False
    if values and (ticks := np.count_nonzero(values.hold(Kind.YES, Kind.MAYBE))):
        return bool(
            np.count_nonzero(~is_zero_or_one(values.numbers)) <= ticks
        )  # the fewer are slips
    if not (values.hold(Kind.NUMBER) if values else cells.holds(Kind.NUMBER)).any():
        return values is not None and bool(values.hold(Kind.X, Kind.NO).any())
    if (
        is_long
        or job.options.maximize
        or job.options.minimize
        or (cells.kinds >= int(Kind.ERROR)).any()
    ):
        return False
    if not is_zero_or_one(_values(cells.pick(0), words, job).numbers).all():
        return False  # spares most grids a reading of all their cells
    numbers = _values(cells, words, job).numbers
    if not is_zero_or_one(numbers).all():
        return False
    # Ones among blanks allow the same pairs either way.
    has_zeros = not numbers[cells.holds(Kind.NUMBER)].all()
    only_ones = not has_zeros and cells.holds(Kind.BLANK).any() and not cells.holds(Kind.X).any()
    if only_ones or words.get("0") is Kind.NO:
        return True
    raise cells.error(
        "the only numbers are 0 and 1, which could be ticks or costs",
        suggest("If 1 allows a pair", format="ticks"),
        suggest("If they are costs", format="grid"),
    )


def _warn_of_crosses(values: Values, job: Job) -> None:
    crosses = values.hold(Kind.X)
    says_no = values.hold(Kind.BLANK, Kind.NUMBER, Kind.NOTHING, Kind.NO).any()
    if crosses.any() and values.hold(Kind.YES).any() and not says_no:
        at = int(crosses.argmax())
        cross = values.cells.pick(*divmod(at, crosses.shape[1])).texts()[0]
        cause = f"{values.cells.cell(at)} was read as yes, so no pair is forbidden. If it means no"
        job.warn(cause, words=[(cross, "no")])


def suggest_scores(reading: Reading) -> list[Suggestion]:
    """For ticks that are to be maximised."""
    words = _scored(reading.table().pick(cols=list(reading.values)), reading.words)
    return [suggest("To give the words scores, for example", words=words)] * bool(words)


def _scored(cells: Table, words: Words) -> list[tuple[str, str]]:
    scores = {Kind.YES: "2", Kind.X: "2", Kind.MAYBE: "1", Kind.NO: "no"}
    texts = {key_of(text): text for text in cells.pick(slice(SAMPLE)).texts()}
    kinds = {text: words.get(key, kind_of(text)) for key, text in texts.items()}
    return [
        (text, scores[kind])
        for text, kind in kinds.items()
        if isinstance(kind, Kind) and kind in scores and kind_of(text) is not Kind.NO
    ]
