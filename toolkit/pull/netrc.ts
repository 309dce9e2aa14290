// The few words of a `.netrc` that matter here, read as curl reads them.

export interface Login {
  login?: string | undefined;
  password?: string | undefined;
}

/** A comment, a macro up to its blank line, or a keyword with its value. A value may itself start with `#`. */
const ITEM = /#[^\n]*|macdef\s.*?(?:\n\s*\n|$)|(machine|login|password|account)\s+(?:"((?:\\.|[^"\\])*)"|(\S+))|\S+/gis;

/** The first entry for this host, else the default one. With a user, only an entry that is theirs or nobody's. */
export function findLogin(netrc: string, host: string, user: string | undefined): Login | undefined {
  const entries: (Login & { machine?: string | undefined })[] = [];
  for (const [item, keyword = item, quoted, plain] of netrc.matchAll(ITEM)) {
    const word = keyword.toLowerCase();
    const value = plain ?? quoted?.replace(/\\(.)/gs, "$1");
    if (word === "machine") entries.push({ machine: value?.toLowerCase() });
    else if (word === "default") entries.push({});
    else if (word === "login" || word === "password") Object.assign(entries.at(-1) ?? {}, { [word]: value });
  }
  const usable = entries.filter(({ login }) => user === undefined || (login ?? user) === user);
  return usable.find(({ machine }) => machine === host.toLowerCase()) ?? usable.find((entry) => !("machine" in entry));
}
