// Changes some keys of a YAML text, and leaves every other character as it is.

import { Document, isAlias, isMap, isNode, isScalar, type Node, type Pair, parseDocument, type YAMLMap } from "yaml";
import type { Edit } from "./mend.js";

export interface MarkedEdit extends Edit {
  /** For the comment at the end of its line. */
  mark: string;
}

/** Removes its key, where null would be written as `null`. */
export const REMOVED = Symbol("removed");

type Patch = Map<string, Patch | MarkedEdit>;

interface Splice {
  from: number;
  to: number;
  text: string;
}

function patchOf(edits: readonly MarkedEdit[]): Patch {
  const root: Patch = new Map();
  for (const edit of edits) {
    const parent = edit.path.slice(0, -1).reduce<Patch>((map, key) => {
      if (!(map.get(String(key)) instanceof Map)) map.set(String(key), new Map());
      return map.get(String(key)) as Patch;
    }, root);
    parent.set(String(edit.path.at(-1)), edit);
  }
  return root;
}

/** On one line, as a spec writes a field. Every scalar of a spec is a text, so `006` and `true` need no quotes. */
function inFlow(value: unknown): string {
  if (value instanceof Map) return `{ ${[...value].map(([key, one]) => pairInFlow(key, one)).join(", ")} }`;
  if (Array.isArray(value)) return `[${value.map(inFlow).join(", ")}]`;
  if (typeof value === "object" && value !== null) return inFlow(new Map(Object.entries(value)));
  if (typeof value !== "string") return String(value === REMOVED ? null : value);
  if (/^(null|~)$|[\p{C}\u2028\u2029]/u.test(value)) return JSON.stringify(value);
  if (/^[^\p{L}\d]/u.test(value) && !/["\\]/.test(value)) return `"${value}"`;
  const list = new Document([value], { schema: "failsafe", flow: true });
  return list.toString({ lineWidth: 0, flowCollectionPadding: false, singleQuote: true }).trim().slice(1, -1);
}

function pairInFlow(key: string, value: unknown): string {
  return `${inFlow(key)}: ${inFlow(value)}`;
}

function valueOfPatch(patch: Patch | MarkedEdit): unknown {
  return patch instanceof Map ? new Map([...patch].map(([key, one]) => [key, valueOfPatch(one)])) : patch.value;
}

function marksOf(patch: Patch | MarkedEdit): string[] {
  return patch instanceof Map ? [...patch.values()].flatMap(marksOf) : [patch.mark];
}

function commentOf(marks: readonly string[]): string {
  return ` # fit: ${[...new Set(marks)].join(". Also: ").replace(/[\s\p{Cc}]+/gu, " ")}`;
}

/** The edits alone, with a line for each key at the top. */
export function editsAsYaml(edits: readonly Edit[]): string {
  const patch = patchOf(edits.map((edit) => ({ ...edit, mark: "" })));
  return [...patch].map(([key, one]) => pairInFlow(key, valueOfPatch(one))).join("\n");
}

export function editYaml(source: string, edits: readonly MarkedEdit[]): string {
  return new Editor(source).apply(patchOf(edits));
}

class Editor {
  private readonly source: string;
  private readonly document: Document;
  private readonly lineEnd: string;
  private readonly splices: Splice[] = [];
  /** By the offset of their line's end. */
  private readonly marks = new Map<number, string[]>();
  /** Through an alias, two paths may lead to one key. The first edit of it stands. */
  private readonly edited = new Map<YAMLMap, Set<string>>();

  constructor(source: string) {
    this.lineEnd = source.includes("\r\n") ? "\r\n" : "\n";
    this.source = source.endsWith("\n") ? source : source + this.lineEnd;
    this.document = parseDocument(this.source, { schema: "failsafe" });
  }

  apply(patch: Patch): string {
    this.patchMap(this.document.contents as YAMLMap, patch);
    const comments = [...this.marks].map(([at, marks]) => ({ from: at, to: at, text: commentOf(marks) }));
    let [text, end] = ["", 0];
    for (const splice of [...this.splices, ...comments].sort((a, b) => a.from - b.from)) {
      text += this.source.slice(end, Math.max(end, splice.from)) + splice.text;
      end = Math.max(end, splice.to);
    }
    return text + this.source.slice(end);
  }

  private patchMap(map: YAMLMap, patch: Patch): void {
    const edited = this.edited.get(map) ?? new Set();
    this.edited.set(map, edited);
    const added: Patch = new Map();
    const removed = new Set<Pair>();
    for (const [key, change] of patch) {
      const pair = map.items.find((item) => isScalar(item.key) && item.key.value === key);
      const target = isAlias(pair?.value) ? pair.value.resolve(this.document) : pair?.value;
      if (change instanceof Map && isMap(target)) this.patchMap(target, change);
      else if (edited.has(key)) continue;
      else if (!(change instanceof Map) && change.value === REMOVED) pair && removed.add(pair);
      else if (pair) this.replace(pair, change);
      else added.set(key, change);
      edited.add(key);
    }
    const marksOfKey = ({ key }: Pair): string[] => marksOf(patch.get(String((key as Node).toJSON())) as MarkedEdit);
    if (map.flow) this.changeFlow(map, removed, added, [...removed].flatMap(marksOfKey));
    else this.changeBlock(map, removed, added, marksOfKey);
  }

  private replace(pair: Pair, change: Patch | MarkedEdit): void {
    const [colon, to] = [this.source.indexOf(":", rangeOf(pair.key)[1]), this.endOf(pair)];
    const start = rangeOf(pair.value)[0];
    const isOnItsLine = start < to && !this.source.slice(colon, start).includes("\n");
    const text = inFlow(valueOfPatch(change));
    this.splices.push(isOnItsLine ? { from: start, to, text } : { from: colon + 1, to, text: ` ${text}` });
    this.mark(to, marksOf(change));
  }

  private changeFlow(map: YAMLMap, removed: ReadonlySet<Pair>, added: Patch, marks: readonly string[]): void {
    if (removed.size + added.size === 0) return;
    const lastKept = map.items.findLastIndex((pair) => !removed.has(pair));
    for (const [index, pair] of map.items.entries()) {
      if (index > lastKept || !removed.has(pair)) continue;
      this.splices.push({ from: rangeOf(pair.key)[0], to: rangeOf(map.items[index + 1]?.key)[0], text: "" });
      this.mark(rangeOf(map.items[index + 1]?.key)[0], marks);
    }
    const from = lastKept < 0 ? rangeOf(map)[0] + 1 : this.endOf(map.items[lastKept] as Pair);
    const to = map.items.length > 0 ? this.endOf(map.items.at(-1) as Pair) : from;
    const pairs = [...added].map(([key, change]) => ` ${pairInFlow(key, valueOfPatch(change))}`);
    this.splices.push({ from, to, text: (lastKept < 0 ? pairs : ["", ...pairs]).join(",") });
    if (to > from || added.size > 0) this.mark(to, [...marks, ...marksOf(added)]);
  }

  private changeBlock(
    map: YAMLMap,
    removed: ReadonlySet<Pair>,
    added: Patch,
    marksOfKey: (pair: Pair) => string[],
  ): void {
    // A key stays as a comment, to show what changed. The last key of a map cannot go, and null means the same.
    const isEmptied = removed.size === map.items.length && added.size === 0;
    for (const pair of removed) {
      const [from, to] = [rangeOf(pair.key)[0], this.endOf(pair)];
      const old = this.source.slice(from, to).replace(/\s*\n\s*/g, " ");
      this.splices.push({ from, to, text: isEmptied ? `${old.split(":")[0]}: null` : `# ${old}` });
      this.mark(to, marksOfKey(pair));
    }
    const start = rangeOf(map.items[0]?.key)[0];
    const indent = " ".repeat(start - this.source.lastIndexOf("\n", start) - 1);
    const isTop = map === this.document.contents;
    // The dialect is said before the tables, and lists after them.
    const tables = map.items.findIndex(({ key }) => /Header$|^body$/.test(String((key as Node).toJSON())));
    for (const [key, change] of added) {
      const above = map.items.at(isTop && key === "dialect" && tables > 0 ? tables - 1 : -1) as Pair;
      const at = this.source.indexOf("\n", this.endOf(above)) + 1;
      const isFirst = isTop && key === "dialect" && tables === 0;
      const text = linesOf(key, change, indent).join(this.lineEnd) + this.lineEnd;
      this.splices.push(isFirst ? { from: start, to: start, text } : { from: at, to: at, text });
    }
  }

  /** Where its last character is. A block's own range goes on over the comments below it. */
  private endOf({ key, value }: Pair): number {
    const last = isNode(value) && "items" in value && !value.flow ? value.items.at(-1) : undefined;
    if (last) return this.endOf(isNode(last) ? ({ key: last, value: last } as Pair) : (last as Pair));
    return this.source.slice(0, rangeOf(value ?? key)[1]).trimEnd().length;
  }

  private mark(offset: number, marks: readonly string[]): void {
    const end = this.source.indexOf(this.lineEnd, offset);
    this.marks.set(end, [...(this.marks.get(end) ?? []), ...marks]);
  }
}

function rangeOf(node: unknown): [number, number, number] {
  return (isNode(node) && node.range) || [0, 0, 0];
}

/** Maps are blocks down to the last one, which takes one line. */
function linesOf(key: string, change: Patch | MarkedEdit, indent: string): string[] {
  const isBlock = change instanceof Map && [...change.values()].some((one) => one instanceof Map || isRow(one.value));
  if (!isBlock) return [indent + pairInFlow(key, valueOfPatch(change)) + commentOf(marksOf(change))];
  return [`${indent}${inFlow(key)}:`, ...[...change].flatMap(([inner, one]) => linesOf(inner, one, `${indent}  `))];
}

function isRow(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
