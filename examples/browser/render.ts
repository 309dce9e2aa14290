// Through `textContent` only: a file's text is never parsed as HTML.

import type { Flux, Table, Verdict } from "./messages.js";

const VERDICTS: Record<Verdict, [words: string, kind: Table["rows"][number]["kind"] | "valid"]> = {
  valid: ["valid", "valid"],
  doubtful: ["valid, with warnings", "warning"],
  invalid: ["invalid", "error"],
  unreadable: ["not read", "error"],
  aside: ["left aside", ""],
};

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  textContent: string,
  className = "",
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { textContent, className });
}

/** One sentence for all the fluxes, in the colour of the worst. */
export function summarize(fluxes: readonly Flux[]): [text: string, kind: string] {
  const counted = fluxes.filter(({ verdict }) => verdict !== "aside");
  const [only, second] = counted;
  if (!only) return ["No flux was found there.", "error"];
  const present = (["valid", "doubtful", "invalid", "unreadable"] as const).filter((one) =>
    counted.some(({ verdict }) => verdict === one),
  );
  const kind = VERDICTS[present.at(-1) ?? "invalid"][1];
  if (!second) return [`${only.label} is ${VERDICTS[only.verdict][0]}; ${only.content}`, kind];
  const counts = present.map((one) => `${counted.filter(({ verdict }) => verdict === one).length} ${VERDICTS[one][0]}`);
  return [`${counted.length} fluxes: ${counts.join("; ")}`, kind];
}

export function renderFluxes(fluxes: readonly Flux[]): HTMLTableElement {
  const table = tableUnder(["File", "Result", "Flux", "Date", "Contract", "Sequence", "Content"]);
  for (const { label, facts, verdict, content } of fluxes) {
    const [title = "", created = "", contract = "", sequence = ""] = facts;
    const cells = [element("td", label, "name"), element("td", ...VERDICTS[verdict]), element("td", title, "words")];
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
