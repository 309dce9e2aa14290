// What the jobs share: the files, and the fluxes in them.

import { specs } from "gazflux";
import type { Language } from "gazflux/runtime";
import { type FluxScan, scanEach } from "gazflux/tools";
import type { ChosenFile, Flux } from "../messages.js";
import { WORDS } from "../words.js";

/** The page shows whole records, so its messages need no mask. */
export function fluxesIn({ file }: ChosenFile): AsyncIterable<FluxScan> {
  return scanEach(specs, file, { showPersonal: true });
}

/** A browser refuses to read a file that has changed since it was chosen. */
export function isReadable({ file }: ChosenFile): Promise<boolean> {
  return file
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );
}

export async function requireUnchanged(files: readonly ChosenFile[], language: Language): Promise<void> {
  for (const chosen of files) if (!(await isReadable(chosen))) throw new Error(WORDS[language].changed(chosen.path));
}

export function indexOfPlace(places: readonly Flux["place"][], file: number, rank: number): number {
  return places.findIndex((place) => place[0] === file && place[1] === rank);
}
