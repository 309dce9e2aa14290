/** A scheme has two letters at least: `C:` starts a Windows path. */
const SCHEME = /^([a-z][a-z\d+.-]+):/i;

export function isServerUrl(location: string): boolean {
  return /^postgres(ql)?:\/\//i.test(location);
}

/** False for a URL of any scheme, and for what looks like a mistyped one: its password must not end up in a path. */
export function isFolderName(location: string): boolean {
  return (
    location.trim() !== "" &&
    !SCHEME.test(location) &&
    !/^:|:\/\/|:[^/\\]*@|\b(host|hostaddr|port|dbname|user|password|service)\s*=/i.test(location)
  );
}

/** It quotes only the scheme, as the rest may hold a password. */
export function describeUnsupported(location: string): string {
  const scheme = SCHEME.exec(location)?.[1];
  const supported = "a URL such as postgres://USER@HOST:PORT/NAME, or a folder for an embedded PostgreSQL";
  if (scheme === undefined || /^postgres(ql)?$/i.test(scheme)) return `the database is ${supported}`;
  return `"${scheme}:" is not supported; the database is ${supported} (if a folder's name has a colon, start it with ./)`;
}
