// The tables of codes that fields refer to.

import type { Annex } from "../guide.js";
import { headsCodes, meaningsOf } from "../headings.js";
import { plain } from "../plain.js";
import type { Roles } from "./columns.js";
import { textOf } from "./entries.js";
import { type Heading, textsUnder } from "./heading.js";
import type { Grid } from "./table-ends.js";

const CODE = /^[\w+][\w+./-]{0,19}$/;
const MAX_COLUMNS = 5;

/** Undefined unless its heading, its title or the user says that it lists codes. */
export function readAnnex(grid: Grid, said: Roles): { annex: Annex; roles: Roles } | undefined {
  const { heading, entry: first } = grid.rows[0] as Grid["rows"][number];
  const texts = heading.entry.filled;
  const titles = grid.titles.slice(-3);
  const isHeaded =
    heading.wording !== "" &&
    (headsCodes(texts) || (texts.length === 2 && meaningsOf(texts[1] ?? "").includes("meaning")));
  const isAnnounced =
    titles.some((title) => /^(tableau|table|liste?|annexe?|appendix)/.test(plain(title))) &&
    texts.length <= MAX_COLUMNS &&
    CODE.test(first.filled[0] ?? "");
  if (!isHeaded && !isAnnounced && !said.includes("code")) return undefined;

  // With no heading, a first code in letters passes for one.
  const isRow = !isHeaded && heading.wording !== "" && /^[A-Z\d_]+$/.test(texts[0] ?? "");
  const lines = isRow && !said.includes("code") ? [{ entry: heading.entry, heading }, ...grid.rows] : grid.rows;
  const order = codeFirst(heading, said);
  const annex: Annex = { titles, rows: [], strays: [] };
  for (const { entry, heading: own } of lines) {
    const cells = textsUnder(own, entry).map((text) => text.replaceAll("\n", " "));
    const [written = "", ...others] = order.map((index) => cells[index] ?? "");
    const code = written.replace(/^["'«“‘] ?| ?["'»”’]$/g, "");
    const above = annex.rows.at(-1);
    if (!code && above) above.push(`${above.pop()} ${others.at(-1)}`.trim());
    else if (entry.filled.length === 1 && !(entry.block && /^\d+$/.test(code))) continue;
    else if (CODE.test(code)) annex.rows.push([code, ...others]);
    else annex.strays.push({ text: textOf(entry), place: entry.place });
  }
  const roleAt = (index: number): Roles[number] =>
    said[index] ?? (index === order[0] ? "code" : index === order.at(-1) ? "meaning" : undefined);
  return annex.rows.length > 0 ? { annex, roles: heading.cells.map((_, index) => roleAt(index)) } : undefined;
}

/** Its columns: the code, any others, then the label. */
function codeFirst({ cells, sample }: Heading, said: Roles): number[] {
  const used = [...cells.keys()].filter((at) => said[at] !== "ignore" && sample.some((texts) => texts[at]));
  const holding = (role: "code" | "meaning", among: number[]): number | undefined =>
    among.find((at) => said[at] === role) ?? among.find((at) => meaningsOf(cells[at]?.text ?? "").includes(role));
  const code = holding("code", used) ?? used[0] ?? 0;
  const rest = used.filter((at) => at !== code);
  const label = holding("meaning", rest) ?? rest.at(-1) ?? code;
  return [code, ...rest.filter((at) => at !== label), label];
}
