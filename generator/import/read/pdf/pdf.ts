// A PDF, by way of PDF.js.

import { getDocumentProxy, getResolvedPDFJS } from "unpdf";
import { quoted } from "../../guide.js";
import { type Block, type OnProgress, UnreadableGuide } from "../blocks.js";
import { cleanText } from "../clean-text.js";
import { MAX_PAGES } from "../limits.js";
import { layOut } from "../pages/lay-out.js";
import type { Page } from "../pages/page.js";
import { type Drawing, type Font, Painter } from "./drawing.js";
import type { Matrix } from "./geometry.js";
import { toPage } from "./to-page.js";
import { withPdfJsGlobals } from "./worker-globals.js";

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

type PdfPage = Page & Pick<Drawing, "hidden" | "strips"> & { warnings: string };

/** Larger pictures are not decoded. One that draws a line is far smaller. */
const MAX_PICTURE_PIXELS = 4096;
/** Fewer on each page is a stamp or a page number on a scan. */
const MIN_WORDS = 8;
const MAX_LOGOS = 2;
const OCR = "ask for the original PDF or Word file, or run it through OCR first";
/** PDF.js's warnings for a page that it could not follow, and for one of which it only skipped something. */
const DAMAGE = /ignoring errors|invalid stream|unknown command|unterminated|illegal character/i;
const SKIP = /skipping command|ignoring xobject|font .* is not available|font failed/i;
const NO_CMAP = /cmap.*(url|name)|unable to load .*cmap/i;

export async function readPdf(bytes: Uint8Array, onProgress: OnProgress): Promise<Block[]> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file.lastIndexOf("%%EOF") < file.lastIndexOf(" obj")) throw new Error("it is cut short");
  const pages = await withPdfJsGlobals((warnings) => readPages(bytes, warnings, onProgress));
  const damaged = pages.findIndex(({ warnings }) => DAMAGE.test(warnings));
  if (damaged >= 0) throw new Error(`part of page ${damaged + 1} cannot be read`);
  const unmapped = pages.findIndex(({ warnings }) => NO_CMAP.test(warnings));
  if (unmapped >= 0)
    throw new UnreadableGuide(
      `page ${unmapped + 1} has a font that needs a CMap, as some Asian fonts do, so its text cannot be read; print the guide to a new PDF, or import its Word file`,
    );
  if (pages.every(({ words }) => words.length < MIN_WORDS))
    throw new UnreadableGuide(`this PDF has no text, as if it were scanned; ${OCR}`);
  const texts = pages.flatMap(({ words }) => words.map(({ text }) => text));
  if (texts.filter((text) => /[\p{Cc}\p{Co}\ufffd]./u.test(text)).length > texts.length / 2)
    throw new UnreadableGuide(`this PDF's fonts do not say which letters they draw; ${OCR}`);
  return layOut(pages).flatMap((blocks, index): Block[] => {
    const { hidden, strips, warnings } = pages[index] as PdfPage;
    const messages = [
      blocks.length === 0 && "this page has no text; if it is a picture of a table, that table was left out",
      cleanText(hidden) &&
        `text that is out of sight, as in a row too low for it, was left out: ${quoted(cleanText(hidden))}`,
      strips > MAX_LOGOS && "some text seems to be drawn as pictures, and was left out; check the rows of this page",
      SKIP.test(warnings) && "something on this page could not be read; check its rows",
    ];
    return [
      ...messages.flatMap((message): Block[] =>
        message ? [{ kind: "notice", place: `page ${index + 1}`, message }] : [],
      ),
      ...blocks,
    ];
  });
}

async function readPages(bytes: Uint8Array, warnings: unknown[], onProgress: OnProgress): Promise<PdfPage[]> {
  const pages: PdfPage[] = [];
  let pdf: Pdf | undefined;
  try {
    // A copy, since it takes the buffer over.
    pdf = await getDocumentProxy(new Uint8Array(bytes), { maxImageSize: MAX_PICTURE_PIXELS, disableFontFace: true });
    if (pdf.numPages > MAX_PAGES)
      throw new UnreadableGuide(
        `this PDF has ${pdf.numPages} pages, over the limit of ${MAX_PAGES}; keep only those that hold its tables`,
      );
    warnings.length = 0;
    while (pages.length < pdf.numPages) {
      onProgress(pages.length / pdf.numPages);
      pages.push({ ...(await readPage(pdf, pages.length + 1)), warnings: warnings.splice(0).join("\n") });
    }
    onProgress(1);
    return pages;
  } catch (error) {
    if ((error as Error).name !== "PasswordException") throw error;
    throw new UnreadableGuide("this PDF is encrypted; open it with its password, and print or save a copy without one");
  } finally {
    await pdf?.destroy();
  }
}

async function readPage(pdf: Pdf, number: number): Promise<Omit<PdfPage, "warnings">> {
  const { OPS, AnnotationMode } = await getResolvedPDFJS();
  const page = await pdf.getPage(number);
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  const fonts = new Map<string, Font>();
  for (const [index, operation] of fnArray.entries()) {
    const id = operation === OPS.setFont && argsArray[index][0];
    if (id && !fonts.has(id)) fonts.set(id, await new Promise((resolve) => page.commonObjs.get(id, resolve)));
  }
  const { transform, width, height } = page.getViewport({ scale: 1 });
  const sheet = { left: 0, top: 0, right: width, bottom: height };
  const painter = new Painter(OPS, transform as unknown as Matrix, sheet, (id) => fonts.get(id) ?? {});
  for (const [index, operation] of fnArray.entries()) painter.play(operation, argsArray[index]);
  page.cleanup();
  const { hidden, strips } = painter.drawing;
  return { ...toPage(painter.drawing, [width, height], number), hidden, strips };
}
