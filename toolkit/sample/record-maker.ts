import { encodeFluxRecord, type Field, FluxError, type RecordType, type Section, type Spec } from "gazflux/runtime";
import type { Values } from "gazflux/tools";
import { LineMaker } from "./line-maker.js";
import type { Random } from "./random.js";
import { usualValuesOf } from "./usual-values.js";

export type RecordMaker = (index: number, day: string, overrides?: Values) => Values;

const MAX_TRIES = 100;

/** Makes up the records of one type, each with its tag. */
export function recordMaker(
  spec: Spec,
  type: Section & Partial<RecordType>,
  random: Random,
  isOrdinary: boolean,
): RecordMaker {
  const maker = new LineMaker(type, random, spec.dialect.separator, isOrdinary ? usualValuesOf(spec, type) : {});
  const { tag } = type;
  if (tag === undefined) return (index, day, overrides) => maker.make(index, day, overrides);
  const tagged = { ...startOfField(type.fields, tag), ...type.fromTag };
  const hasRival =
    spec.dialect.fixedWidth && spec.recordTypes?.some((other) => other.tag !== tag && other.tag.startsWith(tag));
  return (index, day, overrides) => {
    for (let tries = 0; ; tries++) {
      const record = maker.make(index + tries, day, { ...tagged, ...overrides });
      if (!hasRival || tries === MAX_TRIES || isOfItsType(spec, record)) return record;
    }
  };
}

/** In fixed width, a tag may end inside a field. */
function startOfField(fields: readonly Field[], tag: string): Values {
  const field = fields.find(
    ({ position = 0, width = 0 }) => position <= tag.length && position + width - 1 > tag.length,
  );
  if (!field) return {};
  const { name, position = 1, width = 0, numeric, codes } = field;
  const start = tag.slice(position - 1);
  if (numeric) return { [name]: Number(start.padEnd(width, "0")) / 10 ** (numeric.decimals ?? 0) };
  return { [name]: codes?.codes.find((code) => code.startsWith(start)) ?? (start.trimEnd() || null) };
}

/** Its values may happen to spell a longer tag. */
function isOfItsType(spec: Spec, record: Values): boolean {
  try {
    encodeFluxRecord(spec, record);
    return true;
  } catch (error) {
    if (error instanceof FluxError) return false;
    throw error;
  }
}
