import type { RowStyle, Scalar } from "../rows/index.js";

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

function spell(value: Scalar): string {
  return String(value ?? "").replace(/[\\\t\n\r]/g, (character) => ESCAPES[character] as string);
}

/** The text format of COPY, with null as empty. Every row starts with the same `constants`. */
export function copyStyle(constants: readonly Scalar[], columns: readonly string[]): RowStyle {
  const start = constants.map(spell).join("\t");
  return {
    columns,
    before: (_key, index) => (index === 0 ? `${start}\t` : "\t"),
    end: "\n",
    spell,
    escapes: { "\\": "\\" },
  };
}
