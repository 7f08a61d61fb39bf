import * as v from "valibot";
import { FIELD_NAMES } from "../document/header.js";
import { COMMAND_NAME } from "../read/options/settings.js";
import { ALL_RULES } from "../rules/catalogue.js";
import { isSafeOutputFolder } from "../snapshot/paths.js";
import { fillOutputDir } from "./output-paths.js";

const text = v.pipe(v.string("must be text"), v.regex(/^[^\n]+$/, "must be one line of text"));
const switchValue = v.boolean("must be true or false");
const listOf = <T extends v.GenericSchema>(item: T): v.ArraySchema<T, string> =>
  v.array(item, "must be a list");

function setting<T extends v.GenericSchema>(
  schema: T,
  description: string,
): v.NullishSchema<v.GenericSchema<v.InferInput<T>, v.InferOutput<T>>, undefined> {
  return v.nullish(v.pipe(schema, v.description(description)));
}

const level = v.picklist(["error", "warning", "notice", "off"], "must be error, warning, notice or off");
const outputFolder = v.pipe(
  text,
  v.check(
    (path) => !/[{}]/.test(path.replace(/\{(?:section|language)\}/g, "x")),
    "may hold no braces but {section} and {language}",
  ),
  v.check(
    (path) => ["", "de"].every((language) => isSafeOutputFolder(fillOutputDir(path, "1", language))),
    "must be a relative path inside the repository, and outside .git and .github",
  ),
);

const insidePath = v.pipe(
  v.string("must be text"),
  v.regex(
    /^(?![/\\]|[A-Za-z]:|(?:.*[/\\])?\.\.(?:[/\\]|$)).+$/,
    "must be a relative path inside the repository",
  ),
);

const webAddress = v.pipe(
  v.string("must be text"),
  v.regex(/^https?:\/\/\S+$/, "must be an address that starts with https:// or http://"),
);

export const manualSchema = v.strictObject({
  generate: setting(switchValue, "Whether to generate the manual's page. Default: true."),
  command: setting(
    v.pipe(
      v.string("must be text"),
      v.regex(COMMAND_NAME, "must be a command's name: letters, digits, _, ., + and -"),
    ),
    "The command's name. Default: the one in the NAME section.",
  ),
  version: setting(text, "The command's version. Default: the one in include/NAME/NAMEver.h."),
  library: setting(
    text,
    "The library that an option's Requires is about. Default: libcurl for curl, else the command.",
  ),
  protocols: setting(listOf(text), "The words that Protocols may hold. Default: curl's for curl, else any."),
  "oldest-version": setting(
    v.pipe(v.string("must be text"), v.regex(/^\d+(?:\.\d+){0,2}$/, "must be a version, such as 1.2.0")),
    "Earlier versions are not mentioned. Default: 7.66.0 for curl, else all are.",
  ),
});

export const RULE_NAMES = ALL_RULES.map((rule) => rule.name);

/** The one description of `.curldown.yml`. The JSON Schema for editors is made from it. */
export const configSchema = v.strictObject({
  paths: setting(listOf(text), "Files, folders or globs that hold the pages. Default: the whole repository."),
  exclude: setting(listOf(text), "Files, folders or globs to leave out."),
  "roff-pages": setting(
    switchValue,
    "Whether man pages that are written in roff are read. Default: true, unless the project has curldown pages.",
  ),
  "output-dir": setting(
    outputFolder,
    "The folder for man pages; may hold {section} and {language}. Default: beside each source.",
  ),
  exact: setting(switchValue, "Write the bytes that cd2nroff writes, faults included. Default: false."),
  aliases: setting(switchValue, "Write a .so stub for each further name of a page. Default: false."),
  project: setting(text, "The name in the AVAILABILITY sentence. Default: the first word of Source."),
  "reference-prefixes": setting(
    listOf(text),
    "Prefixes of the project's own symbols. Default: the project's name.",
  ),
  protocols: setting(
    listOf(text),
    "The known protocols, besides All. Default: those in the project's cd2nroff, else curl's.",
  ),
  "tls-backends": setting(
    listOf(text),
    "The known TLS backends, besides All and none. Default: those in the project's cd2nroff, else curl's.",
  ),
  "required-fields": setting(
    listOf(v.picklist(FIELD_NAMES, `must be one of ${FIELD_NAMES.join(", ")}`)),
    "The header fields that every page must have, besides Title and Section.",
  ),
  "external-pages": setting(listOf(text), "Names of pages that are generated elsewhere; * matches any text."),
  "external-links": setting(
    v.record(text, webAddress, "must be a map of `name: address` lines"),
    "For HTML: where other projects' pages are. A name may hold *, and an address {name} and {section}.",
  ),
  "section-order": setting(listOf(text), "The order of sections. Default: libcurl's, for its pages only."),
  headers: setting(
    v.union(
      [v.literal(false), listOf(insidePath)],
      "must be a list of paths inside the repository, or false",
    ),
    "Files, folders or globs with the C headers that pages are checked against, or false. Default: include, and what the pages include.",
  ),
  "version-list": setting(
    v.union([v.literal(false), insidePath], "must be a path inside the repository, or false"),
    "The list of symbols and their versions, or false. Default: a file named symbols-in-versions.",
  ),
  manuals: setting(
    v.record(text, v.nullable(manualSchema), "must be a map from folders to their settings"),
    "Option manuals, by folder. The page of each is generated.",
  ),
  cd2nroff: setting(
    switchValue,
    "Whether the project also builds with cd2nroff. Default: true, except for a page with Date, Manual, Aliases or Fonts in a project that has no copy of the script.",
  ),
  rules: setting(
    v.strictObject(Object.fromEntries(RULE_NAMES.map((name) => [name, v.optional(level)]))),
    "A severity, or off, for each rule named.",
  ),
});
