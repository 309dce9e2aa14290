import type { Change } from "../../generator/diff/change.js";
import { markdownText } from "../../generator/emit/template.js";
import { plural, printable } from "../../runtime/internal.js";
import type { Paint } from "../terminal.js";

function summary(changes: readonly Change[]): string {
  if (changes.length === 0) return "No change.";
  const breaking = (what: Change["breaks"][number]): string =>
    `${changes.filter(({ breaks }) => breaks.includes(what)).length} breaking ${what}`;
  return `${plural(changes.length, "change")}: ${breaking("files")}, ${breaking("code")}, ${breaking("meaning")}.`;
}

function listed(breaks: Change["breaks"]): string {
  return breaks.join(", ").replace(/, (?=\w+$)/, " and ");
}

function bySpec(changes: readonly Change[]): [string, Change[]][] {
  return [...new Set(changes.map(({ spec }) => spec))].map((spec) => [
    spec,
    changes.filter((change) => change.spec === spec),
  ]);
}

export function formatChangesAsText(changes: readonly Change[], paint: Paint): string {
  const verdict = ({ breaks }: Change): string =>
    breaks.length > 0 ? paint("red", `[breaks ${listed(breaks)}]`) : paint("dim", "[compatible]");
  const lines = bySpec(changes).flatMap(([spec, own]) => [
    paint("bold", printable(spec)),
    ...own.map((change) => `  ${printable(change.message)} ${verdict(change)}`),
  ]);
  return `${[...lines, summary(changes)].join("\n")}\n`;
}

/** For a pull request: the counts, then what breaks something, then the rest. */
export function formatChangesAsMarkdown(changes: readonly Change[]): string {
  const row = ({ message, breaks }: Change): string =>
    `| ${markdownText(message)} | ${breaks.length > 0 ? `**${listed(breaks)}**` : "nothing"} |`;
  const part = (title: string, isBreaking: boolean): string[] => {
    const tables = bySpec(changes.filter(({ breaks }) => breaks.length > 0 === isBreaking)).flatMap(([spec, own]) => [
      `### ${markdownText(spec)}`,
      ["| Change | Breaks |", "|---|---|", ...own.map(row)].join("\n"),
    ]);
    return tables.length > 0 ? [`## ${title}`, ...tables] : [];
  };
  return `${[summary(changes), ...part("Breaking changes", true), ...part("Compatible changes", false)].join("\n\n")}\n`;
}
