import type { Finding } from "../diagnostics/finding.js";
import type { RecordType, Section } from "../spec/layout.js";

/** A record type's place among the others, and the state of its open group. A type never nests in itself. */
interface GroupState {
  type: RecordType;
  /** Its parent, or the type that it closes. */
  within: GroupState | undefined;
  /** All the types whose groups it stands in. */
  ancestors: GroupState[];
  closers: string[];
  opensGroup: boolean;
  /** The line where its open group starts, or 0 if none is open. */
  line: number;
  /**
   * The `parents` to give the records of that group. Undefined if they cannot be delivered, as when the parent was
   * faulty.
   */
  parentsOfMembers: readonly object[] | undefined;
  /** A faulty line that may have started another group. */
  doubtfulLine: number;
}

const AT_TOP: readonly object[] = [];

/** Follows which groups are open. Its memory is that of the deepest nesting, whatever the file's size. */
export class Groups {
  /** The enclosing records of the last record added. */
  parents: readonly object[] = AT_TOP;
  private readonly nodes = new Map<Section, GroupState>();
  /** Outermost first. */
  private readonly open: GroupState[] = [];
  private readonly report: (line: number, finding: Finding) => void;
  private lastLine = 0;
  private unknownInARow = 0;

  constructor(types: readonly RecordType[], report: (line: number, finding: Finding) => void) {
    this.report = report;
    const nodeOf = (type: RecordType): GroupState => {
      const known = this.nodes.get(type);
      if (known) return known;
      const outer = types.find(({ recordType }) => recordType === (type.closes ?? type.parent));
      const within = outer && nodeOf(outer);
      const node: GroupState = {
        type,
        within,
        ancestors: within ? [within, ...within.ancestors] : [],
        closers: types.filter(({ closes }) => closes === type.recordType).map(({ recordType }) => recordType),
        opensGroup: types.some(({ closes, parent }) => (closes ?? parent) === type.recordType),
        line: 0,
        parentsOfMembers: undefined,
        doubtfulLine: 0,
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
  hasOpenParent(type: Section): boolean {
    const within = this.nodes.get(type)?.within;
    return within === undefined || within.parentsOfMembers !== undefined;
  }

  /** The error for a record whose parent is not open. */
  orphanFinding(type: Section): Finding {
    const node = this.nodes.get(type) as GroupState;
    const { type: outer, line, doubtfulLine } = node.within as GroupState;
    const params = { parent: outer.recordType, closes: node.type.closes !== undefined };
    if (doubtfulLine) return { id: "orphan/unread", params: { ...params, line: doubtfulLine } };
    return line ? { id: "orphan/withheld", params: { ...params, line } } : { id: "orphan/missing", params };
  }

  /** Whether a file that stops after a record of this type is incomplete. */
  expectsMoreAfter(type: Section): boolean {
    const node = this.nodes.get(type);
    const stillOpen = node ? [node, ...groupsLeftOpenBy(node)] : [];
    return stillOpen.some(({ closers }) => closers.length > 0);
  }

  /** Takes each record in turn. `record` is null if it is withheld. */
  add(type: Section, record: object | null, line: number): void {
    const { open } = this;
    const node = this.nodes.get(type);
    this.lastLine = line;
    if (node === undefined) {
      this.addUnknownLine(line);
      return;
    }
    this.unknownInARow = 0;
    const { within } = node;
    for (let last = open.length - 1; last >= 0 && !node.ancestors.includes(open[last] as GroupState); last--)
      this.leaveGroup(node.type.recordType);
    this.parents = within?.parentsOfMembers ?? AT_TOP;
    if (node.opensGroup) {
      node.line = line;
      node.parentsOfMembers = record === null ? undefined : withLast(this.parents, record);
      open.push(node);
    } else if (node.type.closes !== undefined && within?.line) {
      this.endGroup();
    }
  }

  /** A faulty line may hold a record of this type, and so have ended some of the open groups. */
  addPossibleRecord(type: Section, line: number): void {
    const node = this.nodes.get(type);
    if (!node) return;
    for (const open of this.open) {
      if (groupsLeftOpenBy(node).includes(open)) continue;
      open.parentsOfMembers = undefined;
      open.doubtfulLine = line;
    }
  }

  endBody(): void {
    while (this.open.length > 0) this.leaveGroup();
  }

  /** Ends a group that no record closed. `next` is the type that came instead, if the body did not end. */
  private leaveGroup(next?: string): void {
    const { type, line, closers } = this.open.at(-1) as GroupState;
    if (closers.length > 0) {
      const params = { recordType: type.recordType, line, closers, next };
      this.report(this.lastLine, { id: "missing-footer/group", params });
    }
    this.endGroup();
  }

  private endGroup(): void {
    const node = this.open.pop() as GroupState;
    node.line = 0;
    node.doubtfulLine = 0;
    node.parentsOfMembers = undefined;
  }

  /**
   * A line with an unknown tag may have started a new group, so the open groups are in doubt. A group that needs a
   * closing record is in doubt only if another unknown line could have closed it.
   */
  private addUnknownLine(line: number): void {
    let closable = this.unknownInARow++;
    for (const node of this.open.toReversed()) {
      if (node.closers.length > 0 && closable-- === 0) return;
      node.parentsOfMembers = undefined;
      node.doubtfulLine = line;
    }
  }
}

function groupsLeftOpenBy({ type, ancestors }: GroupState): GroupState[] {
  return type.closes ? ancestors.slice(1) : ancestors;
}

/** Leaner than a spread, which goes through an iterator: a file may have a group every other line. */
function withLast(parents: readonly object[], record: object): object[] {
  const all = new Array<object>(parents.length + 1);
  for (let index = 0; index < parents.length; index++) all[index] = parents[index] as object;
  all[parents.length] = record;
  return all;
}
