#!/usr/bin/env node
import { createProgram } from "./program.js";
import { reportFailure } from "./status.js";

// Each write deals with its own error.
process.stdout.on("error", () => {});
// With nowhere to send messages, the data is still worth writing.
process.stderr.on("error", () => {});

try {
  await (await createProgram(process.argv[2])).parseAsync();
} catch (error) {
  reportFailure(error);
}
