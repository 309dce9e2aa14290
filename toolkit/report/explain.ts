import type { Diagnostic, Language } from "gazflux/runtime";
import { french } from "../../runtime/french.js";
import { type Audience, type Cause, checkLanguage, english, wordCause, wordMessage } from "../../runtime/internal.js";
import { englishRemedies } from "./english-remedies.js";
import { frenchRemedies } from "./french-remedies.js";
import { wordRemedy } from "./remedies.js";
import { titleOf } from "./words.js";

export interface ExplainOptions {
  /** Default: `en`. */
  lang?: Language | undefined;
  /** Whether to name a flag, an option of the library or, on a page, neither. Default: `library`. */
  audience?: Audience | undefined;
}

export interface Explanation {
  message: string;
  /** The message without its field's label. */
  cause: string;
  /** Its kind, in a few words, such as "invalid date". */
  title: string;
  remedy: string;
}

/** Words a diagnostic again, from its `id` and `params`. One that has no known id keeps its message. */
export function explain(
  diagnostic: Diagnostic,
  { lang = "en", audience = "library" }: ExplainOptions = {},
): Explanation {
  checkLanguage(lang);
  const [wording, remedies] = lang === "en" ? [english, englishRemedies] : [french, frenchRemedies];
  const remedy = wordRemedy(diagnostic, remedies, audience);
  const title = titleOf(diagnostic, lang);
  const { id, message } = diagnostic;
  if (id === undefined || !Object.hasOwn(wording.messages, id)) return { message, cause: message, title, remedy };
  const cause = diagnostic as Cause;
  return { message: wordMessage(cause, wording, audience), cause: wordCause(cause, wording, audience), title, remedy };
}

/** What a program's user can do about a diagnostic, in English. */
export function remedyFor(diagnostic: Diagnostic): string {
  return wordRemedy(diagnostic, englishRemedies, "library");
}
