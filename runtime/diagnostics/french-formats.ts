// Numbers and dates as French writes them.

const OF_MONTH = { timeZone: "UTC", year: "numeric", month: "2-digit" } as const;
const numbers = /* @__PURE__ */ onFirstUse(() => new Intl.NumberFormat("fr", { maximumFractionDigits: 20 }));
const months = /* @__PURE__ */ onFirstUse(() => new Intl.DateTimeFormat("fr", OF_MONTH));
const days = /* @__PURE__ */ onFirstUse(() => new Intl.DateTimeFormat("fr", { ...OF_MONTH, day: "2-digit" }));

/** A formatter is slow to make, and an English report loads this module too. */
function onFirstUse<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** A number, or a date in ISO form. Any other text is returned as it is. */
export function frenchFigure(figure: number | string): string {
  const text = String(figure);
  // Given as text, a number keeps all its digits.
  if (/^-?\d+(\.\d+)?$/.test(text)) return numbers().format(text as never);
  return frenchDate(text);
}

/** A month or a day in ISO form, perhaps with its time. Any other text is returned as it is. */
export function frenchDate(iso: string): string {
  const [, month, day, time] = /^(\d{4}-\d\d)(-\d\d)?(?:T(.*))?$/.exec(iso) ?? [];
  const date = Date.parse(`${month}${day ?? "-01"}T00:00Z`);
  return Number.isNaN(date) ? iso : (day ? days() : months()).format(date) + (time ? ` ${time}` : "");
}

/** Zero and one are singular. Each word of `noun` takes an s. */
export function frenchCount(count: number, noun: string): string {
  return `${numbers().format(count)} ${count > 1 ? noun.replace(/\S+/g, "$&s") : noun}`;
}
