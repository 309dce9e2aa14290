import type { Field, FieldKind } from "../field.js";
import type { Dialect } from "../layout.js";
import type { Notes } from "./notes.js";

/** Reads one kind of field from its text, which is not empty. Undefined after a fault. */
export type Parser = (text: string, notes: Notes, field: Field, dialect: Dialect) => unknown;

export type Parsers = Partial<Record<FieldKind, Parser>>;
