import { RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";

const ZERO = 0x30;
const NINE = 0x39;
/** Enough for an identifier, and short enough for no expression to take long on it. */
const MOST_DIGITS = 16;

/** The greatest length at which an anchored expression matches every text of digits, if that can be told. */
export function anyDigitsOf(source: string): number | undefined {
  if (tellsDigitsApart(source)) return undefined;
  const regex = new RegExp(source, "u");
  for (let length = MOST_DIGITS; length > 0; length--) if (regex.test("0".repeat(length))) return length;
  return undefined;
}

function tellsDigitsApart(source: string): boolean {
  let tells = false;
  visitRegExpAST(new RegExpParser().parsePattern(source, 0, source.length, { unicode: true }), {
    onBackreferenceEnter() {
      tells = true;
    },
    onCharacterClassRangeEnter({ min, max }) {
      tells ||= (min.value > ZERO && min.value <= NINE) || (max.value >= ZERO && max.value < NINE);
    },
    onCharacterEnter({ value, parent }) {
      tells ||= parent.type !== "CharacterClassRange" && value >= ZERO && value <= NINE;
    },
  });
  return tells;
}
