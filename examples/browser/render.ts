// Through `textContent` only: a file's text is never parsed as HTML.

import type { Flux, Table, Verdict } from "./messages.js";
import type { Words } from "./words.js";

/** From the best to the worst, each with its colour. */
const KINDS: Record<Verdict, string> = {
  aside: "",
  valid: "valid",
  doubtful: "warning",
  invalid: "error",
  cut: "error",
  damaged: "error",
  unreadable: "error",
};

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  textContent: string,
  className = "",
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { textContent, className });
}

/** One sentence for all the fluxes, in the colour of the worst. */
export function summarize(fluxes: readonly Flux[], words: Words): [text: string, kind: string] {
  const counted = fluxes.filter(({ verdict }) => verdict !== "aside");
  const [only, second] = counted;
  if (!only) return [words.noFlux, "error"];
  const countOf = (one: Verdict): number => counted.filter(({ verdict }) => verdict === one).length;
  const present = (Object.keys(KINDS) as Verdict[]).filter((one) => countOf(one) > 0);
  const kind = KINDS[present.at(-1) ?? "invalid"];
  if (!second) return [words.ofOne(only.label, words.verdicts[only.verdict], only.content), kind];
  return [
    words.ofMany(
      counted.length,
      present.map((one) => [countOf(one), words.verdicts[one]]),
    ),
    kind,
  ];
}

export function renderFluxes(fluxes: readonly Flux[], words: Words): HTMLTableElement {
  const table = tableUnder(words.fluxColumns);
  for (const { label, facts, verdict, content } of fluxes) {
    const [title = "", created = "", contract = "", sequence = ""] = facts;
    const cells = [
      element("td", label, "name"),
      element("td", words.verdicts[verdict], KINDS[verdict]),
      element("td", title, "words"),
    ];
    table.tBodies[0]
      ?.insertRow()
      .append(
        ...cells,
        ...[created, contract, sequence].map((text) => element("td", text, "short")),
        element("td", content, "words"),
      );
  }
  return table;
}

/** `alert` is what must be known of every row. */
export function renderTable({ columns, rows }: Table, { label, facts }: Flux, alert?: string): HTMLElement {
  const table = tableUnder(columns);
  for (const { cells, kind } of rows) {
    const row = Object.assign(table.tBodies[0]?.insertRow() as HTMLTableRowElement, {
      className: alert ? `${kind} unsafe` : kind,
    });
    for (const { text, kind: cellKind } of cells) {
      const cell = row.appendChild(element("td", text, cellKind));
      if (cellKind === "wide") cell.colSpan = columns.length - cells.length + 1;
    }
  }
  const figure = element("figure", "");
  const caption = figure.appendChild(element("figcaption", ""));
  caption.append(
    element("b", label),
    ` ${facts.filter(Boolean).join(" · ")}`,
    ...(alert ? [element("strong", alert, "error")] : []),
  );
  figure.appendChild(element("div", "", "scroll")).append(table);
  return figure;
}

function tableUnder(columns: readonly string[]): HTMLTableElement {
  const table = element("table", "");
  table
    .createTHead()
    .insertRow()
    .append(...columns.map((heading) => element("th", heading)));
  table.createTBody();
  return table;
}
