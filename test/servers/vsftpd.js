import { spawn } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { folderWith, writeFiles } from "../support/files.js";
import { freePort, listening } from "./listening.js";

export const PASSWORD = "made-up";

/** Debian's vsftpd on loopback, in a folder, with no system account: its one user is `ftp`, with a password. */
export async function vsftpd(root, { tls, ...settings } = {}) {
  const folder = folderWith({ passwords: `${PASSWORD}\n`, "tls.pem": tls ? `${tls.key}\n${tls.cert}` : "" });
  const port = await freePort();
  const all = {
    ...{ listen: "YES", listen_address: "127.0.0.1", listen_port: port, background: "NO", port_enable: "NO" },
    ...{ run_as_launching_user: "YES", seccomp_sandbox: "NO", isolate: "NO", isolate_network: "NO" },
    ...{ anonymous_enable: "YES", anon_root: root, anon_world_readable_only: "NO" },
    ...{ secure_email_list_enable: "YES", email_password_file: join(folder, "passwords") },
    ...(tls && {
      ssl_enable: "YES",
      rsa_cert_file: join(folder, "tls.pem"),
      ssl_ciphers: "HIGH",
      allow_anon_ssl: "YES",
    }),
    ...(tls && { force_anon_logins_ssl: "YES", force_anon_data_ssl: "YES" }),
    ...settings,
  };
  writeFiles(folder, {
    conf: Object.entries(all)
      .map(([key, value]) => `${key}=${value}\n`)
      .join(""),
  });
  chmodSync(join(folder, "conf"), 0o600);
  const child = spawn("/usr/sbin/vsftpd", [join(folder, "conf")], { stdio: "ignore", detached: true });
  onTestFinished(() => process.kill(-child.pid, "SIGKILL"));
  await listening(port);
  return { pid: child.pid, url: `${tls ? "ftps" : "ftp"}://ftp@127.0.0.1:${port}` };
}
