import type { Command } from "commander";
import { encodeFluxStream } from "gazflux/runtime";
import { requireSpec } from "gazflux/tools";
import type { SampleOptions } from "../../toolkit/sample/make-flux.js";
import { loadCatalog } from "../catalog.js";
import { addFluxOutputOptions, FluxOutput, type FluxOutputOptions } from "../flux-output.js";
import { addExamples, isoDate, specOption, wholeNumber } from "../options.js";
import { startProgress } from "../progress.js";

interface Options extends FluxOutputOptions, SampleOptions {
  spec?: string;
  records: number;
}

export function define(command: Command): void {
  command
    .description("write a valid, made-up flux")
    .argument("<id>", "a spec's id, such as stbg/rejj/01-3")
    .option("--records <n>", "how many records", wholeNumber(0), 10)
    .option("--seed <seed>", "the same seed gives the same flux", "1")
    .option("--date <day>", "the day of the file (default: 2025-01-02)", isoDate)
    .option("--sequence <n>", "the file's sequence number", wholeNumber(1), 1)
    .addOption(specOption());
  addExamples(addFluxOutputOptions(command), "sample stbg/rejj/01-3 --records 1000 --out rejj.zip").action(run);
}

async function run(id: string, options: Options): Promise<void> {
  const spec = requireSpec(await loadCatalog(options), id);
  const { makeFlux } = await import("../../toolkit/sample/make-flux.js");
  const flux = makeFlux(spec, options);
  const progress = startProgress(options.records);
  function* counted(): Generator<object> {
    for (const record of flux.records as Iterable<object>) {
      progress.advance?.(1);
      yield record;
    }
  }
  const output = await FluxOutput.for(options);
  output.add(spec, flux, encodeFluxStream(spec, { ...flux, records: counted() }, options));
  await output.write();
  progress.end();
}
