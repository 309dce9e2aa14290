// A permutation, under a secret, of all the texts of one shape. It is a Feistel network over the even and the odd
// places. A key must give the same result in every release, so the time is saved by hashing nothing twice.

import { createHash } from "node:crypto";

/** Takes each place's rank in its alphabet. */
export type Permutation = (symbols: readonly number[]) => readonly number[];

const ROUNDS = 10;
/** Up to ten digits, a round has so few inputs that all their results can be kept. */
const MOST_INPUTS = 100_000;
const MOST_TABLE_BYTES = 1 << 25;
const MOST_REMEMBERED = 4096;

export class Permutations {
  private readonly secret: Buffer;
  private readonly tabled = new Map<string, Permutation>();
  private tableBytes = 0;
  /** For longer texts, whole results: a file repeats its places and its comments. */
  private remembered = new Map<string, readonly number[]>();

  constructor(secret: Buffer) {
    this.secret = secret;
  }

  /** `sizes` are those of each place's alphabet. */
  of(sizes: readonly number[]): Permutation {
    const shape = sizes.join();
    const known = this.tabled.get(shape);
    if (known) return known;
    const inputs = Math.max(
      ...[0, 1].map((half) => sizes.reduce((all, size, at) => (at % 2 === half ? all * size : all), 1)),
    );
    const bytes = ROUNDS * inputs * Math.ceil(sizes.length / 2);
    if (inputs > MOST_INPUTS || this.tableBytes + bytes > MOST_TABLE_BYTES)
      return (symbols) => this.recall(`${shape} ${symbols}`, () => network(this.secret, sizes)(symbols));
    this.tableBytes += bytes;
    const permutation = network(this.secret, sizes, new Uint8Array(bytes));
    this.tabled.set(shape, permutation);
    return permutation;
  }

  private recall(key: string, permute: () => readonly number[]): readonly number[] {
    const result = this.remembered.get(key) ?? permute();
    if (this.remembered.size === MOST_REMEMBERED) this.remembered = new Map();
    this.remembered.set(key, result);
    return result;
  }
}

/** Each round adds a step to half of the places, which depends on the other half. `table` has room for every step. */
function network(secret: Buffer, sizes: readonly number[], table?: Uint8Array): Permutation {
  const { length } = sizes;
  const half = Math.ceil(length / 2);
  // Each is kept plus one, so that zero means "not known yet".
  const steps = table ?? new Uint8Array(half);
  // The secret, the round, the sizes, then the symbols that the round leaves alone.
  const input = Buffer.concat([secret, Uint8Array.from([0, ...sizes]), new Uint8Array(length)]);
  const options = { outputLength: length + 2 };
  const findSteps = (round: number, symbols: readonly number[], start: number): void => {
    input[secret.length] = round;
    for (let at = 0; at < length; at++)
      input[input.length - length + at] = at % 2 === round % 2 ? 0 : (symbols[at] as number);
    // A string takes far less time to make than a buffer.
    const noise = createHash("shake256", options).update(input).digest("binary");
    for (let at = round % 2; at < length; at += 2)
      steps[start + (at >> 1)] = 1 + ((noise.charCodeAt(at) + 256 * noise.charCodeAt(at + 1)) % (sizes[at] as number));
  };
  return (given) => {
    const symbols = given.slice();
    // Of the half that the round leaves alone. It is only used with a table, where it is small.
    let rank = 0;
    for (let at = 1; at < length; at += 2) rank = Math.imul(rank, sizes[at] as number) + (symbols[at] as number);
    for (let round = 0; round < ROUNDS; round++) {
      const start = table ? (rank * ROUNDS + round) * half : 0;
      if (!table?.[start]) findSteps(round, symbols, start);
      rank = 0;
      for (let at = round & 1; at < length; at += 2) {
        const size = sizes[at] as number;
        const beyond = (symbols[at] as number) + (steps[start + (at >> 1)] as number) - 1 - size;
        // A remainder or a branch would take most of the time.
        const symbol = beyond + (size & (beyond >> 31));
        symbols[at] = symbol;
        rank = (Math.imul(rank, size) + symbol) | 0;
      }
    }
    return symbols;
  };
}
