import { checkRules, inEnglish, type Section } from "../../runtime/internal.js";

/** The rules that a line's values break, each with the name of its field. The values are as a decoder delivers them. */
export function brokenRules(section: Section, values: object): { name: string; cause: string }[] {
  return (checkRules(section, values) ?? []).map((finding) => ({
    name: finding.field?.name ?? "",
    cause: inEnglish(finding),
  }));
}
