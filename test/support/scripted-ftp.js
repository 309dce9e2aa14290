import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";

async function listen(onSocket) {
  const server = createServer((socket) => onSocket(socket.on("error", () => {}))).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  return server;
}

/**
 * An FTP server on loopback that says what real ones have been known to. `folders` has each one's listing, or else its
 * refusal. A file holds its own path. Texts are bytes, one per character.
 */
export async function scriptedFtp(folders, { greeting = "220 Hello", hasMlsd = false } = {}) {
  const server = await listen(async (control) => {
    const say = (line) => control.write(`${line}\r\n`, "latin1");
    let folder = "/";
    let data;
    const send = async (text) => {
      say("150 Here it comes");
      (await data).end(text, "latin1");
      return "226 Done";
    };
    const list = () => (/^\d{3} /.test(folders[folder]) ? folders[folder] : send(folders[folder]));
    const answers = {
      USER: () => "230 Welcome",
      FEAT: () => (hasMlsd ? "211-Features\r\n MLST type*;size*;\r\n211 End" : "500 No"),
      TYPE: () => "200 Yes",
      PWD: () => `257 "${folder}"`,
      CWD(path) {
        const whole = path.startsWith("/") ? path : `/${path}`;
        if (!(whole in folders)) return "550 No such folder";
        folder = whole;
        return "250 Yes";
      },
      async EPSV() {
        const passive = await listen(() => {});
        data = once(passive, "connection").then(([socket]) => socket);
        return `229 Passive (|||${passive.address().port}|)`;
      },
      LIST: list,
      MLSD: list,
      SIZE: (path) => `213 ${path.length}`,
      RETR: send,
    };
    say(greeting);
    control.setEncoding("latin1").on("data", async (line) => {
      const [, command, argument] = /^(\w+) ?([^\r]*)/.exec(line);
      say(await (answers[command]?.(argument) ?? "502 No"));
    });
  });
  return { url: `ftp://supplier@127.0.0.1:${server.address().port}` };
}
