import { usageError } from "./arguments.js";

export async function run(_args: string[]): Promise<number> {
  throw usageError("curldown import is not available.");
}
