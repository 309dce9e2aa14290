import type { Command } from "commander";
import { CONFIG_NAME } from "../../generator/config/find-config.js";
import { init } from "../../generator/config/init.js";
import { addExamples } from "../options.js";
import { tell } from "../terminal.js";

export function define(command: Command): void {
  command.description(`start a project here: write ${CONFIG_NAME} and a folder for specs; nothing is overwritten`);
  addExamples(command, "init && gazflux generate").action(run);
}

function run(): void {
  const written = init();
  if (written.length === 0) tell(`${CONFIG_NAME} already exists, and was left as it is`);
  else tell(`wrote ${written.join(" and ")}; now run gazflux generate`);
}
