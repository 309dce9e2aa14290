// Follows a made-up body whose records depend on one another, so that each agrees with those before it.

import type { Field, Spec } from "gazflux/runtime";
import { recordTypesOf, type Values } from "gazflux/tools";
import {
  Enclosing,
  factsOf,
  isValues,
  meets,
  parseTerm,
  type Section,
  Structure,
  type Surroundings,
  type Total,
  UniqueKeys,
  writeAlone,
} from "../../runtime/internal.js";
import { setSignField } from "./dependent-values.js";
import { fitsField, sampleFormatOf } from "./figures.js";
import type { LineDemands } from "./line-maker.js";

export type Headers = Partial<Record<"serviceHeader" | "functionalHeader", Values | null>>;

/** A sum so far. A double is near enough to tell whether it still fits its field. */
interface RunningSum {
  holder: Section & { closes?: string };
  total: Total;
  terms: ReturnType<typeof parseTerm>[];
  /** Its field, with the bounds that a sum must keep on its way. */
  room: Field | undefined;
  value: number;
}

/** Whether its lines can be wrong in ways that a table of plain rows cannot. */
export function hasLinks(spec: Spec): boolean {
  const sections = [spec.serviceHeader, spec.functionalHeader, ...recordTypesOf(spec), spec.footer];
  const subtracts = ({ sum }: Total): boolean => sum?.some((term) => parseTerm(term).isSubtracted) === true;
  return (
    sections.some(
      (section) => section && (!factsOf(section).isPlain || section.unique || section.totals?.some(subtracts)),
    ) || spec.recordTypes?.some(({ tag, when }) => when || !tag) === true
  );
}

export class Links {
  private readonly spec: Spec;
  private readonly headers: Headers;
  private readonly enclosing = new Enclosing();
  private readonly structure: Structure;
  private readonly unique: UniqueKeys | undefined;
  private readonly sums: RunningSum[];
  private line = 0;

  constructor(spec: Spec, headers: Headers) {
    const types = recordTypesOf(spec);
    this.spec = spec;
    this.headers = headers;
    this.enclosing.assume(spec, headers);
    this.structure = new Structure(spec, this.enclosing);
    this.unique = UniqueKeys.of(types);
    this.sums = [...types, spec.footer].flatMap(
      (holder) => holder?.totals?.flatMap((total) => (total.sum ? runningSum(holder, total) : [])) ?? [],
    );
  }

  /** The values that other lines give to the next one of this section. */
  givenTo(section: Section): Values {
    const linked = section.fields.filter(({ sameAs, numbered }) => sameAs ?? numbered);
    const complete = linked.length > 0 ? this.structure.complete(section, {}) : {};
    const given: Values = {};
    for (const { name } of linked) given[name] = complete[name];
    return given;
  }

  demandsOn(type: Section): LineDemands {
    return {
      recordOf: (name) => this.enclosing.recordOf(name),
      faultOf: (values) =>
        refusalOf(this.spec, values, { parents: this.parents(), ...this.headers }) ??
        this.overflowOf(type, values) ??
        (this.unique?.check(type, values) && "its key is taken"),
    };
  }

  /** Takes the next line, and gives it its totals with their signs. */
  add(section: Section, made: Values): Values {
    const values = this.structure.complete(section, made);
    for (const field of section.fields) if (made[field.name] === undefined) setSignField(section, values, field);
    if (section === this.spec.footer) return values;
    this.structure.add(section, values, ++this.line);
    this.unique?.check(section, values);
    this.unique?.keep(this.line);
    for (const sum of this.sums) sum.value = valueAfter(sum, section, values);
    return values;
  }

  private parents(): Values[] | undefined {
    return this.spec.recordTypes?.map(({ recordType }) => this.enclosing.recordOf(recordType)).filter(isValues);
  }

  private overflowOf(type: Section, values: Values): string | undefined {
    const misfit = this.sums.find((sum) => {
      if (!sum.room || type === sum.holder) return false;
      const value = valueAfter(sum, type, values);
      return !fitsField(sum.room, sum.total.lastDigits ? Math.min(value, 0) : value);
    });
    return misfit && `${misfit.total.field} cannot hold its total`;
  }
}

export function demandsOnOne(spec: Spec): LineDemands {
  return { recordOf: () => undefined, faultOf: (values) => refusalOf(spec, values) };
}

/** Says why the encoder refuses made-up values: they may happen to spell another type's, or a text that means null. */
export function refusalOf(spec: Spec, values: Values, surroundings: Surroundings = {}): string | undefined {
  const { log } = writeAlone(spec, values, surroundings);
  return log.failed ? log.diagnostics[0]?.message : undefined;
}

function runningSum(holder: Section, total: Total): RunningSum {
  const field = holder.fields.find(({ name }) => name === total.field);
  // A sum has to start at zero, whatever the least that it may end at.
  const room = field && {
    ...field,
    numeric: field.numeric?.free ? { digits: 12, signed: field.numeric.signed } : sampleFormatOf(field),
    min: Math.min(Number(field.min ?? -Infinity), 0),
  };
  return { holder, total, terms: total.sum?.map(parseTerm) ?? [], room, value: 0 };
}

function valueAfter({ holder, total, terms, value }: RunningSum, type: Section, values: Values): number {
  const own = type.recordType ?? "body";
  let sum = holder.closes === own ? 0 : value;
  if (!meets(total.when, type.fields, values)) return sum;
  for (const { recordType, name = "", member, isSubtracted } of terms)
    for (const item of recordType !== own ? [] : Array.isArray(values[name]) ? values[name] : [values[name]])
      sum += (isSubtracted ? -1 : 1) * Number((member ? (item as Values)[member] : item) ?? 0);
  return Math.round(sum * 1e9) / 1e9;
}
