// Made-up text of the same shape. It is a permutation under the key, so two identifiers never become one.

import { createHash, randomBytes, scryptSync } from "node:crypto";

export const LETTER_OR_DIGIT = /[\p{L}\p{Nd}]/gu;

/** An identifier with this many digits and few letters keeps its letters. They only mark a format, as in `GI123456`. */
const ENOUGH_DIGITS = 6;
const MOST_MARKS = 4;
const ROUNDS = 10;
const DIGITS = [..."0123456789"];
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
/** Before a combining accent, which must still make one character with it. */
const VOWELS = [..."aeiou"];
/** Letters by their size in UTF-8. The two-byte ones have the same single byte in Windows-1252 and ISO-8859-15. */
const OTHER_LETTERS: Record<number, string[]> = { 2: [..."éèêàâçîô"], 3: [..."山川田木林森石水"], 4: [..."𐐨𐐩𐐪𐐫𐐬𐐭𐐮𐐯"] };

/** One character that changes. */
interface Slot {
  index: number;
  alphabet: readonly string[];
  isUpper: boolean;
}

export interface ShuffleOptions {
  isIdentifier?: boolean;
  /** Its line has a byte per character. */
  isSingleByte?: boolean;
}

export class Shuffler {
  private readonly secret: Buffer;

  /** With no key, nobody can give the same values again, or get the real ones back. */
  constructor(key: string | undefined) {
    // Slow on purpose: whoever knows one real value could otherwise try keys by the billion.
    this.secret = key === undefined ? randomBytes(32) : scryptSync(key, "gazflux anonymize", 32);
  }

  /**
   * Each candidate is the permutation of the one before, until the text itself comes back. Taking the first that suits
   * keeps the mapping one to one.
   */
  *candidates(text: string, shape: ShuffleOptions): Generator<string, void> {
    const slots = slotsOf(text, shape);
    const sizes = slots.map(({ alphabet }) => alphabet.length);
    const start = slots.map(({ index, alphabet }) => {
      const point = text.codePointAt(index) as number;
      const found = alphabet.indexOf(String.fromCodePoint(point).toLowerCase());
      return found < 0 ? point % alphabet.length : found;
    });
    // Phone numbers and PCEs keep, or lack, their leading zero.
    const hasZero = (symbols: readonly number[]): boolean =>
      slots.length > 1 && sizes[0] === DIGITS.length && symbols[0] === 0;
    const symbols = [...start];
    do {
      this.permute(symbols, sizes);
      if (hasZero(symbols) === hasZero(start)) yield filled(text, slots, symbols);
    } while (symbols.some((symbol, index) => symbol !== start[index]));
  }

  first(text: string, shape: ShuffleOptions): string {
    return this.candidates(text, shape).next().value as string;
  }

  /** A Feistel network over the even and the odd places. */
  private permute(symbols: number[], sizes: readonly number[]): void {
    for (let round = 0; round < ROUNDS; round++) {
      const changes = (index: number): boolean => index % 2 === round % 2;
      const input = Uint8Array.from([
        round,
        ...sizes,
        ...symbols.map((symbol, index) => (changes(index) ? 0 : symbol)),
      ]);
      const noise = createHash("shake256", { outputLength: symbols.length + 2 })
        .update(this.secret)
        .update(input)
        .digest();
      for (const [index, size] of sizes.entries())
        if (changes(index)) symbols[index] = ((symbols[index] as number) + noise.readUInt16LE(index)) % size;
    }
  }
}

function slotsOf(text: string, { isIdentifier, isSingleByte }: ShuffleOptions): Slot[] {
  const slots = [...text.matchAll(LETTER_OR_DIGIT)].map(({ 0: character, index }): Slot => {
    const size = Buffer.byteLength(character);
    const letters = /^\p{M}/u.test(text.charAt(index + 1)) ? VOWELS : LETTERS;
    const alphabet =
      size > 1 ? (OTHER_LETTERS[isSingleByte ? 2 : size] as string[]) : character <= "9" ? DIGITS : letters;
    return { index, alphabet, isUpper: character !== character.toLowerCase() };
  });
  const digits = slots.filter(({ alphabet }) => alphabet === DIGITS);
  return isIdentifier && digits.length >= ENOUGH_DIGITS && slots.length - digits.length <= MOST_MARKS ? digits : slots;
}

function filled(text: string, slots: readonly Slot[], symbols: readonly number[]): string {
  let result = "";
  for (const [place, { index, alphabet, isUpper }] of slots.entries()) {
    const character = alphabet[symbols[place] as number] as string;
    result += text.slice(result.length, index) + (isUpper ? character.toUpperCase() : character);
  }
  return result + text.slice(result.length);
}
