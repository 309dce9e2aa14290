// What the page and its worker say to each other.

import type { Report } from "gazflux";

export const PAGE_SIZE = 50;

export interface Request {
  file: File;
  /** A new file: validate it too. */
  withReport: boolean;
  search: string;
  skip: number;
}

export interface Table {
  columns: string[];
  rows: { cells: string[]; kind: string }[];
}

export type Reply = { report: Report } | { tables: Table[]; more: boolean } | { failure: string };
