import { join } from "node:path";
import { inspect } from "node:util";
import { decode, encode, fromJson, open, specs, validate } from "gazflux";
import { decoder } from "gazflux/runtime";
import { expect, test } from "vitest";
import { loadSpecs } from "../../generator/load/load-specs.ts";
import { listSpecFiles } from "../../generator/load/spec-files.ts";
import { root } from "../support/files.js";
import { edited, NOTF_LINE, notf } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const COMMENT = "Rappeler Mme Exemple au 0199001234";
const errorOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

test("a personal value is in no message, error or report", async () => {
  const source = notf([edited(NOTF_LINE, { 2: COMMENT }), edited(NOTF_LINE, { 5: "20240231" })]);
  const error = await errorOf(decode(source));
  expect(error.message).toMatch(/field 2: .*34 characters.*\(found "\*\*\*"\).*\n.*\(found "20240231"\)/);
  expect(error.diagnostics).toMatchObject([{ value: null, masked: true }, { value: "20240231" }]);
  const options = { allow: ["too-long"], onReject: () => {} };
  const reader = await open(source, options);
  for await (const _ of reader);
  const { warnings } = await decode(source, options);
  expect(warnings).toMatchObject([{ code: "too-long", value: null, masked: true }]);
  expect(inspect([error, await validate(source), reader.report, warnings], { depth: 9 })).not.toMatch(/Exemple|0199/);
});

test("a line with several faults has none of its values quoted", async () => {
  const source = notf([edited(NOTF_LINE, { 3: "RSE", 5: "20240231" })]);
  expect((await validate(source)).diagnostics).toMatchObject([
    { field: 3, value: null, shape: { letters: 3 } },
    { field: 5, value: null, shape: { digits: 8 }, message: expect.stringMatching(/: not a date$/) },
  ]);
  expect((await validate(source, { showPersonal: true })).diagnostics).toMatchObject([
    { value: "RSE" },
    { value: "20240231" },
  ]);
});

test("several warnings hide nothing", async () => {
  const { diagnostics } = await validate(notf([edited(NOTF_LINE, { 3: "res", 5: "18/03/2024" })]));
  expect(diagnostics.map(({ value }) => value)).toEqual(["res", "18/03/2024"]);
});

test("beside a personal field, a text is quoted only if it is said not to be personal, and is like its examples", async () => {
  const text = "type: AN, length: X(3)";
  const rows = ["personal: true", "unused: true", "personal: false", "personal: false, examples: [G100]"];
  const { spec } = await generated({ "t.yaml": table(rows.map((row) => `${text}, ${row}`)) }, "t");
  const { diagnostics } = await errorOf(decoder(spec)("Anna;;;\n;Anna;;\n;;Lyon;\n;;;G250\n;;;Anna\n"));
  expect(diagnostics.map(({ value }) => value)).toEqual([null, null, "Lyon", "G250", null]);
});

test.each([
  [5, "20240231", '"20240231"'],
  [5, "2024031", '"2024031"'],
  [5, "31/02/2024", '"31/02/2024"'],
  [5, "0199001234", "10 digits"],
  [3, "RSE", '"RSE"'],
  [3, "Roy", "3 letters"],
  [3, "REY", "3 letters"],
  [3, "Yu", "2 letters"],
  [5, "Yu", "2 letters"],
  [3, "Z", '"Z"'],
  [7, "CLOTUREE", '"CLOTUREE"'],
  [3, "Mme Exemple 2", "10 letters, 1 digit, 2 other characters"],
  [4, "2312820000000", '"2312820000000"'],
  [4, "2,31282E+13", '"2,31282E+13"'],
  [4, "0199001234", "10 digits"],
  [1, "12345678901234", '"12345678901234"'],
  [1, "Exemple-Exemple", "14 letters, 1 other character"],
])("in GRDF's field %i, %s is given as %s", async (number, text, found) => {
  const line = edited(NOTF_LINE, { 4: "GI000001", [number]: text });
  expect((await errorOf(decode(notf([line]).replaceAll("STBG", "GDFD")))).message).toContain(`(found ${found})`);
});

test("a spec with no personal field has nothing to hide", async () => {
  const { spec } = await generated({ "t.yaml": table(["type: AN", "type: N, length: 9(3)"]) }, "t");
  expect((await errorOf(decoder(spec)("a;Exemple\n"))).message).toContain('(found "Exemple")');
});

test("showPersonal gives it", async () => {
  const error = await errorOf(decode(notf([edited(NOTF_LINE, { 2: COMMENT })]), { showPersonal: true }));
  expect(error.message).toContain(COMMENT);
  expect(JSON.parse(JSON.stringify(error)).diagnostics).toMatchObject([{ value: COMMENT }]);
});

test.each([
  ["a separator in a text", notf([edited(NOTF_LINE, { 2: "Exemple;0199" })])],
  ["a line break in a text", notf([edited(NOTF_LINE, { 2: "Exemple\r\n0199" })])],
  ["a line after the footer", `${notf()}Exemple;0199\r\n`],
  ["a file with no header", `${edited(NOTF_LINE, { 2: "Exemple 0199" })}\r\n`],
])("a line that could not be split is not quoted: %s", async (_, text) => {
  expect(inspect(await errorOf(decode(text)), { depth: 9 })).not.toMatch(/Exemple|0199/);
});

test("writing masks it too, and so does JSON that cannot be parsed", async () => {
  const document = await decode(notf());
  document.records[0].commentaireFournisseur = COMMENT;
  expect((await errorOf(encode(document))).message).toContain('(found "***")');
  expect((await errorOf(encode(document, { showPersonal: true }))).message).toContain(COMMENT);
  expect(() => fromJson('{"name":Exemple}')).toThrow(/^not one JSON value: (?!.*Exemple)/);
});

test("a warning about the encoding quotes no word", async () => {
  const { diagnostics } = await validate(Buffer.from(notf([edited(NOTF_LINE, { 2: "Mme B\xbduf" })]), "latin1"));
  expect(diagnostics).toMatchObject([{ code: "encoding", message: expect.not.stringMatching(/Mme|uf/), masked: true }]);
});

test("neither a date's cause nor a rule's gives a personal value away", async () => {
  const date = "type: D, format: AAAAMMJJ";
  const rules = "  rules:\n    order: { kind: notBefore, field: f2, other: f1 }\n";
  const { spec } = await generated({ "t.yaml": table([`${date}, personal: true`, date], rules) }, "t");
  const error = await errorOf(decoder(spec)("19840231;20240101\n19840715;19700101\n"));
  expect(error.diagnostics.map(({ message }) => message)).toEqual([
    "F1: not a date",
    "F2: does not agree with field 1 (F1)",
  ]);
});

test("the built-in specs mark every name, phone, e-mail, address, login and free comment", () => {
  const LABELS = /prénom|: nom$|: raison sociale|téléphone|e-mail|adresse|: rue|postal|login|commentaire|champ libre/i;
  const fields = specs.flatMap(({ body }) => body.fields).filter(({ label }) => LABELS.test(label));
  expect(fields.length).toBeGreaterThan(20);
  expect(fields.filter(({ personal }) => !personal).map(({ label }) => label)).toEqual([]);
});

test("the built-in specs and the examples say of every free text whether it is personal", () => {
  const examples = ["bank", "meters", "table"].flatMap((name) =>
    loadSpecs(listSpecFiles(join(root, "examples", name, "spec"))),
  );
  const texts = examples.flatMap(({ id, sections }) =>
    sections.flatMap(({ fields }) =>
      fields.filter(({ kind, fields }) => kind === "text" && !fields).map((field) => ({ id, ...field })),
    ),
  );
  expect(new Set(texts.map(({ id }) => id)).size).toBe(specs.length + 3);
  expect(texts.filter(({ personal, identifier }) => personal === undefined && !identifier)).toEqual([]);
});
