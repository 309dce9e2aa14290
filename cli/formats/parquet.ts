import type { Spec } from "gazflux/runtime";
import { recordTypesOf } from "gazflux/tools";
import { fluxOf, type Section } from "../../runtime/internal.js";
import { Misfit, ParquetFile } from "../../toolkit/parquet/parquet-file.js";
import { pathInForce } from "../../toolkit/parquet/paths.js";
import type { RecordFormat } from "./record-format.js";

/** One file for the whole run. `specs` are all that are known, and `finish` gives its last bytes. */
export function parquetTable(
  specs: readonly Spec[],
  recordType: string | undefined,
): { format: RecordFormat; finish(): Iterable<Uint8Array> } {
  const file = new ParquetFile(specs);
  return {
    format(_scan, spec) {
      const section = recordTypesOf(spec).find((type) => type.recordType === recordType) as Section | undefined;
      try {
        if (section) file.open(spec, section);
      } catch (error) {
        if (!(error instanceof Misfit)) throw error;
        return `${error.message}; decode it apart, or give --out a folder`;
      }
      return {
        records(records) {
          file.add(section as Section, records);
          return file.take();
        },
        end: () => "",
      };
    },
    finish: () => [file.finish()],
  };
}

/** Where `--current` writes in a folder: one file for each of the `expected` fluxes that has an identity. */
export function placesInForce(
  folder: string,
  specs: readonly Spec[],
  expected: readonly Spec[],
): { path: string; flux: string; type: string | undefined }[] {
  const ruling = specs.filter((spec) => spec.identity && expected.some((other) => fluxOf(other) === fluxOf(spec)));
  const places = new Map(
    ruling.map((spec) => {
      const type = spec.identity?.recordType;
      const path = pathInForce(folder, specs, spec, type);
      return [path, { path, flux: fluxOf(spec), type }];
    }),
  );
  return [...places.values()];
}
