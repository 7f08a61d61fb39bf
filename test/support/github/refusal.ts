export const REPOSITORY = "demo/manual";

/** An error reply. */
export class Refusal extends Error {
  constructor(status, message, headers = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}

export function refuseUnless(condition, status, message) {
  if (!condition) throw new Refusal(status, message);
  return condition;
}
