/** A project's own copy of cd2nroff, as far as its text tells. */
export interface Script {
  path: string;
  protocols?: readonly string[] | undefined;
  tlsBackends?: readonly string[] | undefined;
  /** Why its text could not be had. */
  fault?: string;
}

/** The words of the format that differ between projects. */
export interface Dialect {
  /** The name in "Added in <project> 1.2". By default, the first word of `Source`. */
  project?: string | undefined;
  /** `name(3)` is set in italics when it holds one of these. By default, the project's name. */
  referencePrefixes?: readonly string[] | undefined;
  protocols?: readonly string[] | undefined;
  tlsBackends?: readonly string[] | undefined;
  /** Whether the project also builds with cd2nroff, where its settings say. */
  cd2nroff?: boolean | undefined;
  /** Whether pages are written as cd2nroff writes them. */
  exact?: boolean | undefined;
}

export const CURL_PROTOCOLS: readonly string[] = (
  "All DICT FILE FTP FTPS GOPHER GOPHERS HTTP HTTPS IMAP IMAPS LDAP LDAPS MQTT POP3 POP3S QUIC RTSP " +
  "SCP SFTP SMB SMBS SMTP SMTPS TCP TELNET TFTP TLS WS WSS"
).split(" ");

export const CURL_BACKENDS: readonly string[] =
  "All none GnuTLS mbedTLS OpenSSL Rustls Schannel wolfSSL".split(" ");

/** Names that older curl releases had, and that vendored copies still use. */
export const RETIRED_NAMES: readonly string[] = ["RTMP", "RTMPS", "BearSSL", "Secure Transport"];

/** Whether the project is known to build with cd2nroff, and not just assumed to. */
export function buildsWithScript(dialect: Dialect, script: Script | undefined): boolean {
  return dialect.cd2nroff ?? script !== undefined;
}

export function knownProtocols(dialect: Dialect, script: Script | undefined): readonly string[] {
  const names = dialect.protocols ?? script?.protocols;
  return names ? ["All", ...names] : CURL_PROTOCOLS;
}

export function knownBackends(dialect: Dialect, script: Script | undefined): readonly string[] {
  const names = dialect.tlsBackends ?? script?.tlsBackends;
  return names ? ["All", "none", ...names] : CURL_BACKENDS;
}

/** A protocol or backend in its proper letter case. An unknown name stays as written. */
export function canonicalName(name: string, known: readonly string[]): string {
  if (known.includes(name)) return name;
  if (name === "*") return "All";
  const lower = name.toLowerCase();
  return [...known, ...RETIRED_NAMES].find((candidate) => candidate.toLowerCase() === lower) ?? name;
}

export function projectName(source: string, dialect: Dialect): string {
  const word = source.split(" ", 1)[0] ?? "";
  return dialect.project ?? (word === "libcurl" ? "curl" : word);
}

/** In lower case: they match in any case. */
export function referencePrefixes(project: string, dialect: Dialect): string[] {
  return (dialect.referencePrefixes ?? [project]).filter(Boolean).map((prefix) => prefix.toLowerCase());
}
