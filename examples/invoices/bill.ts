// Adds up an annex, to the cent. A `number` would drift, so the amounts are added as whole cents.

import { type DecimalText, decode } from "fluxes/acme/annx";
import { fromFile } from "fluxes/node";

/** An amount always has its field's two decimals. */
const toCents = (amount: DecimalText): bigint => BigInt(amount.replace(".", ""));

function toEuros(cents: bigint): DecimalText {
  const digits = String(cents < 0n ? -cents : cents).padStart(3, "0");
  return `${cents < 0n ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

// With `strict`, a line that breaks any rule stops the bill.
const { records } = await decode(fromFile(process.argv[2] ?? "annexe.csv"), { strict: true });
const byPce = new Map<string, bigint>();
for (const { identifiantPce, montantTtc } of records)
  byPce.set(identifiantPce, (byPce.get(identifiantPce) ?? 0n) + toCents(montantTtc));

for (const [pce, cents] of byPce) console.log(`${pce}: ${toEuros(cents)} €`);
console.log(`Total: ${toEuros([...byPce.values()].reduce((sum, cents) => sum + cents, 0n))} €`);
