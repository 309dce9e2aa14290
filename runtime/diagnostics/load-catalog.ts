import { english } from "./english.js";
import type { Language, MessageCatalog } from "./message-catalog.js";

export function checkLanguage(language: Language): void {
  if (language !== "en" && language !== "fr") throw new RangeError(`lang must be en or fr, not "${language}"`);
}

/** French is loaded only when it is asked for. */
export async function loadCatalog(language: Language = "en"): Promise<MessageCatalog> {
  checkLanguage(language);
  return language === "en" ? english : (await import("./french.js")).french;
}
