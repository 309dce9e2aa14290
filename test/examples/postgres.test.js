import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { afterAll, expect, test } from "vitest";
import { createTables, loadFlux } from "../../examples/postgres/load.ts";
import { folderWith } from "../support/files.js";
import { edited, REJJ_LINE, REJJ_LINE_35, rejj } from "../support/fluxes.js";

const many = Array.from({ length: 1500 }, (_, index) => edited(REJJ_LINE, { 3: `X${index}` }));
const folder = folderWith({
  sent: rejj(
    [
      REJJ_LINE_35,
      edited(REJJ_LINE_35, { 3: "P2G", 11: "61" }),
      edited(REJJ_LINE_35, { 3: "P2G", 5: "NEW", 11: "62" }),
    ],
    { version: "01-2" },
  ),
  corrected: rejj([edited(REJJ_LINE, { 10: "C", 29: "1200" })], { sequence: 2, day: "20250103" }),
  deleted: rejj([edited(REJJ_LINE, { 10: "A" })], { sequence: 3, day: "20250104" }),
  changed: rejj([REJJ_LINE], { sequence: 3, day: "20250104" }),
  cut: rejj(many, { sequence: 4 }).replace(/.*EOF/, ""),
  bad: rejj([...many, "x"], { sequence: 5 }),
});
const database = new PGlite();
afterAll(() => database.close());

const load = (name) => loadFlux(database, join(folder, name));
const column = async (sql) => (await database.query(sql, [], { rowMode: "array" })).rows.flat();
const inForce = () => column(`SELECT "identifiantPce" || ' ' || energie FROM reading_in_force ORDER BY 1`);

test("a reading is sent, corrected, then deleted, with the oldest file loaded last", async () => {
  await createTables(database);
  await load("corrected");
  expect(await inForce()).toEqual(["P1G 1200"]);
  await load("deleted");
  expect(await inForce()).toEqual([]);
  await load("sent");
  expect(await inForce()).toEqual(["P2G 1197", "P2G 1197"]);

  const origins = () =>
    column("SELECT sequence || ':' || line FROM stbg_rejj_01_3 JOIN flux_file ON id = file_id ORDER BY 1");
  await createTables(database);
  expect(await load("sent")).toBe("already loaded");
  await expect(load("changed")).rejects.toThrow("other records");
  await expect(load("cut")).rejects.toThrow("missing-footer");
  await expect(load("bad")).rejects.toThrow("field-count");
  expect(await origins()).toEqual(["1:3", "1:4", "1:5", "2:3", "3:3"]);
  expect(await column("SELECT count(*) FROM flux_file")).toEqual([3]);
});
