// Made-up fluxes, written out from the guides' tables and not by the code under test.

import { crc32, deflateRawSync } from "node:zlib";

export const NOTF_LINE = "P1000000;;RES;P1000000G;20240318;20240309;CREE;20240310;MES";
export const NOTF_RECORD = {
  identifiantPdl: "P1000000",
  commentaireFournisseur: null,
  segmentClientele: "RES",
  identifiantPce: "P1000000G",
  datePerte: "2024-03-18",
  dateNotification: "2024-03-09",
  statutNotification: "CREE",
  dateStatut: "2024-03-10",
  originePerte: "MES",
};
export const REJJ_LINE_35 =
  "P1;;P1G;79;0699;1;1;7;20240310;N;71;20240310;20240309;1100;M;;;1000;M;;;1;20240309;100;M;01.050;105;M;1197;M;11.400;M;20240309;;";
export const REJJ_LINE = `${REJJ_LINE_35};;;;;;N${";".repeat(20)}`;

/** The line with some fields, by their number, replaced. */
export function edited(line, changes) {
  return line
    .split(";")
    .map((cell, index) => changes[index + 1] ?? cell)
    .join(";");
}

export function flux(
  code,
  lines,
  { version = "01-0", sequence = 1, part = 1, day = "20250102", count = lines.length, contract = "STBGXXXX01" } = {},
) {
  const name = `${code}_${String(part).padStart(5, "0")}_${version}_STBG_${contract}_${day}0630_${String(sequence).padStart(6, "0")}.CSV`;
  const functional = code === "REJJ" ? `${contract};EXP1;FOURNISSEUR` : contract;
  return [
    `${code};${name};${sequence};${version};STBG;${day}0630;STBG;;${contract};;`,
    functional,
    ...lines,
    `${day}0630;${count};;EOF`,
    "",
  ].join("\r\n");
}

export const notf = (lines = [NOTF_LINE], header = {}) => flux("NOTF", lines, header);
export const rejj = (lines = [REJJ_LINE], header = {}) => flux("REJJ", lines, { version: "01-3", ...header });

/** A ZIP of [name, content, lies] entries, where `lies` may give another size or CRC than the true one. */
export function zip(entries) {
  const fields = (...pairs) =>
    Buffer.concat(pairs.map(([value, size]) => Buffer.from(Uint32Array.of(value).buffer, 0, size)));
  const locals = [];
  const directory = [];
  let offset = 0;
  for (const [name, content, lies] of entries) {
    const packed = deflateRawSync(content);
    const { size = Buffer.byteLength(content), crc = crc32(content) } = lies ?? {};
    const shared = fields(
      [20, 2],
      [0, 2],
      [8, 2],
      [0x210000, 4],
      [crc, 4],
      [packed.length, 4],
      [size, 4],
      [name.length, 2],
      [0, 2],
    );
    locals.push(Buffer.concat([fields([0x04034b50, 4]), shared, Buffer.from(name), packed]));
    directory.push(
      Buffer.concat([
        fields([0x02014b50, 4], [20, 2]),
        shared,
        fields([0, 2], [0, 4], [0, 4], [offset, 4]),
        Buffer.from(name),
      ]),
    );
    offset += locals.at(-1).length;
  }
  const central = Buffer.concat(directory);
  return Buffer.concat([
    ...locals,
    central,
    fields([0x06054b50, 4], [0, 4], [entries.length, 2], [entries.length, 2], [central.length, 4], [offset, 4], [0, 2]),
  ]);
}

/** Diagnostics as `code@line` or `code@line.field`. */
export function brief(diagnostics) {
  return diagnostics.map(({ code, line, field }) => `${code}@${line ?? ""}${field ? `.${field}` : ""}`);
}

/** The diagnostics of the FluxError that this throws or rejects with. */
export async function faultsOf(action) {
  try {
    await action();
  } catch (error) {
    if (error.name === "FluxError") return error.diagnostics;
    throw error;
  }
  throw new Error("expected a FluxError");
}

export async function collect(iterable, into = []) {
  for await (const item of iterable) into.push(item);
  return into;
}

export const fileOf = (lines) => `${lines.join("\r\n")}\r\n`;

/**
 * `N/71/100-140` is a normal reading of reason 71, between those indexes, at 10 kWh a m³. Another meter and another
 * energy may follow, as in `N/71/100-140/M2/5`. Indexes pass zero at 1,000.
 */
export function reading(text, pce = "P1G", line = REJJ_LINE) {
  const [type, reason, span, meter, energy] = text.split("/");
  const [from, to] = span.split("-").map(Number);
  const volume = (to - from + 1000) % 1000;
  const figures = { 14: to, 18: from, 24: volume, 26: "01.000", 27: volume, 29: energy ?? 10 * volume, 31: "10.000" };
  return edited(line, { 3: pce, 5: meter || "M1", 8: 3, 10: type, 11: reason, 41: to < from ? "O" : "N", ...figures });
}
