import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { read, readFolder, root } from "../support/files.js";

test("a folder of the runtime imports only those above it in the architecture's table", () => {
  const order = [...read(root, "docs/architecture.md").matchAll(/^\| `runtime\/([\w-]+)\/` \|/gm)].map(
    ([, name]) => name,
  );
  const files = Object.entries(readFolder(join(root, "runtime"))).filter(([path]) => dirname(path) !== ".");
  const folderOf = (path) => relative(".", path).split(sep)[0];
  expect(order.toSorted()).toEqual([...new Set(files.map(([path]) => folderOf(path)))].sort());
  const rankOf = (path) => [...order, folderOf(path)].indexOf(folderOf(path));
  const upward = files.flatMap(([path, code]) =>
    [...code.matchAll(/(?:from |import\()"(\.[^"]+)"/g)]
      .filter(([, imported]) => rankOf(join(dirname(path), imported)) > rankOf(path))
      .map(([, imported]) => `${path} imports ${imported}`),
  );
  expect(upward).toEqual([]);
});
