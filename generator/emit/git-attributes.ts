import { MANIFEST, MARK } from "../output.js";

export const GIT_ATTRIBUTES = ".gitattributes";

/** Marks all the files but those to review. Each is named, since a pattern could also match a file of the user's. */
export function emitGitAttributes(paths: readonly string[], toReview: readonly string[]): string {
  const derived = [GIT_ATTRIBUTES, MANIFEST, ...paths.filter((path) => !toReview.includes(path))].sort();
  const lines = derived.map((path) => `/${path} linguist-generated gitlab-generated\n`);
  return `# ${MARK}: the files that a review can skip.\n${lines.join("")}`;
}
