import { baseName, groupBy } from "../../runtime/internal.js";

/** A plain file, or an entry of an archive. */
interface FluxPlace {
  path: string;
  entry: string | null;
}

/** The plain files that have the content of an archive's entry, and its name or the archive's. Each entry has one copy at most. */
export function findExtractedCopies<Flux extends FluxPlace>(
  fluxes: readonly Flux[],
  contentOf: (flux: Flux) => string,
): Set<Flux> {
  const stem = (name: string): string =>
    baseName(name)
      .replace(/\.(csv|zip)$/i, "")
      .toUpperCase();
  const keyOf = (name: string, flux: Flux): string => `${stem(name)}/${contentOf(flux)}`;
  const entries = fluxes.filter(({ entry }) => entry !== null);
  const stems = new Set(entries.flatMap(({ entry, path }) => [stem(entry ?? ""), stem(path)]));
  const plain = groupBy(fluxes.toReversed(), (flux) =>
    flux.entry === null && stems.has(stem(flux.path)) ? keyOf(flux.path, flux) : undefined,
  );
  const copyNamed = (name: string, flux: Flux): Flux | undefined => plain.get(keyOf(name, flux))?.pop();
  return new Set(entries.flatMap((flux) => copyNamed(flux.entry ?? "", flux) ?? copyNamed(flux.path, flux) ?? []));
}
