import { fileNameOf } from "../snapshot/paths.js";

const COMPRESSION = /\.(gz|bz2|xz|lzma|lz|zst|br|z)$/i;
/** `tide.3`, `tide.3ssl`, `tide.1.in`, `tide.man` and `tide.manmisc.in`. */
const MAN_SUFFIX = /\.(?:(\d[a-z]{0,15}|[nl])|man(misc|file|dev|admin|\d)?|[nt]?roff)(?:\.in)?$/i;

/** Sections that differ between systems, and that a project's build fills in. These are Linux's and the BSDs'. */
const VARYING_SECTIONS: Record<string, string> = { dev: "4", file: "5", misc: "7", admin: "8" };

function uncompressedName(path: string): string {
  return fileNameOf(path).replace(COMPRESSION, "");
}

export function hasManSuffix(path: string): boolean {
  return MAN_SUFFIX.test(uncompressedName(path));
}

/** The file's name without its folder, its section, `.in` and `.gz`. */
export function pageNameOf(path: string): string {
  return uncompressedName(path).replace(MAN_SUFFIX, "") || "page";
}

/** The section that the file's name gives, if it gives one. */
export function sectionInName(path: string): string | undefined {
  const [, section, kind] = MAN_SUFFIX.exec(uncompressedName(path)) ?? [];
  return section ?? (kind && (VARYING_SECTIONS[kind.toLowerCase()] ?? kind));
}

/** The section of `.TH`, in the letter case that the file's name has for it. */
export function speltSection(path: string, section: string): string {
  const spelt = sectionInName(path);
  return spelt?.toLowerCase() === section.toLowerCase() ? spelt : section;
}

/** `tide.md`; or `tide.3x.md` where the file that is built would not keep its name otherwise, as when `.TH` says `3X`. */
export function markdownNameOf(path: string, section: string): string {
  const [name, spelt] = [pageNameOf(path), speltSection(path, section)];
  const keepsSection = spelt !== section || name.toLowerCase().endsWith(`.${section.toLowerCase()}`);
  return `${name}${keepsSection ? `.${spelt}` : ""}.md`;
}

/** The ending of a compressed file that Node cannot unpack, such as `xz`. */
export function foreignCompression(path: string): string | undefined {
  const ending = COMPRESSION.exec(path)?.[1];
  return ending?.toLowerCase() === "gz" ? undefined : ending;
}
