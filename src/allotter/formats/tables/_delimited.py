"""Delimited text to a sheet: which character separates the cells."""

import re
import unicodedata
from collections import Counter

from allotter.formats._decoding import decode
from allotter.formats._problems import InputError, Source
from allotter.formats.tables._cells import Kind, kind_of
from allotter.formats.tables._sheet import Sheet

_SEPARATORS = "\t;,|"  # a tie goes to the earlier: cells often hold commas, and seldom tabs
_SAMPLE_CHARACTERS = 2**18
_SAMPLE_LINES = 200
_DECLARED = re.compile(r'"?sep=([\t -~])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^,;\t|\r\n]) ?"[^"]*+(?:""[^"]*+)*+"')
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_FOREIGN_DIGIT = re.compile("[٠-٩۰-۹०-९０-９]")
_FOREIGN_NUMBER = re.compile(r'(?<![^,;\t"\r\n])[-−－]?[\d.．٫٬]++(?![^,;\t"\r\n])')


def read_delimited(source: Source, encoding: str | None, notes: list[str]) -> Sheet:
    decoded = decode(source, encoding)
    notes.extend(decoded.notes)
    text = decoded.text.removesuffix("\x1a")  # DOS ends a file so
    sample = text[:_SAMPLE_CHARACTERS]
    if len(_CONTROL.findall(sample)) > 2 + len(sample) // 50 or sample.startswith("%PDF"):
        raise InputError(f"{source.name} is not a table in CSV, TSV, xlsx, xls or ods")
    if re.match(r"\s*<(\?xml|!doctype|html|table)", sample, re.IGNORECASE):
        raise InputError(f"{source.name} is a web page or XML: save it as xlsx or CSV")
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _find_separator(sample)
    # In a text file, the character that marks a workbook's numbers means nothing.
    data = with_plain_digits(text).encode(errors="replace").replace(b"\x01", b"")
    del decoded, text
    return Sheet(source.name, data, separator)


def with_plain_digits(text: str) -> str:
    """Rewrites the cells that are numbers in Arabic, Persian, Devanagari or full-width digits."""
    if text.isascii() or not _FOREIGN_DIGIT.search(text):
        return text
    signs = str.maketrans("．٫٬－", "..'-")
    return _FOREIGN_NUMBER.sub(
        lambda cell: "".join(str(unicodedata.decimal(c, c)) for c in cell[0].translate(signs)), text
    )


def _find_separator(sample: str) -> str:
    lines = [line.strip(" ") for line in re.split(r"[\r\n]+", _QUOTED.sub("q", sample))]
    lines = [line for line in lines if line][:_SAMPLE_LINES]

    def fit(separator: str) -> int:
        """The lines that it splits, plus those that it splits into the commonest number."""
        counts = Counter(line.count(separator) for line in lines if separator in line)
        return counts.total() + max(counts.values(), default=0)

    best = max(_SEPARATORS, key=fit)
    if (best == "," or not fit(best)) and 2 * sum(map(_is_spaced_numbers, lines)) > len(lines):
        return " "
    return best if fit(best) else ","


def _is_spaced_numbers(line: str) -> bool:
    words = line.split(maxsplit=20)[:20]
    if "," in line and all(re.match(r"\d{3}(\D|$)", word) for word in words[1:]):
        return False  # "1 200,3 400" is two numbers
    return len(words) > 1 and all(
        not word.endswith(",") and kind_of(re.sub(r"\d", "9", word)) < Kind.TEXT for word in words
    )
