import type { AllowableCode } from "../diagnostics/diagnostic.js";
import type { Cause, MessageId } from "../diagnostics/messages.js";

/** The warnings that say how an unusual value was read. */
export type Normalization = Exclude<Extract<MessageId, `normalized/${string}`>, "normalized/separator">;

/** Takes the errors and warnings of the field that is being read or written. */
export interface FieldNotes {
  /** The errors that the caller turns into warnings. */
  readonly allow: readonly AllowableCode[];
  fail(cause: Cause): undefined;
  warn(cause: Cause): void;
  normalized(id: Normalization): void;
}
