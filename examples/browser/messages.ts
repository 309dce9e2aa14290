// What the page and its worker say to each other.

import type { Language } from "gazflux/runtime";

export const PAGE_SIZE = 50;

export interface ChosenFile {
  file: File;
  /** With the dropped folder that it lies in, if any. */
  path: string;
}

export type Verdict = "valid" | "doubtful" | "invalid" | "cut" | "damaged" | "unreadable" | "aside";

export interface Cell {
  text: string;
  kind?: "faulty" | "wide";
}

export interface Table {
  /** The index of its flux. */
  flux: number;
  columns: string[];
  rows: { cells: Cell[]; kind: "error" | "warning" | "" }[];
}

/** One flux, or a file that gave none. */
export interface Flux {
  /** Where it is: the index of its file, and its rank there. */
  place: [file: number, rank: number];
  label: string;
  /** Its title, date, contract and sequence. */
  facts: string[];
  verdict: Verdict;
  /** Its counts, or why it was not read. */
  content: string;
  recordCount: number;
  withheldCount: number;
  /** Set if it fails as a whole: why even its sound records cannot be relied on. */
  distrust: string | undefined;
  faults: Table;
}

export interface Query {
  search: string;
  /** Its index, or -1 for all. */
  flux: number;
  onlyFaulty: boolean;
  skip: number;
}

export interface Download {
  /** Undefined if it would be empty, or if its figures could be wrong. `refusals` then say why. */
  blob?: Blob;
  refusals?: string[];
  /** It has only the records in force. */
  isInForce?: boolean;
  /** The fluxes that it leaves out, as an earlier one is the same. */
  repeats: { file: string; original: string }[];
}

/** What the worker can do: for each job, what it is given beside the files, and what it gives. */
export interface Jobs {
  check: { given: null; result: Flux[] };
  page: { given: Query & { places: Flux["place"][] }; result: { tables: Table[]; more: boolean } };
  workbook: { given: { places: Flux["place"][]; lang: Language }; result: Download };
  report: { given: { checked: number[]; lang: Language }; result: Download };
}

export interface Request<Job extends keyof Jobs> {
  job: Job;
  files: ChosenFile[];
  given: Jobs[Job]["given"];
  /** The page's. */
  language: Language;
}

export type Reply<Job extends keyof Jobs> = { result: Jobs[Job]["result"] } | { failure: string };
