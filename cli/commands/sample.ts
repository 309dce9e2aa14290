import type { Command } from "commander";
import { streamEncoder } from "gazflux/runtime";
import { requireSpec } from "../../runtime/internal.js";
import type { SampleOptions } from "../../toolkit/sample/make-flux.js";
import { loadCatalog } from "../catalog.js";
import { addFluxOutputOptions, FluxOutput, type FluxOutputOptions } from "../flux-output.js";
import { addExamples, isoDate, specOption, wholeNumber } from "../options.js";
import { startProgress } from "../progress.js";

interface Options extends FluxOutputOptions, SampleOptions {
  spec?: string;
  records: number;
  days?: number;
}

export function define(command: Command): void {
  command
    .description("write a valid, made-up flux")
    .argument("<id>", "a spec's id, such as stbg/rejj/01-3")
    .option("--records <n>", "how many records", wholeNumber(0), 10)
    .option("--seed <seed>", "the same seed gives the same flux", "1")
    .option("--date <day>", "the day of the file (default: 2025-01-02)", isoDate)
    .option("--sequence <n>", "the file's sequence number", wholeNumber(1), 1)
    .option("--contract <number>", "the supplier's contract, in the headers and in the file's name")
    .option(
      "--days <n>",
      "a flux a day from --date on, with the same meters and indexes that follow on",
      wholeNumber(1),
    )
    .addOption(specOption());
  addExamples(
    addFluxOutputOptions(command),
    "sample stbg/rejj/01-3 --records 1000 --out rejj.zip",
    "sample stbg/rejj/01-3 --days 31 --out month/",
  ).action(run);
}

async function run(id: string, options: Options): Promise<void> {
  const spec = requireSpec(await loadCatalog(options, id), id);
  const { days } = options;
  const fluxes =
    days === undefined
      ? [(await import("../../toolkit/sample/make-flux.js")).makeFlux(spec, options)]
      : (await import("../../toolkit/sample/run-of-days.js")).makeRun(spec, { ...options, days });
  const progress = startProgress(options.records * fluxes.length);
  function* counted(records: Iterable<object>): Generator<object> {
    for (const record of records) {
      progress.advance?.(1);
      yield record;
    }
  }
  const output = await FluxOutput.for(options);
  for (const flux of fluxes)
    output.add(
      spec,
      flux,
      streamEncoder(spec)({ ...flux, records: counted(flux.records as Iterable<object>) }, options),
    );
  await output.write();
  progress.end();
}
