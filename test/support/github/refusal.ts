export const REPOSITORY = "demo/manual";
export const REPOSITORY_ID = "R_local";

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

/** A fault to inject. */
export const refuse =
  (status, message = "Refused", headers = {}) =>
  () => {
    throw new Refusal(status, message, headers);
  };

/** A fault in the reply to a request that succeeded. */
export const afterTakingEffect = (fault) => (proceed) => {
  proceed();
  return fault();
};
