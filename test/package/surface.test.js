// What programs may rely on, recorded in surface/ as one fact per line: the names that the user docs show. `vitest -u`
// records a new one. One that is gone fails the test, unless CHANGELOG.md names it.

import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { specs } from "gazflux";
import { Node, Project } from "ts-morph";
import { expect, test } from "vitest";
import { createProgram } from "../../cli/program.ts";
import { specFile } from "../../generator/load/schema.ts";
import { keysAt } from "../../generator/load/yaml-file.ts";
import { english } from "../../runtime/internal.ts";
import { englishRemedies } from "../../toolkit/report/english-remedies.ts";
import { read, root } from "../support/files.js";

const pages = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md") && name !== "architecture.md");
const docs = ["README.md", ...pages.map((name) => `docs/${name}`)].map((page) => read(root, page)).join("\n");

/** The words of a page's code blocks and code spans. */
function namesIn(text) {
  const code = text.match(/^```.*?^```|`[^`]+`/gms) ?? [];
  return new Set(code.flatMap((one) => [...(one.match(/[\w/-]+/g) ?? []), ...(one.match(/\w+/g) ?? [])]));
}

const [shown, announced] = [docs, read(root, "CHANGELOG.md")].map(namesIn);
const nameIn = (fact) => fact.split(/[ .]/).at(-1);

/** A fact ends with the name that it is about. `isPinned` says which of the new facts to record. */
async function expectRecorded(name, facts, isPinned = () => true) {
  const current = new Set(facts);
  const recorded = new Set(read(root, `test/package/surface/${name}.txt`).split("\n").filter(Boolean));
  const removed = [...recorded].filter((fact) => !current.has(fact) && !announced.has(nameIn(fact)));
  expect(removed, `these left the ${name}: restore them, or give the upgrade step in CHANGELOG.md`).toEqual([]);
  const pinned = [...current].filter((fact) => recorded.has(fact) || isPinned(nameIn(fact), fact));
  await expect(`${pinned.sort().join("\n")}\n`).toMatchFileSnapshot(`surface/${name}.txt`);
}

test("exports and types", async () => {
  const { exports } = JSON.parse(read(root, "package.json"));
  const ids = specs.flatMap(({ id }) => [id, dirname(id)]);
  const paths = { ...exports, ...Object.fromEntries(ids.map((id) => [`./${id}`, `./dist/generated/${id}.js`])) };
  const project = new Project({
    tsConfigFilePath: join(root, "tsconfig.json"),
    skipAddingFilesFromTsConfig: true,
    skipLoadingLibFiles: true,
    compilerOptions: { paths: {}, types: [], rootDir: undefined, outDir: undefined },
  });
  const entries = Object.entries(paths)
    .filter(([entry, path]) => !entry.includes("*") && !entry.startsWith("./runtime") && path.endsWith(".js"))
    .map(([entry, path]) => [entry, project.addSourceFileAtPath(join(root, path.replace(/js$/, "d.ts")))]);
  const facts = [];
  // A type's keys are pinned only under the first entry that has it.
  const [seen, repeated] = [new Set(), new Set()];
  for (const [entry, file] of entries) {
    const exported = [...file.getExportedDeclarations()];
    facts.push(...exported.map(([name]) => `gazflux${entry.slice(1)} exports ${name}`));
    // The set grows as it is read, by the types that its members are made of.
    const declarations = new Set(exported.map(([, [declaration]]) => declaration));
    for (const declaration of declarations) {
      const keys = keysOf(declaration).map((key) => `gazflux${entry.slice(1)} has the key ${key}`);
      for (const key of keys) seen.has(declaration) ? repeated.add(key) : facts.push(key);
      seen.add(declaration);
      for (const part of typesUsedBy(declaration)) declarations.add(part);
    }
  }
  await expectRecorded("exports", [...facts, ...repeated], (name, fact) => shown.has(name) && facts.includes(fact));
});

/** Its options, properties and methods. */
function keysOf(declaration) {
  return declaration
    .getDescendants()
    .filter((node) => /^(Property|Method)(Signature|Declaration)$|^GetAccessor$/.test(node.getKindName()))
    .filter((node) => !node.getText().startsWith("private"))
    .map((node) => node.getName());
}

function typesUsedBy(declaration) {
  return declaration
    .getDescendants()
    .flatMap((node) => {
      if (Node.isTypeReference(node)) return node.getTypeName();
      return Node.isExpressionWithTypeArguments(node) ? node.getExpression() : [];
    })
    .flatMap((name) => name.getSymbol() ?? [])
    .flatMap((symbol) => (symbol.getAliasedSymbol() ?? symbol).getDeclarations())
    .filter((node) => Node.isInterfaceDeclaration(node) || Node.isTypeAliasDeclaration(node))
    .filter((node) => !node.getSourceFile().isInNodeModules());
}

test("commands and flags, each command with an example", async () => {
  const { commands } = await createProgram();
  for (const command of commands) {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(new RegExp(`Examples?:\n  gazflux ${command.name()} `));
  }
  const formsOf = ({ long, argChoices = [] }) => [long, ...argChoices.map((choice) => `${long} ${choice}`)];
  await expectRecorded(
    "commands",
    commands.flatMap((command) => command.options.flatMap(formsOf).map((form) => `${command.name()} ${form}`)),
    (name) => shown.has(name),
  );
});

test("diagnostic codes, each with its row in the docs, and the ids of messages", async () => {
  const codes = Object.keys(englishRemedies.byCode);
  const [, tablesOfCodes] = read(root, "docs/diagnostics.md").split("## Errors");
  expect([...tablesOfCodes.matchAll(/^\| `([a-z-]+)`/gm)].map(([, code]) => code)).toEqual(codes);
  const ids = Object.keys(english.messages);
  expect([...new Set(ids.map((id) => id.split("/")[0]))]).toEqual(codes);
  await expectRecorded("diagnostics", [...codes, ...ids]);
});

test("spec keys, each named in the docs", async () => {
  const under = (path) =>
    [...keysAt(specFile, path), "*"].flatMap((key) =>
      path.length > 5 ? [] : [...(key === "*" ? [] : [[...path, key]]), ...under([...path, key])],
    );
  const keys = under([]);
  const reference = read(root, "docs/spec-language.md");
  expect(keys.map((path) => path.at(-1)).filter((key) => !new RegExp(`[\`. {]${key}[\`:.]`).test(reference))).toEqual(
    [],
  );
  await expectRecorded(
    "spec-keys",
    keys.map((path) => path.join(".")),
  );
});
