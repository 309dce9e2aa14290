// The ZIP of XML files that a Word document or an Excel workbook is.

import { posix } from "node:path";
import * as zip from "@zip.js/zip.js/lib/zip-core-custom.js";
import { DomHandler, DomUtils, Parser } from "htmlparser2";
import { UnreadableGuide } from "./blocks.js";
import { MAX_DEPTH, MAX_ELEMENTS, MAX_UNPACKED_MB, refuseOver } from "./limits.js";
import { attributeOf, childrenOf, type Element, type Node } from "./markup.js";
import { isSymbolFont } from "./symbols.js";

const MAX_ENTRIES = 20_000;

const MEANINGFUL_PROPERTY =
  /(^|:)(del|hidden|vanish|d?strike|vertAlign|position|[pr]Style|gridSpan|gridBefore|vMerge)$/;

export interface Relation {
  id: string;
  /** The last word of its type, as in `worksheet`. */
  type: string;
  path: string;
}

export class OfficePackage {
  private readonly entries: ReadonlyMap<string, zip.FileEntry>;
  private unpacked = 0;
  private elements = 0;

  private constructor(entries: ReadonlyMap<string, zip.FileEntry>) {
    this.entries = entries;
  }

  static async open(bytes: Uint8Array): Promise<OfficePackage> {
    const options = { filenameValidation: "tolerant", useWebWorkers: false } as const;
    const entries = new Map<string, zip.FileEntry>();
    for await (const entry of new zip.ZipReader(new zip.Uint8ArrayReader(bytes), options).getEntriesGenerator()) {
      if (entry.encrypted) throw new UnreadableGuide("this is an encrypted ZIP; unpack it with its password first");
      if (!entry.directory) entries.set(entry.filename.replaceAll("\\", "/").toLowerCase(), entry);
      if (entries.size > MAX_ENTRIES) break;
    }
    return new OfficePackage(entries);
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** A part's root. Its declared size is checked first, and zip.js stops at a part that goes beyond it. */
  async read(path: string): Promise<Element> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw new Error(`its part ${path} is missing`);
    this.unpacked += entry.uncompressedSize;
    if (this.unpacked > MAX_UNPACKED_MB * 1e6) {
      throw new UnreadableGuide(
        `its text unpacks to ${Math.ceil(this.unpacked / 1e6)} MB, over the limit of ${MAX_UNPACKED_MB} MB; copy the guide's tables into a document of their own`,
      );
    }
    const xml = await entry.getData(new zip.TextWriter(), { checkCrc32: true });
    const [root] = childrenOf(this.parseWithoutLooks(xml));
    // The parser forgives a text that stops short, which would lose the last rows.
    if (!root || (root.children.length > 0 && !xml.includes(`</${root.name}`)))
      throw new Error(`its part ${path} is cut short`);
    return root;
  }

  /** The parts that this one points to. The empty path is the package itself. */
  async relationsOf(path: string): Promise<Relation[]> {
    const { dir, base } = posix.parse(path);
    const list = posix.join(dir, "_rels", `${base}.rels`);
    return childrenOf(this.has(list) ? await this.read(list) : undefined).map((relation) => ({
      id: attributeOf(relation, "Id") ?? "",
      type: posix.basename(attributeOf(relation, "Type") ?? ""),
      path: posix.resolve("/", dir, attributeOf(relation, "Target") ?? "").slice(1),
    }));
  }

  /** The part of this type among these, if there is one. */
  async readRelated(relations: readonly Relation[], type: string): Promise<Element | undefined> {
    const relation = relations.find((one) => one.type === type);
    return relation && this.read(relation.path);
  }

  /** Fonts, borders, spacing and empty cells are most of a document, and would take gigabytes as a tree. */
  private parseWithoutLooks(xml: string): Node {
    const tree = new DomHandler(null, { xmlMode: true }, (element) => {
      if (saysNothing(element as Element)) DomUtils.removeElement(element);
      else refuseOver(MAX_ELEMENTS, ++this.elements, "XML elements");
    });
    const open: string[] = [];
    let skipped = 0;
    new Parser(
      {
        onopentag(name, attributes) {
          if (skipped > 0 || (open.at(-1)?.endsWith("Pr") && isLook(name, attributes))) skipped++;
          else tree.onopentag(name, attributes);
          refuseOver(MAX_DEPTH, open.push(name), "XML elements within one another");
        },
        ontext: (text) => skipped === 0 && tree.ontext(text),
        onclosetag() {
          open.pop();
          if (skipped > 0) skipped--;
          else tree.onclosetag();
        },
      },
      { xmlMode: true },
    ).end(xml);
    return tree.root;
  }
}

function isLook(property: string, attributes: Record<string, string>): boolean {
  return /rFonts?$/.test(property)
    ? !Object.values(attributes).some(isSymbolFont)
    : !MEANINGFUL_PROPERTY.test(property);
}

/** An empty list of Word's properties, or an empty cell or row that gives its address, and so shifts no other. */
function saysNothing({ name, attribs, children }: Element): boolean {
  return children.length === 0 && (/^w:\w+Pr$/.test(name) || (/(^|:)(c|row)$/.test(name) && "r" in attribs));
}

/** Whether a property such as `strike` is there, and not turned off. */
export function isOn(property: Element | undefined): boolean {
  return property !== undefined && !/^(0|false|off)$/.test(attributeOf(property, "val") ?? "");
}
