// Options that several commands share.

import { statSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { AllowableCode, ValidateOptions } from "gazflux/runtime";
import { allowableCodes, encodings } from "../runtime/internal.js";
import { isDay } from "../toolkit/days.js";
import { UsageError } from "./status.js";

export interface ReadingOptions extends ValidateOptions {
  spec?: string;
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (!/^\d{1,15}$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Expected a whole number from ${least}.`);
    return Number(text);
  };
}

export function isoDate(text: string): string {
  if (!isDay(text)) throw new InvalidArgumentError("Expected a day such as 2025-01-31.");
  return text;
}

export function requireFolder(path: string): string {
  if (!statSync(path).isDirectory())
    throw new UsageError(`${path} is not a folder; --spec takes the folder that holds the YAML files`);
  return path;
}

export function specOption(): Option {
  return new Option("--spec <dir>", "a folder of your own specs, beside the built-in ones");
}

export function asOption(): Option {
  return new Option("--as <id>", "read with this spec, whatever the header says");
}

export function encodingOption(
  description = "the files' encoding (default: the spec's, or else found line by line)",
): Option {
  return new Option("--encoding <name>", description).choices(encodings);
}

export function languageOption(description: string): Option {
  return new Option("--lang <language>", `${description} (default: en)`).choices(["en", "fr"]);
}

export function formatOption(...formats: [string, ...string[]]): Option {
  return new Option("--format <format>", "what to write").choices(formats).default(formats[0]);
}

export function allowOption(): Option {
  const collect = (text: string, earlier: AllowableCode[] = []): AllowableCode[] => {
    const codes = text.split(",") as AllowableCode[];
    if (!codes.every((code) => allowableCodes.includes(code)))
      throw new InvalidArgumentError(`Only ${allowableCodes.join(", ")} can be allowed.`);
    return [...earlier, ...codes];
  };
  return new Option("--allow <code>", `make this error a warning: ${allowableCodes.join(", ")}; repeatable`).argParser(
    collect,
  );
}

export function showPersonalOption(): Option {
  return new Option(
    "--show-personal",
    "give personal values, and lines that could not be split, in messages and reports",
  );
}

export function addCheckingOptions(command: Command): Command {
  return command
    .addOption(specOption())
    .addOption(allowOption())
    .option("--strict", "fail on any warning")
    .addOption(showPersonalOption());
}

export function addReadingOptions(command: Command): Command {
  return addCheckingOptions(command)
    .addOption(asOption())
    .addOption(encodingOption())
    .option("--max-diagnostics <n>", "diagnostics kept per flux; the rest are counted (default: 1000)", wholeNumber(1))
    .option("--max-entry-bytes <n>", "the most that an archive's entry may unpack to (default: 4 GiB)", wholeNumber(1));
}

export function addExamples(command: Command, ...lines: string[]): Command {
  return command.addHelpText(
    "after",
    `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  gazflux ${line}`).join("\n")}`,
  );
}
