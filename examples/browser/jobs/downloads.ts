// The workbook and the report, from the code of `decode --format xlsx` and `validate --format html`.

import { explain, htmlReport } from "gazflux/report";
import { type Diagnostic, FluxError } from "gazflux/runtime";
import { workbook } from "gazflux/workbook";
import type { Download, Request } from "../messages.js";
import { fluxesIn, indexOfPlace, requireUnchanged } from "./reading.js";

const LISTED_REFUSALS = 5;

/** Of the sound records of the fluxes at these places. If some correct others, of the records in force. */
export async function makeWorkbook({
  files,
  given: { places, lang },
  language,
}: Request<"workbook">): Promise<Download> {
  const sources: File[] = [];
  const isKept: boolean[] = [];
  for (const [index, chosen] of files.entries()) {
    if (!places.some(([file]) => file === index)) continue;
    sources.push(chosen.file);
    let rank = 0;
    for await (const _ of fluxesIn(chosen)) isKept.push(indexOfPlace(places, index, rank++) >= 0);
  }
  const make = async (current: boolean): Promise<Download> => {
    let rank = 0;
    let recordCount = 0;
    const repeats: Download["repeats"] = [];
    const chunks: BlobPart[] = [];
    const options = {
      lang,
      current,
      skipInvalid: true,
      withSource: places.length > 1,
      filter: () => isKept[rank++] === true,
      onRecords: (count: number): void => {
        recordCount += count;
      },
    };
    for await (const chunk of workbook(sources, { ...options, onRepeat: (repeat) => repeats.push(repeat) }))
      chunks.push(chunk.slice());
    if (recordCount === 0) return { repeats };
    const type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    return { blob: new Blob(chunks, { type }), repeats, isInForce: current };
  };
  return make(false)
    .catch((error: unknown) => (faultsOf(error).some(isCorrection) ? make(true) : Promise.reject(error)))
    .catch((error: unknown) => {
      const faults = faultsOf(error).filter(({ code }) => code === "doubt" || code === "unmatchable");
      if (faults.length === 0) throw error;
      const refusals = faults.slice(0, LISTED_REFUSALS).map((fault) => {
        const place = [fault.file ?? (error as FluxError).file, fault.line].filter(Boolean).join(":");
        return `${place}: ${explain(fault, { audience: "page", lang: language }).message}.`;
      });
      return { repeats: [], refusals };
    });
}

function faultsOf(error: unknown): Diagnostic[] {
  return error instanceof FluxError ? error.diagnostics : [];
}

function isCorrection({ id }: Diagnostic): boolean {
  return id === "unmatchable/corrections";
}

export async function makeReport({ files, given: { lang, checked }, language }: Request<"report">): Promise<Download> {
  // A file that was read for the page's verdict must not turn into one that "could not be read".
  await requireUnchanged(
    files.filter((_, index) => checked.includes(index)),
    language,
  );
  const page = await htmlReport(
    files.map(({ file }) => file),
    { lang },
  );
  return { blob: new Blob([page], { type: "text/html" }), repeats: [] };
}
