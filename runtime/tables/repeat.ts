export interface FieldReference {
  /** An enclosing record's type, or a header. Without it, the field is the record's own. */
  of?: string;
  field: string;
}

/** How many items a row has: `times`, or what the field `by` says, or else as many as the line holds. */
export interface Repeat {
  times?: number;
  by?: FieldReference;
  /** The count for each value of `by`. Without it, the value is the count. */
  counts?: Readonly<Record<string, number>>;
  /** The field `by` is personal. */
  personal?: boolean;
  min?: number;
  max?: number;
}
