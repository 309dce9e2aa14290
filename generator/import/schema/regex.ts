// A schema's regular expressions are written for Python or XML Schema, and a spec's for JavaScript in Unicode mode.

const TOKEN = /\\[pP]\{\w+\}|\\.|\(\?P<|\{\d*,\d*\}|\{\d+\}|\[\^?|./gsu;
const WORD = String.raw`\p{L}\p{N}_`;
const OUTSIDE_CLASS: Readonly<Record<string, string>> = {
  "\\w": `[${WORD}]`,
  "\\W": `[^${WORD}]`,
  "\\A": "^",
  "\\Z": "$",
  "(?P<": "(?<",
  "\\-": "-",
  "{": "\\{",
  "}": "\\}",
  "]": "\\]",
};

/** Undefined if it has no meaning there. */
export function inJavaScript(pattern: string): string | undefined {
  const tokens = pattern.match(TOKEN) ?? [];
  const isSet = (token = ""): boolean => /^\\[dswp]/i.test(token);
  let classStart = -1;
  const translated = tokens.map((token, index) => {
    // Only a character that has a meaning may be escaped.
    const plain = /^\\[^\w^$\\.*+?()[\]{}|/-]|^\\_/u.test(token) ? token.slice(1) : token;
    if (classStart < 0) {
      if (token.startsWith("[")) classStart = index;
      return OUTSIDE_CLASS[token] ?? plain.replace(/^\{,/, "{0,");
    }
    if (token === "]" && index === classStart + 1) return "\\]";
    if (token === "]") classStart = -1;
    if (token === "-" && (isSet(tokens[index - 1]) || isSet(tokens[index + 1]))) return "\\-";
    return token === "\\w" ? WORD : plain;
  });
  try {
    return new RegExp(translated.join(""), "u") && translated.join("");
  } catch {
    return undefined;
  }
}
