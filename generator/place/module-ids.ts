/** The ids of the modules that go with a spec's own, such as `01-2.tables`. None is the id of a spec or of a flux. */
export class ModuleIds {
  /** In lower case, as some file systems ignore it. */
  private readonly taken: ReadonlySet<string>;

  constructor(taken: readonly string[]) {
    this.taken = new Set(taken.map((id) => id.toLowerCase()));
  }

  beside(specId: string, suffix: string): string {
    let id = `${specId}.${suffix}`;
    while (this.taken.has(id.toLowerCase())) id += "_";
    return id;
  }
}
