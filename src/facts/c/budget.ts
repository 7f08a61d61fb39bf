/** Thrown for C that would take too much work. The message reads after "the header is". */
export class Refusal extends Error {}

/** Counts work, in tokens. */
export class Budget {
  /** What is spent here is spent from `parent` too. */
  constructor(
    private left: number,
    private readonly reason: string,
    private readonly parent?: Budget,
  ) {}

  spend(tokens: number): void {
    this.left -= tokens;
    if (this.left < 0) throw new Refusal(this.reason);
    this.parent?.spend(tokens);
  }
}
