import type { Finding } from "../diagnostics/finding.js";
import { outerTypesOf, type RecordType, type Section } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import type { Enclosing, OpenRecord } from "./enclosing.js";
import { Occurrences } from "./occurrences.js";

/** A record type's place among the others, and the state of its open group. A type never nests in itself. */
interface GroupState extends OpenRecord {
  type: RecordType;
  /** Its possible parents, or the type that it closes. */
  outers: GroupState[];
  /** All the types whose groups it may stand in. */
  ancestors: GroupState[];
  closers: string[];
  opensGroup: boolean;
  occurrences: Occurrences | undefined;
  /**
   * The `parents` to give the records of its open group. Undefined if they cannot be delivered, as when the parent was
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
  private readonly inBody: Occurrences | undefined;
  private lastLine = 0;
  private unknownInARow = 0;

  /** It keeps `enclosing` up to date. */
  constructor(types: readonly RecordType[], enclosing: Enclosing, report: (line: number, finding: Finding) => void) {
    this.report = report;
    this.inBody = Occurrences.in(undefined, types, report);
    const nodeOf = (type: RecordType): GroupState => {
      const known = this.nodes.get(type);
      if (known) return known;
      const outers = types.filter(({ recordType }) => outerTypesOf(type).includes(recordType)).map(nodeOf);
      const node: GroupState = {
        type,
        outers,
        ancestors: [...new Set(outers.flatMap((outer) => [outer, ...outer.ancestors]))],
        closers: types.filter(({ closes }) => closes === type.recordType).map(({ recordType }) => recordType),
        opensGroup: types.some((other) => outerTypesOf(other).includes(type.recordType)),
        occurrences: Occurrences.in(type.recordType, types, report),
        line: 0,
        record: null,
        parentsOfMembers: undefined,
        doubtfulLine: 0,
      };
      this.nodes.set(type, node);
      enclosing.follow(type.recordType, node);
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
    const node = this.nodes.get(type);
    const within = node && withinOf(node);
    return within === undefined || within.parentsOfMembers !== undefined;
  }

  /** The error for a record whose parent is not open. */
  orphanFinding(type: Section): Finding {
    const node = this.nodes.get(type) as GroupState;
    const { type: outer, line, doubtfulLine } = withinOf(node) as GroupState;
    const params = { parent: outer.recordType, closes: node.type.closes !== undefined };
    if (doubtfulLine) return { id: "orphan/unread", params: { ...params, line: doubtfulLine } };
    if (line) return { id: "orphan/withheld", params: { ...params, line } };
    return {
      id: "orphan/missing",
      params: { ...params, parents: node.type.parents?.[1] ? node.type.parents : undefined },
    };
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
    const within = withinOf(node);
    for (let last = open.length - 1; last >= 0 && !staysOpen(open[last] as GroupState, node, within); last--)
      this.leaveGroup(node.type.recordType);
    if (within === undefined) this.inBody?.add(node.type, line);
    else if (within.line) within.occurrences?.add(node.type, line, within.line);
    this.parents = within?.parentsOfMembers ?? AT_TOP;
    if (node.opensGroup) {
      node.line = line;
      node.record = record as Values | null;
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
      if (!groupsLeftOpenBy(node).includes(open)) putInDoubt(open, line);
    }
  }

  endBody(): void {
    while (this.open.length > 0) this.leaveGroup();
    this.inBody?.end(this.lastLine);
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
    node.occurrences?.end(this.lastLine, node.line);
    node.line = 0;
    node.record = null;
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
      putInDoubt(node, line);
    }
  }
}

/** The type whose group a record would stand in: of its possible parents, the last that was opened. */
function withinOf({ outers }: GroupState): GroupState | undefined {
  let within = outers[0];
  for (let index = 1; index < outers.length; index++)
    if ((outers[index] as GroupState).line > (within as GroupState).line) within = outers[index];
  return within;
}

/** A record that has its parent ends the groups that were opened since. An orphan ends those it cannot stand in. */
function staysOpen(group: GroupState, node: GroupState, within: GroupState | undefined): boolean {
  return within?.line ? group.line <= within.line : node.ancestors.includes(group);
}

function groupsLeftOpenBy(node: GroupState): GroupState[] {
  const within = withinOf(node);
  return node.ancestors.filter((group) => staysOpen(group, node, within) && !(node.type.closes && group === within));
}

function putInDoubt(group: GroupState, line: number): void {
  group.record = null;
  group.parentsOfMembers = undefined;
  group.doubtfulLine = line;
}

/** Leaner than a spread, which goes through an iterator: a file may have a group every other line. */
function withLast(parents: readonly object[], record: object): object[] {
  const all = new Array<object>(parents.length + 1);
  for (let index = 0; index < parents.length; index++) all[index] = parents[index] as object;
  all[parents.length] = record;
  return all;
}
