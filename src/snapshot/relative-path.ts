/** Where a link's path leads from a folder; one that starts with `/` starts at the root. Undefined if it leaves the project. */
export function followPath(folder: string, link: string): string | undefined {
  if (/[\\:\0]/.test(link) || link.length > 4000) return undefined;
  const names = link.startsWith("/") ? [] : folder.split("/").filter(Boolean);
  for (const name of link.split("/")) {
    if (name === ".." && names.pop() === undefined) return undefined;
    // No file system takes a longer name, and asking it for one is an error.
    if (Buffer.byteLength(name) > 250) return undefined;
    if (!["", ".", ".."].includes(name)) names.push(name);
  }
  return names.join("/");
}
