import { asBuffer } from "../../document/source.js";
import { folderOf, joinPath, normalisePath } from "../../snapshot/paths.js";
import type { Snapshot } from "../../snapshot/snapshot.js";

/** One entry of `manuals` in `.curldown.yml`. */
export interface ManualOptions {
  generate?: boolean | undefined;
  command?: string | undefined;
  version?: string | undefined;
  library?: string | undefined;
  protocols?: readonly string[] | undefined;
  oldestVersion?: string | undefined;
}

export interface ManualConfig {
  /** By folder. */
  manuals?: Readonly<Record<string, ManualOptions>> | undefined;
  /** Set by a release's build, through the environment. It comes before any other version. */
  releaseVersion?: string | undefined;
}

export interface ManualSettings {
  command: string;
  version: string;
  /** What has to be built with the feature that an option requires. */
  builtThing: string;
  /** Undefined allows any. */
  protocols: readonly string[] | undefined;
  oldestVersion: string | undefined;
}

/** The defaults for commands that we know. Any other starts with none. */
const KNOWN_COMMANDS = new Map<string, ManualOptions>([
  [
    "curl",
    {
      library: "libcurl",
      protocols:
        "DNS FILE FTP FTPS GSS/kerberos HTTP HTTPS IMAP IPFS LDAP MQTT POP3 SCP SFTP SMTP SSL TELNET TFTP TLS".split(
          " ",
        ),
      oldestVersion: "7.66.0",
    },
  ],
]);

const MAX_HEADER_BYTES = 1024 * 1024;

/** Stands in for the command while nothing names it. */
export const UNNAMED = "manual";

/** It becomes a file's name. */
export const COMMAND_NAME = /^\w[\w.+-]{0,63}$/;

const VERSION_HEADER = /(?:^|\/)include\/([^/]+)\/\1ver\.h$/;

/** `LIBCURL_VERSION` in `include/curl/curlver.h`, for `curl`, in the nearest folder above that has one. */
function versionInHeader(snapshot: Snapshot, folder: string, command: string): string | undefined {
  for (let above = folder; ; above = folderOf(above)) {
    const path = joinPath(above, `include/${command}/${command}ver.h`);
    if (snapshot.kindOf(path) === "file") {
      const text = asBuffer(snapshot.read(path, MAX_HEADER_BYTES)).toString();
      const macros = [...text.matchAll(/^#define (\w+) +"([\d.]+)/gm)];
      return macros.find(([, name]) => name === `LIB${command.toUpperCase()}_VERSION`)?.[2];
    }
    if (above === "") return undefined;
  }
}

export function isVersionHeader(path: string): boolean {
  return VERSION_HEADER.test(path);
}

export function optionsFor(folder: string, { manuals = {} }: ManualConfig): ManualOptions | undefined {
  return Object.entries(manuals).find(([path]) => normalisePath(path) === folder)?.[1];
}

/** `ownName` is what the manual's NAME section calls the command. */
export function settingsOf(
  snapshot: Snapshot,
  folder: string,
  ownName: string | undefined,
  config: ManualConfig,
): ManualSettings {
  const given = optionsFor(folder, config);
  const command = given?.command ?? (ownName && COMMAND_NAME.test(ownName) ? ownName : UNNAMED);
  const { version, library, protocols, oldestVersion } = { ...KNOWN_COMMANDS.get(command), ...given };
  return {
    command,
    version: config.releaseVersion ?? version ?? versionInHeader(snapshot, folder, command) ?? "unknown",
    builtThing: library ? `the underlying ${library}` : command,
    protocols,
    oldestVersion,
  };
}

/** Whether a version is too old to be worth mentioning. One that is not two or three numbers never is. */
export function isOld(version: string, { oldestVersion }: ManualSettings): boolean {
  if (!oldestVersion || !/^\d+\.\d+(?:\.\d+)?$/.test(version)) return false;
  const [own, oldest] = [version, oldestVersion].map((text) => text.split(".").map(Number));
  const steps = [0, 1, 2].map((index) => (own?.[index] ?? 0) - (oldest?.[index] ?? 0));
  return (steps.find((step) => step !== 0) ?? 0) < 0;
}
