import type { Report } from "gazflux";
import { PAGE_SIZE, type Reply, type Request, type Table } from "./messages.js";

function find<Found extends HTMLElement>(selector: string): Found {
  return document.querySelector(selector) as Found;
}

const status = find("#status");
const search = find<HTMLInputElement>("#search");
let worker: Worker | undefined;
let current: Request | undefined;

/** Each request has a worker of its own, so that a newer one stops the last at once. */
function ask(request: Request): void {
  current = request;
  worker?.terminate();
  worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Reply>) => show(request, data);
  worker.onerror = () => show(request, { failure: "the reader could not be started" });
  worker.postMessage(request);
  find("#range").textContent = "Reading…";
}

function inspect(file: File | undefined): void {
  if (!file) return;
  find("#faults").hidden = true;
  find("#records").hidden = true;
  search.value = "";
  setStatus(`Reading ${file.name}…`, "");
  ask({ file, withReport: true, search: "", skip: 0 });
}

function turnPage(pages: number): void {
  if (current)
    ask({
      file: current.file,
      withReport: false,
      search: search.value,
      skip: pages && current.skip + pages * PAGE_SIZE,
    });
}

function setStatus(text: string, kind: string): void {
  status.textContent = text;
  status.className = kind;
}

function show({ file, skip }: Request, reply: Reply): void {
  if ("failure" in reply) {
    setStatus(`${file.name} cannot be read: ${reply.failure}`, "error");
  } else if ("report" in reply) {
    showReport(file, reply.report);
  } else {
    const count = reply.tables.reduce((total, { rows }) => total + rows.length, 0);
    find("#records .scroll").replaceChildren(...reply.tables.map(render));
    find("#range").textContent = count > 0 ? `${skip + 1} to ${skip + count}` : "No record to show";
    find<HTMLButtonElement>("#previous").disabled = skip === 0;
    find<HTMLButtonElement>("#next").disabled = !reply.more;
    find("#records").hidden = false;
  }
}

function showReport(
  file: File,
  { valid, spec, recordCount, rejectedCount, errorCount, warningCount, omittedCount, diagnostics }: Report,
): void {
  const counts = `records: ${recordCount}, withheld: ${rejectedCount}, errors: ${errorCount}, warnings: ${warningCount}`;
  setStatus(
    `${file.name} is ${valid ? "valid" : "invalid"}${spec ? ` (${spec})` : ""}; ${counts}${omittedCount ? ` (${omittedCount} not listed)` : ""}`,
    valid ? "valid" : "error",
  );
  const rows = diagnostics.map(({ severity, file: entry, line, field, value, message, code, count = 1 }) => ({
    kind: severity,
    cells: [
      [entry, line].filter(Boolean).join(":"),
      String(field ?? ""),
      value ?? "",
      count > 1 ? `${message} (${count} times)` : message,
      `${severity}: ${code}`,
    ],
  }));
  find("#faults .scroll").replaceChildren(render({ columns: ["Line", "Field", "Value", "Cause", "Code"], rows }));
  find("#faults").hidden = rows.length === 0;
}

/** Through `textContent` only: a file's text is never parsed as HTML. */
function render({ columns, rows }: Table): HTMLTableElement {
  const table = document.createElement("table");
  table
    .createTHead()
    .insertRow()
    .append(...columns.map((textContent) => Object.assign(document.createElement("th"), { textContent })));
  const body = table.createTBody();
  for (const { cells, kind } of rows) {
    const row = Object.assign(body.insertRow(), { className: kind });
    for (const text of cells) row.insertCell().textContent = text;
  }
  return table;
}

find("#file").addEventListener("change", () => inspect(find<HTMLInputElement>("#file").files?.[0]));
find("#previous").addEventListener("click", () => turnPage(-1));
find("#next").addEventListener("click", () => turnPage(1));
search.addEventListener("input", () => turnPage(0));
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  inspect(event.dataTransfer?.files[0]);
});
