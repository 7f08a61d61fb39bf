import { runSync } from "./process.js";

/** Markdown as GitHub's own parser renders it, before the sanitiser. In comments, a line end is a line break. */
export function renderGfm(markdown) {
  const extensions = ["table", "strikethrough", "autolink", "tagfilter"].flatMap((name) => ["-e", name]);
  const { stdout, error } = runSync("cmark-gfm", ["--unsafe", "--hardbreaks", ...extensions], {
    input: markdown,
  });
  if (error) throw new Error("cmark-gfm is not installed.");
  return stdout;
}
