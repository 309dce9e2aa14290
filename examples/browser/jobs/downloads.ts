// The workbook and the report, from the code of `decode --format xlsx` and `validate --format html`.

import { htmlReport } from "gazflux/report";
import { workbook } from "gazflux/workbook";
import type { ChosenFile, Jobs } from "../messages.js";
import { fluxesIn, indexOfPlace, requireUnchanged } from "./reading.js";

/** Of the sound records of the fluxes at these places. */
export async function makeWorkbook(files: ChosenFile[], { places, lang }: Jobs["workbook"]["given"]): Promise<Blob> {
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
  for await (const chunk of workbook(sources, options)) chunks.push(chunk.slice());
  return new Blob(chunks, { type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" });
}

export async function makeReport(files: ChosenFile[], { lang, checked }: Jobs["report"]["given"]): Promise<Blob> {
  // A file that was read for the page's verdict must not turn into one that "could not be read".
  await requireUnchanged(files.filter((_, index) => checked.includes(index)));
  return new Blob(
    [
      await htmlReport(
        files.map(({ file }) => file),
        { lang },
      ),
    ],
    { type: "text/html" },
  );
}
