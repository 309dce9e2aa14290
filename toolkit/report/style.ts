import { Html } from "./html.js";

/** On a narrow screen, each row becomes a card whose cells carry their own labels. */
export const STYLE = new Html(`
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 70rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; margin-bottom: 0; }
h2 { font-size: 1.15rem; margin: 2.5rem 0 .3rem; border-bottom: 2px solid #d0d7de; }
h3 { font-size: 1rem; margin: 1.5rem 0 .2rem; }
p { margin: .2rem 0; }
table { border-collapse: collapse; width: 100%; margin: .6rem 0; }
th, td { text-align: left; vertical-align: top; padding: .35rem .6rem; border-bottom: 1px solid #d8dee4; }
th { font-size: .8rem; color: #57606a; vertical-align: bottom; }
h2, p, .name, mark, .text { overflow-wrap: anywhere; }
.short { white-space: nowrap; }
.name, mark { font: 13px/1.6 ui-monospace, monospace; }
mark { background: #fff1c2; color: inherit; padding: 0 2px; white-space: pre; print-color-adjust: exact; }
mark.long { white-space: pre-wrap; }
.file { width: 46%; }
.error { color: #b3101f; } .warning { color: #8a5a00; } .valid { color: #1a7f37; }
.aside, i { color: #57606a; }
a { color: inherit; }
@media screen and (max-width: 46rem) {
  body { margin-top: 1rem; }
  thead { display: none; }
  table, tbody, tr, td { display: block; }
  tr { padding: .5rem 0; border-top: 1px solid #d8dee4; }
  td, td.short, td.file { width: auto; padding: .1rem 0; border: 0; white-space: normal; overflow-wrap: anywhere; }
  td:empty { display: none; }
  td[data-label]::before { content: attr(data-label) " "; margin-right: .3rem; font-size: .8rem; color: #57606a; }
}
@page { margin: 15mm; }
@media print {
  body { font-size: 9.5pt; margin: 0; padding: 0; max-width: none; }
  th, td { padding: .2rem .35rem; }
  .name, mark, th { font-size: 8pt; }
  h2, h3, h2 + p, h3 + p { break-after: avoid; }
  tr { break-inside: avoid; }
  a { text-decoration: none; }
}
`);
