// An import that has sample files: they show the importer their shape, and then judge the spec that it wrote.

import { splitCells } from "../../runtime/internal.js";
import type { Sample, SampleOptions } from "../fit/api.js";
import { readEdges } from "../fit/edges.js";
import { fitToFiles } from "../fit/fit-spec.js";
import type { Seen } from "../fit/mend.js";
import { withSampleFiles } from "../fit/samples.js";
import { type Splitting, splittingsOf } from "../fit/splitting.js";
import { TrialSpec } from "../fit/trial-spec.js";
import { readSpecFile } from "../load/spec-files.js";
import type { ImportResult } from "./api.js";
import { resultOf } from "./result.js";
import type { SampleShape } from "./sample-shape.js";
import { DRAFT_ID } from "./write/write-spec.js";
import type { Written } from "./written.js";

export interface SampleStart {
  /** As the recorded command names the samples. */
  names: string[];
  /** The first and last lines of the first file. */
  lines: Seen[];
  /** Both are undefined if it has no line. */
  splitting: Splitting | undefined;
  shape: SampleShape | undefined;
}

/** `guide` is the guide's name, if there is one. */
export function withSample(
  samples: Sample | readonly Sample[],
  options: SampleOptions,
  guide: string | undefined,
  write: (start: SampleStart) => Promise<Written>,
): Promise<ImportResult> {
  const names = [samples].flat().map((sample) => (typeof sample === "string" ? sample : "-"));
  return withSampleFiles(samples, options, async (files) => {
    const [lines = []] = await readEdges(files, options);
    const texts = lines.map(({ text }) => text);
    const [splitting] = texts.length > 0 ? splittingsOf(texts) : [];
    const written = await write({ names, lines, splitting, shape: splitting && shapeOf(texts, splitting) });
    const name = guide ?? lines[0]?.file ?? "-";
    if (written.problems.length > 0) return resultOf(written, name);
    const trial = new TrialSpec(
      { id: DRAFT_ID, path: DRAFT_ID, source: written.yaml },
      written.baseFiles.map(readSpecFile),
    );
    return resultOf(written, name, await fitToFiles(trial, files, options));
  });
}

function shapeOf(lines: readonly string[], { separator, quote, size, evenShare }: Splitting): SampleShape {
  const length = Math.max(...lines.map((line) => line.length));
  if (evenShare <= 0.5) return { separator: undefined, cellCounts: [], length };
  const rows = lines
    .map((line) => splitCells(line, { separator, quote }).cells)
    .filter((cells) => cells.length === size);
  return { separator, cellCounts: rows.every((cells) => !cells.at(-1)) ? [size - 1, size] : [size], length };
}
