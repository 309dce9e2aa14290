import { validator } from "gazflux/runtime";
import { expect, test } from "vitest";
import { generated, table } from "../support/specs.js";

const { spec } = await generated({ "t.yaml": table(["type: AN", "type: AN"]) }, "t");

test("a separator at the end of every line is named, with the key that allows it", async () => {
  const { diagnostics } = await validator(spec)("a;b;\nc;d;\n");
  const message = expect.stringMatching(
    /^3 fields, but 2 are expected: the line ends with ";".*trailingSeparator: true/,
  );
  expect(diagnostics).toMatchObject([1, 2].map((line) => ({ code: "field-count", line, message })));
});

test("after a line that has none, the key is not advised", async () => {
  expect((await validator(spec)("a;b\nc;d;\n")).diagnostics).toMatchObject([{ id: "field-count/record", line: 2 }]);
});
