// Exit statuses, and the one place where a failure becomes a message.

import { CommanderError } from "commander";
import { FluxError } from "gazflux/runtime";
import { ConfigError, GeneratorError } from "../generator/errors.js";
import { printable } from "../runtime/internal.js";
import { describeSystemError } from "../toolkit/system-error.js";
import { thisRun } from "./run.js";
import { tell } from "./terminal.js";

export const FAULTY = 1;
export const USAGE = 2;

export class UsageError extends Error {}

/** The worst status so far stands. */
export function failWith(status: number): void {
  thisRun.status = Math.max(status, thisRun.status);
}

/** `path` is what was being read, for a system error that names nothing. */
export function reportFailure(error: unknown, path?: string): void {
  if (error instanceof CommanderError) {
    failWith(error.exitCode === 0 ? 0 : USAGE);
  } else if (error instanceof GeneratorError) {
    tell(error.lines.map(printable).join("\n"));
    failWith(error instanceof ConfigError ? USAGE : FAULTY);
  } else {
    const cause = describeSystemError(error);
    const place = cause && (path ?? (error as NodeJS.ErrnoException).path);
    const message = cause ?? (error instanceof Error ? error.message : String(error));
    tell(`gazflux: ${place ? `${printable(place)}: ` : ""}${message.split("\n").map(printable).join("\n")}`);
    failWith(error instanceof FluxError ? FAULTY : USAGE);
  }
}
