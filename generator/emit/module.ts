import { posix } from "node:path";
import {
  IndentationText,
  NewLineKind,
  type OptionalKind,
  Project,
  type PropertySignatureStructure,
  type StatementStructures,
} from "ts-morph";
import { MARK } from "../output.js";
import type { ModulePlan } from "../place/place-modules.js";
import type { SymbolKey, Symbols } from "../place/symbols.js";
import { commentText, Expression, fitsOnLine, quote } from "./syntax.js";

/** The specifier by which a module, known by its id, imports one of the runtime's entry points. */
export type RuntimePath = (entry: "index" | "common", moduleId: string) => string;

export const PURE = "/* @__PURE__ */";

/** Source text, or a declaration for ts-morph to print. It would indent a constant's value a level too deep. */
type Statement = string | StatementStructures;

export type Property = OptionalKind<PropertySignatureStructure>;

/** The module of tables in which another finds the names that it lacks. */
interface Source {
  alias: "base" | "tables";
  id: string;
  symbols: Symbols;
}

interface ModuleOptions {
  id: string;
  /** The spec file that it comes from, if it is one. */
  specId?: string;
  source?: Source | undefined;
  symbols: Symbols;
  runtimePath: RuntimePath;
}

/** One generated file, while its statements are gathered. */
export class Module {
  readonly id: string;
  readonly symbols: Symbols;
  private readonly specId: string | undefined;
  private readonly source: Source | undefined;
  private readonly runtimePath: RuntimePath;
  /** By the name that each is imported under. */
  private readonly imports = new Map<string, { path: string; isTypeOnly: boolean }>();
  private readonly typeImports = new Set<string>();
  private readonly paragraphs: Statement[][] = [];
  private readonly pending: string[] = [];

  constructor({ id, specId, source, symbols, runtimePath }: ModuleOptions) {
    this.id = id;
    this.specId = specId;
    this.source = source;
    this.symbols = symbols;
    this.runtimePath = runtimePath;
  }

  /** One of the runtime's exports. */
  flux(name: string): string {
    return this.member("flux", this.runtimePath("index", this.id), name, false);
  }

  fluxCall(name: string, ...args: (string | number)[]): string {
    return `${this.flux(name)}(${args.join(", ")})`;
  }

  fluxType(name: string, ...parameters: string[]): string {
    const type = this.member("flux", this.runtimePath("index", this.id), name, true);
    return parameters.length > 0 ? `${type}<${parameters.join(", ")}>` : type;
  }

  /** How this module refers to a symbol, its own or an inherited one. */
  refer(key: SymbolKey): string {
    return this.symbols.isOwn(key) ? this.symbols.nameOf(key) : this.inherited(key);
  }

  /** Its source's, even if this module has its own. */
  inherited(key: SymbolKey): string {
    const { alias, id, symbols } = this.source as Source;
    return this.member(alias, this.pathTo(id), symbols.nameOf(key), key.startsWith("type of"));
  }

  /** An export of a module that is imported whole, as `alias`. */
  member(alias: string, path: string, name: string, isType: boolean): string {
    this.imports.set(alias, { path, isTypeOnly: isType && (this.imports.get(alias)?.isTypeOnly ?? true) });
    return `${alias}.${name}`;
  }

  /** Makes another module's type known here, as `alias`. */
  importType(id: string, name: string, alias: string): void {
    this.typeImports.add(
      `import type { ${name === alias ? name : `${name} as ${alias}`} } from ${quote(this.pathTo(id))};`,
    );
  }

  pathTo(id: string): string {
    return relativePath(this.id, id);
  }

  /** Exports all that its source does or, with no source, what every module does. */
  exportInherited(): void {
    this.add(
      `export * from ${quote(this.source ? this.pathTo(this.source.id) : this.runtimePath("common", this.id))};`,
    );
  }

  /** Statements with no blank line between them. */
  add(...statements: Statement[]): void {
    if (statements.length > 0) this.paragraphs.push(statements);
  }

  /** A private constant, declared once, by the next `addPendingConstants`. */
  constantOnce(key: SymbolKey, wanted: string, type: string | undefined, value: (lead: string) => string): Expression {
    if (!this.symbols.isOwn(key)) {
      const lead = `const ${this.symbols.declare(key, wanted)}${type ? `: ${type}` : ""} = `;
      this.pending.push(`${lead}${value(lead)};`);
    }
    return new Expression(this.symbols.nameOf(key));
  }

  /** Declares the pending constants. Those that fit on one line are kept together. */
  addPendingConstants(): void {
    let together: string[] = [];
    for (const constant of this.pending.splice(0)) {
      if (!constant.includes("\n")) {
        together.push(constant);
        continue;
      }
      this.add(...together);
      this.add(constant);
      together = [];
    }
    this.add(...together);
  }

  print(): string {
    const project = new Project({
      useInMemoryFileSystem: true,
      skipLoadingLibFiles: true,
      manipulationSettings: { indentationText: IndentationText.TwoSpaces, newLineKind: NewLineKind.LineFeed },
    });
    const print = (statement: Statement): string =>
      typeof statement === "string"
        ? statement
        : project
            .createSourceFile("statement.ts", { statements: [statement] }, { overwrite: true })
            .getFullText()
            .trimEnd();
    const origin = this.specId ? `spec/${this.specId}.yaml. Edit the spec` : "the specs beside it. Edit them";
    const imports = [...this.imports]
      .sort(([a], [b]) => Number(b === "flux") - Number(a === "flux"))
      .map(([alias, { path, isTypeOnly }]) => `import ${isTypeOnly ? "type " : ""}* as ${alias} from ${quote(path)};`);
    const paragraphs = [
      [`// ${MARK} from ${origin} and regenerate.`],
      [...imports, ...[...this.typeImports].sort()],
      ...this.paragraphs,
    ];
    return paragraphs
      .filter((statements) => statements.length > 0)
      .map((statements) => `${statements.map(print).join("\n")}\n`)
      .join("\n");
  }
}

/** From one module to another, by their ids. */
export function relativePath(from: string, to: string): string {
  const path = posix.relative(posix.dirname(`/${from}`), `/${to}.js`);
  return path.startsWith("..") ? path : `./${path}`;
}

export function docs(text: string | undefined): string[] {
  return text ? [commentText(text)] : [];
}

export function documented(text: string | undefined, statement: string): string {
  return text ? `/** ${commentText(text)} */\n${statement}` : statement;
}

export function union(name: string, members: readonly string[], isExported = true): string {
  const lead = `${isExported ? "export " : ""}type ${name} =`;
  const oneLine = `${members.join(" | ")};`;
  if (fitsOnLine(`${lead} ${oneLine}`)) return `${lead} ${oneLine}`;
  return `${lead}\n  ${fitsOnLine(oneLine, 2) ? oneLine : `| ${members.join("\n  | ")};`}`;
}

/** For a module that is made from these tables. */
export function fromTables({ model, tablesId, symbols }: ModulePlan): Pick<ModuleOptions, "specId" | "source"> {
  return { specId: model.id, source: { alias: "tables", id: tablesId, symbols } };
}
