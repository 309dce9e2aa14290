// What programs may rely on. A name or a member that leaves these snapshots is a break; a new one is not.

import { join } from "node:path";
import { specs } from "gazflux";
import { Node, Project } from "ts-morph";
import { expect, test } from "vitest";
import { createProgram } from "../../cli/program.ts";
import { keysAt } from "../../generator/load/schema.ts";
import { remedies } from "../../toolkit/report/remedies.ts";
import { read, root } from "../support/files.js";

const snapshot = (name, lines) => expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(`surface/${name}.txt`);

test("exports and types", async () => {
  const { exports } = JSON.parse(read(root, "package.json"));
  const paths = { ...exports, ...Object.fromEntries(specs.map(({ id }) => [`./${id}`, `./dist/generated/${id}.js`])) };
  const project = new Project({
    tsConfigFilePath: join(root, "tsconfig.json"),
    skipAddingFilesFromTsConfig: true,
    compilerOptions: { paths: {}, types: [], rootDir: undefined, outDir: undefined },
  });
  const seen = new Set();
  const lines = [];
  for (const [entry, path] of Object.entries(paths).filter(
    ([key, target]) => !key.includes("*") && target.endsWith(".js"),
  )) {
    lines.push(`## ${entry}`);
    const file = project.addSourceFileAtPath(join(root, path.replace(/js$/, "d.ts")));
    for (const [name, [declaration]] of [...file.getExportedDeclarations()].sort(([a], [b]) => (a < b ? -1 : 1)))
      lines.push(...describe(name, declaration, seen));
  }
  await snapshot("exports", lines);
});

/** A declaration is written out where it is first met, with the unexported types that it is made of. */
function describe(name, declaration, seen) {
  if (seen.has(declaration)) return [name];
  seen.add(declaration);
  const text = declaration
    .getText()
    .replace(/ *\/\*\*.*?\*\/\n| *private .*?;\n/gs, "")
    .replace(/^(export )?(declare )?/, "");
  const named = declaration
    .getDescendants()
    .filter(
      (node) =>
        Node.isIdentifier(node) &&
        (Node.isTypeReference(node.getParent()) || Node.isExpressionWithTypeArguments(node.getParent())),
    );
  const parts = named
    .flatMap((node) => node.getDefinitionNodes())
    .filter(
      (node) =>
        (Node.isInterfaceDeclaration(node) || Node.isTypeAliasDeclaration(node)) &&
        !node.getSourceFile().isInNodeModules(),
    );
  return [text, ...parts.flatMap((part) => (seen.has(part) ? [] : describe(part.getName(), part, seen)))];
}

test("commands and flags, each command with an example", async () => {
  const { commands } = await createProgram();
  for (const command of commands) {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(new RegExp(`Examples?:\n  gazflux ${command.name()} `));
  }
  const flag = ({ flags, argChoices }) => `  ${flags}${argChoices ? ` ${argChoices.join("|")}` : ""}`;
  await snapshot(
    "commands",
    commands.flatMap((command) => [`${command.name()} ${command.usage()}`, ...command.options.map(flag)]),
  );
});

test("diagnostic codes, each with its row in the docs", async () => {
  const codes = Object.keys(remedies);
  expect([...read(root, "docs/diagnostics.md").matchAll(/^\| `([a-z-]+)`/gm)].map(([, code]) => code)).toEqual(codes);
  await snapshot("diagnostics", codes);
});

test("spec keys, each named in the docs", async () => {
  const under = (path) =>
    [...keysAt(path), "*"].flatMap((key) =>
      path.length > 5 ? [] : [...(key === "*" ? [] : [[...path, key]]), ...under([...path, key])],
    );
  const keys = under([]);
  const reference = read(root, "docs/spec-language.md");
  expect(keys.map((path) => path.at(-1)).filter((key) => !new RegExp(`[\`. {]${key}[\`:.]`).test(reference))).toEqual(
    [],
  );
  await snapshot(
    "spec-keys",
    keys.map((path) => path.join(".")),
  );
});
