// Which fields are personal. A guess only ever adds protection: `personal: false` comes from a spec, never from a label.

import type { FieldModel, SpecModel } from "../../model.js";
import { pairFields } from "../extend/pair-fields.js";
import { plain } from "../plain.js";
import type { ImportedField, ImportedPart, Marks } from "./fields.js";

const anyOf = (...words: string[]): RegExp => new RegExp(`\\b(${words.join("|")})s?\\b`);

/** These can be written in digits too. */
const PERSONAL_FIGURE = anyOf(
  "tel|telephone|phone|mobile|portable|fax",
  "code postal|postcode|postal code|zip code",
  "naissance|birth|birthdate|nir|securite sociale|social security|latitude|longitude",
);
const PERSONAL_TEXT = anyOf(
  "nom|prenom|patronyme|name|surname|firstname|lastname|raison sociale|titulaire|beneficiaire|holder|contact|login",
  "e ?mail|mail|courriel|mel",
  "adresse|address|rue|street|voie|lieu dit|commune|ville|city|town",
  "iban|rib|commentaire|comment|champ libre|texte libre|free text",
);
const OF_A_FILE = anyOf("fichier|file|flux");
/** Free text is replaced anyway, so this is for numbers. It must not take a quantity, such as "Consommation du PCE". */
const IDENTIFIER =
  /^((identifiant|id|numero|num|no?|code|reference)( d[eu]?| l[ae]?)* )?(pce|pdl|prm|siret|siren|matricule|compte|compteur|client|contrat|account|customer|meter)( (id|number|no))?$/;

/** Each field gets the marks that it has in the built-in spec that the import replaces, or else those of its label. */
export function withMarks(parts: readonly ImportedPart[], replaced: SpecModel | undefined): ImportedPart[] {
  return parts.map((part) => {
    const before = (!part.type && replaced?.sections.find(({ name }) => name === part.section)?.fields) || [];
    const pairs = pairFields(
      before.map(({ name, label }) => ({ name, label })),
      part.fields.map(({ field }) => field),
    );
    const fields = part.fields.map((imported, index) => {
      const pair = pairs.get(index);
      return marked(imported, pair && before[pair.old], pair?.isGuessed);
    });
    return { ...part, fields };
  });
}

function marked(imported: ImportedField, old?: FieldModel, isPairGuessed = false): ImportedField {
  const { field, members, role, list, isTag } = imported;
  if (members) return { ...imported, members: members.map((member) => marked(member)) };
  if (field.filler) return imported;
  const { personal, examples, identifier } = old ?? {};
  if (personal || identifier || (personal === false && !isPairGuessed))
    return { ...imported, marks: { personal, examples: examples && [...examples], identifier } };
  const marks = old && !isPairGuessed ? undefined : !role && !list && !isTag && !field.value && marksOfLabel(field);
  if (!marks) return imported;
  return {
    ...imported,
    marks,
    marksGuess: `taken for ${marks.personal ? "personal data" : "an identifier"}, by its label`,
  };
}

export function marksOfLabel({ label, name, type }: ImportedField["field"]): Marks | undefined {
  const words = [plain(label), plain(name)];
  const says = (pattern: RegExp): boolean => words.some((text) => pattern.test(text));
  const isText = type === "AN" || type === "X" || type === "E";
  if (says(PERSONAL_FIGURE) || (isText && says(PERSONAL_TEXT) && !says(OF_A_FILE))) return { personal: true };
  return type === "N" && says(IDENTIFIER) ? { identifier: true } : undefined;
}
