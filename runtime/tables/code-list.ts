/** For a code, the other texts that mean it. */
type Spellings = Readonly<Record<string, readonly string[]>>;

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
  declare readonly ends: (Code | undefined)[];
  /** @internal Left out of the declarations, so that lists from two copies of the runtime have the same type. */
  declare private readonly labels: ReadonlyMap<string, string>;

  /** @internal The code that each of its other spellings means. */
  declare readonly bySpelling: ReadonlyMap<string, Code>;

  constructor(
    labels: Readonly<Record<Code, string>>,
    trueCode: string | undefined,
    name: string,
    spellings: Spellings = {},
  ) {
    this.name = name;
    this.trueCode = trueCode as Code | undefined;
    this.labels = new Map(Object.entries<string>(labels));
    this.codes = [...this.labels.keys()] as Code[];
    this.bySpelling = new Map(
      Object.entries(spellings).flatMap(([code, texts]) => texts.map((text) => [text, code as Code])),
    );
    // Codes beyond ASCII have no single spelling in bytes, and are left to the careful reader.
    const { steps, ends } = byteTrieOf(
      [...this.codes, ...this.bySpelling.keys()].filter((text) => /^[ -~]+$/.test(text)),
    );
    this.steps = steps;
    this.ends = ends.map((text) => this.bySpelling.get(text as string) ?? (text as Code | undefined));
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
  spellings?: Spellings,
): CodeList<Code> {
  return new CodeList(labels, trueCode, name, spellings);
}

/** @internal Each character of these texts stands for a byte. */
export function byteTrieOf<Text extends string>(
  texts: readonly Text[],
): { steps: Int32Array; ends: (Text | undefined)[] } {
  const steps = new Int32Array((texts.join("").length + 1) << 8);
  const ends: (Text | undefined)[] = [undefined];
  for (const text of texts) {
    let node = 0;
    for (const character of text) {
      const step = node + character.charCodeAt(0);
      steps[step] ||= (ends.push(undefined) - 1) << 8;
      node = steps[step];
    }
    ends[node >> 8] = text;
  }
  return { steps, ends };
}
