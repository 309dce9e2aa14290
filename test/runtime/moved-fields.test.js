import { validate } from "gazflux";
import { explain } from "gazflux/report";
import { validator } from "gazflux/runtime";
import { expect, test } from "vitest";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const cells = REJJ_LINE.split(";");
/** The first line is whole, as it decides the file's width. */
const reportOn = (line, options) => validate(rejj([REJJ_LINE, line.join(";")]), options);

test.each([
  ["a lost field", [...cells.toSpliced(4, 1), ""], -1, "1 field to the left"],
  ["a separator in a text", cells.toSpliced(1, 1, "Mme", "Yu").slice(0, -1), 1, "1 field to the right"],
  ["two separators in a text", cells.toSpliced(1, 1, "Mme", "Yu", "REY").slice(0, -2), 2, "2 fields to the right"],
  ["a field that is made up for in mid-line", cells.toSpliced(4, 1).toSpliced(22, 0, ""), -1, "to the left"],
])("%s gives one error, whose remedy is not to mend values", async (_, line, by, words) => {
  const { diagnostics, recordCount, rejectedCount } = await reportOn(line);
  expect([recordCount, rejectedCount]).toEqual([1, 1]);
  expect(diagnostics).toMatchObject([
    { id: "field-count/moved", line: 4, value: null, params: { by }, message: expect.stringContaining(words) },
  ]);
  expect(explain(diagnostics[0]).remedy).toMatch(/^ask the distributor for this line again/);
});

test.each([
  ["far apart", rejj([edited(REJJ_LINE, { 9: "20240231", 14: "12x", 31: "abc" })]), [9, 14, 31]],
  ["side by side", rejj([edited(REJJ_LINE, { 6: "a", 7: "b", 8: "c" })]), [6, 7, 8]],
  ["all empty", notf([edited(NOTF_LINE, { 4: "", 5: "", 6: "", 7: "" })]), [4, 5, 6, 7]],
])("faults that no move explains are each reported: %s", async (_, source, fields) => {
  expect((await validate(source)).diagnostics.map(({ field }) => field)).toEqual(fields);
});

test("in fixed width, a lost character gives one error", async () => {
  const date = "type: D, format: AAAAMMJJ, mandatory: O";
  const rows = table(["type: AN, length: X(5)", date, date, date, "type: AN, length: X(3)"]);
  const { spec } = await generated({ "t.yaml": `dialect: { fixedWidth: true }\n${rows}` }, "t");
  const { diagnostics } = await validator(spec)("ABCD202403092024031020240311XY  \n");
  expect(diagnostics).toMatchObject([{ id: "line-length/moved", params: { by: -1, first: 2, last: 4 } }]);
});
