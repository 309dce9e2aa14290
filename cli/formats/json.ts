import { toJson } from "gazflux/runtime";
import { isError, type SectionName } from "../../runtime/internal.js";
import { JSON_ITEMS, JSON_LINES, RowWriter } from "../../toolkit/rows/index.js";
import { type RecordFormat, SOURCE_KEYS } from "./record-format.js";
import { templatesOf } from "./row-templates.js";

export function jsonLines({ withSource }: { withSource?: boolean }): RecordFormat {
  const rows = new RowWriter();
  const templatesFor = templatesOf(JSON_LINES, withSource ? SOURCE_KEYS : []);
  return (_scan, spec) => {
    const templateOf = templatesFor(spec);
    return {
      records(records) {
        rows.add(records, templateOf);
        return rows.take();
      },
      end: () => "",
    };
  };
}

/** One object for the whole run, as `inForce` gives it. `finish` closes its records, and adds its doubts. */
export function jsonInForce(
  { withSource }: { withSource?: boolean },
  doubts: () => Promise<readonly object[]>,
): { format: RecordFormat; finish(): AsyncIterable<string> } {
  const rows = new RowWriter();
  const templatesFor = templatesOf(JSON_ITEMS, withSource ? SOURCE_KEYS : []);
  const head = '{"records":[';
  let started = false;
  return {
    format: (_scan, spec) => ({
      records(records) {
        rows.add(records, templatesFor(spec));
        if (started) return rows.take();
        started = true;
        return Buffer.concat([Buffer.from(head), rows.take().subarray(1)]);
      },
      end: () => "",
    }),
    async *finish() {
      yield `${started ? "" : head}],"doubts":[`;
      for (const [index, doubt] of (await doubts()).entries()) yield (index > 0 ? "," : "") + toJson(doubt);
      yield "]}\n";
    },
  };
}

/** The library's document, streamed, on one line per flux. */
export function jsonDocuments(): RecordFormat {
  const rows = new RowWriter();
  const templatesFor = templatesOf(JSON_ITEMS);
  return (scan, spec) => {
    const templateOf = templatesFor(spec);
    const soundValue = (name: Exclude<SectionName, "body">): object | null => scan.lineOf(name)?.value ?? null;
    // The head waits for the first records, since they set the width.
    const head = (): string => {
      const { flux, id } = spec;
      const headers = { serviceHeader: soundValue("serviceHeader"), functionalHeader: soundValue("functionalHeader") };
      return `${toJson({ flux, spec: id, width: scan.width, ...headers }).slice(0, -1)},"records":[`;
    };
    let started = false;
    return {
      records(records) {
        rows.add(records, templateOf);
        if (started) return rows.take();
        started = true;
        return Buffer.concat([Buffer.from(head()), rows.take().subarray(1)]);
      },
      end() {
        const { diagnostics } = scan.report;
        // `encode` refuses a document with this key, so that a cut file cannot come back as a whole one.
        const errors = diagnostics.some(isError) ? diagnostics.filter(isError) : undefined;
        const warnings = diagnostics.filter((diagnostic) => !isError(diagnostic));
        return `${started ? "" : head()}],${toJson({ footer: soundValue("footer"), warnings, errors }).slice(1)}\n`;
      },
    };
  };
}
