import type { Finding } from "../diagnostics/finding.js";
import type { Field } from "../tables/field.js";
import type { Section } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import { isLeftOut } from "./fill-line.js";

/** One series of numbers, which all the types that count within one group share. */
interface Series {
  within: string | undefined;
  from: number;
  next: number;
  /** Lines of no known type since the last number. Each may have used one. */
  unknownLines: number;
}

/** Follows the fields that number their lines. */
export class Numbering {
  readonly #series: Series[] = [];
  readonly #fieldsByType = new Map<Section, { field: Field; series: Series }[]>();
  readonly #report: (line: number, finding: Finding) => void;

  constructor(types: readonly Section[], report: (line: number, finding: Finding) => void) {
    this.#report = report;
    for (const type of types) {
      const numbered = type.fields.flatMap((field) =>
        field.numbered ? { field, series: this.#seriesOf(field.numbered) } : [],
      );
      this.#fieldsByType.set(type, numbered);
    }
  }

  /** Takes each record in turn. `record` is null if it is withheld, and then it uses up its number. */
  add(type: Section, record: object | null, line: number): void {
    const fields = this.#fieldsByType.get(type);
    for (const series of this.#series) {
      if (fields === undefined) series.unknownLines++;
      else if (opens(type, series)) Object.assign(series, { next: series.from, unknownLines: 0 });
    }
    for (const { field, series } of fields ?? []) {
      const { within, next, unknownLines } = series;
      const value = (record as Values | null)?.[field.name] ?? null;
      series.next = Number(value ?? next) + 1;
      if (value === null) continue;
      series.unknownLines = 0;
      if (Number(value) < next || Number(value) > next + unknownLines)
        this.#report(line, { id: "numbering/gap", params: { expected: next, within }, field, value: String(value) });
    }
  }

  /** Fills in the numbers that the next line to write leaves out. */
  complete(type: Section, given: Values): Values {
    let values = given;
    for (const { field, series } of this.#fieldsByType.get(type) ?? [])
      if (isLeftOut(values[field.name], field))
        values = { ...values, [field.name]: opens(type, series) ? series.from : series.next };
    return values;
  }

  #seriesOf({ within, from }: NonNullable<Field["numbered"]>): Series {
    const known = this.#series.find((series) => series.within === within);
    if (known) return known;
    const series = { within, from, next: from, unknownLines: 0 };
    this.#series.push(series);
    return series;
  }
}

function opens({ recordType }: Section, { within }: Series): boolean {
  return within !== undefined && within === recordType;
}
