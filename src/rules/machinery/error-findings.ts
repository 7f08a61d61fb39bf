import type { Finding } from "../rule.js";

const isError = ({ severity }: Finding): boolean => severity === "error";

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(isError);
}

export function filesWithErrors(findings: readonly Finding[]): Set<string> {
  return new Set(findings.filter(isError).map(({ file }) => file));
}
