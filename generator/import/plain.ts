import { wordsOf } from "../names.js";

/** Lower case, with no accent or punctuation. */
export function plain(text: string): string {
  return wordsOf(text).join(" ").toLowerCase();
}

/** The same with no space either, as a narrow column may have broken a word anywhere. */
export function squashed(text: string): string {
  return wordsOf(text).join("").toLowerCase();
}
