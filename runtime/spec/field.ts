import type { CodeList } from "./code-list.js";
import type { FieldKind } from "./field-kind.js";
import type { DateFormat, NumberFormat, Pattern } from "./formats.js";

export type SectionName = "serviceHeader" | "functionalHeader" | "body" | "footer";

/** One row of a guide's table. */
export interface Field {
  number: number;
  name: string;
  label: string;
  /** The guide's type, such as `AN`. */
  type: string;
  /** The guide's length, such as `X(13)`. */
  length?: string;
  format?: string;
  mandatory: boolean;
  unit?: string;
  /** Its values are about a person, and are masked in messages. */
  personal?: boolean;
  /** Its values point to a customer, a meter or a contract. Like personal ones, they are replaced in an anonymized file. */
  identifier?: boolean;
  kind: FieldKind;
  /** Most characters of a text or a code. */
  size?: number;
  /** In fixed width: where it starts, from 1, and how many characters it takes. */
  position?: number;
  width?: number;
  numeric?: NumberFormat;
  dated?: DateFormat;
  codes?: CodeList;
  pattern?: Pattern;
}
