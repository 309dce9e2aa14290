import { english } from "./english.js";
import type { Language, Wording } from "./wording.js";

export function checkLanguage(language: Language): void {
  if (language !== "en" && language !== "fr") throw new RangeError(`lang must be en or fr, not "${language}"`);
}

/** French is loaded only when it is asked for. */
export async function loadWording(language: Language = "en"): Promise<Wording> {
  checkLanguage(language);
  return language === "en" ? english : (await import("./french.js")).french;
}
