import { describe, expect, it } from "vitest";
import { importRoff } from "../../src/library.js";
import { runSync } from "../support/process.js";
import { findTool } from "../support/tools.js";
import { firstDifference, judge, lookOf } from "./judge.js";
import { rebuild } from "./roff-pages.js";

const r = String.raw;
const BODY = ".SH NAME\ntide \\- a page\n.SH DESCRIPTION\n";

const LINK_MACROS = r`'\" t
.\"     Title: tide
.\" Generator: Asciidoctor 2.0
.\"  Language: English
.\"
.TH "TIDE" "1" "2024-05-01" "\ \&" "\ \&"
.ie \n(.g .ds Aq \(aq
.el       .ds Aq '
.ss \n[.ss] 0
.nh
.ad l
.de URL
\fI\\$2\fP <\\$1>\\$3
..
.als MTO URL
.if \n[.g] \{\
.  mso www.tmac
.  am URL
.    ad l
.  .
.  LINKSTYLE blue R < >
.\}
${BODY}It\*(Aqs here.
`;

const PASTED = r`.\" Copyright 2024 Al
.TH TIDE 1 2024-05-01
.\" Start a block of code
.de Begin \" no argument
.nf
..
.\" Stop hyphenation
.nh
${BODY}It's here.
`;

const POD = `=head1 NAME\n\ntide - a page\n\n=head1 DESCRIPTION\n\nIt reads C<a-b>, I<size> and "C++" -- see L<ls(1)>.\n
=over 4\n\n=item B<-o> I<file>\n\nThe output.\n\n=item C<code>\n\nAn ASCII value.\n\n=back\n\n    tide -o x\n`;

describe("a generator's preamble", () => {
  it.each([LINK_MACROS, PASTED])("is no error, and leaves nothing", (roff) => {
    const { markdown, problems } = importRoff(roff);
    expect(problems).toEqual([]);
    expect(markdown.split("\n---\n")[1]).toBe("\n# NAME\n\ntide - a page\n\n# DESCRIPTION\n\nIt's here.\n");
  });

  it.skipIf(!findTool("pod2man") || !findTool("mandoc"))("is read as pod2man writes it", () => {
    const roff = runSync("pod2man", ["--name=TIDE", "--date=2024-05-01"], { input: POD }).stdout;
    const { markdown, problems } = importRoff(roff);
    expect(problems).toEqual([]);
    expect(markdown).not.toContain("<!--");
    expect(firstDifference(judge(roff, rebuild(markdown)).words)).toBeUndefined();
    expect(lookOf(rebuild(markdown))).toEqual(lookOf(roff));
  });
});
