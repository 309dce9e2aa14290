// Made-up hourly bids, in each spelling that a spec can declare.

import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compileSpecFolder } from "../../dist/generator/cache.js";
import { alternate, here, median, node, pairedRatio, table } from "./rounds.js";

const LINES = 800_000;
const MOST_ROUNDS = 7;
const NOTICE = "These figures are made up, and come with no warranty.";
const pad = (number) => String(number).padStart(2, "0");
const grouped = (number) =>
  number
    .toFixed(1)
    .replace(".", ",")
    .replace(/\B(?=(\d{3})+,)/g, ".");
const dayOf = (day) => day.toISOString().slice(0, 10);

const PLAIN = {
  dialect: "",
  end: ['format: "YYYY-MM-DD HH:mm"', (day, hour) => `${dayOf(day)} ${pad(hour)}:00`],
  amount: ["", (amount) => amount.toFixed(1)],
  site: ["", (site) => site],
};
const FORMS = {
  "None of them": {},
  "24:00, thousands and a skipped notice": {
    dialect: `decimal: ",", thousands: ".", skip: ['These figures .*']`,
    end: ['format: "YYYY-MM-DD HH:mm", endOfDay: true', (day, hour) => `${dayOf(day)} ${pad(hour + 1)}:00`],
    amount: ["", grouped],
    last: NOTICE,
  },
  "No leading zeros": {
    end: [
      'format: "D.M.YYYY H:mm"',
      (day, hour) => `${day.getUTCDate()}.${day.getUTCMonth() + 1}.${day.getUTCFullYear()} ${hour}:00`,
    ],
  },
  "Month names": {
    end: ['format: "DD MMM YYYY HH:mm"', (day, hour) => `${day.toUTCString().slice(5, 16)} ${pad(hour)}:00`],
  },
  "A fraction, on half of the lines": {
    end: [
      'format: ["YYYY-MM-DD HH:mm:ss.fff", "YYYY-MM-DD HH:mm:ss"]',
      (day, hour) => `${dayOf(day)} ${pad(hour)}:00:00${hour % 2 ? ".250" : ""}`,
    ],
  },
  "A symbol": { amount: [", symbol: €", (amount) => `${amount.toFixed(1)} €`] },
  "A text aligned right": { site: [", align: right", (site) => site.padStart(18)] },
  "Another quote": { dialect: "quote: '~'", site: ["", (site) => `~${site}~`] },
  "A skip that any line could start with": { dialect: "skip: ['.*warranty.']", last: NOTICE },
};

function specOf({ dialect, end, amount, site }) {
  return `dialect: { ${dialect} }
body:
  fields:
    1: { name: site, label: Site, type: AN, length: X(14), mandatory: O${site[0]} }
    2: { name: end, label: End, type: D, mandatory: O, ${end[0]} }
    3: { name: zone, label: Zone, type: AN, length: X(2) }
    4: { name: offers, label: Offers, type: N, length: 9(4) }
    5: { name: energy, label: Energy, type: N${amount[0]} }
    6: { name: price, label: Price, type: N${amount[0]} }
`;
}

function fileOf({ end, amount, site, last = "" }) {
  const lines = Array.from({ length: LINES }, (_, index) => {
    const day = new Date(Date.UTC(2024, 0, 1 + (Math.floor(index / 24) % 366)));
    const figures = [(index * 7919) % 250_000, (index * 104_729) % 3000].map((tenths) => amount[1](tenths / 10));
    return [
      site[1](`GI${100_000 + Math.floor(index / 8784)}`),
      end[1](day, index % 24),
      "ES",
      index % 997,
      ...figures,
    ].join(";");
  });
  return `${lines.join("\r\n")}\r\n${last}`;
}

export async function spellings(rounds) {
  const folder = mkdtempSync(join(tmpdir(), "gazflux-spellings-"));
  const forms = Object.entries(FORMS).map(([name, form]) => ({ ...PLAIN, ...form, name }));
  for (const [index, form] of forms.entries()) writeFileSync(join(folder, `f${index}.yaml`), specOf(form));
  const compiled = await compileSpecFolder(folder);
  const path = join(folder, "bids.csv");
  const rows = forms.map((form, index) => {
    writeFileSync(path, fileOf(form));
    const url = new URL(`f${index}.js`, compiled).href;
    const [ours, theirs] = alternate(
      Math.min(rounds, MOST_ROUNDS),
      ["gazflux", "uDSV"].map((name) => () => JSON.parse(node([here("measure-spellings.js"), name, url, path]).stdout)),
    );
    if (new Set([...ours, ...theirs].map(({ checksum }) => checksum)).size !== 1)
      throw new Error(`${form.name}: the contenders saw different records`);
    return [
      form.name,
      `${(statSync(path).size / 1e6 / median(ours, "seconds")).toFixed(0)} MB/s`,
      pairedRatio(theirs, ours),
    ];
  });
  rmSync(folder, { recursive: true });
  table(`${LINES} hourly bids, in a declared spelling`, ["", "Speed", "Over uDSV's objects"], rows);
}
