import { delimitedFraming } from "../delimited/delimited-framing.js";
import { fixedWidthFraming } from "../fixed/fixed-framing.js";
import type { Dialect, Layout } from "../tables/layout.js";
import type { Framing, LineCodec } from "./codec.js";

export function framingOf({ dialect }: Layout): Framing {
  return dialect.fixedWidth ? fixedWidthFraming : delimitedFraming;
}

/** Makes a file's codec. `settled` is where the file's dialect differs from its spec's. */
export function openCodec(layout: Layout, settled: Partial<Dialect> = {}): LineCodec {
  return framingOf(layout).open(layout, { ...layout.dialect, ...settled });
}
