import type { Field, Spec } from "gazflux/runtime";
import { recordTypesOf, type Values } from "gazflux/tools";
import {
  addDays,
  type FluxInput,
  fieldInRole,
  type Role,
  requireRecordType,
  type Section,
  type Streamed,
  withEveryField,
} from "../../runtime/internal.js";
import { isDay } from "../days.js";
import { asDateOf } from "./dates.js";
import { LineMaker, noLineError } from "./line-maker.js";
import { demandsOnOne, type Headers, hasLinks, Links } from "./links.js";
import { branchesOf, outline } from "./outline.js";
import { type OwnValues, recordCountOf, refuseUnusedValues, valuesAt } from "./own-values.js";
import { between, type Random, seededRandom } from "./random.js";
import { type RecordMaker, recordMaker } from "./record-maker.js";
import { formatsOfTerms, hintsFromConditions } from "./room-for-totals.js";

export interface SampleOptions {
  /** Of all types together, or as near as whole groups allow. Default: 10, or one per item of `values`. */
  records?: number | undefined;
  /** The same seed, with the same date and sequence, gives the same flux. Default: 1. */
  seed?: number | string | undefined;
  /** The day of the file, as in `2025-01-02`, which is the default. Records fall in the year before it. */
  date?: string | undefined;
  /** The file's sequence number. Default: 1. */
  sequence?: number | undefined;
  /** The supplier's contract, in the headers and in the file's name. */
  contract?: string | undefined;
}

export const DEFAULT_DATE = "2025-01-02";
/** Hints put some dates a few days after a record's own, and none should be after the file's. */
const LEAST_AGE = 10;
/** An index past a flux's first records, which go through every code. From here, values are ordinary. */
export const ORDINARY_INDEX = 1e4;

/** With `dayOfRun`, from 0, its records are ordinary ones. */
export function makeFlux(spec: Spec, options: SampleOptions & OwnValues, dayOfRun?: number): Streamed<FluxInput> {
  const { seed = 1, date = DEFAULT_DATE, sequence = 1, contract } = options;
  const records = recordCountOf(spec, options);
  if (!Number.isSafeInteger(records) || records < 0)
    throw new RangeError(`records must be a whole number, not ${records}`);
  if (!isDay(date) || date < "1000") throw new RangeError(`date must be a day such as ${DEFAULT_DATE}, not "${date}"`);
  if (contract !== undefined && ![spec.serviceHeader, spec.functionalHeader].some((header) => header?.roles?.contract))
    throw new RangeError(`no header of ${spec.id} has a contract`);
  const { flux, distributors: [distributor] = [], versions } = spec.match ?? {};
  const known: Partial<Record<Role, unknown>> = {
    flux,
    distributor,
    sender: distributor,
    version: versions?.at(-1),
    contract,
    sequence,
  };
  // Whatever the seed, so that the files of a series are of one contract.
  const envelopeRandom = seededRandom(spec.id);
  const headers: Headers = {};
  const envelopeLine = (section: Section | null, given?: object): Values | null => {
    if (!section && given) throw new RangeError(`values are given for a header that ${spec.id} does not have`);
    if (!section) return null;
    const roles = Object.entries(section.roles ?? {}) as [Role, string][];
    const created = fieldInRole(section, "created");
    known.created = created && asDateOf(created, date, "06:30:00");
    const line = new LineMaker(spec, section, envelopeRandom).make(0, date, {
      ...new Links(spec, headers).givenTo(section),
      ...Object.fromEntries(roles.map(([role, name]) => [name, known[role]])),
      ...given,
    });
    for (const [role, name] of roles) {
      // The encoder derives these.
      if (role === "count" || (role === "fileName" && spec.fileName))
        line[name] = (given as Values | undefined)?.[name];
      else known[role] = line[name] ?? known[role];
    }
    return withoutTotals(section, line);
  };
  headers.serviceHeader = envelopeLine(spec.serviceHeader, options.serviceHeader);
  headers.functionalHeader = envelopeLine(spec.functionalHeader, options.functionalHeader);
  const linksOfBody = (): Links | undefined => (hasLinks(spec) ? new Links(spec, headers) : undefined);
  const body = (links = linksOfBody()): Generator<Values> =>
    makeRecords(
      spec,
      { count: records, date, own: options, dayOfRun, links },
      seededRandom(`${spec.id} ${seed} ${date} ${sequence}`),
    );
  let footer = envelopeLine(spec.footer);
  // The footer is given before the records are made, and the sign of a total is not the encoder's to fill in.
  if (spec.footer && footer && spec.footer.fields.some(({ name, sign }) => sign && footer?.[name] === undefined)) {
    const links = linksOfBody() as Links;
    for (const _record of body(links));
    footer = links.add(spec.footer, footer);
  }
  return { spec: spec.id, ...headers, footer, records: { [Symbol.iterator]: () => body() } };
}

/** The encoder works them out. */
function withoutTotals({ totals }: Section, line: Values): Values {
  for (const { field } of totals ?? []) line[field] = undefined;
  return line;
}

interface BodyJob {
  count: number;
  date: string;
  own: OwnValues;
  dayOfRun: number | undefined;
  links: Links | undefined;
}

function* makeRecords(spec: Spec, { count, date, own, dayOfRun, links }: BodyJob, random: Random): Generator<Values> {
  const branches = branchesOf(spec.recordTypes ?? [], count);
  const formats = formatsOfTerms(spec, branches, count);
  const makers = new Map(
    recordTypesOf(spec).map((type) => {
      const narrowed = (field: Field, path: string): Field => ({
        ...field,
        numeric: formats.get(`${path}.${field.name}`),
        fields: field.fields?.map((member) => narrowed(member, `${path}.${field.name}`)),
      });
      const fields = type.fields.map((field) => narrowed(field, type.recordType ?? "body"));
      const adjusted = { ...type, fields, samples: { ...hintsFromConditions(spec, type), ...type.samples } };
      return [
        type,
        { make: recordMaker(spec, type, random, { isOrdinary: dayOfRun !== undefined, adjusted, links }), made: 0 },
      ];
    }),
  );
  const makerOf = (type: Section): { make: RecordMaker; made: number } =>
    makers.get(type) as { make: RecordMaker; made: number };
  const days = Array.from({ length: 365 }, (_, age) => addDays(date, -LEAST_AGE - age));
  const next = (type: Section): Values => {
    const maker = makerOf(type);
    const given = valuesAt(spec, type, own, maker.made, dayOfRun ?? 0);
    const day = days[between(random, 0, days.length - 1)] as string;
    const { values, fault } = maker.make(maker.made++, (given && dayOfKey(spec, type, given)) ?? day, given);
    if (fault && !given) throw noLineError(fault);
    return links?.add(type, withoutTotals(type, values)) ?? withoutTotals(type, values);
  };
  // Where the enclosing records choose among types, some cannot stand under those that were made.
  const isChosenFromAbove = spec.recordTypes?.some(({ when }) => when?.some(({ of }) => of));
  const canStand = (type: Section): boolean => !isChosenFromAbove || !makerOf(type).make(ORDINARY_INDEX, date).fault;
  if (spec.recordTypes) for (const type of outline(branches, count, { random, canStand })) yield next(type);
  else for (let index = 0; index < count; index++) yield next(spec.body);
  refuseUnusedValues(spec, own, (type) => makers.get(type)?.made ?? 0);
}

export function makeRecord(spec: Spec, overrides: Values, seed: SampleOptions["seed"] = 1): Values {
  const random = seededRandom(`${spec.id} ${seed}`);
  const { recordType = spec.body.recordType, ...fields } = overrides;
  const type = requireRecordType(spec, { recordType });
  // Alone, it stands under nothing, and only has to be one that the encoder takes.
  const links = hasLinks(spec) ? { givenTo: () => ({}), demandsOn: () => demandsOnOne(spec) } : undefined;
  const make = recordMaker(spec, type, random, { isOrdinary: true, links });
  const day = dayOfKey(spec, type, fields) ?? addDays(DEFAULT_DATE, -LEAST_AGE);
  const { values } = make(between(random, ORDINARY_INDEX, 1e6), day, spec.recordTypes ? fields : overrides);
  // An exact number may have been made with fewer decimals than its field has.
  return withEveryField(type, values);
}

/** A date in the key says which day the record is about, so its other dates go with it. */
function dayOfKey({ identity }: Spec, { fields, samples }: Section, overrides: Values): string | undefined {
  const field = fields.find(
    ({ name, kind }) => kind === "date" && identity?.key.includes(name) && isDay(String(overrides[name])),
  );
  return field && addDays(String(overrides[field.name]), -(samples?.[field.name]?.days ?? 0));
}
