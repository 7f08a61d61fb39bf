export interface Diagnostic {
  line: number;
  column: number;
  level: "ERROR" | "WARN";
  message: string;
}

export function errorAt(line: number, message: string, column = 1): Diagnostic {
  return { line, column, level: "ERROR", message };
}
