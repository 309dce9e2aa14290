import { stringify } from "csv-stringify/sync";
import { type RecordFormat, SOURCE_KEYS } from "./record-format.js";

/** Text only: the library's own option would also put an apostrophe before a negative number. */
function neutralise(text: string): string {
  return /^[=+\-@\t\r\n＝＋－＠]/.test(text) ? `'${text}` : text;
}

/** One table for the whole run, with the columns of its first flux. */
export function csvTable(withSource: boolean): RecordFormat {
  let table: { spec: string; columns: string[] } | undefined;
  return (_scan, spec) => {
    const names = spec.body.fields.map(({ name }) => name);
    let header = table === undefined;
    table ??= { spec: spec.id, columns: [...names, ...(withSource ? SOURCE_KEYS : [])] };
    const { columns } = table;
    if (!names.every((name) => columns.includes(name))) {
      return `its spec ${spec.id} has fields that the CSV's columns, those of ${table.spec}, lack; decode it apart, put it first, or use --as`;
    }
    const records = (rows: object[]): string => {
      // A text with a semicolon or a tab is quoted too, lest a spreadsheet split it and run what follows.
      const text = stringify(rows, {
        columns,
        header,
        quoted_match: /[;\t]/,
        cast: { string: neutralise, boolean: String },
      });
      header = false;
      return text;
    };
    return { records, end: () => (header ? records([]) : "") };
  };
}
