// A flux for each of several days in a row. Where a hint says that a field `follows` another, they are about the same
// things every day; otherwise each day has new records.

import type { Spec } from "gazflux/runtime";
import type { Values } from "gazflux/tools";
import { addDays, type FluxInput, type Streamed } from "../../runtime/internal.js";
import { fieldKinds } from "../field-kinds.js";
import { LineMaker } from "./line-maker.js";
import { DEFAULT_DATE, makeFlux, ORDINARY_INDEX, type SampleOptions } from "./make-flux.js";
import { type OwnValues, recordCountOf, refuseUnusedValues, valuesAt } from "./own-values.js";
import { pick, seededRandom } from "./random.js";
import { usualValuesOf } from "./usual-values.js";

export interface RunOptions extends SampleOptions {
  /** How many fluxes, one a day from `date` on, with sequence numbers that go up by one. */
  days: number;
}

/** These say what a record is about, and so stay the same from day to day. */
const KEPT_FAMILIES = ["text", "code", "flag"];

/** Their records are made as they are read, and one day's are held at a time. */
export function makeRun(spec: Spec, options: RunOptions & OwnValues): Streamed<FluxInput>[] {
  const { days, date = DEFAULT_DATE, sequence = 1 } = options;
  if (!Number.isSafeInteger(days) || days < 1 || days > 10_000)
    throw new RangeError(`days must be from 1 to 10,000, not ${days}`);
  const fluxes = [makeFlux(spec, options, 0)];
  for (let day = 1; day < days; day++)
    fluxes.push(makeFlux(spec, { ...options, date: addDays(date, day), sequence: sequence + day }, day));
  // Records that depend on other lines cannot be carried over to another file.
  const isLinked = spec.body.fields.some(({ sameAs, numbered, repeat }) => sameAs ?? numbered ?? repeat?.by?.of);
  if (spec.recordTypes || isLinked || !Object.values(spec.body.samples ?? {}).some(({ follows }) => follows))
    return fluxes;
  refuseUnusedValues(spec, options, () => recordCountOf(spec, options));
  let latest = { day: -1, records: [] as Values[] };
  // Each is given as soon as it is made, so that a ZIP is compressed meanwhile.
  function* recordsOf(day: number): Generator<Values> {
    let before = latest.day < day ? latest : { day: -1, records: [] };
    while (before.day < day) {
      const made = { day: before.day + 1, records: [] as Values[] };
      for (const record of makeDay(spec, options, made.day, before.records)) {
        made.records.push(record);
        if (made.day === day) yield { ...record };
      }
      latest = before = made;
    }
  }
  return fluxes.map((flux, day) => ({ ...flux, records: { [Symbol.iterator]: () => recordsOf(day) } }));
}

function* makeDay(
  spec: Spec,
  options: RunOptions & OwnValues,
  day: number,
  before: readonly Values[],
): Generator<Values> {
  const { fields, samples = {} } = spec.body;
  const { seed = 1 } = options;
  const date = addDays(options.date ?? DEFAULT_DATE, day);
  const usual = usualValuesOf(spec, spec.body);
  const random = seededRandom(`${spec.id} ${seed} ${date} run`);
  const maker = new LineMaker(spec, spec.body, random, { usual });
  const steady = fields.flatMap(({ name, kind, codes, repeat }) => {
    const { follows, daily = [] } = samples[name] ?? {};
    // A hint that a spec inherits may not suit the field any more.
    const choices = daily.filter((value) => kind === "text" || (kind !== "flag" && codes?.has(value)));
    const isKept = follows || KEPT_FAMILIES.includes(fieldKinds[kind].family);
    return !repeat && (isKept || choices.length > 0)
      ? { name, choices, from: follows ?? name, always: Object.hasOwn(usual, name) ? usual[name] : undefined }
      : [];
  });
  const count = recordCountOf(spec, options);
  for (let index = 0; index < count; index++) {
    const given = new Map<string, unknown>();
    const yesterday = before[index];
    for (const { name, choices, from, always } of steady) {
      const value = choices.length > 0 ? pick(random, choices) : yesterday?.[from];
      // Yesterday's value may have been an exception of the caller's.
      const isUsual = choices.length === 0 && always !== undefined && (value ?? null) !== null;
      if (value !== undefined) given.set(name, isUsual ? always : value);
    }
    for (const [name, value] of maker.asDecoded(valuesAt(spec, spec.body, options, index, day) ?? {})) {
      // A fixed value for a field that follows another is where it starts from.
      const isPast = day > 0 && typeof options.values !== "function" && samples[name]?.follows;
      if (!isPast) given.set(name, value);
    }
    yield maker.makeWith(ORDINARY_INDEX + index, date, given);
  }
}
