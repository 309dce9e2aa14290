#!/usr/bin/env node
import { createProgram } from "./program.js";
import { reportFailure } from "./status.js";

// A reader that has seen enough, such as `head`, closes the pipe: that is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && stream === process.stdout) reportFailure(error);
    if (stream === process.stdout) process.exit();
  });
}

try {
  await (await createProgram(process.argv[2])).parseAsync();
} catch (error) {
  reportFailure(error);
}
