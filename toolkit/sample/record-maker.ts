import type { Field, Spec } from "gazflux/runtime";
import type { Values } from "gazflux/tools";
import type { RecordType, Section } from "../../runtime/internal.js";
import { LineMaker } from "./line-maker.js";
import { type Links, refusalOf } from "./links.js";
import type { Random } from "./random.js";
import { usualValuesOf } from "./usual-values.js";

/** `fault` says why the record will not do, in a body that has `links`. */
export type RecordMaker = (
  index: number,
  day: string,
  overrides?: Values,
) => { values: Values; fault?: string | undefined };

export interface RecordSettings {
  isOrdinary: boolean;
  /** Narrower formats or other hints, in a copy of the type. */
  adjusted?: Section;
  links?: Pick<Links, "givenTo" | "demandsOn"> | undefined;
}

const MAX_TRIES = 100;

/** Makes up the records of one type, each with its tag. */
export function recordMaker(
  spec: Spec,
  type: Section & Partial<RecordType>,
  random: Random,
  { isOrdinary, adjusted = type, links }: RecordSettings,
): RecordMaker {
  const maker = new LineMaker(spec, type, random, { usual: isOrdinary ? usualValuesOf(spec, adjusted) : {}, adjusted });
  const { tag = "" } = type;
  const tagged = { ...startOfField(adjusted.fields, tag), ...type.fromTag };
  if (links) {
    const demands = links.demandsOn(type);
    return (index, day, overrides) =>
      maker.attempt(index, day, maker.asDecoded(Object.assign({}, tagged, links.givenTo(type), overrides)), demands);
  }
  const hasRival =
    spec.dialect.fixedWidth && spec.recordTypes?.some((other) => other.tag !== tag && other.tag.startsWith(tag));
  return (index, day, overrides) => {
    for (let tries = 0; ; tries++) {
      const values = maker.make(index + tries, day, { ...tagged, ...overrides });
      if (tries === MAX_TRIES || !hasRival || !refusalOf(spec, values)) return { values };
    }
  };
}

/** In fixed width, a tag may end inside a field. */
function startOfField(fields: readonly Field[], tag: string): Values {
  const field = fields.find(
    ({ position = Infinity, room = 0 }) => position <= tag.length && position + room - 1 > tag.length,
  );
  if (!field) return {};
  const { name, position = 1, room = 0, numeric, codes } = field;
  const start = tag.slice(position - 1);
  if (numeric) return { [name]: Number(start.padEnd(room, "0")) / 10 ** (numeric.decimals ?? 0) };
  return { [name]: codes?.codes.find((code) => code.startsWith(start)) ?? (start.trimEnd() || null) };
}
