dialect: { fixedWidth: true }
body:
  records:
    batch:
      tag: B
      fields:
        1: { name: tag, label: Tag, type: AN, length: X(1), mandatory: O }
        2: { name: day, label: Day, type: D, format: JJMMAA, mandatory: O }
    payment:
      tag: P
      parent: batch
      fields:
        1: { name: tag, label: Tag, type: AN, length: X(1), mandatory: O }
        2: { name: amount, label: Amount, type: N, length: S9(4)V99, sign: overpunch, mandatory: O }
    end:
      tag: E
      closes: batch
      fields:
        1: { name: tag, label: Tag, type: AN, length: X(1), mandatory: O }
        2: { name: total, label: Total, type: N, length: S9(4)V99, sign: overpunch, mandatory: O }
      totals:
        total: { sum: [payment.amount] }
