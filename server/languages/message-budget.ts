export const MAX_VARIANTS = 16;
const MAX_FOLLOWED_NAMES = 200;

/** Bounds the reading of one message, whose constants may double at each step. What is past it is an unknown value. */
export class MessageBudget {
  /** The first limit that was passed. */
  limit: string | undefined;
  #names = 0;

  constructor(private readonly maxDepth: number) {}

  allowsName(): boolean {
    return ++this.#names <= MAX_FOLLOWED_NAMES || this.#refuse(`${MAX_FOLLOWED_NAMES} names`);
  }

  allowsDepth(depth: number): boolean {
    return depth <= this.maxDepth || this.#refuse(`${this.maxDepth} levels of constants and expressions`);
  }

  allowsVariants(count: number): boolean {
    return count <= MAX_VARIANTS || this.#refuse(`${MAX_VARIANTS} possible texts`);
  }

  #refuse(limit: string): false {
    this.limit ??= `the limit of ${limit}`;
    return false;
  }
}
