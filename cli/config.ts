import type { Command } from "commander";
import { findConfig } from "../generator/config/find-config.js";
import type { Config } from "../generator/config/read-config.js";

/** What a command's options gain in a project that has a `gazflux.yaml`. */
export interface Configured {
  /** Only the settings that no flag overrode. */
  config?: Partial<Config>;
}

/** Gives a command's flags their values from `gazflux.yaml`, unless the command line has them. */
export async function applyConfig(command: Command): Promise<void> {
  if (command.name() === "init" || findConfig() === undefined) return;
  const { file, ...settings } = (await import("../generator/config/read-config.js")).readConfig() as Config;
  const applies = (key: string): boolean =>
    command.options.some((option) => option.attributeName() === key) &&
    command.getOptionValueSource(key) !== "cli" &&
    // Elsewhere, --out is where one command's result goes.
    (key !== "out" || command.name() === "generate");
  const applied = Object.entries(settings).filter(([key]) => applies(key));
  for (const [key, value] of applied) command.setOptionValueWithSource(key, value, "config");
  command.setOptionValue("config", { file, ...Object.fromEntries(applied) });
}
