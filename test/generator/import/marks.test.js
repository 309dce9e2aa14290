import { expect, test } from "vitest";
import { imported, pasted } from "../../support/guides.js";

const guideOf = (...rows) =>
  pasted("N° | Libellé | Type | Longueur | Obligatoire", ...rows.map((row, index) => `${index + 1} | ${row} | N`));
const marksOf = ({ fields }) =>
  Object.values(fields).map(({ personal, identifier }) => (identifier ? "identifier" : personal));

test("labels that speak of a person are marked, as guesses, and nothing is guessed to be harmless", async () => {
  const rows = {
    "Nom du client | AN | X(40)": true,
    "Prénom | AN | X(40)": true,
    "Téléphone | N | 9(10)": true,
    "Adresse e-mail | AN | X(80)": true,
    "Street address | AN | X(80)": true,
    "Date de naissance | D | 9(8)": true,
    "Numéro de compte | N | 9(11)": "identifier",
    "Nom du fichier | AN | X(55)": undefined,
    "Nombre de contacts | N | 9(3)": undefined,
    "Consommation du PCE | N | 9(9)": undefined,
    "Tarif | AN | X(2)": undefined,
  };
  const { spec, yaml, messages } = await imported(guideOf(...Object.keys(rows)));
  expect(marksOf(spec.body)).toEqual(Object.values(rows));
  expect(yaml).toMatch(/Nom du client.*personal: true } # guessed: taken for personal data, by its label/);
  expect(messages.filter((message) => message.endsWith("by its label"))).toHaveLength(7);
});

test("a spec that replaces a built-in one keeps its marks, wherever its fields now are", async () => {
  const guide = guideOf(
    "Nom du contact | AN | X(40)",
    "Identifiant PITD | AN | X(6)",
    "Précision emplacement du local | AN | X(38)",
    "Identifiant PCE | AN | X(14)",
  );
  const { spec } = await imported(guide, { out: "spec/stbg/sdem/01-0.yaml" });
  expect(marksOf(spec.body)).toEqual([true, false, true, "identifier"]);
  expect(marksOf((await imported(guide)).spec.body)).toEqual([true, undefined, undefined, undefined]);
});

test("a new version guesses only for the fields that it adds", async () => {
  const guide = guideOf(
    "Identifiant du PDL | AN | X(13)",
    "Commentaire libre fournisseur | AN | X(30)",
    "Nom du client | AN | X(40)",
  );
  const { spec, messages } = await imported(guide, { extends: "stbg/notf/01-0" });
  expect(spec.body.insert[3]).toMatchObject({ personal: true });
  expect(messages.filter((message) => message.endsWith("by its label"))).toHaveLength(1);
});
