title: Invoices (a made-up format)

body:
  records:
    batch:
      tag: B
      occurs: { min: 1 }
      fields:
        1: { name: tag, label: Tag, type: AN, length: X(1), mandatory: O }
        2: { name: number, label: Number, type: N, length: 9(3), mandatory: O, numbered: {} }
        3: { name: currency, label: Currency, type: AN, length: X(3), value: EUR }
        4: { name: places, label: Decimals, type: N, length: 9(1), mandatory: O }
        5: { name: limit, label: Limit, type: N, length: 9(9), impliedDecimals: places, missing: ["999999999"] }
        6: { name: customer, label: Customer, type: AN, length: X(8), mandatory: O, identifier: true }

    invoice:
      tag: L
      when: { segment: I }
      parent: batch
      fields:
        1: { name: tag, label: Tag, type: AN, length: X(1), mandatory: O }
        2: { name: segment, label: Segment, type: AN, length: X(1), mandatory: O }
        3: { name: customer, label: Customer, type: AN, length: X(8), mandatory: O, sameAs: batch.customer }
        4: { filler: true, type: AN }
        5: { name: amount, label: Amount, type: N, length: 9(5)V99, mandatory: O, sign: { field: side, negative: [C] } }
        6: { name: side, label: Side, type: E, length: X(1), mandatory: O, codes: Side }
        7: { name: rates, label: Rate, type: N, length: 9(3), min: 1, max: 100, repeat: 2 }
        8: { name: count, label: Number of bands, type: N, length: 9(1), mandatory: O }
        9:
          name: bands
          label: Band
          repeat: count
          fields:
            1: { name: band, label: Name, type: AN, length: X(4), mandatory: O, personal: true }
            2: { name: index, label: Index, type: N, length: 9(18), mandatory: O }

    refund:
      tag: L
      when: { segment: [R, S] }
      parent: batch
      fields:
        1: { name: tag, label: Tag, type: AN, length: X(1), mandatory: O }
        2: { name: segment, label: Segment, type: AN, length: X(1), mandatory: O }
        3: { name: day, label: Day, type: D, format: AAAAQQQ, mandatory: O }
        4: { name: parts, label: Part, type: N, length: S9(5), decimals: 2, sign: trailing, mandatory: O, repeat: { min: 1, max: 3 } }
      rules:
        oneEachDay: { kind: unique, field: day, with: [segment], severity: error }

    remark:
      parent: [invoice, refund]
      fields:
        1: { name: text, label: Text, type: AN, mandatory: O }

    end:
      tag: E
      closes: batch
      fields:
        1: { name: tag, label: Tag, type: AN, length: X(1), mandatory: O }
        2: { name: net, label: Net amount, type: N, length: S9(9), decimals: 2, mandatory: O }
      totals:
        net: { sum: [invoice.amount, -refund.parts] }

codes:
  Side:
    values: { D: Debit, C: Credit }
