/** The package's public interface. All that is exported here must keep working in every later release. */
import type { Document } from "./document/tree.js";
export type { Block, Document, Inline, Metadata } from "./document/tree.js";
/** The settings of `.curldown.yml` that concern a page's content, in camel case. */
export interface Options {
    project?: string;
    referencePrefixes?: readonly string[];
    protocols?: readonly string[];
    tlsBackends?: readonly string[];
    requiredFields?: readonly string[];
    externalPages?: readonly string[];
    sectionOrder?: readonly string[];
    /** Paths or globs among the files given to `check`; `false` reads none. */
    headers?: readonly string[] | false;
    versionList?: string | false;
    cd2nroff?: boolean;
    rules?: Readonly<Record<string, Finding["severity"] | "off">>;
}
export interface Finding {
    file: string;
    line: number;
    column: number;
    severity: "error" | "warning" | "notice";
    rule: string;
    message: string;
}
export interface RenderOptions {
    /** `YYYY-MM-DD`. Default: `SOURCE_DATE_EPOCH`, else today. */
    date?: string;
}
/** A page that cannot be rendered rightly. The message starts with the file and the line. */
export declare class CurldownError extends Error {
    readonly file: string;
    readonly line: number;
    readonly rule: string;
    readonly name = "CurldownError";
    constructor(file: string, line: number, rule: string, reason: string);
}
/** Throws a CurldownError for a page that cannot be rendered rightly. */
export declare function parse(content: string | Uint8Array, options?: Options & {
    fileName?: string;
}): Document;
/** With `exact`, the bytes that cd2nroff writes for the source that `document` was parsed from. */
export declare function renderRoff(document: Document, options?: RenderOptions & {
    exact?: boolean;
}): string;
/** `width` is in columns (default 78). `styled` adds terminal codes for bold and underline. */
export declare function renderText(document: Document, options?: RenderOptions & {
    width?: number;
    styled?: boolean;
}): string;
/** One whole HTML file. `hrefOf` gives the address of a page that the document refers to, if there is one. */
export declare function renderHtml(document: Document, options?: RenderOptions & {
    hrefOf?: (reference: {
        name: string;
        section: string;
    }) => string | undefined;
}): string;
/** Checks files, keyed by path, as one project. Files that are not pages are passed over. */
export declare function check(files: Readonly<Record<string, string | Uint8Array>>, options?: Options): Finding[];
export interface ImportOptions {
    /** For the problems, and for a title or section that `.TH` leaves out. */
    fileName?: string;
    /** For a page whose opening comment has none. */
    copyright?: string;
    license?: string;
    /** In place of that in `.TH`. */
    source?: string;
}
export interface ImportResult {
    /** Undefined for an alias, and for a page that is refused. */
    markdown: string | undefined;
    /** The file that a `.so` stub names. */
    aliasOf: string | undefined;
    /** An error is a refusal, or something that was not carried over. Lines are the roff's. */
    problems: {
        file: string;
        line: number;
        severity: "error" | "notice";
        message: string;
    }[];
}
/** Converts a man(7) page to curldown, builds that again, and compares the words. */
export declare function importRoff(content: string | Uint8Array, options?: ImportOptions): ImportResult;
