import { spawn } from "node:child_process";
import { gunzipSync } from "node:zlib";
import { CLEAN_ENV } from "../process.js";

/** git's smart HTTP protocol, for fetching. Like GitHub, it gives out any object that a ref reaches. */
export function serveGit(github, request, body, response) {
  const isAdvertisement = request.method === "GET";
  const protocol = github.speaksGitVersion2 ? (request.headers["git-protocol"] ?? "") : "";
  const flags = ["--stateless-rpc", ...(isAdvertisement ? ["--advertise-refs"] : [])];
  const settings = Object.entries(github.gitSettings).flatMap(([key, value]) => ["-c", `${key}=${value}`]);
  const child = spawn("git", [...settings, "upload-pack", ...flags, github.repository.folder], {
    env: { ...CLEAN_ENV, GIT_PROTOCOL: protocol },
  });
  response.writeHead(200, {
    "content-type": `application/x-git-upload-pack-${isAdvertisement ? "advertisement" : "result"}`,
  });
  if (isAdvertisement && !protocol.includes("version=2")) {
    response.write("001e# service=git-upload-pack\n0000");
  }
  child.stdin.on("error", () => response.destroy());
  if (isAdvertisement) child.stdin.destroy();
  else child.stdin.end(request.headers["content-encoding"] === "gzip" ? gunzipSync(body) : body);
  child.stdout.on("data", (chunk) => {
    github.gitBytes += chunk.length;
  });
  child.stdout.pipe(response);
}
