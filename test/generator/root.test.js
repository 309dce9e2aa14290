// What the root module exports, as specs are added.

import { join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { projectWith, read, root, writeFiles } from "../support/files.js";
import { typeErrors } from "../support/run.js";
import { table } from "../support/specs.js";

const builtIn = await import(join(root, "generated/index.ts"));
const project = projectWith({
  "spec/stbg/rejj/01-4.yaml":
    "extends: stbg/rejj/01-3\nmatch: { versions: [01-4] }\ncodes: { RaisonReleve: { values: { 98: Contrôle } } }",
  "spec/stbg/sdem/02-0.yaml": `extends: stbg/sdem/01-0
match: { versions: [02-0] }
codes: { Frequence: { open: false, values: { JJ: null, HH: Horaire } } }`,
  "spec/stbg/notf/01-0.yaml": "extends: stbg/notf/01-0\ntitle: Patched",
  "spec/acme/a.yaml": table(
    ["type: E, codes: Qualification"],
    "codes: { Qualification: { values: { M: Mesuré, X: Autre } } }",
  ),
  "spec/acme/fact.yaml": table(["type: E, codes: Tarif"], "codes: { Tarif: { values: { T1: Base, B2: Pointe } } }"),
  "spec/acme/one.yaml": table(["type: E, codes: Zone"], "codes: { Zone: { values: { N: Nord } } }"),
  "spec/acme/two.yaml": table(["type: E, codes: Zone"], "codes: { Zone: { values: { N: Nuit } } }"),
});
const { warnings } = generate({ spec: join(project, "spec"), out: join(project, "out"), withBuiltIns: true });
const grown = await import(join(project, "out/index.ts"));

test("new specs take no export away", () => {
  expect(Object.keys(grown)).toEqual(expect.arrayContaining(Object.keys(builtIn)));
});

test("a list gains the codes of its namesakes, and keeps its own with their labels", () => {
  expect(grown.raisonReleveLabels).toEqual({ ...builtIn.raisonReleveLabels, 98: "Contrôle" });
  expect(grown.qualificationLabels).toEqual({ M: "Mesuré", E: "Estimé", C: "Corrigé", X: "Autre" });
  expect(grown.frequenceValues).toEqual([...builtIn.frequenceValues, "HH"]);
  expect(["HH", "JJ", "??"].map(grown.frequenceLabel)).toEqual(["Horaire", builtIn.frequenceLabels.JJ, undefined]);
});

test("a list that labels a code otherwise than another flux's is exported under its flux's name", async () => {
  const own = { T1: "Base", B2: "Pointe" };
  expect([grown.tarifLabels, grown.factTarifLabels]).toEqual([builtIn.tarifLabels, own]);
  expect((await import(join(project, "out/acme/fact.ts"))).tarifLabels).toEqual(own);
  expect([grown.zoneLabels, grown.twoZoneLabels]).toEqual([{ N: "Nord" }, { N: "Nuit" }]);
});

test("that is a warning only between two of the user's own fluxes", () => {
  expect(warnings).toEqual([
    expect.stringMatching(/acme\/two.yaml:4:\d+: warning: .* as TwoZone, since acme\/one has a list Zone/),
  ]);
});

test("a program that labels any version's records from the root still compiles", async () => {
  writeFiles(project, {
    "main.ts": `import * as fluxes from "./out/index.js";
      declare const reading: fluxes.RejjRecord, request: fluxes.SdemRecord;
      const reason: fluxes.RaisonReleve = reading.raisonReleve ?? "98";
      const quality: fluxes.Qualification = reading.qualificationEnergie;
      const often: fluxes.Frequence = "any";
      console.log(fluxes.raisonReleveLabels[reason], fluxes.qualificationLabels[quality], fluxes.frequenceLabel(often), request);`,
  });
  expect(await typeErrors(project, ["main.ts"])).toBe("");
});

test("specs stay in the order of their ids, whoever wrote them", () => {
  const ids = grown.specs.map(({ id }) => id);
  expect(ids).toEqual(ids.toSorted());
  expect(/type SpecId =([^;]*)/.exec(read(project, "out/index.ts"))[1].match(/[\w/-]+/g)).toEqual(ids);
});
