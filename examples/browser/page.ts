import { droppedFiles } from "./dropped-files.js";
import { Lane } from "./lane.js";
import { type ChosenFile, type Flux, PAGE_SIZE } from "./messages.js";
import { renderFluxes, renderTable, summarize } from "./render.js";

/** A page of more is slow to draw. The report has the rest. */
const MAX_FAULTS = 2000;

function find<Found extends HTMLElement>(selector: string): Found {
  return document.querySelector(selector) as Found;
}

const chooser = find<HTMLInputElement>("#file");
const search = find<HTMLInputElement>("#search");
const fluxChoice = find<HTMLSelectElement>("#flux");
const onlyFaulty = find<HTMLInputElement>("#only-faulty");
const language = find<HTMLSelectElement>("#language");
const reading = new Lane();
const downloads = { workbook: new Lane(), report: new Lane() };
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
  startOver("Reading…");
  const listed = await chosen;
  if (choice !== choices) return;
  files = listed;
  fluxes = await reading.run("check", files, null);
  startOver(...summarize(fluxes));
  if (fluxes.length === 0) return;
  showFluxes();
  showFaults();
  search.value = "";
  onlyFaulty.checked = false;
  await showRecords(0);
}

function isRead({ verdict }: Flux): boolean {
  return verdict !== "aside" && verdict !== "unreadable";
}

function isReliable(flux: Flux): boolean {
  return isRead(flux) && !flux.distrust;
}

function showFluxes(): void {
  find("#fluxes .scroll").replaceChildren(renderFluxes(fluxes));
  const reliable = fluxes.filter(isReliable);
  const withheld = reliable.reduce((total, { withheldCount }) => total + withheldCount, 0);
  const failed = fluxes.filter(({ verdict }) => verdict !== "aside").length - reliable.length;
  const leftOut = [
    withheld > 0 && `withheld lines (${withheld})`,
    failed > 0 && `fluxes that fail as a whole (${failed})`,
  ].filter(Boolean);
  find("#left-out").textContent = leftOut.length > 0 ? `The workbook leaves out ${leftOut.join(" and ")}.` : "";
  find<HTMLButtonElement>("#workbook").disabled = reliable.length === 0;
  find("#making").textContent = "";
  fluxChoice.replaceChildren(
    new Option("All fluxes", "-1"),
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
  find("#faults .tables").replaceChildren(
    ...tables,
    count > MAX_FAULTS ? `${count - MAX_FAULTS} more are in the report.` : "",
  );
  find("#faults").hidden = count === 0;
}

async function showRecords(from: number): Promise<void> {
  find("#range").textContent = "Reading…";
  const { tables, more } = await reading.run("page", files, {
    // A file that was not read has a place that no flux matches.
    places: fluxes.map((flux) => (isRead(flux) ? flux.place : [-1, -1])),
    search: search.value,
    flux: Number(fluxChoice.value),
    onlyFaulty: onlyFaulty.checked,
    skip: from,
  });
  skip = from;
  const count = tables.reduce((total, { rows }) => total + rows.length, 0);
  find("#records .tables").replaceChildren(
    ...tables.map((table) => renderTable(table, fluxes[table.flux] as Flux, fluxes[table.flux]?.distrust)),
  );
  find("#range").textContent = count > 0 ? `${skip + 1} to ${skip + count}` : "No line to show";
  find<HTMLButtonElement>("#previous").disabled = skip === 0;
  find<HTMLButtonElement>("#next").disabled = !more;
  find("#records").hidden = false;
}

/** Until a page has come, nobody knows whether there is another. */
function turnPage(pages: number): void {
  if (!reading.isBusy) showRecords(skip + pages * PAGE_SIZE).catch(fail);
}

function makeDownload(kind: "workbook" | "report"): Promise<Blob> {
  const lang = language.value === "fr" ? "fr" : "en";
  if (kind === "workbook")
    return downloads.workbook.run(kind, files, { lang, places: fluxes.filter(isReliable).map(({ place }) => place) });
  const fluxesOf = (index: number): Flux[] => fluxes.filter(({ place }) => place[0] === index);
  const listed = [...files.entries()].filter(([index]) => fluxesOf(index).some(({ verdict }) => verdict !== "aside"));
  const checked = listed.flatMap(([index], rank) => (fluxesOf(index).some(isRead) ? rank : []));
  return downloads.report.run(
    kind,
    listed.map(([, file]) => file),
    { lang, checked },
  );
}

async function download(kind: "workbook" | "report", extension: string): Promise<void> {
  find("#making").textContent = `Making the ${kind}…`;
  const href = URL.createObjectURL(await makeDownload(kind));
  const stem = files.length === 1 ? files[0]?.file.name.replace(/\.\w+$/, "") : "fluxes";
  Object.assign(document.createElement("a"), { href, download: `${stem}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  find("#making").textContent = "";
}

language.value = navigator.language.startsWith("fr") ? "fr" : "en";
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
  const listed = droppedFiles(event.dataTransfer).catch(() =>
    Promise.reject(new Error("The folder could not be listed: choose its files instead.")),
  );
  inspect(listed).catch(fail);
});
for (const control of [search, fluxChoice, onlyFaulty])
  control.addEventListener("input", () => showRecords(0).catch(fail));
find("#previous").addEventListener("click", () => turnPage(-1));
find("#next").addEventListener("click", () => turnPage(1));
find("#workbook").addEventListener("click", () => download("workbook", "xlsx").catch(fail));
find("#report").addEventListener("click", () => download("report", "html").catch(fail));
