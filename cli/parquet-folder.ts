// `decode --format parquet --out FOLDER/`. Each flux stands alone, so a faulty one holds up no other.

import type { Report } from "gazflux/runtime";
import { printable } from "../runtime/internal.js";
import { type ConvertedFlux, type ParquetFolderOptions, parquetFolder } from "../toolkit/parquet/index.js";
import { formatReport } from "./formats/text-report.js";
import type { TextWords } from "./formats/text-words.js";
import type { Inputs } from "./inputs.js";
import { openOutput } from "./output.js";
import { startProgress } from "./progress.js";
import { exitOnSignals, thisRun } from "./run.js";
import { FAULTY, failWith, USAGE } from "./status.js";
import { painterFor, tell, tellWaiting } from "./terminal.js";
import { countVerdicts } from "./verdicts.js";

const VERDICTS: Record<ConvertedFlux["status"], string> = {
  converted: "converted",
  replaced: "replaced",
  unchanged: "already converted",
  "left-aside": "left aside",
  invalid: "not converted",
  refused: "not converted",
  unreadable: "not converted",
};

export async function convertIntoFolder(
  paths: readonly string[],
  { files, specs, options: reading }: Inputs,
  options: ParquetFolderOptions & { out?: string; rejects?: string },
  words: TextWords,
): Promise<void> {
  const sources = files.map(({ path }) => path);
  const rejects = options.rejects === undefined ? undefined : await openOutput(options.rejects, sources);
  const progress = startProgress(files.reduce((total, { size }) => total + size, 0));
  // A folder grows every day, so the fluxes that were already converted are only counted, not listed.
  const onFlux = ({ file, status, message }: ConvertedFlux, report: Report | undefined): void => {
    if (status === "unchanged") return;
    if (report?.diagnostics.length) tell(formatReport(file, report, painterFor(thisRun.streams.stderr), words));
    tell(printable(`${file}: ${VERDICTS[status]}: ${message}`));
  };
  exitOnSignals();
  const { ok, fluxes } = await parquetFolder(
    paths.map((path) => (path === "-" ? thisRun.streams.stdin : path)),
    options.out as string,
    {
      ...options,
      ...reading,
      specs,
      onFlux,
      onWait: tellWaiting,
      onRead: progress.advance,
      onReject: rejects && (({ text }) => rejects.write(`${text}\n`)),
    },
  ).finally(progress.end);
  await rejects?.close(true);
  if (!ok) failWith(fluxes.some(({ status }) => status === "unreadable") ? USAGE : FAULTY);
  tell(countVerdicts(fluxes, VERDICTS));
}
