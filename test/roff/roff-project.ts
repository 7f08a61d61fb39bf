import { applyEdits } from "../../src/document/edit.js";
import { Analysis } from "../../src/project/analysis.js";
import { filesToCheck, Project } from "../../src/project/project.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";

export const r = String.raw;
export const PATH = "man/tide_open.3";
/** The lines of `roffPage` above its body. */
export const TOP = 4;

export const roffPage = (body = "It opens.", name = "tide_open", section = "3") =>
  `.TH ${name} ${section} 2024-05-01 "tide 1.2"\n.SH NAME\n${name} \\- open a table\n.SH DESCRIPTION\n${body}\n`;

export const projectOf = (files, config = {}) =>
  new Project(memorySnapshot(new Map(Object.entries(files))), config);

export function findingsOf(project) {
  const analysis = new Analysis(project);
  return filesToCheck(project).flatMap((page) => analysis.findingsOf(page));
}

export const findingsIn = (body, others = {}) => findingsOf(projectOf({ [PATH]: roffPage(body), ...others }));

/** `line:column rule`, with lines counted from the body's first. */
export const placesIn = (body, others = {}) =>
  findingsIn(body, others).map(({ line, column, rule }) => `${line - TOP}:${column} ${rule}`);

export function treeOf(source) {
  const project = projectOf({ [PATH]: source });
  return new Analysis(project).trees.treeOf(filesToCheck(project)[0]);
}

export function bodyWithFix(body, fix) {
  const text = Buffer.from(applyEdits(Buffer.from(roffPage(body)), fix.edits)).toString();
  return text.split("\n").slice(TOP, -1).join("\n");
}
