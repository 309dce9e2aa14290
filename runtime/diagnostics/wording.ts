import type { ValueShape } from "./diagnostic.js";
import type { Cause, CommonParams, MessageId, MessageParams, SpecKey } from "./messages.js";

export type Language = "en" | "fr";

/** Who reads a message. A command's user has flags, a program has options, and the reader of a page has neither. */
export type Audience = "command" | "library" | "page";

/** The facts, then perhaps what the tool's user can do about them. A page gives the facts alone. */
export type Words = string | readonly [facts: string, advice: string];

/** The words of one language. The compiler asks for those of every message. */
export interface Wording {
  messages: { [Id in MessageId]: Words | ((params: MessageParams[Id], audience: Audience) => Words) };
  /** The advice to use each key. */
  keys: Record<SpecKey, string>;
  /** Punctuation, with the spaces that the language puts around it. */
  colon: string;
  semicolon: string;
  line: string;
  field: string;
  record: string;
  found(value: string): string;
  /** As in `6 letters, 2 digits`. */
  shape(shape: ValueShape): string;
  foundShape(shape: string): string;
  andMore(count: number): string;
}

/** The lines of a spec that reads one more version. A version comes from a file, and may hold anything. */
export function yamlForVersion({ spec, version }: MessageParams["version/no-spec"]): [string, string] {
  return [
    `extends: ${spec}`,
    `match: { versions: [${/^\w[\w.-]*$/.test(version) ? version : JSON.stringify(version)}] }`,
  ];
}

/** A message without its field's label. */
export function wordCause({ id, params = {} }: Cause, wording: Wording, audience: Audience): string {
  const entry = wording.messages[id];
  const words = typeof entry === "function" ? entry(params as never, audience) : entry;
  const text = (typeof words === "string" ? words : words[0]) + wordPlace(params, wording);
  if (audience === "page") return text;
  const { key } = params as CommonParams;
  const ofKey = key && Object.hasOwn(wording.keys, key) ? [wording.keys[key]] : [];
  return [text, ...(typeof words === "string" ? [] : [words[1]]), ...ofKey].join(wording.semicolon);
}

export function wordMessage(cause: Cause, wording: Wording, audience: Audience): string {
  const label = cause.params?.label;
  return (label === undefined ? "" : label + wording.colon) + wordCause(cause, wording, audience);
}

function wordPlace({ record, outputLine }: CommonParams, wording: Wording): string {
  if (record !== undefined) return ` (${wording.record} ${record})`;
  return outputLine === undefined ? "" : ` (${wording.line} ${outputLine})`;
}

/** As in `100.00 + 20.00 − 5.00`. */
export function writeSum(terms: MessageParams["rule/sum"]["terms"], spell: (figure: string) => string): string {
  return terms
    .map(({ value, isSubtracted }) => `${isSubtracted ? "−" : "+"} ${spell(value)}`)
    .join(" ")
    .replace(/^\+ /, "");
}
