import { MANIFEST, MARK } from "../output.js";

export const GIT_ATTRIBUTES = ".gitattributes";

/** They only say again, in another form, what the specs' own modules say. */
const DERIVED = /^(runtime\/|docs\/|node\.js$|README\.md$)|\.(d\.ts|sql|schema\.json|samples_*\.[jt]s)$/;

/** Each file is named, since a pattern could also match a file of the user's. */
export function emitGitAttributes(paths: readonly string[]): string {
  const derived = [GIT_ATTRIBUTES, MANIFEST, ...paths.filter((path) => DERIVED.test(path))].sort();
  const lines = derived.map((path) => `/${path} linguist-generated gitlab-generated\n`);
  return `# ${MARK}: the files that a review can skip.\n${lines.join("")}`;
}
