import { basename, join, sep } from "node:path";
import { runScript } from "../cd2nroff/script.js";
import { MAX_PAGE_BYTES } from "../document/fault.js";
import { buildDate } from "../system/date.js";
import { describeError, errorCode } from "../system/errors.js";
import { readUpTo, writeAll, writeAtomically } from "../system/files.js";

const USAGE = `Usage: cd2nroff [-d DIR] [-e EXT] [-k] [-h] [-v] [FILE...]

Converts curldown to roff exactly as curl's script does. With no FILE, reads standard input.

  -d DIR  write DIR/<Title>.<Section> instead of standard output
  -e EXT  append EXT to that name
  -k      name the output after the source file instead of its Title
  -h      show this help; also --help
  -v      show the version; also --version
`;

interface Options {
  /** Ends in a separator. */
  folder?: string | undefined;
  extension: string;
  keepsName: boolean;
}

// Text is handled as the script handles it, one byte to a character.
const isAscii = (text: string): boolean => !/[^ -~]/.test(text);
const toBytes = (text: string): string => (isAscii(text) ? text : Buffer.from(text).toString("latin1"));
const toText = (bytes: string): string => (isAscii(bytes) ? bytes : fromBytes(bytes).toString());
const fromBytes = (bytes: string): Buffer => Buffer.from(bytes, "latin1");

function report(file: string, place: string, message: string | Buffer): void {
  writeAll(2, Buffer.from(`${file}:${place}: ${message}`.replace(/\p{Cc}/gu, "?").concat("\n")));
}

function fail(file: string, message: string, status = 1): number {
  report(file, "1:1:ERROR", message);
  return status;
}

/** Returns the exit status. */
function convert(file: string | undefined, options: Options, date: string): number {
  const name = file ?? "STDIN";
  let bytes: Buffer;
  try {
    bytes = readUpTo(file ?? 0, MAX_PAGE_BYTES);
  } catch (error) {
    return fail(name, `cannot read it: ${describeError(error)}`);
  }
  if (bytes.length > MAX_PAGE_BYTES) return fail(name, "the page is over the limit of 4 MiB: split it", 2);

  const fileName = basename(name);
  const { page, diagnostics, status } = runScript(toBytes(fileName), bytes.toString("latin1"), date);
  for (const { line, column, level, message } of diagnostics) {
    report(name, `${line}:${column}:${level}`, fromBytes(message));
  }
  if (!page) return status;
  if (options.folder === undefined) {
    writeAll(1, fromBytes(page.roff));
    return status;
  }
  const stem = options.keepsName ? fileName.replace(/\.[^.]*$/, "") : toText(page.title);
  const output = `${stem}.${toText(page.section)}`;
  if (/[/\\\0]/.test(output) || /^\.+$/.test(output)) {
    return fail(
      name,
      `"${output}" is not a file name in ${options.folder}: take the slashes out of Title and Section`,
      2,
    );
  }
  const path = options.folder + output + options.extension;
  try {
    writeAtomically(path, fromBytes(page.roff));
  } catch (error) {
    return fail(name, `cannot write ${path}: ${describeError(error)}`);
  }
  return status;
}

function main(args: string[]): number {
  const options: Options = { extension: "", keepsName: false };
  while (/^(?:-[dekhv]|--help|--version)$/.test(args[0] ?? "")) {
    const flag = args.shift()?.replace(/^-(-.).+/, "$1");
    if (flag === "-h" || flag === "-v") {
      writeAll(1, Buffer.from(flag === "-h" ? USAGE : "cd2nroff version 0.1\n"));
      return 0;
    }
    const value = flag === "-k" ? "" : args.shift();
    if (value === undefined) throw new Error(`${flag} needs a value; see cd2nroff -h`);
    if (flag === "-k") options.keepsName = true;
    else if (flag === "-d") options.folder = value ? join(value, sep) : undefined;
    else options.extension = value;
  }
  const date = buildDate();
  for (const file of args.length > 0 ? args : [undefined]) {
    const status = convert(file, options, date);
    if (status !== 0) return status;
  }
  return 0;
}

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  // A closed pipe means that the reader, such as `head`, has seen enough.
  if (errorCode(error) !== "EPIPE") writeAll(2, Buffer.from(`cd2nroff: ${describeError(error)}\n`));
  process.exitCode = 2;
}
