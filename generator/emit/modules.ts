import type { Homes, SpecModel } from "../model.js";
import { MARK } from "../output.js";
import { Module } from "./module.js";

/** The modules of one run. A piece that specs share goes to the module of the base that defines it. */
export class Modules {
  readonly byId = new Map<string, Module>();
  private readonly specIds: ReadonlySet<string>;

  constructor(specs: readonly SpecModel[]) {
    this.specIds = new Set(specs.map((spec) => spec.id));
  }

  of(id: string): Module {
    const source = id === "index" ? "the specs beside it. Edit them" : `spec/${id}.yaml. Edit the spec`;
    const module = this.byId.get(id) ?? new Module(id, `${MARK} from ${source} and regenerate.`);
    this.byId.set(id, module);
    return module;
  }

  /** A full spec that is not being generated has no module, so its pieces go to the next in line. */
  home(homes: Homes): Module {
    return this.of(homes.find(({ id, isBase }) => isBase || this.specIds.has(id))?.id ?? "index");
  }
}
