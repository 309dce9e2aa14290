import { posix } from "node:path";
import {
  IndentationText,
  NewLineKind,
  Project,
  type StatementStructures,
  StructureKind,
  VariableDeclarationKind,
  type WriterFunction,
} from "ts-morph";
import { commentText, Expression, fitsOnLine } from "./syntax.js";

export const RUNTIME = "gazflux/runtime";

interface ConstantOptions {
  type: string;
  initializer: string | WriterFunction;
  isExported?: boolean;
  doc?: string;
  /** A table of one row per line, which a formatter must not fold. */
  isTable?: boolean;
}

/** Names by the module that they come from. A type is kept as `type Name`. */
type NameLists = Map<string, Set<string>>;

/** One generated file, while its statements are gathered. */
export class Module {
  readonly id: string;
  private readonly heading: string;
  private readonly imports: NameLists = new Map();
  private readonly reexports: NameLists = new Map();
  private readonly statements: StatementStructures[] = [];
  private readonly declared = new Set<string>();

  constructor(id: string, heading: string) {
    this.id = id;
    this.heading = heading;
  }

  /** True the first time that it is asked about a name: shared pieces are declared once. */
  claim(name: string): boolean {
    return !this.declared.has(name) && Boolean(this.declared.add(name));
  }

  /** Imports a value from another module, by its id, or from the runtime. */
  value(name: string, from = RUNTIME, alias?: string): Expression {
    this.note(this.imports, from, alias ? `${name} as ${alias}` : name);
    return new Expression(alias ?? name);
  }

  type(name: string, from = RUNTIME, alias?: string): string {
    this.note(this.imports, from, alias ? `type ${name} as ${alias}` : `type ${name}`);
    return alias ?? name;
  }

  reexport(from: string, ...names: string[]): void {
    for (const name of names) this.note(this.reexports, from, name);
  }

  add(statement: StatementStructures): void {
    this.statements.push(statement);
  }

  constant(name: string, { type, initializer, isExported = false, doc, isTable }: ConstantOptions): Expression {
    this.add({
      kind: StructureKind.VariableStatement,
      declarationKind: VariableDeclarationKind.Const,
      isExported,
      docs: docs(doc),
      leadingTrivia: isTable ? "// biome-ignore format: one row per line\n" : undefined,
      declarations: [{ name, type, initializer }],
    });
    return new Expression(name);
  }

  union(name: string, members: readonly string[], doc?: string): void {
    const oneLine = members.join(" | ");
    const folded: WriterFunction = (writer) => {
      for (const line of fitsOnLine(`${oneLine};`, 2) ? [oneLine] : members.map((member) => `| ${member}`))
        writer.newLine().write(line);
    };
    this.add({
      kind: StructureKind.TypeAlias,
      isExported: true,
      name,
      docs: docs(doc),
      type: fitsOnLine(`export type ${name} = ${oneLine};`) ? oneLine : folded,
    });
  }

  /** `runtime` is what to import the runtime as. */
  print(runtime: (moduleId: string) => string): string {
    const project = new Project({
      useInMemoryFileSystem: true,
      skipLoadingLibFiles: true,
      manipulationSettings: { indentationText: IndentationText.TwoSpaces, newLineKind: NewLineKind.LineFeed },
    });
    const clauses = (
      lists: NameLists,
    ): { moduleSpecifier: string; isTypeOnly: boolean; names: string[] | WriterFunction }[] =>
      [...lists]
        .sort(([a], [b]) => Number(b === RUNTIME) - Number(a === RUNTIME) || (a < b ? -1 : 1))
        .map(([from, names]) => clause(from === RUNTIME ? runtime(this.id) : this.pathTo(from), names));
    const groups: StatementStructures[][] = [
      clauses(this.imports).map(({ names, ...rest }) => ({
        kind: StructureKind.ImportDeclaration,
        namedImports: names,
        ...rest,
      })),
      clauses(this.reexports).map(({ names, ...rest }) => ({
        kind: StructureKind.ExportDeclaration,
        namedExports: names,
        ...rest,
      })),
      ...this.statements.map((statement) => [statement]),
    ];
    // Each group is printed alone, so that one blank line stands between any two.
    const texts = groups
      .filter((group) => group.length > 0)
      .map((statements, index) => {
        const text = project.createSourceFile(`${index}.ts`, { statements }).getFullText();
        // ts-morph hangs an initializer's lines one level deeper than formatters do.
        return statements[0]?.kind === StructureKind.VariableStatement ? text.replace(/^ {2}/gm, "") : text;
      });
    return [`// ${this.heading}\n`, ...texts].join("\n").replace(/ +$/gm, "");
  }

  private note(lists: NameLists, from: string, name: string): void {
    if (from !== this.id) lists.set(from, (lists.get(from) ?? new Set<string>()).add(name));
  }

  private pathTo(id: string): string {
    const path = posix.relative(posix.dirname(`/${this.id}`), `/${id}.js`);
    return path.startsWith("..") ? path : `./${path}`;
  }
}

export function docs(text: string | undefined): string[] {
  return text ? [commentText(text)] : [];
}

function clause(
  moduleSpecifier: string,
  all: Set<string>,
): { moduleSpecifier: string; isTypeOnly: boolean; names: string[] | WriterFunction } {
  const bare = (name: string): string => name.replace(/^type /, "");
  const isTypeOnly = [...all].every((name) => name !== bare(name));
  const names = [...all]
    .filter((name) => name === bare(name) || !all.has(bare(name)))
    .map((name) => (isTypeOnly ? bare(name) : name));
  names.sort((a, b) => (`${bare(a).toLowerCase()} ${a}` < `${bare(b).toLowerCase()} ${b}` ? -1 : 1));
  const fits = fitsOnLine(`import ${isTypeOnly ? "type " : ""}{ ${names.join(", ")} } from "${moduleSpecifier}";`);
  const folded: WriterFunction = (writer) => {
    for (const name of names) writer.newLine().write(`${name},`);
    writer.newLine();
  };
  return { moduleSpecifier, isTypeOnly, names: fits ? names : folded };
}
