// The page's language: the browser's, until the user chooses another.

import type { Language } from "gazflux/runtime";
import { WORDS, type Words } from "./words.js";

const KEY = "gazflux-language";

/** The one that was last chosen, or else the first of the browser's languages that the page has. */
export function firstLanguage(): Language {
  const tags = [withStorage((storage) => storage.getItem(KEY)) ?? "", ...navigator.languages];
  return tags.find((tag) => /^(en|fr)\b/.test(tag))?.startsWith("fr") ? "fr" : "en";
}

export function rememberLanguage(language: Language): void {
  withStorage((storage) => storage.setItem(KEY, language));
}

/** A browser may be set to refuse storage. The page then works without it. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function translatePage(language: Language): void {
  const wordFor = (key: string | undefined): string => WORDS[language].page[key as keyof Words["page"]];
  const marked = (name: string): NodeListOf<HTMLElement> => document.querySelectorAll(`[data-${name}]`);
  document.documentElement.lang = language;
  for (const element of marked("text")) element.textContent = wordFor(element.dataset.text);
  for (const element of marked("label")) element.setAttribute("aria-label", wordFor(element.dataset.label));
  for (const element of marked("placeholder"))
    element.setAttribute("placeholder", wordFor(element.dataset.placeholder));
}
