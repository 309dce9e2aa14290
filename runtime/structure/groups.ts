import type { Finding } from "../diagnostics/finding.js";
import type { RecordType, Section } from "../spec/layout.js";

/** A record type's place among the others, and its group while one is open. A type never nests in itself. */
interface Node {
  type: RecordType;
  /** Its parent, or the type that it closes. */
  within: Node | undefined;
  /** All the types whose groups it stands in. */
  ancestors: Node[];
  closers: string[];
  opensGroup: boolean;
  /** Where its open group starts, or 0. */
  line: number;
  /** The `parents` of the records in that group. Undefined if it can have none. */
  members: readonly object[] | undefined;
  /** A faulty line that may have started another group. */
  doubt: number;
}

const AT_TOP: readonly object[] = [];

/** Follows which groups are open. Its memory is that of the deepest nesting, whatever the file's size. */
export class Groups {
  /** Those of the last record seen. */
  parents: readonly object[] = AT_TOP;
  private readonly nodes = new Map<Section, Node>();
  /** Outermost first. */
  private readonly open: Node[] = [];
  private readonly report: (line: number, finding: Finding) => void;
  private lastLine = 0;
  private unknownInARow = 0;

  constructor(types: readonly RecordType[], report: (line: number, finding: Finding) => void) {
    this.report = report;
    const nodeOf = (type: RecordType): Node => {
      const known = this.nodes.get(type);
      if (known) return known;
      const outer = types.find(({ recordType }) => recordType === (type.closes ?? type.parent));
      const within = outer && nodeOf(outer);
      const node: Node = {
        type,
        within,
        ancestors: within ? [within, ...within.ancestors] : [],
        closers: types.filter(({ closes }) => closes === type.recordType).map(({ recordType }) => recordType),
        opensGroup: types.some(({ closes, parent }) => (closes ?? parent) === type.recordType),
        line: 0,
        members: undefined,
        doubt: 0,
      };
      this.nodes.set(type, node);
      return node;
    };
    for (const type of types) nodeOf(type);
  }

  /** Whether any type stands in another's group. */
  get exist(): boolean {
    return [...this.nodes.values()].some(({ opensGroup }) => opensGroup);
  }

  /** Whether a record of this type would have its parent, if it came next. */
  admits(type: Section): boolean {
    const within = this.nodes.get(type)?.within;
    return within === undefined || within.members !== undefined;
  }

  /** Why it would not. */
  orphan(type: Section): Finding {
    const node = this.nodes.get(type) as Node;
    const { type: outer, line, doubt } = node.within as Node;
    const params = { parent: outer.recordType, closes: node.type.closes !== undefined };
    if (doubt) return { id: "orphan/unread", params: { ...params, line: doubt } };
    return line ? { id: "orphan/withheld", params: { ...params, line } } : { id: "orphan/missing", params };
  }

  /** Whether a file that stops after a record of this type is incomplete. */
  expectsMoreAfter(type: Section): boolean {
    const node = this.nodes.get(type);
    const stillOpen = node ? [node, ...groupsLeftOpenBy(node)] : [];
    return stillOpen.some(({ closers }) => closers.length > 0);
  }

  /** Each record in turn. One that is withheld is null. */
  see(type: Section, record: object | null, line: number): void {
    const { open } = this;
    const node = this.nodes.get(type);
    this.lastLine = line;
    if (node === undefined) {
      this.doubt(line);
      return;
    }
    this.unknownInARow = 0;
    const { within } = node;
    for (let last = open.length - 1; last >= 0 && !node.ancestors.includes(open[last] as Node); last--)
      this.leaveGroup(node.type.recordType);
    this.parents = within?.members ?? AT_TOP;
    if (node.opensGroup) {
      node.line = line;
      node.members = record === null ? undefined : withLast(this.parents, record);
      open.push(node);
    } else if (node.type.closes !== undefined && within?.line) {
      this.endGroup();
    }
  }

  /** A faulty line may hold a record of this type, and so have ended some of the open groups. */
  suspect(type: Section, line: number): void {
    const node = this.nodes.get(type);
    if (!node) return;
    for (const open of this.open) {
      if (groupsLeftOpenBy(node).includes(open)) continue;
      open.members = undefined;
      open.doubt = line;
    }
  }

  endBody(): void {
    while (this.open.length > 0) this.leaveGroup();
  }

  /** Ends a group that no record closed. `next` is the type that came instead, if the body did not end. */
  private leaveGroup(next?: string): void {
    const { type, line, closers } = this.open.at(-1) as Node;
    if (closers.length > 0) {
      const params = { recordType: type.recordType, line, closers, next };
      this.report(this.lastLine, { id: "missing-footer/group", params });
    }
    this.endGroup();
  }

  private endGroup(): void {
    const node = this.open.pop() as Node;
    node.line = 0;
    node.doubt = 0;
    node.members = undefined;
  }

  /** A line of no known type may have started another group, of any type that it took no more lines to close. */
  private doubt(line: number): void {
    let closable = this.unknownInARow++;
    for (const node of this.open.toReversed()) {
      if (node.closers.length > 0 && closable-- === 0) return;
      node.members = undefined;
      node.doubt = line;
    }
  }
}

function groupsLeftOpenBy({ type, ancestors }: Node): Node[] {
  return type.closes ? ancestors.slice(1) : ancestors;
}

/** Leaner than a spread, which goes through an iterator: a file may have a group every other line. */
function withLast(parents: readonly object[], record: object): object[] {
  const all = new Array<object>(parents.length + 1);
  for (let index = 0; index < parents.length; index++) all[index] = parents[index] as object;
  all[parents.length] = record;
  return all;
}
