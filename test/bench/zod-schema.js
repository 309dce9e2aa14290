// What a user would write on top of csv-parse: each field's type, length and codes. It has no rule across fields.

import { z } from "zod";

function date() {
  const shape = /^(\d{4})(\d\d)(\d\d)$/;
  return z
    .string()
    .regex(shape)
    .transform((text) => text.replace(shape, "$1-$2-$3"))
    .pipe(z.iso.date());
}

function valueSchema({ kind, size, numeric, codes, pattern }) {
  const digits = () => z.string().regex(new RegExp(`^\\d{1,${numeric.digits}}$`));
  const text = size ? z.string().min(1).max(size) : z.string().min(1);
  switch (kind) {
    case "code":
      return z.enum(codes.codes);
    case "flag":
      return z.enum(["O", "N"]).transform((code) => code === "O");
    case "integer":
      return digits().transform(Number);
    case "bigint":
      return digits().transform((value) => BigInt(value));
    case "decimal":
      return z
        .string()
        .regex(/^\d+(\.\d+)?$/)
        .transform(Number);
    case "date":
      return date();
    default:
      return pattern ? text.regex(pattern.regex) : text;
  }
}

export function zodSchema(fields) {
  const fieldSchema = (field) =>
    field.mandatory ? valueSchema(field) : z.preprocess((text) => text || null, valueSchema(field).nullable());
  return z.object(Object.fromEntries(fields.map((field) => [field.name, fieldSchema(field)])));
}
