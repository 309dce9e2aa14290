import type { BaseModel } from "../model.js";

/** The ids of the modules that go with a spec's own, such as `01-2.tables`. None is the id of a spec. */
export class ModuleIds {
  /** In lower case, as some file systems ignore it. */
  private readonly taken: ReadonlySet<string>;

  constructor(specs: readonly BaseModel[]) {
    this.taken = new Set(specs.map(({ id }) => id.toLowerCase()));
  }

  isTaken(id: string): boolean {
    return this.taken.has(id.toLowerCase());
  }

  beside(specId: string, suffix: string): string {
    let id = `${specId}.${suffix}`;
    while (this.isTaken(id)) id += "_";
    return id;
  }
}
