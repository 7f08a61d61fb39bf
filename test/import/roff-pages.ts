import fc from "fast-check";
import { importRoff, parse, renderRoff } from "../../src/library.js";
import { DATE } from "../support/pages.js";

export const manPage = (body, source = "libtide") =>
  `.TH tide 3 2020-01-01 ${source}\n.SH NAME\ntide \\- a page\n.SH DESCRIPTION\n${body}\n`;

/** The markdown below DESCRIPTION, and each problem as `line severity: message`, counted from the body's first line. */
export function imported(body, source = undefined) {
  const { markdown, problems } = importRoff(manPage(body, source));
  return {
    body: markdown?.split("# DESCRIPTION\n")[1].trim(),
    problems: problems.map(({ line, severity, message }) => `${line - 4} ${severity}: ${message}`),
  };
}

export const rebuild = (markdown) => renderRoff(parse(markdown), { date: DATE });

const words = (list) => list.trim().split(/\s+/);

/** Sound roff, much of which means something else in markdown. */
const SOUND_PIECES = words(String.raw`
  word other tide_open(3) ls(1) a_b __x__ _y z_ * ** *p p* "*" # ## - -- + 1. 2) > < <b> </b> <x@y.z> & &amp; &#35; | ~ ~~ ~~~
  [ ] [a](b) [a]: ![ ( ) , . : ; ! = === --- $ % " ' é http://x.test/a_b <http://x.test/> <!-- --> { } f(x);
  \fB \fI \fR \fP \f(CW \f(BI \fB\fI \- \e \\ \& \(em \(aq \(dq \(bu \[lq] \*(rq \~ \| \% \: \(ga \(ga\(ga\(ga \s-1 \s0
`);
const STRAY_PIECES = words(String.raw`\n \t \0 \q \( \[ \* \f \x \" \c \w \d \r \u \s \ `);
const SOUND_MACROS = words(`
  .B .I .BR .IR .RB .RI .BI .IB .SM .SS .SH
`);
const LAYOUT = [
  ...words(".PP .LP .P .br .sp .TP .TQ .IP .RS .RE .nf .fi .EX .EE .HP .PD .ad .na .in .B .I ."),
  ...[".ti 4", ".RS 4", ".TP 8", ".IP \\(bu 2", ".IP 1.", ".IP 2.", '.IP "" 4', '.\\" note', "", ""],
  ...[".UR http://x.test/a\nlabel\n.UE .", ".MT a@x.test\n.ME", ".ft B", ".ft", "joined\\c\nup"],
];

function roffBody(pieces, macros) {
  const text = fc
    .array(fc.tuple(fc.constantFrom(...pieces), fc.constantFrom(" ", " ", "")), {
      minLength: 1,
      maxLength: 6,
    })
    .map((parts) => parts.flat().join("").trimEnd());
  const line = fc.oneof(
    { weight: 5, arbitrary: text.map((line) => line.replace(/^[.']/, "\\&$&")) },
    { weight: 1, arbitrary: text.map((line) => `  ${line}`) },
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...macros), text).map((parts) => parts.join(" ")) },
    { weight: 1, arbitrary: text.map((tag) => `.IP "${tag.replaceAll('"', '""')}"`) },
    { weight: 4, arbitrary: fc.constantFrom(...LAYOUT) },
  );
  return fc.array(line, { minLength: 1, maxLength: 12, size: "max" }).map((lines) => lines.join("\n"));
}

export const soundBody = roffBody(
  SOUND_PIECES.filter((piece) => piece !== "\\\\"),
  SOUND_MACROS,
);
export const looseBody = roffBody(
  [...SOUND_PIECES, ...STRAY_PIECES],
  [...SOUND_MACROS, ...words(".IP .TP .PP .br .nf .b .Ip .sh .foo ' .. .TS .TE .UR .UE .if .ds .de .OP .SY")],
);
