// The months, as a date's layout spells them with `MMM`.

/** The source of a regular expression. */
export const ANY_MONTH_NAME = "JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC";
export const MONTH_NAMES: readonly string[] = /* @__PURE__ */ ANY_MONTH_NAME.split("|");
