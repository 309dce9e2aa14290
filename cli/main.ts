#!/usr/bin/env node
import { createProgram } from "./program.js";
import { reportFailure } from "./status.js";

// A reader that has seen enough, such as `head`, closes the pipe: that is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") reportFailure(error);
  process.exit();
});
// With nowhere to send messages, the data is still worth writing.
process.stderr.on("error", () => {});

try {
  await (await createProgram(process.argv[2])).parseAsync();
} catch (error) {
  reportFailure(error);
}
