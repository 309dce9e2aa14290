import type { Language } from "gazflux/runtime";
import { droppedFiles } from "./dropped-files.js";
import { Lane } from "./lane.js";
import { firstLanguage, rememberLanguage, translatePage } from "./language.js";
import { type ChosenFile, type Download, type Flux, PAGE_SIZE } from "./messages.js";
import { renderFluxes, renderTable, summarize } from "./render.js";
import { WORDS } from "./words.js";

/** A page of more is slow to draw. The report has the rest. */
const MAX_FAULTS = 2000;

function find<Found extends HTMLElement>(selector: string): Found {
  return document.querySelector(selector) as Found;
}

const chooser = find<HTMLInputElement>("#file");
const search = find<HTMLInputElement>("#search");
const fluxChoice = find<HTMLSelectElement>("#flux");
const onlyFaulty = find<HTMLInputElement>("#only-faulty");
const pageLanguage = find<HTMLSelectElement>("#page-language");
const downloadLanguage = find<HTMLSelectElement>("#language");
const reading = new Lane();
const downloads = { workbook: new Lane(), report: new Lane() };
let language = firstLanguage();
let words = WORDS[language];
let files: ChosenFile[] = [];
let fluxes: Flux[] = [];
let skip = 0;
/** Counts the choices, so that a folder that is slow to list never follows a later one. */
let choices = 0;

/** Whatever was said of the files before no longer stands. */
function startOver(status: string, kind = ""): void {
  for (const lane of [reading, ...Object.values(downloads)]) lane.stop();
  for (const section of document.querySelectorAll("section")) section.hidden = true;
  Object.assign(find("#status"), { textContent: status, className: kind });
}

function fail(error: Error): void {
  find("#range").textContent = "";
  startOver(error.message, "error");
}

async function inspect(chosen: Promise<ChosenFile[]> | ChosenFile[]): Promise<void> {
  const choice = ++choices;
  startOver(words.reading);
  const listed = await chosen;
  if (choice !== choices) return;
  files = listed;
  search.value = "";
  onlyFaulty.checked = false;
  await showFiles();
}

async function showFiles(): Promise<void> {
  startOver(words.reading);
  fluxes = await reading.run({ job: "check", files, given: null, language });
  startOver(...summarize(fluxes, words));
  if (fluxes.length === 0) return;
  showFluxes();
  showFaults();
  await showRecords(0);
}

function speak(chosen: Language): void {
  language = chosen;
  words = WORDS[chosen];
  pageLanguage.value = downloadLanguage.value = chosen;
  translatePage(chosen);
  // The worker words the faults, so the files are read again.
  if (files.length > 0) showFiles().catch(fail);
  else startOver("");
}

function isRead({ verdict }: Flux): boolean {
  return verdict !== "aside" && verdict !== "unreadable";
}

function isReliable(flux: Flux): boolean {
  return isRead(flux) && !flux.distrust;
}

function showFluxes(): void {
  find("#fluxes .scroll").replaceChildren(renderFluxes(fluxes, words));
  const reliable = fluxes.filter(isReliable);
  const withheld = reliable.reduce((total, { withheldCount }) => total + withheldCount, 0);
  const failed = fluxes.filter(({ verdict }) => verdict !== "aside").length - reliable.length;
  const hasRecords = reliable.some(({ recordCount }) => recordCount > 0);
  find("#left-out").textContent = !hasRecords
    ? words.noRecord
    : withheld + failed > 0
      ? words.leftOut(withheld, failed)
      : "";
  find<HTMLButtonElement>("#workbook").disabled = !hasRecords;
  find<HTMLButtonElement>("#report").disabled = fluxes.every(({ verdict }) => verdict === "aside");
  find("#making").textContent = "";
  fluxChoice.replaceChildren(
    new Option(words.allFluxes, "-1"),
    ...fluxes.flatMap((flux, index) => (isRead(flux) ? new Option(flux.label, String(index)) : [])),
  );
  fluxChoice.hidden = fluxChoice.length < 3;
  find("#fluxes").hidden = false;
}

function showFaults(): void {
  let count = 0;
  const tables = fluxes.flatMap((flux) => {
    const rows = flux.faults.rows.slice(0, Math.max(0, MAX_FAULTS - count));
    count += flux.faults.rows.length;
    return rows.length > 0 ? renderTable({ ...flux.faults, rows }, flux) : [];
  });
  find("#faults .tables").replaceChildren(...tables, count > MAX_FAULTS ? words.moreFaults(count - MAX_FAULTS) : "");
  find("#faults").hidden = count === 0;
}

async function showRecords(from: number): Promise<void> {
  find("#range").textContent = words.reading;
  const given = {
    // A file that was not read has a place that no flux matches.
    places: fluxes.map((flux): Flux["place"] => (isRead(flux) ? flux.place : [-1, -1])),
    search: search.value,
    flux: Number(fluxChoice.value),
    onlyFaulty: onlyFaulty.checked,
    skip: from,
  };
  const { tables, more } = await reading.run({ job: "page", files, given, language });
  skip = from;
  const count = tables.reduce((total, { rows }) => total + rows.length, 0);
  find("#records .tables").replaceChildren(
    ...tables.map((table) => renderTable(table, fluxes[table.flux] as Flux, fluxes[table.flux]?.distrust)),
  );
  find("#range").textContent = count > 0 ? words.range(skip + 1, skip + count) : words.noLine;
  find<HTMLButtonElement>("#previous").disabled = skip === 0;
  find<HTMLButtonElement>("#next").disabled = !more;
  find("#records").hidden = false;
}

/** Until a page has come, nobody knows whether there is another. */
function turnPage(pages: number): void {
  if (!reading.isBusy) showRecords(skip + pages * PAGE_SIZE).catch(fail);
}

function makeDownload(kind: "workbook" | "report"): Promise<Download> {
  const lang = downloadLanguage.value as Language;
  const places = fluxes.filter(isReliable).map(({ place }) => place);
  if (kind === "workbook") return downloads.workbook.run({ job: kind, files, given: { lang, places }, language });
  const fluxesOf = (index: number): Flux[] => fluxes.filter(({ place }) => place[0] === index);
  const listed = [...files.entries()].filter(([index]) => fluxesOf(index).some(({ verdict }) => verdict !== "aside"));
  const checked = listed.flatMap(([index], rank) => (fluxesOf(index).some(isRead) ? rank : []));
  return downloads.report.run({ job: kind, files: listed.map(([, file]) => file), given: { lang, checked }, language });
}

async function download(kind: "workbook" | "report", extension: string): Promise<void> {
  find("#making").textContent = words.making[kind];
  const { blob, repeats, refusals = [], isInForce } = await makeDownload(kind);
  if (!blob) {
    find("#making").textContent = refusals.length > 0 ? [words.noWorkbook, ...refusals].join(" ") : words.noRecord;
    return;
  }
  const href = URL.createObjectURL(blob);
  const stem = files.length === 1 ? files[0]?.file.name.replace(/\.\w+$/, "") : "fluxes";
  Object.assign(document.createElement("a"), { href, download: `${stem}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  const notes = repeats.map(({ file, original }) => words.repeat(file, original));
  find("#making").textContent = [...(isInForce ? [words.inForceOnly] : []), ...notes].join(" ");
}

speak(language);
pageLanguage.addEventListener("change", () => {
  speak(pageLanguage.value as Language);
  rememberLanguage(language);
});
find("#choose").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", () => {
  const chosen = [...(chooser.files ?? [])].map((file) => ({ file, path: file.name }));
  // Else choosing the same name again, for a file that has changed, would not count as a change.
  chooser.value = "";
  if (chosen.length > 0) inspect(chosen).catch(fail);
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  const listed = droppedFiles(event.dataTransfer).catch(() => Promise.reject(new Error(words.notListed)));
  inspect(listed).catch(fail);
});
for (const control of [search, fluxChoice, onlyFaulty])
  control.addEventListener("input", () => showRecords(0).catch(fail));
find("#previous").addEventListener("click", () => turnPage(-1));
find("#next").addEventListener("click", () => turnPage(1));
find("#workbook").addEventListener("click", () => download("workbook", "xlsx").catch(fail));
find("#report").addEventListener("click", () => download("report", "html").catch(fail));
