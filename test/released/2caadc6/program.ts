// A program as a user of this release wrote it. It prints one result per line.

import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as builtIn from "gazflux";
import { audit } from "gazflux/audit";
import { fromFile } from "gazflux/node";
import { decoder } from "gazflux/runtime";
import { sample, sampleDocument, sampleRecord } from "gazflux/sample";
import * as sdem from "gazflux/stbg/sdem/01-0";
import * as conso from "./generated/acme/conso/01-0.js";
import * as prix from "./generated/acme/prix.js";
import * as own from "./generated/index.js";

function show(name: string, value: unknown): void {
  console.log(own.toJson({ [name]: value }));
}

function brief({ severity, code, line, name }: conso.Diagnostic): string {
  return `${severity} ${code} ${line} ${name}`;
}

async function digest(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}

for (const spec of [...builtIn.specs, ...own.specs])
  show(`sample of ${spec.id}`, await digest(sample(spec, { records: 40, seed: 7 })));
show("one record", sampleRecord(conso.spec, { energie: 5000n }, { seed: 3 }));

const stored: conso.ConsDocument = conso.fromJson(readFileSync(new URL("document.json", import.meta.url), "utf8"));
const text = new TextDecoder().decode(await conso.encode(stored));
show("the stored document", text);
show("its name", [conso.fileNameOf(stored), own.parseFileName(conso.fileNameOf(stored))]);
show("a name", conso.formatFileName({ ...builtIn.parseFileName(conso.fileNameOf(stored)), sequence: 9 } as never));
show("decoded again", await own.decode(await own.encode(stored, { zip: true })));

const sound = "A00001;CREE;003;20250101;20250102;100;110;10;11.200;112;012025;2025;0630;RES;N";
const lines = [
  sound,
  sound,
  "A00002; annule ;;02/01/2025;20250101;100;110;50;11,2;112;012025;;0630;RES;o",
  "2;FERME;999;20250230;20250102;1.5;110;-1;111.2;2,3E+13;132025;25;2500;RES;X",
  "A00004;CREE",
];
const [service, functional] = text.split("\r\n");
const faulty = [service, functional?.replace("A", "B"), ...lines, "202501020630;5;;EOF"].join("\n");
show("a report", (await conso.validate(faulty)).diagnostics.map(brief));
const reader = await own.open(faulty, { onReject: ({ line }) => show("rejected", line) });
if (reader.flux === "CONS")
  for await (const { record, line, warnings } of reader.entries()) show(`line ${line}`, [record, warnings.length]);
show("thrown", await conso.decode(faulty).catch((error) => error instanceof conso.FluxError && error.diagnostics.length));
show("a line", conso.encodeRecord(conso.decodeRecord(sound)));
show("streamed", await digest(conso.encodeStream({ ...stored, records: stored.records.values() })));

const table = "Zone|Mois|Prix|Variation|Remarque\r\nNORD|012025|48,250|-3,1|Prix révisé\r\n";
for await (const document of prix.decodeEach(table)) show("a table", document);
const commas = { ...prix.spec, dialect: { separator: ";", decimal: ".", columnNames: false } } as const;
show("another dialect", (await decoder(commas)("SUD;022025;47.9;;\r\n")).records);

const motif: conso.Motif = "168";
const label: string = conso.motifLabels[motif as keyof typeof conso.motifLabels];
const known: conso.MotifKnown = "003";
show("labels", [label, conso.motifCodes.labelOf(known), own.statutLabels.CREE, sdem.statutDemandeLabels["006"]]);
show("tables", [conso.spec.body.fields[7]?.unit, conso.serviceHeader.fields[7]?.size, conso.spec.widths]);

const folder = mkdtempSync(join(tmpdir(), "gazflux-released-"));
for (const [sequence, statut] of (["ANNULE", "CREE"] as const).entries()) {
  const document = sampleDocument(conso.spec, { records: 0, sequence: 2 * sequence + 1 });
  const records = [{ ...conso.decodeRecord(sound), statut }];
  writeFileSync(join(folder, `${statut}.csv`), await conso.encode({ ...document, records }));
}
for await (const each of own.openEach(fromFile(join(folder, "CREE.csv")))) show("opened", each.spec);
const { findings } = await audit(folder, { specs: own.specs, today: "2025-01-03" });
show("audited", findings.map(({ code }) => code).sort());
rmSync(folder, { recursive: true });
