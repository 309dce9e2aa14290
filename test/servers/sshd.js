import { execFileSync, spawn } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { folderWith, read, writeFiles } from "../support/files.js";
import { freePort, listening } from "./listening.js";

export const PASSWORD = "made-up pass";

export function newKey(type = "ed25519", passphrase = "") {
  const path = join(folderWith(), "key");
  execFileSync("ssh-keygen", ["-q", "-t", type, "-N", passphrase, "-C", "", "-f", path]);
  return { path, secret: read(path), public: read(`${path}.pub`).trim() };
}

/**
 * Debian's OpenSSH on loopback, with no system account: nss_wrapper gives it one user, `supplier`, whose home is `root`.
 * `keys` are those that may log in.
 */
export async function sshd(root, { keys = [], settings = [], isExpired = false } = {}) {
  const hostKeys = [newKey(), newKey("ecdsa")];
  const port = await freePort();
  const hash = execFileSync("openssl", ["passwd", "-6", PASSWORD], { encoding: "utf8" }).trim();
  const [uid, gid] = [process.getuid(), process.getgid()];
  const folder = folderWith({
    passwd: `supplier:x:${uid}:${gid}::${root}:/bin/sh\nsshd:*:65534:65534::/run/sshd:/bin/false\n`,
    shadow: `supplier:${hash}:${isExpired ? 0 : 19000}::::::\n`,
    group: `supplier:x:${gid}:\n`,
    authorized: keys.map((key) => `${key.public}\n`).join(""),
    known: `[127.0.0.1]:${port} ${hostKeys[0].public}\n`,
  });
  const config = [
    ...settings,
    `ListenAddress 127.0.0.1:${port}`,
    ...hostKeys.map(({ path }) => `HostKey ${path}`),
    `AuthorizedKeysFile ${join(folder, "authorized")}`,
    ...["PidFile none", "UsePAM no", "StrictModes no", "PermitRootLogin yes", "DisableForwarding yes"],
    ...["Subsystem sftp internal-sftp", "ForceCommand internal-sftp"],
  ];
  writeFiles(folder, { config: `${config.join("\n")}\n` });
  // As root, it needs this empty folder, which Debian makes only when it starts the service.
  if (uid === 0) mkdirSync("/run/sshd", { recursive: true });
  const env = {
    LD_PRELOAD: "libnss_wrapper.so",
    NSS_WRAPPER_PASSWD: join(folder, "passwd"),
    NSS_WRAPPER_SHADOW: join(folder, "shadow"),
    NSS_WRAPPER_GROUP: join(folder, "group"),
  };
  const child = spawn("/usr/sbin/sshd", ["-D", "-e", "-f", join(folder, "config")], {
    env,
    detached: true,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const server = {
    pid: child.pid,
    port,
    hostKeys,
    log: "",
    url: `sftp://supplier@127.0.0.1:${port}`,
    knownHosts: join(folder, "known"),
  };
  child.stderr.on("data", (text) => {
    server.log += text;
  });
  onTestFinished(() => process.kill(-child.pid, "SIGKILL"));
  await listening(port);
  return server;
}
