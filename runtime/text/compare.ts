/** For sorting: numbers by value, and texts by their code units, whatever the locale. */
export function compare<Value extends string | number | bigint>(a: Value, b: Value): number {
  return a < b ? -1 : Number(a > b);
}
