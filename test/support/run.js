import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { buffer, text } from "node:stream/consumers";
import { folderWith, root } from "./files.js";

export const cli = join(root, "dist/cli/main.js");
const cache = folderWith();

export function start(command, args, { env, ...options } = {}) {
  return spawn(command, args, { ...options, env: { ...process.env, GAZFLUX_CACHE: cache, ...env } });
}

export async function run(command, args, { input, ...options } = {}) {
  const child = start(command, args, options);
  // A command may be done before it has read all of its input.
  child.stdin.on("error", () => {}).end(input);
  const [bytes, stderr, [status]] = await Promise.all([buffer(child.stdout), text(child.stderr), once(child, "close")]);
  return { status, bytes, stdout: bytes.toString(), stderr };
}

/** Runs the built command line. */
export function gazflux(args, options) {
  return run(process.execPath, [cli, ...args], options);
}

/** Runs a line of Bash, in which `gazflux` is the built command line. */
export function shell(line, options) {
  return run("bash", ["-c", `gazflux() { "$0" "$CLI" "$@"; }; ${line}`, process.execPath], {
    ...options,
    env: { CLI: cli },
  });
}

/** Compiles these files of a project in place, under strict settings, and gives the compiler's complaints. */
export async function compile(project, files) {
  const flags = "--strict --noUncheckedIndexedAccess --skipLibCheck --target es2022 --module nodenext --types node";
  const { status, stdout, stderr } = await run(
    process.execPath,
    [join(root, "node_modules/typescript/bin/tsc"), ...flags.split(" "), ...files],
    { cwd: project },
  );
  return status === 0 ? "" : `failed: ${stdout}${stderr}`;
}

export function typeErrors(project, files) {
  return compile(project, ["--noEmit", ...files]);
}

export function jsonLines(stdout) {
  return stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Runs git commands in turn, each given as words with no space in them, and returns what the last one printed. */
export async function git(cwd, ...commands) {
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgSign=false"].flatMap((one) => [
    "-c",
    one,
  ]);
  let printed;
  for (const command of commands) {
    const { status, stdout, stderr } = await run("git", [...settings, ...command.split(" ")], { cwd });
    if (status !== 0) throw new Error(stderr);
    printed = stdout;
  }
  return printed;
}
