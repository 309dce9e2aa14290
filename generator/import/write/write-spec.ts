// Writes the spec, and checks it by loading it.

import { GeneratorError, withoutPosition } from "../../errors.js";
import { loadSpecs } from "../../load/load-specs.js";
import { IDENTITY_DROPPED } from "../../load/resolve-across-files.js";
import type { SpecPath } from "../../load/spec-files.js";
import type { Base } from "../extend/base.js";
import { brokenDependents } from "../extend/dependents.js";
import { writeDifference } from "../extend/difference.js";
import { withMarks } from "../fields/marks.js";
import type { Imported } from "../interpret.js";
import { Draft } from "./draft.js";
import { replacedSpec } from "./flux-facts.js";
import { NewLists } from "./new-lists.js";
import { writeSettings } from "./settings.js";
import { writeParts } from "./whole-spec.js";

export const DRAFT_ID = "imported-draft";

/** With a base, only what differs from it. `out` is where the spec will go. */
export function writeSpec(imported: Imported, base: Base | undefined, out: string | undefined): Draft {
  const parts = withMarks(imported.parts, replacedSpec(imported.envelope, imported.builtIn, out));
  const write = (): Draft => {
    const draft = new Draft();
    writeSettings(draft, imported, base, out);
    if (base) writeDifference(draft, parts, base.spec);
    else {
      const lists = new NewLists();
      writeParts(draft, parts, lists, !imported.envelope.base);
      lists.write(draft);
    }
    return draft;
  };
  const problemsWithout = (paths: readonly string[][]): string[] => {
    const trial = write();
    for (const path of paths) trial.set(path, null);
    return problemsIn(trial.toString(), base?.ownFiles ?? []);
  };
  const draft = write();
  for (const { path, problem } of base ? brokenDependents(base.spec, problemsWithout) : []) {
    const guesses = [`dropped, as ${problem.replace(/(;|, so set ).*/, "")}`];
    draft.setRow(path, null, { subject: path.join("."), place: imported.place, guesses });
  }
  return draft;
}

export function problemsIn(source: string, ownFiles: readonly SpecPath[]): string[] {
  const file = { id: DRAFT_ID, path: DRAFT_ID, source };
  try {
    const specs = loadSpecs([...ownFiles, file], (id) => id === DRAFT_ID, {
      standalone: true,
      ...(!/^extends:/m.test(source) && { builtInFiles: [] }),
    });
    // Only a warning for a spec that already exists, but a new one should not start with it.
    return specs.flatMap(({ warnings }) => warnings.flatMap(({ message }) => message.split(IDENTITY_DROPPED)[1] ?? []));
  } catch (error) {
    if (!(error instanceof GeneratorError)) throw error;
    return error.lines.map(withoutPosition);
  }
}
