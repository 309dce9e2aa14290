import { readFile } from "node:fs/promises";
import type { Command } from "commander";
import { plural, printable } from "../../runtime/internal.js";
import { type PulledFile, type PullResult, pull } from "../../toolkit/pull/index.js";
import { addExamples, formatOption, wholeNumber } from "../options.js";
import { type Progress, startProgress } from "../progress.js";
import { exitOnSignals } from "../run.js";
import { FAULTY, failWith, UsageError } from "../status.js";
import { print, printData } from "../stdout.js";
import { tell, tellWaiting } from "../terminal.js";

interface Options {
  format: "text" | "json";
  timeout: number;
  retries: number;
  ca?: string;
  key?: string;
  knownHosts?: string;
}

const VERDICTS = {
  fetched: "fetched",
  repaired: "fetched again, as the copy was cut",
  beside: "fetched beside another file of its name, which differs and is kept",
};

export function define(command: Command): void {
  command
    .description("fetch what is new in a folder of an FTP or SFTP server; nothing is ever deleted")
    .argument(
      "<url>",
      "ftp://USER@HOST:PORT/FOLDER, or ftps:// or sftp://; the password is in GAZFLUX_PASSWORD or ~/.netrc",
    )
    .argument("<dir>", "the local folder")
    .option("--ca <file>", "for FTPS: the certificates to trust, as PEM")
    .option(
      "--key <file>",
      "for SFTP: your private key, whose passphrase is in GAZFLUX_PASSPHRASE (default: those of ~/.ssh, and ssh-agent's)",
    )
    .option("--known-hosts <file>", "for SFTP: the servers' keys (default: ~/.ssh/known_hosts)")
    .option("--timeout <seconds>", "the silence after which a try has failed", wholeNumber(1), 20)
    .option("--retries <n>", "how many more times a file or a connection is tried", wholeNumber(0), 2)
    .addOption(formatOption("text", "json"));
  addExamples(
    command,
    "pull ftps://supplier@ftp.example.com/rejj received/",
    "pull sftp://supplier@sftp.example.com/rejj received/ --key ~/.ssh/fluxes",
  ).action(run);
}

async function run(url: string, folder: string, options: Options): Promise<void> {
  if (/^\w+:\/\//.test(folder)) throw new UsageError("the URL comes first, then the local folder");
  let progress: Progress | undefined;
  let shown = 0;
  exitOnSignals();
  const result = await pull(url, folder, {
    ...options,
    ca: options.ca && (await readFile(options.ca, "utf8")),
    key: options.key && (await readFile(options.key, "utf8")),
    onWait: tellWaiting,
    onFile: (file) => tellFile(file, options),
    onProgress(done, total) {
      progress ??= startProgress(total);
      progress.advance?.(done - shown);
      shown = done;
    },
  }).finally(() => progress?.end());
  if (!result.ok) failWith(FAULTY);
  if (options.format === "json") await printData(`${JSON.stringify(result, null, 2)}\n`);
  else await print(`${summarize(result)}\n`);
}

async function tellFile({ name, status, path, message }: PulledFile, { format }: Options): Promise<void> {
  if (status === "failed") tell(printable(`${name}: not fetched: ${message}`));
  else if (status !== "held" && format === "text") await print(`${printable(`${path}: ${VERDICTS[status]}`)}\n`);
}

function summarize({ files }: PullResult): string {
  const [held = 0, failed = 0] = ["held", "failed"].map(
    (wanted) => files.filter(({ status }) => status === wanted).length,
  );
  return `${plural(files.length, "file")}: ${files.length - held - failed} fetched, ${held} already held${failed > 0 ? `, ${failed} failed` : ""}`;
}
