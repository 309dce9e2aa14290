import type { SectionName } from "../../runtime/field.js";
import type { Position, Problem } from "../errors.js";
import type { Layer, Path } from "./layer.js";
import { mergeLayers } from "./merge.js";
import type { MergedSpec } from "./schema.js";

/** One spec being resolved: its merged data, and the way back from that data to the files. */
export class Context {
  readonly spec: MergedSpec;
  /** From the furthest base to the spec itself. */
  readonly chain: readonly Layer[];
  private readonly problems: Problem[];

  constructor(chain: readonly Layer[], problems: Problem[]) {
    this.chain = chain;
    this.problems = problems;
    this.spec = mergeLayers(chain);
  }

  /** When two places disagree, both are given: the problem goes to the one that was written last. */
  report(message: string, ...paths: Path[]): undefined {
    this.problems.push({ ...this.position(...paths), message });
  }

  /** For something absent, which may only be so because it was misspelled and is already reported. */
  reportMissing(message: string, path: Path): undefined {
    if (!this.hasShapeFault(path)) this.report(message, path);
  }

  hasShapeFault(path: Path): boolean {
    const related = (dropped: Path): boolean =>
      dropped.every((key, index) => index >= path.length || String(key) === String(path[index]));
    return this.chain.some((layer) =>
      layer.dropped.some((dropped) => dropped.length <= path.length + 1 && related(dropped)),
    );
  }

  position(...paths: Path[]): Position {
    const { layer, path } = this.lastToWrite(paths) ?? { layer: this.chain.at(-1) as Layer, path: paths[0] ?? [] };
    return layer.locate(path).position;
  }

  isInherited(path: Path): boolean {
    return this.lastToWrite([path])?.layer !== this.chain.at(-1);
  }

  /** The number of the field that had this name in a base, so that what the base says about it survives a renaming. */
  formerNumber(section: SectionName, name: string): string | undefined {
    const numbers = this.chain.map(
      (layer) => Object.entries(layer.data?.[section]?.fields ?? {}).find(([, field]) => field?.name === name)?.[0],
    );
    return numbers.findLast((number) => number !== undefined);
  }

  private lastToWrite(paths: readonly Path[]): { layer: Layer; path: Path } | undefined {
    for (const layer of this.chain.toReversed()) {
      const path = paths.find((candidate) => layer.locate(candidate).depth === candidate.length);
      if (path) return { layer, path };
    }
    return undefined;
  }
}
