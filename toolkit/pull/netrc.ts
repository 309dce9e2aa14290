// The few words of a `.netrc` that matter here, read as curl reads them.

export interface Login {
  login?: string | undefined;
  password?: string | undefined;
}

const WORD = /"((?:\\.|[^"\\])*)"|(\S+)/gs;

/** The first entry for this host, else the default one. With a user, only an entry that is theirs or nobody's. */
export function findLogin(netrc: string, host: string, user: string | undefined): Login | undefined {
  // A macro runs to the next blank line.
  const text = netrc.replace(/^\s*#.*$/gm, "#").replace(/^[ \t]*macdef\s.*?(\n\s*\n|$(?!\r?\n))/gms, "");
  const words = [...text.matchAll(WORD)].map(([, quoted, plain]) => plain ?? (quoted ?? "").replace(/\\(.)/gs, "$1"));
  const entries: (Login & { machine?: string | undefined })[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word === "machine") entries.push({ machine: words[++index]?.toLowerCase() });
    else if (word === "default") entries.push({});
    else if (word === "login" || word === "password") Object.assign(entries.at(-1) ?? {}, { [word]: words[++index] });
    else if (word === "account") index++;
  }
  const usable = entries.filter(({ login }) => user === undefined || (login ?? user) === user);
  return usable.find(({ machine }) => machine === host.toLowerCase()) ?? usable.find((entry) => !("machine" in entry));
}
