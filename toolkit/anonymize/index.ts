// `gazflux/anonymize`: a real file with made-up personal values and identifiers. Node only.

import { buffer } from "node:stream/consumers";
import { type Diagnostic, type Report, type Source, validator } from "gazflux/runtime";
import { scanEach, unpackEach, zipFiles } from "gazflux/tools";
import { baseName, readBytes, releaseUnread, requireSpec, withoutGz } from "../../runtime/internal.js";
import { cautiousCatalog, hasPersonalMarks } from "../cautious-marks.js";
import { givenSpecs } from "../given-specs.js";
import { nameOf, type SourcesOptions } from "../sources.js";
import { anonymizeFlux } from "./anonymize-flux.js";
import { anonymizeName } from "./file-names.js";
import { keptFieldsOf } from "./kept-fields.js";
import { Shuffler } from "./shuffler.js";

export interface AnonymizeOptions
  extends Omit<SourcesOptions, "allow" | "onWarning" | "strict" | "maxDiagnostics" | "showPersonal"> {
  /** The same key gives the same made-up values in every file. Default: a random one, which is not kept. */
  key?: string | undefined;
  /** Whether to give a ZIP. Default: if the source is one. */
  zip?: boolean | undefined;
  /** Told of each share of the work that is done. The shares add up to nearly 1. */
  onProgress?: ((share: number) => void) | undefined;
}

export interface Anonymized {
  /** The source's name, with the made-up contract. */
  name: string;
  bytes: Uint8Array;
  /** The diagnostics that only one of the two files has. There are usually none. */
  differences: Diagnostic[];
  /** By spec id: the names of the fields that were left as they were. */
  kept: Record<string, string[]>;
}

/** The file is held in memory several times over. */
const MAX_BYTES = 2 ** 28;
const MAX_COMPARED = 100_000;

/**
 * Refuses a file if nothing says which of its values are personal: with a `FluxError` for an unknown flux or a damaged
 * archive, and with a `RangeError` if its spec marks no field.
 */
export async function anonymize(source: Source, options: AnonymizeOptions = {}): Promise<Anonymized> {
  const given = givenSpecs(options);
  const { key, encoding, onProgress, maxEntryBytes = MAX_BYTES } = options;
  if (key === "") {
    await releaseUnread([source]);
    throw new RangeError("the key is empty; give a long secret one, or none");
  }
  const reading = { ...options, maxEntryBytes, maxDiagnostics: MAX_COMPARED };
  const specs = cautiousCatalog(given);
  const kept: Anonymized["kept"] = {};
  const shuffler = new Shuffler(key);
  const file = nameOf(source);
  // A gzip file gives a plain one.
  const plainName = withoutGz(file);
  const original = await gather(readBytes(source, options), file);
  const fluxes: { name: string; date: Date; bytes: Buffer }[] = [];
  const differences: Diagnostic[] = [];
  const entries = unpackEach(original);
  let name = file;
  let isZip = false;
  for await (const scan of scanEach(specs, original, reading)) {
    const fail = async (): Promise<never> => {
      await scan.drain();
      throw scan.toError(scan.labelIn(file));
    };
    const spec = scan.spec ?? (await fail());
    if (!hasPersonalMarks(requireSpec(given, spec.id)))
      throw new RangeError(
        `${file} cannot be anonymized, as the spec ${spec.id} does not say which fields are personal; in its records, mark those that are with "personal: true", and the texts that are not with "personal: false"`,
      );
    kept[spec.id] = keptFieldsOf(spec);
    const bytes = await gather(await chunksOf(entries, scan.entry), file).catch((error) =>
      error instanceof RangeError ? Promise.reject(error) : fail(),
    );
    await anonymizeFlux(
      scan,
      bytes,
      shuffler,
      encoding,
      onProgress && ((share) => onProgress(share / scan.scan.fluxCount)),
    );
    if (scan.report.diagnostics.some(({ code, line }) => code === "limit" && line === null)) await fail();
    isZip = scan.entry !== null;
    const [own, inside] = [plainName, baseName(scan.entry ?? plainName)].map((one) =>
      anonymizeName(scan, one === "-" ? "flux.csv" : one, shuffler),
    ) as [string, string];
    name = own;
    // Folders are dropped, as their names may say anything, and so two entries may be left with one name.
    const entry = inside.replace(/\.zip$/i, ".CSV");
    fluxes.push({
      name: fluxes.some((flux) => flux.name === entry) ? `${fluxes.length + 1}/${entry}` : entry,
      date: new Date(scan.identity.created ?? "2000-01-01T00:00"),
      bytes,
    });
    differences.push(...differencesOf(scan.report, await validator(specs)(bytes, reading)));
  }
  if (options.zip ?? isZip) {
    const zipped = zipFiles(fluxes.map((flux) => ({ ...flux, content: readBytes(flux.bytes, options) })));
    return {
      name: `${name.replace(/\.(csv|zip)$/i, "")}${/\.zip$/i.exec(name)?.[0] ?? ".ZIP"}`,
      bytes: await buffer(zipped),
      differences,
      kept,
    };
  }
  const [only, ...others] = fluxes;
  if (!only || others.length > 0)
    throw new RangeError(`${file} holds ${fluxes.length} fluxes, and a plain file holds one; ask for a ZIP`);
  return { name: only.name, bytes: only.bytes, differences, kept };
}

/** The entries come in the scans' order, but some of them are no flux. */
async function chunksOf(
  entries: ReturnType<typeof unpackEach>,
  entry: string | null,
): Promise<AsyncIterable<Uint8Array>> {
  for (;;) {
    const { done, value } = await entries.next();
    if (done) throw new Error(`the entry ${entry} is missing`);
    if (value.entry === entry) return value.chunks;
  }
}

async function gather(chunks: AsyncIterable<Uint8Array>, file: string): Promise<Buffer> {
  const held: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new RangeError(`${file} is over 256 MiB, which is the most that can be anonymized`);
    // A copy, as a source may reuse its buffer.
    held.push(Buffer.from(chunk));
  }
  return Buffer.concat(held);
}

/** The second report was made without the file's name. */
function differencesOf(real: Report, made: Report): Diagnostic[] {
  const placeOf = ({ severity, code, line, field }: Diagnostic): string => [severity, code, line, field].join();
  const onlyIn = (one: Report, other: Report): Diagnostic[] => {
    const places = new Set(other.diagnostics.map(placeOf));
    return one.diagnostics.filter(
      (diagnostic) =>
        !places.has(placeOf(diagnostic)) && !(diagnostic.code === "name-mismatch" && diagnostic.field === null),
    );
  };
  return [...onlyIn(real, made), ...onlyIn(made, real)];
}
