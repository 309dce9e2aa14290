// Made-up text of the same shape. It is a permutation under the key, so two identifiers never become one.

import { randomBytes, scryptSync } from "node:crypto";
import { ZERO } from "../../runtime/internal.js";
import { Permutations } from "./permutations.js";

export const LETTER_OR_DIGIT = /[\p{L}\p{Nd}]/gu;
const ONE_LETTER_OR_DIGIT = new RegExp(LETTER_OR_DIGIT, "u");

/** An identifier with this many digits and few letters keeps its letters. They only mark a format, as in `GI123456`. */
const ENOUGH_DIGITS = 6;
const MOST_MARKS = 4;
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
  /** Its rank in the alphabet. */
  symbol: number;
  isUpper: boolean;
}

export interface ShuffleOptions {
  isIdentifier?: boolean;
  /** Its line has a byte per character. */
  isSingleByte?: boolean;
}

export class Shuffler {
  private readonly permutations: Permutations;

  /** With no key, nobody can give the same values again, or get the real ones back. */
  constructor(key: string | undefined) {
    // Slow on purpose: whoever knows one real value could otherwise try keys by the billion.
    const secret = key === undefined ? randomBytes(32) : scryptSync(key, "gazflux anonymize", 32);
    this.permutations = new Permutations(secret);
  }

  /**
   * Each candidate is the permutation of the one before, until the text itself comes back. Taking the first that suits
   * keeps the mapping one to one.
   */
  *candidates(text: string, shape: ShuffleOptions): Generator<string, void> {
    const slots = slotsOf(text, shape);
    const sizes = slots.map(({ alphabet }) => alphabet.length);
    const start = slots.map(({ symbol }) => symbol);
    // Phone numbers and PCEs keep, or lack, their leading zero.
    const hasZero = (symbols: readonly number[]): boolean =>
      slots.length > 1 && sizes[0] === DIGITS.length && symbols[0] === 0;
    const permute = this.permutations.of(sizes);
    let symbols: readonly number[] = start;
    do {
      symbols = permute(symbols);
      if (hasZero(symbols) === hasZero(start)) yield filled(text, slots, symbols);
    } while (symbols.some((symbol, index) => symbol !== start[index]));
  }

  first(text: string, shape: ShuffleOptions): string {
    return this.candidates(text, shape).next().value as string;
  }
}

function slotsOf(text: string, { isIdentifier, isSingleByte }: ShuffleOptions): Slot[] {
  const slots: Slot[] = [];
  for (let index = 0; index < text.length; index++) {
    const point = text.codePointAt(index) as number;
    // Most are digits, which need none of the tests below.
    if (point >= ZERO && point <= ZERO + 9)
      slots.push({ index, alphabet: DIGITS, symbol: point - ZERO, isUpper: false });
    else if (ONE_LETTER_OR_DIGIT.test(String.fromCodePoint(point))) slots.push(letterAt(text, index, isSingleByte));
  }
  const digits = slots.filter(({ alphabet }) => alphabet === DIGITS);
  return isIdentifier && digits.length >= ENOUGH_DIGITS && slots.length - digits.length <= MOST_MARKS ? digits : slots;
}

function letterAt(text: string, index: number, isSingleByte: boolean | undefined): Slot {
  const point = text.codePointAt(index) as number;
  const character = String.fromCodePoint(point);
  const lower = character.toLowerCase();
  const letters = /^\p{M}/u.test(text.charAt(index + 1)) ? VOWELS : LETTERS;
  const alphabet =
    point < 0x80 ? letters : (OTHER_LETTERS[isSingleByte ? 2 : Buffer.byteLength(character)] as string[]);
  const found = alphabet.indexOf(lower);
  return { index, alphabet, symbol: found < 0 ? point % alphabet.length : found, isUpper: character !== lower };
}

function filled(text: string, slots: readonly Slot[], symbols: readonly number[]): string {
  let result = "";
  for (const [place, { index, alphabet, isUpper }] of slots.entries()) {
    const character = alphabet[symbols[place] as number] as string;
    result += text.slice(result.length, index) + (isUpper ? character.toUpperCase() : character);
  }
  return result + text.slice(result.length);
}
