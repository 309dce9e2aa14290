// The workbook and the report, from the code of `decode --format xlsx` and `validate --format html`.

import { htmlReport } from "gazflux/report";
import { workbook } from "gazflux/workbook";
import type { Download, Request } from "../messages.js";
import { fluxesIn, indexOfPlace, requireUnchanged } from "./reading.js";

/** Of the sound records of the fluxes at these places. */
export async function makeWorkbook({ files, given: { places, lang } }: Request<"workbook">): Promise<Download> {
  const sources: File[] = [];
  const isKept: boolean[] = [];
  for (const [index, chosen] of files.entries()) {
    if (!places.some(([file]) => file === index)) continue;
    sources.push(chosen.file);
    let rank = 0;
    for await (const _ of fluxesIn(chosen)) isKept.push(indexOfPlace(places, index, rank++) >= 0);
  }
  const chunks: BlobPart[] = [];
  const options = { lang, skipInvalid: true, withSource: places.length > 1, filter: () => isKept.shift() === true };
  const repeats: Download["repeats"] = [];
  for await (const chunk of workbook(sources, { ...options, onRepeat: (repeat) => repeats.push(repeat) }))
    chunks.push(chunk.slice());
  return {
    blob: new Blob(chunks, { type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" }),
    repeats,
  };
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
