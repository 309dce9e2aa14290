#!/usr/bin/env node
import { runCommand } from "./program.js";

// Each write deals with its own error.
process.stdout.on("error", () => {});
// With nowhere to send messages, the data is still worth writing.
process.stderr.on("error", () => {});

process.exitCode = await runCommand(process.argv.slice(2), process);
