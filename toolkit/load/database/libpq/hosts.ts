import { existsSync } from "node:fs";
import { isIP } from "node:net";
import { type Settings, spell } from "./keywords.js";

export interface Host {
  /** What to connect to: a name, an address, or the folder of a socket. */
  address: string;
  /** What its certificate and the password file call it. */
  name: string;
  port: number;
}

/** libpq has one such folder built in: Debian's and Red Hat's, or its own. */
const SOCKET_FOLDERS = ["/var/run/postgresql", "/tmp"] as const;

/** In the order that they are tried. */
export function hostsOf(settings: Settings): Host[] {
  const [names = [], addresses = [], ports = []] = [settings.host, settings.hostaddr, settings.port].map((list) =>
    list ? list.split(",") : [],
  );
  const count = Math.max(names.length, addresses.length, 1);
  if (names.length > 0 && addresses.length > 0 && names.length !== addresses.length)
    throw new RangeError(`${spell("hostaddr")} must give one address for each host`);
  if (ports.length > 1 && ports.length !== count)
    throw new RangeError(`${spell("port")} must give one port, or one for each host`);
  return Array.from({ length: count }, (_, index) => {
    const port = Number((ports[index] ?? ports[0]) || 5432);
    if (!Number.isInteger(port) || port < 1 || port > 65_535)
      throw new RangeError(`${spell("port")} must be from 1 to 65535`);
    const [name, address] = [names[index], addresses[index]];
    if (address && !isIP(address))
      throw new RangeError(`${spell("hostaddr")} must be a numeric address, not "${address}"`);
    const isUsualSocket = SOCKET_FOLDERS.some((folder) => folder === name);
    return {
      address: address || name || localServer(),
      name: (!isUsualSocket && name) || address || "localhost",
      port,
    };
  });
}

function localServer(): string {
  if (process.platform === "win32") return "localhost";
  // Anyone can put a socket in /tmp, so it is used only where the system has no folder of its own.
  return SOCKET_FOLDERS.find((folder) => existsSync(folder)) ?? SOCKET_FOLDERS[0];
}
