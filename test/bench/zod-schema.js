// What a user would write on top of csv-parse: each field's type, length and codes. It has no rule across fields.

import { z } from "zod";

function date(form) {
  const [shape, iso] =
    form === "respelled" ? [/^(\d\d)\/(\d\d)\/(\d{4})$/, "$3-$2-$1"] : [/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"];
  return z
    .string()
    .regex(shape)
    .transform((text) => text.replace(shape, iso))
    .pipe(z.iso.date());
}

function valueSchema({ kind, size, numeric, codes, pattern }, form) {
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
      return date(form);
    default:
      return pattern ? text.regex(pattern.regex) : text;
  }
}

export function zodSchema(fields, form) {
  const fieldSchema = (field) =>
    field.mandatory
      ? valueSchema(field, form)
      : z.preprocess((text) => text || null, valueSchema(field, form).nullable());
  return z.object(Object.fromEntries(fields.map((field) => [field.name, fieldSchema(field)])));
}
