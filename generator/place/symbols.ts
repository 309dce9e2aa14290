/** One thing that a module names: a part of a code list or of a section, or something of the module's own. */
export type SymbolKey = `${string} of ${string}`;

/**
 * The names of one module. A module exports all that its base does, so it starts from the base's names.
 * A name that is taken gets underscores: whatever is declared first keeps the plain one.
 */
export class Symbols {
  private readonly own = new Map<SymbolKey, string>();
  /** What another module may refer to, inherited or not. */
  private readonly shared: Map<SymbolKey, string>;
  private readonly taken: Set<string>;

  constructor(base?: Symbols) {
    this.shared = new Map(base?.shared);
    this.taken = new Set(this.shared.values());
  }

  /** The name of something that modules extending this one refer to. Declared again there, it keeps its name. */
  share(key: SymbolKey, wanted: string): string {
    const name = this.shared.get(key) ?? this.declare(key, wanted);
    this.shared.set(key, name);
    this.own.set(key, name);
    return name;
  }

  /** Names something that they never refer to, so they may use the same name for something else. */
  declare(key: SymbolKey, wanted: string): string {
    const known = this.own.get(key);
    if (known) return known;
    let name = wanted;
    while (this.taken.has(name)) name += "_";
    this.taken.add(name);
    this.own.set(key, name);
    return name;
  }

  /** Gives one name a second key. */
  alias(key: SymbolKey, known: SymbolKey): void {
    this.own.set(key, this.nameOf(known));
  }

  isOwn(key: SymbolKey): boolean {
    return this.own.has(key);
  }

  nameOf(key: SymbolKey): string {
    const name = this.own.get(key) ?? this.shared.get(key);
    if (name === undefined) throw new Error(`the ${key} was not placed`);
    return name;
  }
}
