import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { buffer } from "node:stream/consumers";
import { GIT_ROUTES } from "./git-routes.js";
import { graphqlOperation } from "./graphql.js";
import { findOperation, replyFor, requestFaults } from "./openapi.js";
import { PULL_ROUTES } from "./pull-routes.js";
import { REPOSITORY, Refusal, refuseUnless } from "./refusal.js";
import { Repository } from "./repository.js";
import { serveGit } from "./smart-http.js";

const ROUTES = { ...GIT_ROUTES, ...PULL_ROUTES };
export const TOKEN = "ghs_localTokenThatMustNeverLeak";
export const WORKFLOW_BOT = { login: "github-actions[bot]", type: "Bot" };
export const AUTHOR = { login: "author", type: "User" };
/** What a fault returns to close the connection without a reply. */
export const DROP = Symbol("drop");

/** What a fault returns to close it in the middle of a successful reply. */
export const CUT = Symbol("cut");

/** A GitHub for one private repository, on loopback, at Enterprise Server's addresses. */
export class LocalGitHub {
  pulls = [];
  comments = [];
  reviews = [];
  reviewComments = [];
  verified = new Set();
  /** By branch, the words in which its protection refuses an update. */
  protectedBranches = new Map();
  allowsForcePushes = true;
  gitSettings = { "uploadpack.allowReachableSHA1InWant": true, "uploadpack.allowFilter": true };
  speaksGitVersion2 = true;
  actionsMayOpenPulls = true;
  /** The token's owner and rights. */
  user = WORKFLOW_BOT;
  permissions = { contents: "write", "pull-requests": "write" };
  /** API requests, as `{ id, method }`. */
  requests = [];
  gitRequests = [];
  /** The size of all replies to git. */
  gitBytes = 0;
  /** Ways in which a request or a reply broke GitHub's description. */
  violations = [];
  nextId = 100;
  #faults = [];
  #server;

  /** `tls` is a key and a certificate. `objectFormat` is git's name for the hash algorithm. */
  constructor({ tls = undefined, objectFormat = "sha1" } = {}) {
    const serve = (request, response) => this.#serve(request, response);
    this.#server = tls ? createTlsServer(tls, serve) : createServer(serve);
    this.scheme = tls ? "https" : "http";
    this.repository = new Repository(objectFormat);
  }

  async start() {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.port = this.#server.address().port;
    this.url = `${this.scheme}://127.0.0.1:${this.port}`;
    return this;
  }

  stop() {
    this.#server.closeAllConnections();
    this.#server.close();
  }

  addPull({ branch, base = "main", fork = undefined, user = AUTHOR, title = "Edit the manual", body = "" }) {
    const ref = fork ? `refs/forks/${fork}/${branch}` : `refs/heads/${branch}`;
    const origin = {
      branch,
      ref,
      headRepository: fork ?? REPOSITORY,
      base,
      baseSha: this.repository.resolve(base),
    };
    this.pulls.push({ number: this.pulls.length + 1, state: "open", title, body, user, ...origin });
    return this.pulls.at(-1);
  }

  /** Opens a pull request with one commit. */
  openPull(files, options = {}) {
    const pull = this.addPull({ branch: `topic/${this.pulls.length + 1}`, ...options });
    this.push(pull, files);
    return pull;
  }

  push(pull, files) {
    return this.repository.commit(pull.ref, files);
  }

  addComment(pull, user, body) {
    this.comments.push({ id: this.nextId++, pull: pull.number, user, body });
    return this.comments.at(-1);
  }

  /** Runs `fault` in place of the next requests for an operation, or for "git". It is given the real handler. */
  inject(id, fault, times = 1) {
    this.#faults.push(...Array(times).fill({ id, fault }));
  }

  #withFaults(id, handle) {
    const index = this.#faults.findIndex((candidate) => candidate.id === id);
    return index < 0 ? handle() : this.#faults.splice(index, 1)[0].fault(handle);
  }

  #require(permission) {
    const [scope, level] = permission?.split(": ") ?? [];
    const isAllowed = !scope || [level, "write"].includes(this.permissions[scope]);
    refuseUnless(isAllowed, 403, "Resource not accessible by integration");
  }

  async #serve(request, response) {
    const url = new URL(request.url, `${this.scheme}://${request.headers.host}`);
    const body = await buffer(request);
    let reply = null;
    try {
      reply = url.pathname.startsWith(`/${REPOSITORY}.git/`)
        ? this.#git(request, body, response)
        : this.#api(request, url, body);
    } catch (error) {
      if (!(error instanceof Refusal)) {
        this.violations.push(`${request.method} ${request.url}: ${error.message}`);
      }
      reply = { status: error.status ?? 400, headers: error.headers, body: { message: error.message } };
    }
    if (reply === DROP) response.destroy();
    else if (reply === CUT) {
      response.writeHead(200, { "content-type": "application/json" }).write('{"', () => response.destroy());
    } else if (reply) {
      response
        .writeHead(reply.status, { "content-type": "application/json", ...reply.headers })
        .end(JSON.stringify(reply.body));
    }
  }

  #git(request, body, response) {
    this.gitRequests.push(request.url);
    const credentials = request.headersDistinct.authorization ?? [];
    refuseUnless(credentials.length <= 1, 400, 'Duplicate header: "Authorization"');
    refuseUnless(credentials[0] === `Basic ${btoa(`x-access-token:${TOKEN}`)}`, 401, "Bad credentials");
    this.#require("contents: read");
    return this.#withFaults("git", () => serveGit(this, request, body, response));
  }

  #api(request, url, bytes) {
    const { method } = request;
    const body = bytes.length > 0 ? JSON.parse(bytes) : undefined;
    refuseUnless(request.headers.authorization === `token ${TOKEN}`, 401, "Bad credentials");
    if (url.pathname === "/api/graphql") {
      const { id, writes, handle } = graphqlOperation(body);
      this.requests.push({ id, method: writes ? "POST" : "GET", body });
      return this.#withFaults(id, () => ({ status: 200, body: handle(this, body.variables) }));
    }

    const found = findOperation(Object.keys(ROUTES), method, url.pathname.replace(/^\/api\/v3/, ""));
    if (!found || !url.pathname.startsWith("/api/v3/")) throw new Error("unknown route");
    const { operation } = found;
    const parameters = { ...found.parameters, ...Object.fromEntries(url.searchParams) };
    const [fault] = requestFaults(operation, parameters, body);
    if (fault) throw new Error(`The request breaks GitHub's description: ${fault}`);
    refuseUnless(
      !parameters.owner || `${parameters.owner}/${parameters.repo}` === REPOSITORY,
      404,
      "Not Found",
    );
    this.requests.push({ id: operation.operationId, method, body });
    const [permission, handle] = ROUTES[operation.operationId];
    return this.#withFaults(operation.operationId, () => {
      this.#require(permission);
      const value = handle(this, { ...parameters, ...body }, this.user);
      return method === "GET" && Array.isArray(value)
        ? pageOf(value, url, operation)
        : replyFor(operation, value);
    });
  }
}

function pageOf(items, url, operation) {
  const size = Math.min(100, Number(url.searchParams.get("per_page") ?? 30));
  const page = Number(url.searchParams.get("page") ?? 1);
  url.searchParams.set("page", page + 1);
  const headers = page * size < items.length ? { link: `<${url}>; rel="next"` } : {};
  return { ...replyFor(operation, items.slice((page - 1) * size, page * size)), headers };
}
