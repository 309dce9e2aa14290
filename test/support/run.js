import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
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

/** Runs the built command line as a process of its own, for a test of signals, memory or the process's settings. */
export function spawnGazflux(args, options) {
  return run(process.execPath, [cli, ...args], options);
}

let lastRun = Promise.resolve();

/** Runs the built command line in this process. Runs take turns, since they share its folder and its variables. */
export function gazflux(args, options) {
  const result = lastRun.then(() => runHere(args, options));
  lastRun = result.catch(() => {});
  return result;
}

async function runHere(args, { input = "", cwd = root, env } = {}) {
  const { runCommand } = await import(join(root, "dist/cli/program.js"));
  const variables = { GAZFLUX_CACHE: cache, ...env };
  const [folderBefore, variablesBefore] = [
    process.cwd(),
    Object.keys(variables).map((name) => [name, process.env[name]]),
  ];
  const [out, err] = [[], []];
  // A copy, as the command may reuse its buffer.
  const sink = (chunks) =>
    new Writable({ write: (chunk, _encoding, done) => done(void chunks.push(Buffer.from(chunk))) });
  setVariables(Object.entries(variables));
  process.chdir(cwd);
  try {
    const status = await runCommand(args, {
      stdin: Readable.from([Buffer.from(input)]),
      stdout: sink(out),
      stderr: sink(err),
    });
    const bytes = Buffer.concat(out);
    return { status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() };
  } finally {
    process.chdir(folderBefore);
    setVariables(variablesBefore);
  }
}

function setVariables(entries) {
  for (const [name, value] of entries) {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }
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
