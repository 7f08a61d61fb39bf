import { once } from "node:events";
import { createServer, request } from "node:http";
import { connect } from "node:net";
import { describe, expect, it, onTestFinished } from "vitest";
import { MANUAL, OPEN, setUp } from "../support/action.js";
import { page } from "../support/pages.js";
import { makeCertificate } from "../support/tls.js";
import { findTool } from "../support/tools.js";

const EDIT = { [OPEN]: page({ "Added-in": "2.0" }) };
const HOST = "github.invalid";

/** Whatever host is asked for, the proxy leads to the local GitHub, so no name is ever looked up. */
async function behindProxy(github) {
  const proxy = createServer((incoming, response) => {
    const { pathname, search } = new URL(incoming.url);
    const { method, headers } = incoming;
    const options = { host: "127.0.0.1", port: github.port, path: pathname + search, method, headers };
    incoming.pipe(
      request(options, (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers))),
    );
  }).on("connect", (_request, socket) => {
    const upstream = connect(github.port, "127.0.0.1");
    for (const end of [socket, upstream]) end.on("error", () => end.destroy());
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(upstream).pipe(socket);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close());
  const server = `${github.scheme}://${HOST}`;
  return {
    [`${github.scheme.toUpperCase()}_PROXY`]: `http://127.0.0.1:${proxy.address().port}`,
    GITHUB_SERVER_URL: server,
    GITHUB_API_URL: `${server}/api/v3`,
    GITHUB_GRAPHQL_URL: `${server}/api/graphql`,
  };
}

async function expectReviewed({ github, onPull }, env) {
  const pull = github.openPull(EDIT);
  expect(await onPull(pull, {}, env)).toMatchObject({
    status: 0,
    writes: ["pulls/create-review", "issues/create-comment"],
  });
  expect(await onPull(pull, {}, env)).toMatchObject({ status: 0, writes: [] });
}

describe("an Enterprise Server over plain HTTP", () => {
  it("is reached through HTTP_PROXY by the API client and by git", async () => {
    const world = await setUp();
    await expectReviewed(world, await behindProxy(world.github));
  });
});

describe.skipIf(!findTool("openssl"))("an Enterprise Server with a private certificate", () => {
  it("is reached through HTTPS_PROXY, given only NODE_EXTRA_CA_CERTS", async () => {
    const { tls, file } = makeCertificate(HOST);
    const world = await setUp(MANUAL, { tls });
    await expectReviewed(world, { ...(await behindProxy(world.github)), NODE_EXTRA_CA_CERTS: file });
  });

  it("is still reached by a git that trusts it, when Node's extra certificate is another", async () => {
    const { tls, file } = makeCertificate(HOST);
    const { onBranch } = await setUp(MANUAL, { tls });
    const env = { GIT_SSL_CAINFO: file, NODE_EXTRA_CA_CERTS: makeCertificate("other.invalid").file };
    expect((await onBranch("push", {}, env)).status).toBe(0);
  });

  it.each([
    ["the API client", "schedule"],
    ["git", "push"],
  ])("that %s does not trust is a certificate fault, with its remedy", async (_name, event) => {
    const { onBranch } = await setUp(MANUAL, { tls: makeCertificate(HOST).tls });
    const { status, errors } = await onBranch(event);
    expect([status, errors]).toEqual([1, expect.stringContaining("NODE_EXTRA_CA_CERTS")]);
    expect(errors).not.toContain("again later");
  });
});
