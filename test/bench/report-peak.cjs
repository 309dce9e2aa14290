// Preloaded into the command line, to learn its peak memory.
process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS / 1024)));
