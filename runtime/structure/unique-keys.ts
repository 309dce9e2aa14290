import type { Finding } from "../diagnostics/finding.js";
import { cite } from "../rules/broken-rule.js";
import type { Field } from "../tables/field.js";
import type { Section } from "../tables/layout.js";
import type { UniqueRule } from "../tables/rule.js";
import type { Values } from "../tables/values.js";
import { comparable, meets } from "./record-values.js";

/** A `Map` cannot hold twice as many. */
const KEYS_PER_MAP = 1 << 23;

interface SeenKeys {
  rule: UniqueRule;
  /** Those of the key. */
  fields: readonly Field[];
  /** The first line of each key. */
  lines: Map<string, number>[];
}

/** Remembers the keys of one file, for its `unique` rules. Its memory grows with them. */
export class UniqueKeys {
  readonly #byType: ReadonlyMap<Section, readonly SeenKeys[]>;
  /** The keys that only the last record checked has had. */
  #fresh: [SeenKeys, string][] = [];

  /** Undefined if these types have no such rule. */
  static of(types: readonly Section[]): UniqueKeys | undefined {
    return types.some(({ unique }) => unique) ? new UniqueKeys(types) : undefined;
  }

  private constructor(types: readonly Section[]) {
    this.#byType = new Map(
      types.map((type) => {
        const fieldsOf = (rule: UniqueRule): Field[] =>
          type.fields.filter(({ name }) => name === rule.field || rule.with.includes(name));
        return [type, type.unique?.map((rule) => ({ rule, fields: fieldsOf(rule), lines: [new Map()] })) ?? []];
      }),
    );
  }

  /** Undefined if the record breaks no rule. */
  check(type: Section, record: object): Finding[] | undefined {
    let findings: Finding[] | undefined;
    this.#fresh = [];
    for (const seen of this.#byType.get(type) ?? []) {
      const key = keyOf(seen, type, record as Values);
      if (key === undefined) continue;
      const line = seen.lines.find((lines) => lines.has(key))?.get(key);
      if (line === undefined) this.#fresh.push([seen, key]);
      else findings = [...(findings ?? []), findingOf(seen.rule, type, record as Values, line)];
    }
    return findings;
  }

  /** The last record checked was delivered. One that is withheld leaves its keys free. */
  keep(line: number): void {
    for (const [{ lines }, key] of this.#fresh) {
      if (lines.at(-1)?.size === KEYS_PER_MAP) lines.push(new Map());
      lines.at(-1)?.set(key, line);
    }
  }
}

/** Undefined if the rule does not apply to this record. */
function keyOf({ rule, fields }: SeenKeys, type: Section, record: Values): string | undefined {
  if ((record[rule.field] ?? null) === null || !meets(rule.when, type.fields, record)) return undefined;
  // No value holds a NUL.
  return fields.map((field) => comparable(field, record[field.name])).join("\0");
}

function findingOf(rule: UniqueRule, { fields }: Section, record: Values, line: number): Finding {
  const fieldNamed = (name: string): Field => fields.find((field) => field.name === name) as Field;
  return {
    id: "rule/not-unique",
    params: { line, others: rule.with.map(fieldNamed).map(cite) },
    field: fieldNamed(rule.field),
    value: String(record[rule.field]),
    error: rule.severity === "error",
  };
}
