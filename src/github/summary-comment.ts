import type { Api } from "./api.js";
import { hasStatus, type Purpose } from "./failure.js";
import { isOwn } from "./identity.js";
import { isSameBody, summaryMarker } from "./markers.js";

export const MAX_COMMENT_BYTES = 65_000;

export interface PostedComment {
  id: number | bigint;
  body?: string | undefined;
}

/** The one comment on a pull request that is edited in place. */
export class SummaryComment {
  private readonly marker: string;

  constructor(
    private readonly api: Api,
    private readonly pullNumber: number,
    id: string,
  ) {
    this.marker = summaryMarker(id);
  }

  async find(): Promise<PostedComment | undefined> {
    const { octokit, repo } = this.api;
    const comments = await this.api.call(
      { to: "list the pull request's comments", needs: "pull-requests: write" },
      () =>
        octokit.paginate(octokit.rest.issues.listComments, {
          ...repo,
          issue_number: this.pullNumber,
          per_page: 100,
        }),
    );
    for (const comment of comments) {
      if (comment.body?.startsWith(this.marker) && (await isOwn(this.api, comment.user))) return comment;
    }
    return undefined;
  }

  async write(existing: PostedComment | undefined, text: string): Promise<void> {
    const { octokit, repo } = this.api;
    const purpose: Purpose = { to: "comment on the pull request", needs: "pull-requests: write" };
    const body = `${this.marker}\n${text}`;
    if (isSameBody(existing?.body, body)) return;
    const findResult = async (): Promise<PostedComment | undefined> => {
      const found = await this.find();
      return !existing || isSameBody(found?.body, body) ? found : undefined;
    };
    const send = async (): Promise<PostedComment> => {
      const { issues } = octokit.rest;
      const reply = existing
        ? issues.updateComment({ ...repo, comment_id: existing.id, body })
        : issues.createComment({ ...repo, issue_number: this.pullNumber, body });
      return (await reply).data;
    };
    try {
      await this.api.call(purpose, send, findResult);
    } catch (error) {
      // Someone deleted it a moment ago.
      if (!existing || !hasStatus(error, 404)) throw error;
      await this.write(undefined, text);
    }
  }
}
