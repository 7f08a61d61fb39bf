declare module "markdown-it-deflist" {
  import type MarkdownIt from "markdown-it";

  export default function definitionLists(parser: InstanceType<typeof MarkdownIt>): void;
}
