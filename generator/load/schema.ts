// The shape of a spec file: one definition for the loader's checks and for editors' JSON Schema.
// Every key is optional and nullable, since a file may only patch another. What is required is checked after merging.

import { z } from "zod";

// The loader reads every scalar as text, whereas an editor sees `006` as a number: hence the wider JSON types.
const text = z
  .string()
  .min(1)
  .meta({ type: ["string", "number"] });
const textOrEmpty = z.string().meta({ type: ["string", "number"] });
const whole = z
  .string()
  .regex(/^\d{1,9}$/, "expected a whole number")
  .meta({ type: ["integer", "string"] });
const figure = z
  .string()
  .regex(/^-?\d+(\.\d+)?$/, "expected a number")
  .meta({ type: ["number", "string"] });
const count = z
  .string()
  .regex(/^[1-9]\d{0,5}$/, "expected a whole number from 1")
  .meta({ type: ["integer", "string"] });
export const flag = z
  .stringbool({ truthy: ["true"], falsy: ["false"], error: "expected true or false" })
  .meta({ type: "boolean" });

const oneOrSeveral = z.union([text, z.array(text).min(1)], { error: "expected a value, or a list as in [a, b]" });

type Patch<Shape extends Record<string, [z.ZodType, string]>> = {
  [Key in keyof Shape]: z.ZodOptional<z.ZodNullable<Shape[Key][0]>>;
};

function patch<Shape extends Record<string, [z.ZodType, string]>>(
  shape: Shape,
): z.ZodObject<Patch<Shape>, z.core.$strict> {
  const entries = Object.entries(shape).map(([key, [schema, description]]) => [
    key,
    schema.nullish().describe(description),
  ]);
  return z.strictObject(Object.fromEntries(entries) as Patch<Shape>);
}

function mapOf<Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, z.ZodNullable<Value>> {
  return z.record(z.string(), value.nullable());
}

const phrase = z.union([text, z.strictObject({ en: text, fr: text })], {
  error: "expected a text, or one in each language, as in { en: …, fr: … }",
});

const signField = patch({
  field: [text, "The field that holds the sign."],
  negative: [oneOrSeveral, "Its values that make the number negative."],
});

const repeat = patch({
  by: [text, "The field that gives the count: an earlier one, or type.field in an enclosing record."],
  counts: [mapOf(whole), "The count for each value of that field."],
  min: [whole, "The fewest that a delimited line may hold. Default: 0."],
  max: [count, "As many as a delimited line holds beyond its other fields, up to this."],
});

const numbered = patch({
  within: [text, "The type in each of whose groups it starts again. Default: it runs over the body."],
  from: [whole, "The first number. Default: 1."],
});

const fieldKeys = {
  name: [text, "The property's name in TypeScript and JSON: camelCase, no accents."],
  label: [text, "The field's name in the guide."],
  type: [z.enum(["AN", "X", "N", "D", "H", "E"]), "The guide's type. Giving it replaces an inherited field whole."],
  length: [
    text,
    "X(n) characters, 9(n) digits, S9(n) signed digits, 9(n)V99 with implied decimals. Leave it out for a text or a number of any length. In fixed width, rest lets the last field take the rest of the line.",
  ],
  format: [
    oneOrSeveral,
    "A date layout (AAAAMMJJ, D/M/YY, DD MMM YYYY, HHmmssfff, ISO8601…), a list of layouts of which the first is written, or a number mask (99.999, 999999).",
  ],
  endOfDay: [flag, "24:00 is allowed. With a date, it is the next day's 00:00, and midnight is written that way."],
  symbol: [text, "A text that may stand before or after a number's digits, such as €. It is not written."],
  exponent: [flag, "A number may be written with an exponent, as in 1.5e-3. It is written without one."],
  align: [z.enum(["left", "right"]), "The side that the value is on. Spaces on the other side are padding."],
  column: [oneOrSeveral, "The name or the names of its column in the file, where that is not its label."],
  position: [count, "In fixed width: where it starts, from 1. It is checked against the lengths before it."],
  mandatory: [z.enum(["O", "N"]), "O if the field cannot be empty. Default: N."],
  unit: [text, "What the value is counted in. Values of two units are never put in one column."],
  codes: [text, "The name of a list under `codes`. A closed list of exactly O and N gives a boolean."],
  pattern: [text, "The name of a pattern under `patterns`."],
  decimals: [count, "For a decimal with no mask: at most this many places, within the length in characters."],
  sign: [
    z.union([z.enum(["overpunch", "trailing"]), signField], {
      error: "expected overpunch, trailing or { field, negative }",
    }),
    "With S9: overpunch if the last digit carries the sign, or trailing. With 9: the field that holds it.",
  ],
  impliedDecimals: [text, "The earlier field that says how many of its digits are decimals."],
  min: [figure, "The least that the number may be."],
  max: [figure, "The most that the number may be."],
  value: [text, "A constant, as the file writes it. The encoder fills it in."],
  missing: [
    z.union([text, z.array(textOrEmpty).min(1)], { error: "expected a text, or a list as in [a, b]" }),
    "Texts that mean no value. The first is written for null.",
  ],
  filler: [flag, "It takes its place in the line, is never checked, and is not in the record."],
  sameAs: [text, "It equals this field of an enclosing record or a header, written type.field."],
  numbered: [numbered, "It numbers the lines."],
  repeat: [
    z.union([text, repeat], { error: "expected a count, a field, { by, counts } or { max }" }),
    "Its value is an array: of this many, of as many as this field says, or as { by, counts } or { max } has it.",
  ],
  firstYear: [
    z
      .string()
      .regex(/^[1-8]\d{3}$/, "expected a year of four digits")
      .meta({ type: ["integer", "string"] }),
    "For a year of two digits: the first of the hundred that it can mean. Default: 1970.",
  ],
  tsType: [
    z.enum(["number", "string"]),
    "number: for an integer of more than 15 digits; an unsafe value is then an error. string: a number's exact value as text, or codes in place of a boolean.",
  ],
  personal: [
    flag,
    "true: masked in messages and reports, and replaced by `gazflux anonymize`. false: it holds nothing personal. Unless it says false, free text is personal in an anonymized file and in the HTML report.",
  ],
  examples: [
    z.array(text),
    "With `personal: false`, on a text: what its values look like. Any other is masked, as it may be out of place.",
  ],
  identifier: [flag, "Points to a customer, a meter or a contract: replaced by `gazflux anonymize`."],
  unused: [flag, "The guide marks it as not used. It is still read and checked."],
  comment: [text, "What a reader of the records should know."],
  note: [text, "How a gap or a contradiction in the guide was settled."],
} satisfies Record<string, [z.ZodType, string]>;

const field = patch({
  ...fieldKeys,
  fields: [
    mapOf(patch(fieldKeys).meta({ id: "member" })),
    "With `repeat`, in place of a type: the rows of each object.",
  ],
}).meta({ id: "field" });

export const ruleKinds = [
  "required",
  "empty",
  "together",
  "notBefore",
  "notBelow",
  "belongs",
  "pattern",
  "difference",
  "product",
  "sum",
  "unique",
] as const;

const rule = patch({
  kind: [z.enum(ruleKinds), "What the rule checks."],
  field: [text, "The field that gets the warning."],
  severity: [z.enum(["warning", "error"]), "With error, a record that breaks it is withheld. Default: warning."],
  with: [z.array(text), "unique: the other fields of the key."],
  when: [mapOf(oneOrSeveral), "Check only the records that have one of these values in each of these fields."],
  other: [text, "together, notBefore, notBelow, belongs: the field to compare with."],
  groups: [mapOf(z.array(text)), "belongs: for each code of `other`, the codes of `field` that go with it."],
  pattern: [text, "pattern: the name of a pattern under `patterns`."],
  of: [
    z.array(text).min(1),
    "difference, product: the two operands. sum: the fields to add, each after a - to subtract it.",
  ],
  tolerance: [figure, "difference, product, sum: how far off the field may be. Default: 0."],
  times: [figure, "product: a constant factor, such as 0.01 for a rate in percent."],
  uncertainty: [z.tuple([figure, figure]), "product: each factor's rounding, which widens the tolerance."],
  rollover: [
    patch({
      wheels: [text, "The field that holds the index's number of digits."],
      flag: [text, "The field that says that the index passed zero."],
    }),
    "difference: for an index that can pass zero.",
  ],
}).meta({ id: "rule" });

const sample = patch({
  like: [text, "A text in which # is a digit and {name} is an earlier field's value."],
  unique: [flag, "With `like`: no two records get the same digits."],
  oneOf: [z.array(text).min(1), "Values to choose from."],
  min: [figure, "The least number."],
  max: [figure, "The greatest number."],
  days: [figure, "For a date: days after the record's own day."],
  sum: [z.array(text).min(1), "For a number: the fields that it adds up; empty if one of them is."],
  filled: [figure, "For an optional field: the share of records that fill it, from 0 to 1."],
  follows: [text, "In a run of days: the field whose value of the day before this one takes, perhaps itself."],
  usual: [
    text,
    "For a text, a code or a flag: its value in an ordinary record, as sampleRecord and a run of days give.",
  ],
  daily: [z.array(text).min(1), "In a run of days, for a text or a code: the values to choose from."],
}).meta({ id: "sample" });

const roles = patch({
  flux: [text, "Holds the flux's code."],
  distributor: [text, "Holds the distributor's code."],
  version: [text, "Holds the format's version."],
  sender: [text, "Holds the sender's code, by default the distributor's."],
  contract: [text, "Holds the supplier's contract."],
  sequence: [text, "Holds the file's sequence number."],
  created: [text, "Holds when the file was made."],
  fileName: [text, "Holds the file's name."],
  count: [text, "Holds the number of records."],
  endMark: [text, "Holds the text that ends the file, as its value or as a list of one code."],
}).meta({ id: "roles" });

const section = {
  fields: [mapOf(field), "The guide's rows, by their number. To patch an inherited field, its name will do too."],
  remove: [z.array(text), "Inherited fields to take out, by name. The later ones move up."],
  insert: [
    mapOf(field),
    "Rows to add among the inherited ones, by their number in the new guide. The later ones move down.",
  ],
  rules: [mapOf(rule), "Checks across fields, by a name of your choice. A broken rule is a warning, by default."],
  samples: [mapOf(sample), "How `gazflux sample` makes up values, by field name."],
} satisfies Record<string, [z.ZodType, string]>;

const header = patch({ ...section, roles: [roles, "What the fields mean to gazflux."] }).meta({ id: "header" });

const total = patch({
  sum: [
    z.array(text).min(1),
    "The fields to add up over the group, each as type.field, or -type.field to subtract it.",
  ],
  count: [z.array(text).min(1), "The types whose records are counted in the group."],
  when: [mapOf(oneOrSeveral), "Only the records that have one of these values in each of these fields."],
  lastDigits: [count, "Only this many digits at the end of the result."],
}).meta({ id: "total" });

const recordType = patch({
  tag: [text, "The value of field 1 or, in fixed width, what the line starts with."],
  when: [
    mapOf(z.union([textOrEmpty, z.array(textOrEmpty).min(1)], { error: "expected a value, or a list as in [a, b]" })),
    'The values that choose this type: of its own fields, or of type.field in an enclosing record. "" is an empty field.',
  ],
  occurs: [
    patch({ min: [whole, "Default: 0."], max: [count, "Default: no limit."] }),
    "How many of it each group of its parent has, or else the body.",
  ],
  widths: [z.array(count), "Narrower lines that are also read, in numbers of fields."],
  parent: [oneOrSeveral, "The type in whose group it stands, or a list of those in which it may."],
  closes: [text, "The type whose group it ends."],
  ...section,
  totals: [mapOf(total), "On a type that closes a group: figures worked out from it, by the field that holds each."],
}).meta({ id: "recordType" });

/** A correction is matched by trying each subset of them. */
const MAX_VARIANT_FIELDS = 8;

export const specFile = patch({
  extends: [text, "The id of the spec to start from: one in this folder, else a built-in one."],
  title: [text, "Shown in the docs and by `gazflux show`."],
  note: [text, "A ruling on the spec as a whole."],
  match: [
    patch({
      flux: [text, "The flux's code."],
      distributor: [oneOrSeveral, "The distributor's code, or a list of them."],
      versions: [z.array(text).min(1), "The versions read, oldest first."],
      preferred: [flag, "Take this header's files although a built-in spec of another id matches it too."],
    }),
    "The service header that selects this spec. Without it the spec is read with --as.",
  ],
  retention: [
    z.string().regex(/^[1-9]\d{0,3} (day|month)s?$/, 'expected a duration such as "45 days" or "3 months"'),
    "How long files stay on the server.",
  ],
  dialect: [
    patch({
      separator: [z.string(), 'One character. Default: ";".'],
      trailingSeparator: [flag, "Every line ends with a separator. Default: false."],
      fixedWidth: [flag, "No separator: each field takes its length, in characters. Default: false."],
      tolerant: [
        flag,
        "With false, values and column names must be spelled as the spec says, and a text keeps its spaces. Default: true.",
      ],
      trimmed: [flag, "In fixed width: lines lack their last spaces, so a short one is no fault. Default: false."],
      decimal: [z.enum([".", ","]), 'Default: ".".'],
      thousands: [z.string(), "A character that may group a number's digits, in threes. It is not written."],
      quote: [z.string(), 'The character that quotes a value. Default: ".'],
      skip: [
        z.union([text, z.array(text)], { error: "expected a regular expression, or a list of them" }),
        "Regular expressions. A line that one matches whole is passed over, and counted in the report.",
      ],
      columnNames: [flag, "The first line holds the labels. Default: false."],
      quoting: [z.enum(["rfc4180", "none"]), "Default: quotes are read where they enclose a field, and never written."],
      encoding: [
        z.enum(["utf-8", "windows-1252", "iso-8859-15"]),
        "Default: UTF-8, or Windows-1252 for a line that is not.",
      ],
    }),
    "How the table is written.",
  ],
  fileName: [
    patch({
      separator: [text, "What stands between the parts."],
      parts: [
        z.array(
          z.strictObject({
            role: z.enum(["flux", "part", "version", "distributor", "contract", "created", "sequence"]),
            length: text,
          }),
        ),
        "In order.",
      ],
    }),
    "How files are named.",
  ],
  serviceHeader: [header, "The first line, which selects the spec."],
  functionalHeader: [header, "The second line."],
  body: [
    patch({
      ...section,
      widths: [z.array(count), "Narrower lines that are also read, in numbers of fields."],
      records: [mapOf(recordType), "In place of fields: several record types, by name."],
    }),
    "The records. A spec without it is only a base.",
  ],
  footer: [
    patch({
      ...section,
      roles: [roles, "What the fields mean to gazflux."],
      counts: [z.enum(["records", "lines"]), "What the count counts. Default: records."],
      totals: [mapOf(total), "Figures worked out from the body, by the field that holds each."],
    }),
    "The last line.",
  ],
  codes: [
    mapOf(
      patch({
        values: [mapOf(text), "Each code with its label."],
        trueCode: [text, "For a closed list of two: its fields are booleans, and this code is true."],
        spellings: [mapOf(oneOrSeveral), "For a code: the other texts that mean it. They are read, and never written."],
        open: [flag, "Unknown codes are read too."],
        note: [text, "A ruling on the list."],
      }),
    ),
    "Code lists, by the name of their TypeScript type.",
  ],
  patterns: [
    mapOf(
      patch({
        regex: [text, "A regular expression for the whole value."],
        expected: [phrase, "The same in words, for messages: a text, or { en, fr }."],
        hints: [mapOf(phrase), "A likely cause, by the regular expression of the values that it explains."],
      }),
    ),
    "Patterns, by name.",
  ],
  lifecycle: [
    patch({
      key: [z.array(text).min(1), "The fields that identify one thing from file to file."],
      status: [text, "The field that holds its status."],
      next: [mapOf(z.array(text)), "For each status, those that may come right after it."],
    }),
    "What `gazflux audit` checks across files.",
  ],
  identity: [
    patch({
      key: [z.array(text).min(1), "The fields that identify a record from file to file. Its last line is in force."],
      variant: [
        z.union([text, z.array(text).max(MAX_VARIANT_FIELDS, `a variant has at most ${MAX_VARIANT_FIELDS} fields`)], {
          error: "expected a field, or a list of fields",
        }),
        "The fields that tell apart several originals under one key.",
      ],
      span: [
        patch({
          of: [text, "The field that names the meter, or whatever else is measured."],
          from: [text, "The number or the date at which a line starts."],
          to: [text, "The number or the date at which it ends."],
        }),
        "What a line covers. A deletion repeats it, and two readings that overlap are a doubt.",
      ],
      action: [text, "The field that marks a line as a correction or a deletion."],
      corrections: [z.array(text), "The values of `action` that mark a correction."],
      deletions: [z.array(text), "The values of `action` that mark a deletion."],
    }),
    "Which lines replace one another, and so which are in force.",
  ],
});

export type SpecFile = z.output<typeof specFile>;

type WithoutNulls<Value> = Value extends readonly unknown[]
  ? Value
  : Value extends object
    ? { [Key in keyof Value]: WithoutNulls<Exclude<Value[Key], null>> }
    : Value;

/** A spec once merged with those that it extends. */
export type MergedSpec = WithoutNulls<SpecFile>;
type RawBody = NonNullable<MergedSpec["body"]>;
/** A section, or a record type. */
export type RawTable = RawBody & NonNullable<MergedSpec["footer"]> & NonNullable<RawBody["records"]>[string];
export type RawTotal = NonNullable<RawTable["totals"]>[string];
/** The same, as one file has it. */
export type TablePatch = NonNullable<SpecFile["serviceHeader"]>;
export type RawField = NonNullable<RawTable["fields"]>[string];
export type RawRule = NonNullable<RawTable["rules"]>[string];

export function specJsonSchema(): Record<string, unknown> {
  return z.toJSONSchema(specFile, { io: "input", target: "draft-7" });
}
