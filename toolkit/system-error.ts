import { SourceError } from "../runtime/internal.js";

/** The cause of a failed read or system call in a few words, or undefined for any other error. */
export function describeSystemError(error: unknown): string | undefined {
  if (error instanceof SourceError) return error.reason;
  if (!(error instanceof Error && "syscall" in error)) return undefined;
  return /^\w+: (.+?), \w+/.exec(error.message)?.[1] ?? error.message;
}

export function cannotWrite(place: string, error: unknown): Error {
  return new Error(`${place} cannot be written: ${describeSystemError(error) ?? (error as Error).message}`, {
    cause: error,
  });
}
