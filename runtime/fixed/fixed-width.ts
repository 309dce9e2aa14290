import type { Codec, Feature, Form } from "../codec.js";
import type { DiagnosticLog } from "../diagnostic-log.js";
import { Fatal } from "../diagnostics.js";
import { blankBytes, type LineBuffer } from "../input/line-buffer.js";
import { joinFeatures } from "../join-features.js";
import type { Dialect, Layout } from "../layout.js";
import { specsNamedBy } from "../read/choose-spec.js";
import type { InputFeature } from "../read/scan.js";
import type { Spec } from "../spec.js";
import { addLineEnds } from "./add-line-ends.js";
import { charactersOf, cut } from "./cut.js";
import { FixedCodec } from "./fixed-codec.js";
import { FixedWriter } from "./fixed-writer.js";

const own: InputFeature = {
  Writer: FixedWriter,
  findTable,
  prepare: (chunks, specs, { forced, encoding }, origin) =>
    addLineEnds(chunks, {
      specs,
      applies: (spec, text) => spec === forced || specsNamedBy(spec, headerCells(spec, text)).length > 0,
      encodingOf: ({ dialect }: Spec) => (origin === "bytes" ? (encoding ?? dialect.encoding) : undefined),
    }),
};

/** The codec of lines in which each field takes its width. */
export function fixedWidth(...needed: Feature[]): Codec {
  const features = joinFeatures([...needed, own]);
  return {
    framing: "fixedWidth",
    features,
    formsOf,
    open: (layout, dialect) => new FixedCodec(layout, dialect, features),
  };
}

function headerCells({ serviceHeader }: Layout, text: string): string[] {
  const fields = serviceHeader?.fields ?? [];
  return cut(charactersOf(text), fields).slice(0, fields.length);
}

function formsOf(layouts: readonly Layout[]): Form[] {
  return layouts
    .filter(({ dialect, serviceHeader }) => dialect.fixedWidth && serviceHeader)
    .map((layout) => ({ dialect: { fixedWidth: true }, filler: "", split: (text) => headerCells(layout, text) }));
}

async function findTable(
  lines: LineBuffer,
  _log: DiagnosticLog,
  layout: Layout,
  codec: Codec,
  foreign?: string,
): Promise<Partial<Dialect>> {
  const first = await lines.peekAfterLinesOf(blankBytes(""));
  if (!first) throw new Fatal("unknown-flux", "the file is empty");
  const opened = new FixedCodec(layout, layout.dialect, codec.features);
  const split = opened.split(first.text);
  if (foreign && !opened.isSound(layout.functionalHeader ?? opened.typeOf(split), split))
    throw new Fatal("unknown-flux", foreign);
  return {};
}
