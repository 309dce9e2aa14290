import { baseName, groupBy, withoutGz } from "../../runtime/internal.js";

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
    withoutGz(baseName(name))
      .replace(/\.(csv|zip)$/i, "")
      .toUpperCase();
  const keyOf = (name: string, flux: Flux): string => `${stem(name)}/${contentOf(flux)}`;
  const isPacked = ({ path, entry }: Flux): boolean => entry !== null || withoutGz(path) !== path;
  const entries = fluxes.filter(isPacked);
  const stems = new Set(entries.flatMap(({ entry, path }) => [stem(entry ?? ""), stem(path)]));
  const plain = groupBy(fluxes.toReversed(), (flux) =>
    !isPacked(flux) && stems.has(stem(flux.path)) ? keyOf(flux.path, flux) : undefined,
  );
  const copyNamed = (name: string, flux: Flux): Flux | undefined => plain.get(keyOf(name, flux))?.pop();
  return new Set(entries.flatMap((flux) => copyNamed(flux.entry ?? "", flux) ?? copyNamed(flux.path, flux) ?? []));
}
