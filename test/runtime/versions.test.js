// A file is read by its own version's layout, or not at all.

import { decode } from "gazflux";
import { decoder, encoder } from "gazflux/runtime";
import { expect, test } from "vitest";
import { faultsOf, flux, NOTF_LINE, notf } from "../support/fluxes.js";
import { generated } from "../support/specs.js";

const FIRST = `extends: gtg/envelope
match: { flux: FACT, distributor: STBG, versions: [01-0] }
identity: { key: [id] }
body:
  fields:
    1: { name: id, label: Id, type: AN, length: X(3), mandatory: O }
    2: { name: tax, label: Tax, type: N, length: 9(3)V99, unit: EUR }
    3: { name: net, label: Net, type: N, length: 9(3)V99, unit: EUR }
`;
const EXTRA = "{ name: extra, label: Extra, type: N, length: 9(3)V99 }";
const LINE = "A;02469;12345";
const next = (version, changes) => `extends: v1\nmatch: { versions: [${version}] }\n${changes}`;
const file = (version, line = LINE) => flux("FACT", [line], { version });

async function specsWith(others) {
  return (await generated({ "v1.yaml": FIRST, ...others })).specs;
}

test.each([
  ["moves a field", `body: { remove: [tax], insert: { 3: ${EXTRA} } }`],
  ["puts another field in the place of one", `body: { remove: [tax], insert: { 2: ${EXTRA} } }`],
  ["has other decimals", "body: { fields: { net: { length: 9(4)V9 } } }"],
  ["has another unit", "body: { fields: { net: { unit: cents } } }"],
  ["has a placeholder", 'body: { fields: { net: { missing: ["12345"] } } }'],
  ["has another decimal mark", 'dialect: { decimal: "," }'],
])("if a version %s, neither module reads the other's files, or writes its header", async (_, changes) => {
  const [v1, v2] = await specsWith({ "v2.yaml": next("02-0", changes) });
  for (const [spec, version] of [
    [v2, "01-0"],
    [[v2], "01-0"],
    [v1, "02-0"],
  ])
    expect(await faultsOf(() => decoder(spec)(file(version), { onReject() {} }))).toMatchObject([
      { severity: "error", code: "version", params: { version } },
    ]);
  const { records, serviceHeader } = await decoder([v1, v2])(file("01-0"));
  expect(records).toEqual([{ id: "A", tax: 24.69, net: 123.45 }]);
  expect(await faultsOf(() => encoder(v2)({ serviceHeader, records: [] }))).toMatchObject([
    { id: "version/other-layout" },
  ]);
});

test("lines that are too wide are read by a later version only if it appends fields", async () => {
  const inserts = next("03-0", `body: { insert: { 2: ${EXTRA} } }`);
  const wide = file("01-0", `${LINE};00100`);
  expect(await faultsOf(async () => decoder(await specsWith({ "v3.yaml": inserts }))(wide))).toMatchObject([
    { code: "field-count" },
  ]);
  // It need not extend the older one, nor be the latest.
  const appends = `${FIRST.replace("01-0", "02-0")}    4: ${EXTRA}`;
  const specs = await specsWith({ "v2.yaml": appends, "v3.yaml": inserts });
  expect(await decoder(specs)(wide)).toMatchObject({
    spec: "v2",
    records: [{ net: 123.45, extra: 1 }],
    warnings: [{ code: "version" }],
  });
  expect(await faultsOf(() => decoder(specs[1])(file("01-0")))).toMatchObject([{ code: "version" }]);
});

test("the message for an unknown version gives a spec that reads it", async () => {
  const source = notf([NOTF_LINE], { version: "01-1" });
  const [{ message }] = await faultsOf(() => decode(source));
  expect(message).toContain('the "as" option');
  const yaml = [...message.matchAll(/"((?:extends|match): .*?)"/g)].map(([, line]) => line).join("\n");
  const own = await generated({ "next.yaml": yaml });
  expect(await own.decode(source)).toMatchObject({ spec: "next", records: [{ originePerte: "MES" }], warnings: [] });
  expect((await decode(source, { as: "stbg/notf/01-0" })).records).toHaveLength(1);
});
