import { describe, expect, test } from "vitest";
import { folderWith } from "../../support/files.js";
import { imported, pasted } from "../../support/guides.js";
import { generated } from "../../support/specs.js";

const OLD = `title: Old
body:
  fields:
    1: { name: point, label: Identifiant du point, type: AN, length: X(14), mandatory: O, pattern: Digits }
    2: { name: debut, label: Index de début, type: N, length: 9(9), mandatory: O }
    3: { name: fin, label: Index de fin, type: N, length: 9(9), mandatory: O }
    4: { name: volume, label: Volume, type: N, length: 9(9), mandatory: N, unit: m³, note: The guide gives no flag. }
    5: { name: statut, label: Statut, type: E, length: X(1), mandatory: O, codes: Statut }
  rules:
    volume: { kind: difference, field: volume, of: [fin, debut] }
lifecycle: { key: [point], status: statut, next: { P: [D] } }
codes:
  Statut: { values: { P: Provisoire, D: Définitif } }
patterns:
  Digits: { regex: '\\d+' }
`;
const base = { extends: "old", spec: folderWith({ "old.yaml": OLD }) };
const ROWS = {
  point: "Identifiant du point | AN | X(14) | | O |",
  debut: "Index de début | N | 9(9) | | O |",
  fin: "Index de fin | Numérique | 9 | | O |",
  volume: "Volume | N | 9(9) | M3 | |",
  statut: "Statut | AN | X(1) | | O | P : provisoire D : définitive",
};

/** The guide has the old rows, but for these changes; or else the rows given. */
async function differenceOf(rows) {
  const all = Array.isArray(rows) ? rows : Object.values({ ...ROWS, ...rows }).filter(Boolean);
  const heading = "N° | Nom | Type | Longueur | Unité | Obligatoire | Valeur";
  const {
    spec: { extends: id, ...spec },
    ...rest
  } = await imported(pasted(heading, ...all.map((row, index) => `${index + 1} | ${row}`)), base);
  expect(id).toBe("old");
  return { spec, ...rest };
}

test("the same guide changes nothing, however it spells things, and the old rulings stand", async () => {
  expect(await differenceOf({})).toMatchObject({ messages: [] });
  expect((await differenceOf({})).spec).toEqual({});
});

test("an inserted field moves the others, whose names and rules are kept", async () => {
  const { point, debut, fin, volume, statut } = ROWS;
  const { spec, yaml } = await differenceOf([
    point.replace("14", "20"),
    "Marque | AN | X(10) | | N |",
    debut,
    fin,
    volume,
    statut,
  ]);
  expect(spec).toEqual({
    body: {
      insert: { 2: { name: "marque", label: "Marque", type: "AN", length: "X(10)", mandatory: "N" } },
      fields: { point: { length: "X(20)" } },
    },
  });
  const { decode } = await generated({ "old.yaml": OLD, "new.yaml": yaml }, "new");
  const { records, warnings } = await decode(Buffer.from("1;ACME;10;30;5;P\n"));
  expect(records).toEqual([{ point: "1", marque: "ACME", debut: 10, fin: 30, volume: 5, statut: "P" }]);
  expect(warnings).toMatchObject([{ line: 1, field: 5 }]);
});

describe.each([
  [
    "a unit and a flag",
    { volume: "Volume | N | 9(9) | Nm3 | O |" },
    { body: { fields: { volume: { mandatory: "O", unit: "Nm3" } } } },
    "the old spec notes",
  ],
  [
    "a longer label",
    { volume: "Volume brut | N | 9(9) | | |" },
    { body: { fields: { volume: { label: "Volume brut" } } } },
    'taken for volume, which was "Volume"',
  ],
  [
    "a new code",
    { statut: `${ROWS.statut} A : annulé` },
    { codes: { Statut: { values: { A: "annulé" } } } },
    "its codes come from the text",
  ],
  [
    "a code with another meaning",
    { statut: "Statut | E | X(1) | | O | P : payé D : définitif" },
    { codes: { Statut: { values: { P: "payé" } } } },
    'P was "Provisoire"',
  ],
  [
    "a list that cannot be found",
    { statut: "Statut | E | X(1) | | O | Voir l'annexe 4" },
    {},
    "was not found; the old spec stands",
  ],
  [
    "a code that is gone",
    { statut: "Statut | E | X(1) | | O | P : provisoire V : validé" },
    { codes: { Statut: { values: { V: "validé", D: null } } } },
    "no longer lists D",
  ],
  [
    "a removed field that the lifecycle needs",
    { point: "" },
    { body: { remove: ["point"] }, lifecycle: null },
    "lifecycle: dropped",
  ],
  [
    "a removed field that a rule needs",
    { debut: "" },
    { body: { remove: ["debut"], rules: { volume: null } } },
    'body.rules.volume: dropped, as body.rules.volume names the field "debut"',
  ],
  [
    "another field in the same place, which takes over no rule",
    { debut: "Index de reprise | N | 9(9) | | O |" },
    {
      body: {
        remove: ["debut"],
        insert: { 2: { name: "indexReprise", label: "Index de reprise", type: "N", length: "9(9)", mandatory: "O" } },
        rules: { volume: null },
      },
    },
    "if it is debut under another label",
  ],
  [
    "another type",
    { point: "Identifiant du point | N | 9(14) | | O |" },
    {
      body: {
        fields: { point: { name: "point", label: "Identifiant du point", type: "N", length: "9(14)", mandatory: "O" } },
      },
    },
  ],
])("%s", (_, changes, expected, message) => {
  test("is all that is written", async () => {
    const { spec, messages } = await differenceOf(changes);
    expect(spec).toEqual(expected);
    expect(messages).toEqual(message ? expect.arrayContaining([expect.stringContaining(message)]) : []);
  });
});

test("a field that moves keeps its name and its rule", async () => {
  const { point, debut, fin, volume, statut } = ROWS;
  const { spec, yaml } = await differenceOf([volume, point, debut, fin, statut]);
  expect(spec).toMatchObject({ body: { remove: ["volume"], insert: { 1: { name: "volume", unit: "m³" } } } });
  const { decode } = await generated({ "old.yaml": OLD, "new.yaml": yaml }, "new");
  expect((await decode(Buffer.from("5;1;10;30;P\n"))).warnings).toMatchObject([{ line: 1, field: 1 }]);
});

test("record types are known by their tags, and the positions follow a longer field", async () => {
  const field = (name, length, position) =>
    `{ name: ${name}, label: ${name}, type: AN, length: X(${length}), position: ${position}, mandatory: O }`;
  const old = `dialect: { fixedWidth: true }
body:
  records:
    first: { tag: A, fields: { 1: ${field("tag", 1, 1)}, 2: ${field("name", 4, 2)}, 3: ${field("city", 3, 6)} } }
    second: { tag: B, parent: first, fields: { 1: ${field("tag", 1, 1)} } }`;
  const heading = "Name | Position | Type | M/O | Value";
  const { spec, messages } = await imported(
    pasted(
      "Person record",
      heading,
      "tag | 1 | AN | M | A",
      "name | 2-7 | AN | M |",
      "city | 8-10 | AN | M |",
      "Pet record",
      heading,
      "tag | 1 | AN | M | C",
      "kind | 2-3 | AN | O |",
    ),
    { extends: "old", spec: folderWith({ "old.yaml": old }) },
  );
  expect(spec.body.records).toMatchObject({
    first: { fields: { name: { length: "X(6)" }, city: { position: 8 } } },
    pet: { tag: "C" },
  });
  expect(messages).toContainEqual(expect.stringContaining("second: the guide has no table for it; it is kept"));
});
