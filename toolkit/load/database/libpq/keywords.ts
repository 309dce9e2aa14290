// Every setting that libpq has. Each is obeyed or refused by name: one that is ignored could mean another database.

interface Keyword {
  variable?: string;
  /** The only values that are obeyed. Absent if all are. */
  only?: readonly string[];
}

const NONE: readonly string[] = [];
const TLS_VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];

const KEYWORDS = {
  service: { variable: "PGSERVICE" },
  host: { variable: "PGHOST" },
  hostaddr: { variable: "PGHOSTADDR" },
  port: { variable: "PGPORT" },
  dbname: { variable: "PGDATABASE" },
  user: { variable: "PGUSER" },
  password: { variable: "PGPASSWORD" },
  passfile: { variable: "PGPASSFILE" },
  options: { variable: "PGOPTIONS" },
  application_name: { variable: "PGAPPNAME" },
  fallback_application_name: {},
  connect_timeout: { variable: "PGCONNECT_TIMEOUT" },
  keepalives: { only: ["0", "1"] },
  keepalives_idle: {},
  // A load has to write.
  target_session_attrs: { variable: "PGTARGETSESSIONATTRS", only: ["any", "read-write", "primary"] },

  sslmode: { variable: "PGSSLMODE", only: ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"] },
  sslnegotiation: { variable: "PGSSLNEGOTIATION", only: ["postgres", "direct"] },
  sslrootcert: { variable: "PGSSLROOTCERT" },
  sslcert: { variable: "PGSSLCERT" },
  sslcertmode: { variable: "PGSSLCERTMODE", only: ["allow", "disable"] },
  sslkey: { variable: "PGSSLKEY" },
  sslpassword: {},
  sslcrl: { variable: "PGSSLCRL" },
  ssl_min_protocol_version: { variable: "PGSSLMINPROTOCOLVERSION", only: TLS_VERSIONS },
  ssl_max_protocol_version: { variable: "PGSSLMAXPROTOCOLVERSION", only: TLS_VERSIONS },
  channel_binding: { variable: "PGCHANNELBINDING", only: ["disable", "prefer", "require"] },

  // For these, only what the driver does anyway.
  client_encoding: { variable: "PGCLIENTENCODING", only: ["UTF8", "UTF-8", "utf8", "utf-8"] },
  gssencmode: { variable: "PGGSSENCMODE", only: ["disable", "prefer"] },
  gssdelegation: { variable: "PGGSSDELEGATION", only: ["0"] },
  keepalives_interval: { only: ["0"] },
  keepalives_count: { only: ["0"] },
  tcp_user_timeout: { only: ["0"] },
  load_balance_hosts: { variable: "PGLOADBALANCEHOSTS", only: ["disable"] },
  min_protocol_version: { variable: "PGMINPROTOCOLVERSION", only: ["3.0"] },
  max_protocol_version: { variable: "PGMAXPROTOCOLVERSION", only: ["3.0", "3.2", "latest"] },
  replication: { only: ["false", "off", "no", "0"] },
  sslcompression: { variable: "PGSSLCOMPRESSION", only: ["0"] },
  sslsni: { variable: "PGSSLSNI", only: ["1"] },

  gsslib: { variable: "PGGSSLIB", only: NONE },
  krbsrvname: { variable: "PGKRBSRVNAME", only: NONE },
  oauth_client_id: { only: NONE },
  oauth_client_secret: { only: NONE },
  oauth_issuer: { only: NONE },
  oauth_scope: { only: NONE },
  require_auth: { variable: "PGREQUIREAUTH", only: NONE },
  requirepeer: { variable: "PGREQUIREPEER", only: NONE },
  scram_client_key: { only: NONE },
  scram_server_key: { only: NONE },
  sslcrldir: { variable: "PGSSLCRLDIR", only: NONE },
  sslkeylogfile: { only: NONE },
} satisfies Record<string, Keyword>;

export type Name = keyof typeof KEYWORDS;
export type Settings = Partial<Record<Name, string>>;

export function isName(name: string): name is Name {
  return Object.hasOwn(KEYWORDS, name);
}

export function settingsOfVariables(): Settings {
  const { env } = process;
  const entries = Object.entries<Keyword>(KEYWORDS).flatMap(([name, { variable }]) =>
    variable && env[variable] ? [[name, env[variable]]] : [],
  );
  return { ...(env.PGREQUIRESSL?.startsWith("1") && { sslmode: "require" }), ...Object.fromEntries(entries) };
}

/** As in `sslmode (or PGSSLMODE)`. */
export function spell(name: Name): string {
  const { variable }: Keyword = KEYWORDS[name];
  return variable ? `${name} (or ${variable})` : name;
}

export function refuseUnsupported(settings: Settings): void {
  for (const [name, value] of Object.entries(settings) as [Name, string][]) {
    const { only }: Keyword = KEYWORDS[name];
    // An empty one stands for the default. For TLS, libpq refuses it: it may be a variable that was never set.
    if (!only || only.includes(value) || (value === "" && name !== "sslmode")) continue;
    if (only.length === 0) throw new RangeError(`${spell(name)} is not supported; leave it out`);
    throw new RangeError(
      `${spell(name)} must be ${only.length > 1 ? "one of " : ""}${only.join(", ")}, not "${value}"`,
    );
  }
}
