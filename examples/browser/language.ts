// The page's language: the browser's, until the user switches.

import type { Language } from "gazflux/runtime";
import { WORDS, type Words } from "./words.js";

/** The first of the browser's languages that the page has. */
export function browserLanguage(): Language {
  return navigator.languages.find((tag) => /^(en|fr)\b/.test(tag))?.startsWith("fr") ? "fr" : "en";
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
