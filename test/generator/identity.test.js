import { join } from "node:path";
import { expect, test } from "vitest";
import { diffOperands } from "../../generator/diff/operands.ts";
import { loadSpecs } from "../../generator/load/load-specs.ts";
import { listSpecFiles } from "../../generator/load/spec-files.ts";
import { folderWith, read, root } from "../support/files.js";
import { imported, pasted } from "../support/guides.js";
import { table } from "../support/specs.js";

const resolved = (yaml) => loadSpecs(listSpecFiles(folderWith({ "a.yaml": yaml })), (id) => id === "a")[0];
const rejj = (yaml) => resolved(`extends: stbg/rejj/01-3\nmatch: { versions: [01-4] }\n${yaml}`);
const own = (identity) =>
  table(
    ["type: AN", "type: E, codes: L", "type: N, length: 9(2)", "type: E, codes: F"],
    `codes: { L: { values: { N: n, C: c, A: a } }, F: { values: { O: o, N: n } } }\nidentity: { ${identity} }`,
  );

test("it is inherited, patched key by key, and follows a field that is renamed or moved", () => {
  const { identity, warnings } = rejj(`identity: { variant: null }
body: { remove: [commentaireFournisseur], fields: { 2: { name: pce } } }`);
  expect(identity).toEqual({
    key: ["pce", "journeeGaziere"],
    span: { of: "matriculeCompteur", from: "indexBrutDebut", to: "indexBrutFin" },
    action: "typeReleve",
    corrections: ["C"],
    deletions: ["A"],
  });
  expect(warnings).toEqual([]);
});

test("a spec that names a key and one variant still generates", () => {
  const { identity, warnings } = rejj(
    "identity: { key: [identifiantPce, matriculeCompteur, journeeGaziere], variant: raisonReleve }",
  );
  expect([identity.key.length, identity.variant, warnings]).toEqual([3, ["raisonReleve"], []]);
});

test("a flag can mark a deletion", () => {
  expect(resolved(own("key: [f1], action: f4, deletions: [O]")).identity.deletions).toEqual([true]);
});

test.each([
  ["variant: f1", /identity needs a key/],
  ["key: [f9]", /a.yaml:8:19: identity names the unknown field "f9"/],
  ["key: [f1], variant: f1", /names "f1" twice/],
  ["key: [f1], deletions: [A]", /need an action/],
  ["key: [f1], action: f2", /action needs corrections or deletions/],
  ["key: [f1], action: f3, deletions: [1]", /needs a text, a code or a flag/],
  ["key: [f1], action: f2, deletions: [X]", /"X" is not a code of "f2"/],
  ["key: [f1], action: f2, corrections: [A], deletions: [A]", /"A" marks both/],
])("{ %s } is refused", (identity, message) => {
  expect(() => resolved(own(identity))).toThrow(message);
});

test("a spec that breaks a built-in identity still generates, and is told", () => {
  const removal = "body: { remove: [matriculeCompteur] }";
  expect(rejj(removal)).toMatchObject({
    identity: undefined,
    warnings: [
      { message: expect.stringMatching(/identity is dropped, as .*"matriculeCompteur", which was deleted; /) },
    ],
  });
  expect(rejj(`${removal}\nidentity: null`).warnings).toEqual([]);
  expect(() => rejj(`${removal}\nidentity: { variant: [matriculeCompteur] }`)).toThrow("matriculeCompteur");
  expect(rejj("body: { fields: { 5: { name: other, label: Other, type: AN } } }").warnings).toMatchObject([
    { message: expect.stringContaining("write other for matriculeCompteur in identity.variant") },
    { message: expect.stringContaining("write other for matriculeCompteur in identity.span") },
  ]);
});

test("import drops an identity whose field the new guide lacks", async () => {
  const guide = pasted("N° | Nom | Type | Longueur | Obligatoire", "1 | Identifiant PCE | AN | X(14) | O");
  const { spec, messages } = await imported(guide, { extends: "stbg/notf/01-0" });
  expect(spec.identity).toBeNull();
  expect(messages).toContainEqual(expect.stringMatching(/identity: dropped, as identity names the field "dateNotif/));
});

test.each([
  ["key: [f3, f1], action: f2, deletions: [A]", []],
  ["key: [f1], action: f2, deletions: [A]", ["identity's key f1, f3 → f1"]],
  ["key: [f1, f3], action: f2, corrections: [A]", ["identity's corrections none → A", "identity's deletions A → none"]],
])("diff, to { %s }", (identity, messages) => {
  const folder = folderWith({
    "old/a.yaml": own("key: [f1, f3], action: f2, deletions: [A]"),
    "new/a.yaml": own(identity),
  });
  expect(diffOperands(join(folder, "old/a.yaml"), join(folder, "new/a.yaml"))).toMatchObject(
    messages.map((message) => ({ message, breaks: ["meaning"] })),
  );
});

test("the reference page shows it", () => {
  expect(read(root, "docs/specs/stbg/rejj/01-3.md")).toContain("a line whose typeReleve is A deletes it");
});
