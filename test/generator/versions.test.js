// A new version as its guide's history tells it: insert, remove, replace, and several distributors.

import { sampleDocument } from "gazflux/sample";
import { expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { loadSpecs } from "../../generator/load/load-specs.ts";
import { listSpecFiles } from "../../generator/load/spec-files.ts";
import { folderWith } from "../support/files.js";
import { notf } from "../support/fluxes.js";
import { generated } from "../support/specs.js";

const number = (name, more = "") => `{ name: ${name}, label: ${name}, type: N, length: 9(2)${more} }`;
const BASE = `body:
  widths: [2, 3]
  fields: { 1: ${number("a")}, 2: ${number("b")}, 3: ${number("c")}, 4: ${number("d")} }
  rules: { r: { kind: together, field: c, other: 4 } }
  samples: { c: { min: 7, max: 7 } }`;

function child(body, base = BASE, rest = "") {
  const folder = folderWith({ "base.yaml": base, "child.yaml": `extends: base\nbody: { ${body} }\n${rest}` });
  return loadSpecs(listSpecFiles(folder), (id) => id === "child")[0];
}

test.each([
  [`insert: { 1: ${number("x")} }`, "xabcd", [3, 4, 5]],
  [`insert: { 3: ${number("x")}, 6: ${number("y")} }`, "abxcdy", [2, 4, 6]],
  ["remove: [b]", "acd", [1, 2, 3]],
  [`remove: [a, b], insert: { 2: ${number("a")} }`, "cad", [1, 3]],
  [`remove: [a], insert: { 1: ${number("x")} }, fields: { 2: { name: y } }`, "xycd", [2, 3, 4]],
  [`insert: { 1: ${number("x")} }, widths: [4]`, "xabcd", [4, 5]],
])("%s gives %s, and widths %j", (body, names, widths) => {
  const spec = child(body);
  expect(spec.body.fields.map(({ name }) => name).join("")).toBe(names);
  expect(spec).toMatchObject({
    widths,
    warnings: [],
    body: { rules: [{ field: "c", other: "d" }], samples: { c: { min: 7 } } },
  });
});

test("a rule and a hint follow a field that is moved and renamed", () => {
  const { body, warnings } = child("remove: [a], fields: { 2: { name: z } }");
  expect([body.rules[0].field, body.samples, warnings]).toEqual(["z", { z: { min: 7, max: 7 } }, []]);
});

test("a patch by name finds its field wherever it is, even as two fields swap names", () => {
  const patches = "fields: { c: { unit: m }, a: { name: d }, d: { name: a } }";
  const { body, warnings } = child(`insert: { 1: ${number("x")} }, ${patches}`);
  expect(body.fields.map(({ name, unit }) => name + (unit ?? ""))).toEqual(["x", "d", "b", "cm", "a"]);
  expect(warnings).toEqual([]);
});

test.each([
  ["remove: [a], fields: { 2: { unit: m } }", ["this patches c, which remove or insert moved from field 3 to 2"]],
  [`insert: { 2: ${number("x")} }, fields: { 3: { unit: m } }`, ["this patches b, "]],
  [`insert: { 2: ${number("x")} }, fields: { 1: { unit: m }, 2: { unit: m }, 3: { name: b, unit: m } }`, []],
  [`remove: [a], insert: { 1: ${number("x")} }, fields: { 3: { unit: m } }`, []],
])("a bare patch by number warns if its field has moved: %s", (body, messages) => {
  expect(child(body).warnings).toMatchObject(
    messages.map((message) => ({ line: 2, message: expect.stringContaining(`warning: ${message}`) })),
  );
});

test("so does a field that a base has moved, when it is patched or replaced", () => {
  const spec = folderWith({
    "stbg/rejj/01-2.yaml": `extends: stbg/rejj/01-2\nbody: { insert: { 2: ${number("x")} } }`,
    "a.yaml": "extends: stbg/rejj/01-2\nmatch: null\nbody: { fields: { 29: { unit: MWh } } }",
  });
  const warnings = loadSpecs(listSpecFiles(spec)).flatMap((model) => model.warnings.map(({ message }) => message));
  expect([...new Set(warnings)]).toEqual([
    expect.stringContaining("this patches qualificationVolumeConverti, "),
    expect.stringContaining("this replaces referenceFournisseur, "),
  ]);
});

test("a role follows its field, and a footer takes insertions too", () => {
  const yaml =
    "extends: stbg/notf/01-0\nmatch: { versions: [09-0] }\nfooter: { insert: { 1: { name: x, label: X, type: AN } } }";
  const [spec] = loadSpecs(listSpecFiles(folderWith({ "a.yaml": yaml })), (id) => id === "a");
  const { fields, roles } = spec.sections.at(-1);
  expect(fields.find(({ name }) => name === roles.count).number).toBe(3);
});

test("in a record type, the positions of the fields that move no longer hold", () => {
  const base = `dialect: { fixedWidth: true }
body: { records: { t: { tag: "01", fields: { 1: ${number("a")}, 2: ${number("b", ", position: 3")} } } } }`;
  const { body } = child(`records: { t: { insert: { 2: ${number("x", ", position: 3")} } } }`, base);
  expect(body.fields.map(({ name, position }) => `${name}${position}`)).toEqual(["a1", "x3", "b5"]);
});

test.each([
  ["remove: [c]", /child.yaml:2:18: body.rules.r names the field "c", which was deleted, so set body.rules.r to null/],
  ["remove: [d]", /child.yaml:2:18: body.rules.r names the field "d"/],
  ["fields: { e: { unit: m } }", /child.yaml:2:19: fields names the unknown field "e"; use one of a, b, c, d/],
  ["remove: [b], fields: { b: { unit: m } }", /child.yaml:2:32: fields names the unknown field "b"/],
  ["fields: { b: { unit: m }, 2: { unit: s } }", /child.yaml:2:19: b is field 2, which is also patched by its number/],
  ["fields: { b: { length: Z } }", /child.yaml:2:32: "Z" is not a length/],
  ["remove: [e]", /child.yaml:2:18: remove names the unknown field "e"; use one of a, b, c, d/],
  [`insert: { 9: ${number("x")} }`, /child.yaml:2:\d+: gap in the numbering: field 5 is missing before field 9/],
  [`insert: { 2: ${number("d")} }`, /child.yaml:2:30: duplicate name "d" on fields 2 and 5/],
  ["insert: { 2: { name: x, label: X, type: N, decimals: 1 } }", /child.yaml:2:\d+: a number with decimals needs/],
])("%s is an error in the file that says it", (body, message) => {
  expect(() => child(body)).toThrow(message);
});

test("a rule that lands on a replaced field is a warning, until the spec keeps or drops it", () => {
  const replaced = `fields: { 3: ${number("x")} }`;
  const spec = folderWith({ "base.yaml": BASE, "child.yaml": `extends: base\nbody: { ${replaced} }` });
  expect(generate({ spec, out: folderWith() }).warnings).toEqual([
    expect.stringMatching(
      /child.yaml:2:\d+: warning: x replaces c.*write x for c in body.rules.r.field.*set body.rules.r to null/,
    ),
  ]);
  expect(child(replaced).body).toMatchObject({ rules: [{ field: "x" }], samples: {} });
  expect(child(`${replaced}, rules: { r: { field: x } }`).warnings).toEqual([]);
  expect(child(`${replaced}, rules: { r: null }`).warnings).toEqual([]);
});

test("a spec of several distributors reads each, and its encoder is told which", async () => {
  const module = await generated({ "a.yaml": "extends: stbg/notf/01-0\nmatch: { distributor: [ZZZA, ZZZB] }" }, "a");
  const { serviceHeader, records, warnings } = await module.decode(notf().replaceAll("STBG", "ZZZB"));
  expect([serviceHeader.identifiantGrd, warnings]).toEqual(["ZZZB", []]);
  await expect(module.decode(notf())).rejects.toThrow(/unknown-flux/);
  expect(await module.validate(await module.encode({ serviceHeader, records }, { strict: true }))).toMatchObject({
    valid: true,
  });
  await expect(
    module.encode({ serviceHeader: { ...serviceHeader, identifiantGrd: undefined }, records }),
  ).rejects.toThrow(/say which in serviceHeader.identifiantGrd \(ZZZA, ZZZB\)/);
  expect(sampleDocument(module.spec).serviceHeader.identifiantGrd).toBe("ZZZA");
});
