title: Interval meter data (a made-up format)
dialect: { separator: "," }

body:
  records:
    file:
      tag: HDR
      occurs: { min: 1, max: 1 }
      fields:
        1: { name: tag, label: Record type, type: AN, length: X(3), mandatory: O, personal: false }
        2: { name: version, label: Format version, type: AN, length: X(2), value: V1, personal: false }
        3: { name: sender, label: Sender, type: AN, length: X(8), mandatory: O, personal: false }
        4: { name: created, label: Created, type: D, format: AAAAMMJJHHMM, mandatory: O }
      samples:
        sender: { like: ACME }

    channel:
      tag: CHN
      parent: file
      occurs: { min: 1 }
      widths: [5]
      fields:
        1: { name: tag, label: Record type, type: AN, length: X(3), mandatory: O, personal: false }
        2: { name: meter, label: Meter, type: AN, length: X(10), mandatory: O, identifier: true }
        3: { name: direction, label: Direction, type: E, length: X(1), mandatory: O, codes: Direction }
        4: { filler: true, type: AN, label: Reserved }
        5: { name: minutes, label: Interval, type: N, length: 9(3), mandatory: O, unit: min }
        6: { name: nextRead, label: Next reading, type: D, format: AAAAMMJJ, missing: ["00000000"] }
      rules:
        oneChannelEach: { kind: unique, field: meter, with: [direction], severity: error }
      samples:
        meter: { like: "M#########", unique: true }

    day:
      tag: DAY
      parent: channel
      fields:
        1: { name: tag, label: Record type, type: AN, length: X(3), mandatory: O, personal: false }
        2: { name: rank, label: Rank, type: N, length: 9(3), mandatory: O, numbered: { within: channel } }
        3: { name: meter, label: Meter, type: AN, length: X(10), mandatory: O, sameAs: channel.meter }
        4: { name: date, label: Date, type: D, format: AAAAMMJJ, mandatory: O }
        5: { name: values, label: Energy, type: N, unit: kWh, min: 0, missing: [N/A], repeat: { by: channel.minutes, counts: { 30: 48, 60: 24, 360: 4 } } }
      samples:
        values: { max: 5, filled: 0.98 }

    events:
      tag: EVT
      parent: day
      occurs: { max: 1 }
      fields:
        1: { name: tag, label: Record type, type: AN, length: X(3), mandatory: O, personal: false }
        2: { name: count, label: Number of events, type: N, length: 9(2), mandatory: O }
        3:
          name: events
          label: Event
          repeat: count
          fields:
            1: { name: interval, label: Interval, type: N, length: 9(2), mandatory: O, min: 1, max: 48 }
            2: { name: cause, label: Cause, type: E, length: X(3), mandatory: O, codes: Cause }

    end:
      tag: END
      closes: file
      fields:
        1: { name: tag, label: Record type, type: AN, length: X(3), mandatory: O, personal: false }
        2: { name: sender, label: Sender, type: AN, length: X(8), mandatory: O, personal: false, sameAs: file.sender }
        3: { name: days, label: Number of days, type: N, length: 9(9), mandatory: O }
        4: { name: energy, label: Total energy, type: N, length: 9(15), decimals: 3, mandatory: O, unit: kWh }
      totals:
        days: { count: [day] }
        energy: { sum: [day.values] }

codes:
  Direction:
    values: { I: Imported, E: Exported }
  Cause:
    values: { OUT: Power outage, EST: Estimated }
