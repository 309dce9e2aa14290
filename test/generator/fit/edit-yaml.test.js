import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { editYaml, REMOVED } from "../../../generator/fit/edit-yaml.ts";
import { read, root } from "../../support/files.js";

const SOURCES = [
  read(root, "spec/gdfd/notf/01-0.yaml"),
  read(root, "examples/meters/spec/acme/intervals.yaml"),
  '\ufeff---\n{ body: { fields: {\n  1: { name: a,\n       type: AN, }, # one\n  2: {} } },\n  title: "x # y" }',
  "title: >\n  on two\n  lines\ndialect:\n  skip:\n    - a # first\n    - b\n  quote: null\n\n# below\nbody:\n    fields:\n        1:\n            name: a\n",
];
const asData = (text) => parse(text, { schema: "failsafe" });
const isMap = (value) => typeof value === "object" && !Array.isArray(value);
const mapsIn = (map, path = []) => [
  [path, map],
  ...Object.entries(map).flatMap(([key, value]) => (isMap(value) ? mapsIn(value, [...path, key]) : [])),
];
const text = fc.oneof(
  fc.constantFrom(
    "X(5)",
    "a: b",
    "#",
    "- x",
    "006",
    "[a]",
    "a, b",
    " a",
    "it's",
    '"',
    "\\d+",
    "é\n",
    "%Y",
    "a #b",
    "*a",
  ),
  fc.string({ minLength: 1 }),
);

test.each(SOURCES.map((source, index) => [index, source]))(
  "an edit changes its own key, and keeps each comment: %i",
  (_, source) => {
    const comments = source.match(/^ *# .*/gm) ?? [];
    fc.assert(
      fc.property(
        fc.nat(),
        fc.nat(),
        fc.oneof(text, fc.array(text, { minLength: 1 }), fc.constant(REMOVED)),
        (mapRank, keyRank, value) => {
          const expected = asData(source);
          const maps = mapsIn(expected);
          const [path, map] = maps[mapRank % maps.length];
          // A key that holds comments loses them with its value, and the last key of a map cannot go.
          const keys = [...Object.keys(map).filter((key) => !isMap(map[key])), "dialect2"];
          const key = keys[keyRank % keys.length];
          fc.pre(value !== REMOVED || (key in map && Object.keys(map).length > 1));
          if (value === REMOVED) delete map[key];
          else map[key] = value;
          const edited = editYaml(source, [{ path: [...path, key], value, mark: "why" }]);
          expect(asData(edited)).toEqual(expected);
          expect(edited).toContain("# fit: why");
          expect(comments.filter((comment) => !edited.includes(comment))).toEqual([]);
        },
      ),
      { seed: 39, numRuns: 150 },
    );
  },
);
