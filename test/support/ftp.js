import ftp from "ftp-srv";
import selfsigned from "selfsigned";
import { afterAll } from "vitest";

export const PASSWORD = "s3cret pass#é";

const servers = [];
afterAll(() => Promise.all(servers.map((server) => server.close())));

const silent = new Proxy({}, { get: () => () => silent });

export async function certificateFor(ip) {
  const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip }] }];
  const { cert, private: key } = await selfsigned.generate([{ name: "commonName", value: "Made up" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions,
  });
  return { cert, key };
}

/** Serves a folder on loopback to the user `supplier`. `alter` may replace the methods of each client's file system. */
export async function ftpServer(root, { scheme = "ftp", tls = false, alter } = {}) {
  process.setMaxListeners(0);
  const server = new ftp.FtpSrv({ url: `${scheme}://127.0.0.1:0`, pasv_url: "127.0.0.1", log: silent, tls });
  server.getNextPasvPort = async () => 0;
  const seen = { logins: 0, fetched: [] };
  server.on("login", ({ connection, username, password }, accept, refuse) => {
    seen.logins++;
    if (username !== "supplier" || password !== PASSWORD) return refuse(new Error(`Wrong password ${password}`));
    const fs = new ftp.FileSystem(connection, { root });
    const read = fs.read.bind(fs);
    fs.read = (path, options) => seen.fetched.push(path) && read(path, options);
    accept({ fs: Object.assign(fs, alter?.({ list: fs.list.bind(fs), read: fs.read, seen })) });
  });
  await server.listen();
  servers.push(server);
  return Object.assign(seen, { url: `${scheme}://supplier@127.0.0.1:${server.server.address().port}` });
}
