import type { Position, Problem } from "../errors.js";
import type { Layer } from "./layer.js";
import { mergeLayers, tableOf, valueAt } from "./merge.js";
import type { MergedSpec, RawTable } from "./schema.js";
import type { Remark, TableHistory } from "./table-history.js";
import type { Path } from "./yaml-file.js";

/** One spec being resolved: its merged data, and the way back from that data to the files. */
export class Context {
  readonly spec: MergedSpec;
  /** From the furthest base to the spec itself. */
  readonly chain: readonly Layer[];
  /** What is probably a mistake, though the spec has a meaning. */
  readonly warnings: Problem[] = [];
  private readonly problems: Problem[];
  private readonly histories: ReadonlyMap<string, TableHistory>;

  constructor(chain: readonly Layer[], problems: Problem[]) {
    this.chain = chain;
    this.problems = problems;
    ({ spec: this.spec, histories: this.histories } = mergeLayers(chain));
    const placed = ({ layer, path, message }: Remark, lead = ""): Problem => {
      const file = chain[layer] as Layer;
      const advice = file.builtIn ? " (to change a built-in spec, copy it into your folder)" : "";
      return { ...file.locate(path).position, message: lead + message + advice };
    };
    for (const { faults, warnings } of this.histories.values()) {
      problems.push(...faults.map((fault) => placed(fault)));
      this.warnings.push(...warnings.map((warning) => placed(warning, "warning: ")));
    }
  }

  table(path: Path): RawTable {
    return valueAt(this.spec, path) ?? {};
  }

  historyOf(table: Path): TableHistory | undefined {
    return this.histories.get(table.join("."));
  }

  /** When two places disagree, give both: the problem is reported at the one that was written last. */
  report(message: string, ...paths: Path[]): undefined {
    this.problems.push({ ...this.position(...paths), message });
  }

  warn(message: string, ...paths: Path[]): void {
    this.warnings.push({ ...this.position(...paths), message: `warning: ${message}` });
  }

  /** Reports something absent, unless it is absent because it was misspelled, which is already reported. */
  reportMissing(message: string, path: Path): undefined {
    if (!this.hasShapeFault(path)) this.report(message, path);
  }

  hasShapeFault(merged: Path): boolean {
    const areRelated = (dropped: Path, path: Path): boolean =>
      dropped.length <= path.length + 1 &&
      dropped.every((key, index) => index >= path.length || String(key) === String(path[index]));
    return this.chain.some((layer, index) =>
      this.pathsIn(index, merged).some((path) => layer.dropped.some((dropped) => areRelated(dropped, path))),
    );
  }

  position(...paths: Path[]): Position {
    const { layer, path } = this.lastToWrite(paths) ?? { layer: this.chain.length - 1, path: paths[0] ?? [] };
    return (this.chain[layer] as Layer).locate(path).position;
  }

  /** The index in the chain of the last file to write this. */
  layerOf(path: Path): number | undefined {
    return this.lastToWrite([path])?.layer;
  }

  isInherited(path: Path): boolean {
    return this.layerOf(path) !== this.chain.length - 1;
  }

  private lastToWrite(paths: readonly Path[]): { layer: number; path: Path } | undefined {
    for (const [layer, file] of [...this.chain.entries()].reverse()) {
      const path = paths
        .flatMap((merged) => this.pathsIn(layer, merged))
        .find((candidate) => file.locate(candidate).depth === candidate.length);
      if (path) return { layer, path };
    }
    return undefined;
  }

  /** Where one file may have what the merged spec has here. It may know a field by another number, or insert it. */
  private pathsIn(layer: number, path: Path): Path[] {
    const table = tableOf(path);
    const [key, number, ...rest] = path.slice(table.length);
    const field = key === "fields" && this.historyOf(table)?.fieldAt(String(number));
    return field ? (field.paths[layer] ?? []).map((written) => [...written, ...rest]) : [path];
  }
}
