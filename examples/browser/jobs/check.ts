// Every flux of every file: what it is, its verdict and its faults.

import { explain, listFaults } from "gazflux/report";
import type { Diagnostic, Language, Report } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";
import type { ChosenFile, Flux, Request, Table } from "../messages.js";
import { WORDS, type Words } from "../words.js";
import { fluxesIn, isReadable } from "./reading.js";

export async function check({ files, language }: Request<"check">): Promise<Flux[]> {
  const words = WORDS[language];
  const fluxes: Flux[] = [];
  for (const [index, chosen] of files.entries()) {
    const first = fluxes.length;
    const add = (
      label: string,
      known: Pick<Flux, "verdict" | "content"> & Partial<Flux>,
      rows: Table["rows"] = [],
    ): void => {
      const faults = { flux: fluxes.length, columns: words.faultColumns, rows };
      fluxes.push({
        place: [index, fluxes.length - first],
        label,
        facts: [],
        recordCount: 0,
        withheldCount: 0,
        distrust: undefined,
        faults,
        ...known,
      });
    };
    try {
      for await (const scan of fluxesIn(chosen)) {
        const report = await scan.drain();
        const label = scan.labelIn(chosen.path);
        if (isUnrelated(chosen, scan)) add(label, { verdict: "aside", content: words.isNoFlux });
        else
          add(
            label,
            describeFlux(scan, report, words),
            listFaults(report).listed.map((fault) => faultRow(fault, language)),
          );
      }
    } catch (error) {
      if (await isReadable(chosen)) throw error;
    }
    if (await isReadable(chosen)) continue;
    fluxes.length = first;
    add(chosen.path, { verdict: "unreadable", content: words.changed(chosen.path) });
  }
  return fluxes;
}

/** As on the command line, a folder may hold other things. */
function isUnrelated({ path }: ChosenFile, scan: FluxScan): boolean {
  return path.includes("/") && scan.isStray(path);
}

function describeFlux(
  scan: FluxScan,
  report: Report,
  words: Words,
): Pick<Flux, "facts" | "verdict" | "content" | "recordCount" | "withheldCount" | "distrust"> {
  const { created = "", contract = "", sequence = "" } = scan.identity;
  const { harm, omittedCount } = listFaults(report);
  return {
    facts: [scan.spec?.title ?? "", words.day(created), contract, String(sequence)],
    verdict: harm ?? (!report.valid ? "invalid" : report.warningCount > 0 ? "doubtful" : "valid"),
    // What was read of a damaged archive says nothing of what was sent.
    content:
      harm === "damaged"
        ? words.fetchAgain
        : `${words.counts(report)}${omittedCount > 0 ? ` ${words.omitted(omittedCount)}` : ""}`,
    recordCount: report.recordCount,
    withheldCount: report.rejectedCount,
    distrust: harm === "damaged" ? words.damaged : scan.failedBeyondRecords ? words.failsWhole : undefined,
  };
}

function faultRow(diagnostic: Diagnostic, lang: Language): Table["rows"][number] {
  const words = WORDS[lang];
  const { severity, line, field, value, code, count = 1, omitted } = diagnostic;
  const { message, title, remedy } = explain(diagnostic, { audience: "page", lang });
  const cause = [message, count > 1 && words.times(count), omitted && words.moreLikeIt(omitted)]
    .filter(Boolean)
    .join(" ");
  const texts = [line, field, value, cause, remedy, `${words[severity]} ${words.kind(code, title)}`];
  return { kind: severity, cells: texts.map((text) => ({ text: String(text ?? "") })) };
}
