// What programs may rely on, recorded in surface/ as one fact per line. `vitest -u` records a new fact. It never drops
// one: that would be a break, unless the fact was only widened, and then its line is edited by hand.

import { join } from "node:path";
import { specs } from "gazflux";
import { Node, Project } from "ts-morph";
import { expect, test } from "vitest";
import { createProgram } from "../../cli/program.ts";
import { specFile } from "../../generator/load/schema.ts";
import { keysAt } from "../../generator/load/yaml-file.ts";
import { english } from "../../runtime/internal.ts";
import { englishRemedies } from "../../toolkit/report/english-remedies.ts";
import { read, root } from "../support/files.js";

async function expectRecorded(name, facts) {
  const current = new Set(facts);
  const recorded = read(root, `test/package/surface/${name}.txt`).split("\n").filter(Boolean);
  const removed = recorded.filter((fact) => !current.has(fact));
  expect(removed, `these left the ${name}, and released programs may use them`).toEqual([]);
  await expect(`${[...current].sort().join("\n")}\n`).toMatchFileSnapshot(`surface/${name}.txt`);
}

test("exports and types", async () => {
  const { exports } = JSON.parse(read(root, "package.json"));
  const paths = { ...exports, ...Object.fromEntries(specs.map(({ id }) => [`./${id}`, `./dist/generated/${id}.js`])) };
  const project = new Project({
    tsConfigFilePath: join(root, "tsconfig.json"),
    skipAddingFilesFromTsConfig: true,
    skipLoadingLibFiles: true,
    compilerOptions: { paths: {}, types: [], rootDir: undefined, outDir: undefined },
  });
  const entries = Object.entries(paths)
    .filter(([entry, path]) => !entry.includes("*") && path.endsWith(".js"))
    .map(([entry, path]) => [entry, project.addSourceFileAtPath(join(root, path.replace(/js$/, "d.ts")))]);
  const facts = [];
  const declarations = new Set();
  for (const [entry, file] of entries) {
    for (const [name, [declaration]] of file.getExportedDeclarations()) {
      facts.push(`gazflux${entry.slice(1)} exports ${name}`);
      declarations.add(declaration);
    }
  }
  // The set grows as it is read, by the types that are not exported but that exports are made of.
  for (const declaration of declarations) {
    facts.push(...factsOf(declaration));
    for (const part of typesUsedBy(declaration)) declarations.add(part);
  }
  await expectRecorded("exports", facts);
});

/** Its heading, then each member of an interface, a class or a union. */
function factsOf(declaration) {
  const module = /\/generated\/(.*)\.d\.ts$/.exec(declaration.getSourceFile().getFilePath())?.[1];
  const name = `${module ? `${module} ` : ""}${declaration.getName()}`;
  const type = Node.isTypeAliasDeclaration(declaration) ? declaration.getTypeNode() : undefined;
  const members = Node.isUnionTypeNode(type) ? type.getTypeNodes() : (declaration.getMembers?.() ?? []);
  const heading = textOf(declaration, members[0]?.getFullStart()).replace(/^(export )?(declare )?/, "");
  const visible = members.filter((member) => !/^(private|#private)\b/.test(member.getText()));
  return [`${name}: ${heading}`, ...visible.map((member) => `${name} has ${textOf(member)}`)];
}

/** On one line, less its comments and the names of its parameters. */
function textOf(node, end = node.getEnd()) {
  const source = node.getSourceFile().getFullText();
  let text = "";
  let position = node.getStart();
  for (const name of node
    .getDescendants()
    .flatMap((one) => (Node.isParameterDeclaration(one) ? one.getNameNode() : []))) {
    if (name.getStart() >= end) break;
    text += `${source.slice(position, name.getStart())}_`;
    position = name.getEnd();
  }
  return (text + source.slice(position, end))
    .replace(/\/\*\*.*?\*\//gs, "")
    .replace(/\s+/g, " ")
    .replace(/ ?[;{=]$/, "");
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
  const formsOf = ({ flags, argChoices = [] }) => [flags, ...argChoices.map((choice) => `${flags} ${choice}`)];
  await expectRecorded(
    "commands",
    commands.flatMap((command) =>
      [command.usage(), ...command.options.flatMap(formsOf)].map((usage) => `${command.name()} ${usage}`),
    ),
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
