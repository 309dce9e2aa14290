// `gazflux/report`: a page of faults that can be sent to the distributor. It runs in a browser too.

import { type Source, SourceError } from "gazflux/runtime";
import { scanEach } from "gazflux/tools";
import { releaseUnread } from "../../runtime/internal.js";
import { cautiousCatalog } from "../cautious-marks.js";
import { givenSpecs } from "../given-specs.js";
import { nameOf, type SourcesOptions, storeInMemory } from "../sources.js";
import { HtmlReport, type PageOptions } from "./html-report.js";

export { type ExplainOptions, type Explanation, explain, remedyFor } from "./explain.js";
export { type ListedFaults, listFaults } from "./whole-file.js";

export interface ReportOptions extends SourcesOptions, PageOptions {}

/** The page for all the fluxes of these sources. One that cannot be read gets a row that says so. */
export async function htmlReport(sources: Source | readonly Source[], options: ReportOptions = {}): Promise<string> {
  const all = [sources].flat();
  return pageOf(all, options).finally(() => releaseUnread(all));
}

async function pageOf(sources: readonly Source[], options: ReportOptions): Promise<string> {
  options.signal?.throwIfAborted();
  const specs = cautiousCatalog(givenSpecs(options));
  const report = new HtmlReport(specs, options, storeInMemory());
  const pieces = [report.start];
  for (const source of sources) {
    try {
      for await (const scan of scanEach(specs, source, options)) pieces.push(await report.flux(scan, nameOf(source)));
    } catch (error) {
      options.signal?.throwIfAborted();
      const isOfReading =
        error instanceof SourceError || error instanceof DOMException || (error instanceof Error && "syscall" in error);
      if (!isOfReading) throw error;
      pieces.push(report.unreadable(nameOf(source)));
    }
  }
  return [...pieces, ...report.end()].join("");
}
