import manual from "../../docs/rules.md";

/** A rule's part of docs/rules.md. */
export interface RuleEntry {
  name: string;
  severity: string;
  /** The entry's first paragraph, on one line. */
  reason: string;
  /** The whole entry, as markdown. */
  text: string;
}

/** A link within the manual leads nowhere from a terminal, so it becomes the file's name. */
function withPlainLinks(text: string): string {
  return text.replace(/```.*?```|`[^`]*`|\[([^\]]+)\]\(([^)]+)\)/gs, (match, label?: string, target = "") => {
    if (label === undefined) return match;
    const folder = target.includes("://") ? "" : "docs/";
    return `${label} (${folder}${target.startsWith("#") ? "rules.md" : ""}${target})`;
  });
}

/** The manual cut before each `##` and `###` heading that is outside an example. */
function parts(): string[] {
  const found = [""];
  let isInExample = false;
  for (const line of manual.split(/\r?\n/)) {
    if (line.startsWith("```")) isInExample = !isInExample;
    if (!isInExample && /^###? /.test(line)) found.push("");
    found[found.length - 1] += `${line}\n`;
  }
  return found;
}

function pageRule(part: string): RuleEntry[] {
  const [, name, severity, text] = /^### (\S+)\n\n\*\*(\w+)\.\*\* (.*)/s.exec(withPlainLinks(part)) ?? [];
  if (!name || !severity || !text) return [];
  return [{ name, severity, reason: text.split("\n\n")[0]?.replaceAll("\n", " ") ?? "", text: text.trim() }];
}

/** Findings that no rule of `check` makes stand in tables, under a sentence that gives their severity. */
function tableRules(part: string): RuleEntry[] {
  if (!part.includes("\n| Name | Raised by |")) return [];
  const introduction = part.split("\n\n")[1] ?? "";
  const severity = introduction.includes("warning") ? "warning" : "error";
  return [...part.matchAll(/^\| (`.*?) \| (.*?) \| (.*?) \|$/gm)].flatMap(([, names = "", by, reason = ""]) =>
    (names.match(/[\w-]+/g) ?? []).map((name) => {
      return { name, severity, reason, text: `${reason}\n\nRaised by: ${by}.\n\n${introduction}` };
    }),
  );
}

export function ruleEntries(): RuleEntry[] {
  return parts().flatMap((part) => [...pageRule(part), ...tableRules(part)]);
}
