/** A list of codes with their labels. */
export class CodeList<Code extends string = string> {
  /** Its name in the spec. */
  declare readonly name: string;
  declare readonly codes: readonly Code[];
  /** In a list of two codes that is read as a boolean: the one that means true. Undefined for O and N. */
  readonly trueCode?: Code | undefined;
  /** @internal A trie over bytes, for the cursor: `steps[node + byte]` is the next node, or 0. A node is a multiple of 256. */
  declare readonly steps: Int32Array;
  /** @internal The code that ends at each node, by `node >> 8`. */
  readonly ends: (Code | undefined)[] = [undefined];
  /** @internal Left out of the declarations, so that lists from two copies of the runtime have the same type. */
  declare private readonly labels: ReadonlyMap<string, string>;

  constructor(labels: Readonly<Record<Code, string>>, trueCode: string | undefined, name: string) {
    this.name = name;
    this.trueCode = trueCode as Code | undefined;
    this.labels = new Map(Object.entries<string>(labels));
    this.codes = [...this.labels.keys()] as Code[];
    // Codes beyond ASCII have no single spelling in bytes, and are left to the careful reader.
    const plain = this.codes.filter((code) => /^[ -~]+$/.test(code));
    const steps = new Int32Array((plain.join("").length + 1) << 8);
    for (const code of plain) {
      let node = 0;
      for (const character of code) {
        const step = node + character.charCodeAt(0);
        steps[step] ||= (this.ends.push(undefined) - 1) << 8;
        node = steps[step];
      }
      this.ends[node >> 8] = code;
    }
    this.steps = steps;
  }

  has(code: unknown): code is Code {
    return this.labels.has(code as string);
  }

  labelOf(code: string): string | undefined {
    return this.labels.get(code);
  }
}

export function codeList<Code extends string>(
  name: string,
  labels: Readonly<Record<Code, string>>,
  trueCode?: string,
): CodeList<Code> {
  return new CodeList(labels, trueCode, name);
}
