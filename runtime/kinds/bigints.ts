// `BigInt()` and `Number()` are calls into V8's runtime, whereas reads and writes of a typed array are compiled inline.

const memory = /* @__PURE__ */ new ArrayBuffer(8);
const wide = /* @__PURE__ */ new BigInt64Array(memory);
const halves = /* @__PURE__ */ new Int32Array(memory);
const LOW = /* @__PURE__ */ (() => (new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 0 : 1))();

/** For a safe integer. */
export function toBigInt(value: number): bigint {
  halves[LOW] = value;
  halves[1 - LOW] = Math.floor(value / 2 ** 32);
  return wide[0] as bigint;
}

/** The same as `Number(value)`. */
export function toNumber(value: number | bigint): number {
  if (typeof value === "number") return value;
  wide[0] = value;
  // biome-ignore lint/suspicious/noDoubleEquals: the same test for two bigints, and faster in Node 20
  return wide[0] == value ? (halves[1 - LOW] as number) * 2 ** 32 + ((halves[LOW] as number) >>> 0) : Number(value);
}
