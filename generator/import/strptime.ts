const DIRECTIVES: Readonly<Record<string, string>> = {
  Y: "YYYY",
  y: "YY",
  m: "MM",
  b: "MMM",
  d: "DD",
  j: "DDD",
  H: "HH",
  M: "mm",
  S: "ss",
  f: "ffffff",
  F: "YYYY-MM-DD",
  T: "HH:mm:ss",
};

/** From a format of C or Python, such as `%Y-%m-%d`. Undefined if a layout has no token for some part of it. */
export function layoutOfStrptime(format: string): string | undefined {
  if (!/^(%[YymbdjHMSfFT]|[-/.:,_T ])+$/.test(format)) return undefined;
  return format.replace(/%(.)/g, (_, letter: string) => DIRECTIVES[letter] as string);
}
