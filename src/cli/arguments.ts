import { type ParseArgsConfig, parseArgs } from "node:util";
import { UserError } from "../base/user-error.js";
import { describeError } from "../system/errors.js";

type Flags = NonNullable<ParseArgsConfig["options"]>;
type Parsed<T extends Flags> = ReturnType<
  typeof parseArgs<{ args: string[]; options: T; allowPositionals: true }>
>;

export const COLOR_CHOICES = ["auto", "always", "never"] as const;

export const CONFIG_FLAG = { config: { type: "string" } } as const;
export const COLOR_FLAG = { color: { type: "string" } } as const;
export const SELECTION_FLAGS = {
  ...CONFIG_FLAG,
  ...COLOR_FLAG,
  exclude: { type: "string", multiple: true },
} as const;
export const STYLE_FLAGS = { exact: { type: "boolean" }, "no-exact": { type: "boolean" } } as const;

/** Wrong flags or operands. It is shown with a pointer to the command's help. */
export class UsageError extends UserError {}

export function usageError(message: string): UserError {
  return new UsageError(message);
}

export function readArguments<T extends Flags>(args: string[], options: T): Parsed<T> {
  try {
    const parsed = parseArgs({ args, options, allowPositionals: true });
    choice("color", (parsed.values as { color?: string }).color, COLOR_CHOICES);
    return parsed;
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw usageError(`${describeError(error).split(/\.\s|\.$/)[0]}.`);
  }
}

export function choice<T extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly [T, ...T[]],
): T {
  const chosen = choices.find((name) => name === (value ?? choices[0]));
  if (!chosen) throw usageError(`--${flag} must be one of ${choices.join(", ")}, and not "${value}".`);
  return chosen;
}
