// A program as a user of this release wrote it. It prints one result per line, and no message: those may change.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import * as packaged from "fluxes";
import * as packagedConso from "fluxes/acme/conso/01-0";
import * as packagedReleve from "fluxes/acme/releve";
import * as builtIn from "gazflux";
import { htmlReport, remedyFor } from "gazflux/report";
import { decoder, type Spec, validator } from "gazflux/runtime";
import { sample, sampleDays, sampleDocument, sampleRecord } from "gazflux/sample";
import { brokenRules, encodeJsonRecords, recordTypesOf, scanEach } from "gazflux/tools";
import * as conso from "./generated/acme/conso/01-0.js";
import * as contacts from "./generated/acme/contacts.js";
import * as courbe from "./generated/acme/courbe.js";
import * as releve from "./generated/acme/releve.js";
import * as tarifs from "./generated/acme/tarifs.js";
import * as own from "./generated/index.js";

function show(name: string, value: unknown): void {
  console.log(own.toJson({ [name]: value }));
}

function brief({ severity, code, line, name, recordType, masked }: own.Diagnostic): string {
  return [severity, code, line, recordType, name, masked && "masked"].filter(Boolean).join(" ");
}

function briefError(error: unknown): unknown {
  return error instanceof own.FluxError ? error.diagnostics.map(brief) : String(error);
}

async function digest(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

// Samples, from each kind of spec.
const catalogs: Record<string, readonly Spec[]> = { "built-in": builtIn.specs, own: own.specs, packaged: packaged.specs };
for (const [origin, specs] of Object.entries(catalogs))
  for (const spec of specs) show(`sample of ${origin} ${spec.id}`, await digest(sample(spec, { records: 40, seed: 7 })));
show("one record", sampleRecord(packagedConso.spec, { energie: 5000n }, { seed: 3 }));
show("two days", sampleDays("stbg/rejj/01-3", { days: 2, records: 1 }).map(({ records }) => records[0]?.indexBrutFin));

// A patched header, and a stored document that has a warning.
const stored: conso.ConsDocument = conso.fromJson(readFileSync(new URL("document.json", import.meta.url), "utf8"));
const text = textOf(await conso.encode(stored));
show("the stored document", [text, stored.warnings.map(brief), stored.warnings.map((one) => remedyFor(one) !== "")]);
show("its header", (await packaged.decode(await own.encode(stored, { zip: true }))).serviceHeader);

// Every kind of rule: through the sources, through the package, and through gazflux with the package's specs.
const sound = "A00001;CREE;003;20250101;20250102;100;110;10;11.200;112;012025;2025;0630;RES;6;;N";
const [service, functional] = text.split("\r\n");
const faulty = [
  service,
  functional?.replace("A", "B"),
  sound,
  "A00002;CREE;003;20250101;20250102;999995;5;10;11.200;112;;;;;6;;O",
  "A00003; annule ;;02/01/2025;20250101;100;110;50;11,2;112;012025;;0630;RES;6;20300101;n",
  "2;FERME;999;20250230;20250102;1.5;110;-1;111.2;2,3E+13;132025;25;2500;RES;6;19840231;X",
  "202501020630;4;;EOF",
].join("\n");
show("a report", (await conso.validate(faulty)).diagnostics.map(brief));
show("the package's", (await packagedConso.validate(faulty)).diagnostics.map(brief));
const { diagnostics } = await validator(packaged.specs)(faulty);
show("with its specs", diagnostics.map(brief));
const page = await htmlReport(faulty, { specs: packaged.specs, lang: "fr" });
const said = page + diagnostics.map(({ message }) => message).join();
show("their messages", [said.includes("560"), said.includes("2030"), said.includes("undefined")]);
const doubtful = { ...conso.decodeRecord(sound), volume: 50 };
show("broken", [conso, packagedConso].map(({ spec }) => brokenRules(spec.body, doubtful).map(({ name }) => name)));
show("parsed", conso.recordSchema.parse(conso.toJson(doubtful)));

// Fixed width, groups and totals.
const statement = await releve.encode({
  records: [
    { recordType: "ouverture", compte: "FR000001", jour: "2025-01-31", solde: 100 },
    { recordType: "mouvement", libelle: "Chèque", pointe: true, montant: -120.5 },
    { recordType: "mouvement", pointe: true, montant: 0.25 },
    { recordType: "cloture" },
  ],
});
show("a statement", textOf(statement));
for await (const entry of (await packagedReleve.open(statement)).entries())
  if (entry.recordType === "mouvement") show("a movement", [entry.record, entry.parents[0].compte, entry.warnings.map(brief)]);
show("closed", (await releve.decode(textOf(statement).replaceAll("\r\n", ""))).records.at(-1));
show("a wrong total", await releve.decode(textOf(statement).replace("0000002E", "0000003E")).catch(briefError));
show("an orphan", await releve.decode(textOf(statement).replace("310125", "320125")).catch(briefError));

// Tags, trailing separators, timestamps, and a footer's total.
const curve = "P|A00001|\nM|2025-01-01T06:00+01:00|2025-01-01T05:30Z|12|\nM|2025-01-01T06:00Z|2025-01-01T06:30+01:00|30|\nFIN|42|\n";
const { records, footer, warnings } = await courbe.decode(curve);
show("a curve", [records, footer, warnings.map(brief), textOf(await courbe.encode({ records }, { lineEnd: "lf" })) === curve]);
show("from JSON", await digest(encodeJsonRecords(courbe.spec, {}, JSON.parse(own.toJson(records)))));
show("tariffs", [(await tarifs.decode("T1;12,50;\nT2;3;\n")).records, tarifs.encodeRecord({ tarif: "T3", prix: 0.5 })]);

// RFC 4180, and columns that are found by their names.
const table = 'Zone,Nom,Remarque\r\nA,"Dupont, fils","dit ""oui""\r\n à tout "\r\n';
const people = await contacts.decode(table);
show("contacts", [people.records, people.warnings.map(brief), textOf(await contacts.encode(people))]);
show("faulty contacts", await contacts.decode(`${table}Z,"a"b,\r\nZ,${"x".repeat(31)},\r\n`).catch(briefError));
const latin = await contacts.encode({ records: [{ nom: "Cœur €", zone: "B" }] }, { encoding: "iso-8859-15" });
show("another encoding", [[...latin.slice(-11)], (await contacts.decode(latin, { encoding: "iso-8859-15" })).records]);

// A spec as data.
const semicolons = { ...contacts.spec, dialect: { separator: ";", decimal: ".", columnNames: false } } as const;
show("another dialect", (await decoder(semicolons)("Martin;C;\r\n")).records);
for (const { spec } of [conso, packagedConso]) {
  const { fields, rules, samples } = spec.body;
  show("tables", [fields[7]?.unit, rules?.map(({ kind }) => kind), samples?.volume]);
}
show("types", [recordTypesOf(releve.spec).map(({ recordType }) => recordType)]);
for await (const scan of scanEach(own.specs, await conso.encode(sampleDocument(conso.spec))))
  show("scanned", [scan.spec === conso.spec, scan.identity.contract, (await scan.drain()).recordCount]);
show("labels", [conso.motifLabel("168"), conso.statutValues, packaged.zoneLabels.M, releve.pointeCodes.trueCode]);

// A diagnostic of the program's own.
const mine: own.Diagnostic = {
  severity: "error",
  code: "rule",
  section: "body",
  line: 3,
  field: null,
  name: null,
  value: null,
  message: "not our customer",
};
show("our own error", new own.FluxError([mine]).message.includes("not our customer"));
