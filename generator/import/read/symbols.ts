// Symbol fonts draw ticks and boxes in place of letters: in Wingdings, "o" is an empty box.

const SYMBOL_FONT = /w(?:ing|eb)dings(?: ?[23])?/i;

/** By font, the letters that draw each sign. */
const SIGNS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  wingdings: { "☐": "opqr¨", "☑": "xüýþ", "✗": "û" },
  wingdings2: { "☐": "£*", "☑": "PQRST", "✗": "O" },
  webdings: { "☐": "c", "☑": "a", "✗": "r" },
};

/** Programs also store a symbol as its letter's code plus this one's. */
const UNKNOWN_SYMBOL = "\uf000";

export function isSymbolFont(font: string): boolean {
  return SYMBOL_FONT.test(font);
}

/** The text as that font draws it. A symbol that is not known is never left as a letter. */
export function inFont(text: string, font = ""): string {
  const name = SYMBOL_FONT.exec(font)?.[0].toLowerCase().replace(" ", "");
  if (!name) return text;
  return text.replace(/[!-~¡-ÿ\uf021-\uf0ff]/g, (character) => {
    const code = character.charCodeAt(0) % 256;
    const sign = Object.entries(SIGNS[name] ?? {}).find(([, letters]) => letters.includes(String.fromCharCode(code)));
    return sign?.[0] ?? UNKNOWN_SYMBOL;
  });
}
