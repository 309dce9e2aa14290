// A made-up format that has selectors, repeats, signs and links, and one sound file of it.

import { join } from "node:path";
import { root } from "./files.js";

export const invoicesFolder = join(root, "test/emitted/repeats-and-links/spec");

export const INVOICES = [
  "B;1;EUR;3;000012500;CUST0042",
  "L;I;CUST0042;;0012050;D;20;;2;PEAK;123456789012345678;OFF;7",
  "paid late",
  "L;I;CUST0042;;0000025;C;;100;0",
  "L;R;2024060;1.50;0.75-",
  "E;119.50",
];
