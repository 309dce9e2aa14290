// Numbers and dates as French writes them.

const NUMBER = /* @__PURE__ */ new Intl.NumberFormat("fr", { maximumFractionDigits: 20 });
const OF_MONTH = { timeZone: "UTC", year: "numeric", month: "2-digit" } as const;
const MONTH = /* @__PURE__ */ new Intl.DateTimeFormat("fr", OF_MONTH);
const DAY = /* @__PURE__ */ new Intl.DateTimeFormat("fr", { ...OF_MONTH, day: "2-digit" });

/** A number, or a date in ISO form. Any other text is returned as it is. */
export function frenchFigure(figure: number | string): string {
  const text = String(figure);
  // Given as text, a number keeps all its digits.
  if (/^-?\d+(\.\d+)?$/.test(text)) return NUMBER.format(text as never);
  return frenchDate(text);
}

/** A month or a day in ISO form, perhaps with its time. Any other text is returned as it is. */
export function frenchDate(iso: string): string {
  const [, month, day, time] = /^(\d{4}-\d\d)(-\d\d)?(?:T(.*))?$/.exec(iso) ?? [];
  const date = Date.parse(`${month}${day ?? "-01"}T00:00Z`);
  return Number.isNaN(date) ? iso : (day ? DAY : MONTH).format(date) + (time ? ` ${time}` : "");
}

/** Zero and one are singular. Each word of `noun` takes an s. */
export function frenchCount(count: number, noun: string): string {
  return `${NUMBER.format(count)} ${count > 1 ? noun.replace(/\S+/g, "$&s") : noun}`;
}
