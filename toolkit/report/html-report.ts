// One page for the sender of the files. Its table of files is given as they are read; their faults wait in a store.

import { fileNameParser, type Language, type Report } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";
import { baseName, type Catalog, checkLanguage, fieldInRole, shortExtensionOf } from "../../runtime/internal.js";
import { localDayOf, requireDay } from "../days.js";
import type { Store } from "../sources.js";
import { faultTables } from "./fault-tables.js";
import { type Html, html } from "./html.js";
import { isFlux, publishedName, readFlux } from "./read-flux.js";
import { STYLE } from "./style.js";
import { listFaults } from "./whole-file.js";
import { counted, nameFailure, speakerOf, spellCount, spellDay, WORDS } from "./words.js";

export interface PageOptions {
  /** Default: `en`. */
  lang?: Language | undefined;
  /** The report's date, as in `2025-01-31`. Default: the machine's. */
  today?: string | undefined;
  showPersonal?: boolean | undefined;
}

const FACTS = ["distributor", "contract", "sequence", "created"] as const;

export class HtmlReport {
  readonly start: string;
  private readonly language: Language;
  private readonly say: ReturnType<typeof speakerOf>;
  private readonly showPersonal: boolean;
  private readonly sections: Store;
  private readonly specs: Catalog;
  private count = 0;
  private otherCount = 0;

  constructor(specs: Catalog, options: PageOptions, sections: Store) {
    const { lang = "en", today = localDayOf(new Date()), showPersonal = false } = options;
    checkLanguage(lang);
    requireDay("today", today);
    this.language = lang;
    this.say = speakerOf(lang);
    this.showPersonal = showPersonal;
    this.sections = sections;
    this.specs = specs;
    this.start = html`<!doctype html>
<html lang="${lang}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${this.say("title")}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${this.say("title")}</h1>
<p class="aside">${this.say("dated")} ${spellDay(today, lang)}. ${this.say(showPersonal ? "isPersonal" : "isMasked")}</p>
<table>
<thead><tr>${(["file", "contract", "sequence", "result", "counts"] as const).map((word) => html`<th>${this.say(word)}</th>`)}</tr></thead>
`.markup;
  }

  /** Reads the flux to its end, and gives its row. Its spec must have cautious marks. `path` is that of its file. */
  async flux(scan: FluxScan, path: string): Promise<string> {
    const { language, showPersonal } = this;
    const { report, lines } = await readFlux(scan);
    const { spec } = scan;
    const isContractHidden = !showPersonal && fieldInRole(spec?.serviceHeader ?? null, "contract")?.personal;
    const identity = { ...scan.identity, ...(isContractHidden && { contract: undefined }) };
    const faults = listFaults(report);
    const { listed: diagnostics, suspectCount, omittedCount } = faults;
    const failure = nameFailure(faults, language);
    const name = this.named(publishedName(scan, path), isFlux(scan, report));
    const id = `file-${++this.count}`;
    if (diagnostics.length > 0) {
      const facts = FACTS.flatMap((fact) => {
        const value = identity[fact];
        return value === undefined
          ? []
          : `${this.say(fact)} ${fact === "created" ? spellDay(String(value), language) : value}`;
      });
      const section = html`<h2 id="${id}">${spec?.title ?? name}</h2>
<p class="aside">${spec && html`<span class="name">${name}</span><br>`}${facts.join(" · ")}</p>
${spec && failure && html`<p><b class="error">${this.say("failsWhole")}</b></p>`}${faultTables({ spec, diagnostics, lines, language, showPersonal })}${suspectCount > 0 && html`<p>${this.say("suspect")}${spellCount(suspectCount, language)}.</p>`}${omittedCount > 0 && html`<p>${this.say("omitted")}${spellCount(omittedCount, language)}.</p>`}
`;
      this.sections.add(new TextEncoder().encode(section.markup));
    }
    const link =
      diagnostics.length > 0
        ? html`<a class="name" href="#${id}">${name}</a>`
        : html`<span class="name">${name}</span>`;
    const verdict = report.errorCount > 0 ? "invalid" : report.warningCount > 0 ? "doubtful" : "valid";
    const file = html`${spec && html`${spec.title}<br>`}${link}`;
    return this.row(
      file,
      identity.contract,
      identity.sequence,
      spec ? verdict : "unreadable",
      spec ? (faults.harm === "damaged" ? this.say("notCounted") : this.countsOf(report)) : (failure ?? ""),
      spec ? failure : undefined,
    );
  }

  /** The row of a file that could not be opened, or not read to its end. */
  unreadable(path: string): string {
    const name = html`<span class="name">${this.named(baseName(path.replace(/[/\\]+$/, "")), false)}</span>`;
    return this.row(name, undefined, undefined, "unreadable", this.say("notChecked"));
  }

  *end(): Generator<string> {
    yield html`</table>
<p class="aside">${this.say("legend")}</p>
`.markup;
    const decoder = new TextDecoder();
    for (const bytes of this.sections.chunks()) yield decoder.decode(bytes, { stream: true });
    yield "</body>\n</html>\n";
  }

  /** A file that is no flux may be anything, and its name may be a person's. Only its extension is given. */
  private named(name: string, isOfFlux: boolean): string {
    if (name === "-") return this.say("unnamed");
    if (isOfFlux || this.showPersonal || fileNameParser(this.specs)(name)) return name;
    const extension = shortExtensionOf(name);
    return `${this.say("otherFile")} ${++this.otherCount}${extension ? ` (${extension})` : ""}`;
  }

  private row(
    file: Html,
    contract: string | undefined,
    sequence: number | undefined,
    verdict: "valid" | "doubtful" | "invalid" | "unreadable",
    content: string,
    failure?: string,
  ): string {
    const colour = verdict === "valid" ? "valid" : verdict === "doubtful" ? "warning" : "error";
    return html`<tr><td class="file">${file}</td><td class="short" data-label="${this.say("contract")}">${contract}</td><td class="short" data-label="${this.say("sequence")}">${sequence}</td><td class="short"><b class="${colour}">${this.say(verdict)}${failure && html`<br>${failure}`}</b></td><td>${content}</td></tr>
`.markup;
  }

  private countsOf({ recordCount, rejectedCount, skippedCount, errorCount, warningCount }: Report): string {
    const counts = [
      [recordCount, WORDS.record],
      [rejectedCount, WORDS.withheld],
      [skippedCount, WORDS.skipped],
      [errorCount, WORDS.error],
      [warningCount, WORDS.warning],
    ] as const;
    return counts
      .flatMap(([count, noun], index) => (count > 0 || index === 0 ? counted(count, noun, this.language) : []))
      .join(", ");
  }
}
