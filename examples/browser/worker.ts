// Reads off the page's thread, and never holds more than one page of records: another page is another pass.

import { type Entry, type Field, FluxError, openEach, specs, validate } from "gazflux";
import { PAGE_SIZE, type Reply, type Request, type Table } from "./messages.js";

function reply(message: Reply): void {
  postMessage(message);
}

addEventListener("message", async ({ data: request }: MessageEvent<Request>) => {
  try {
    if (request.withReport) reply({ report: await validate(request.file) });
    reply(await readPage(request));
  } catch (error) {
    reply({ failure: String(error) });
  }
});

async function readPage({ file, search, skip }: Request): Promise<Reply> {
  const found = new Map<string, Entry<object>[]>();
  const wanted = search.toLowerCase();
  let count = 0;
  try {
    reading: for await (const reader of openEach(file, { onReject() {} })) {
      for await (const entry of reader.entries()) {
        if (wanted && !Object.values(entry.record).join("\n").toLowerCase().includes(wanted)) continue;
        if (++count > skip + PAGE_SIZE) break reading;
        if (count > skip) found.set(reader.spec, [...(found.get(reader.spec) ?? []), entry]);
      }
    }
  } catch (error) {
    // The report already shows it, and the records before it are still worth seeing.
    if (!(error instanceof FluxError)) throw error;
  }
  const tables = [...found].map(([id, entries]) =>
    toTable(specs.find((spec) => spec.id === id)?.body.fields ?? [], entries),
  );
  return { tables, more: count > skip + PAGE_SIZE };
}

function toTable(fields: readonly Field[], entries: readonly Entry<object>[]): Table {
  const filled = fields.filter(({ name }) => entries.some(({ record }) => Reflect.get(record, name) !== null));
  return {
    columns: ["Line", ...filled.map(({ number, label, unit }) => `${number}. ${label}${unit ? ` (${unit})` : ""}`)],
    rows: entries.map(({ record, line, warnings }) => ({
      kind: warnings.length > 0 ? "warning" : "",
      cells: [String(line), ...filled.map((field) => describe(field, Reflect.get(record, field.name)))],
    })),
  };
}

function describe({ codes }: Field, value: unknown): string {
  const text = typeof value === "boolean" ? (value ? "O" : "N") : String(value ?? "");
  const label = codes?.labelOf(text);
  return label ? `${text} (${label})` : text;
}
