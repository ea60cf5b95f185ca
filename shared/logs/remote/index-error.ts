export type IndexErrorKind =
  | "address"
  | "unauthorized"
  | "forbidden"
  | "missing"
  | "refused"
  | "busy"
  | "timeout"
  | "partial"
  | "unreachable"
  | "tls";

export interface IndexErrorDetails {
  readonly status?: number;
  /** The engine's name for the root cause, such as `index_not_found_exception`. */
  readonly type?: string;
  /** Whether asking again may help. */
  readonly isPassing?: boolean;
}

/** Why an index gave no whole answer. The message is for a person, and never holds a credential. */
export class IndexError extends Error implements IndexErrorDetails {
  readonly status?: number;
  readonly type?: string;
  readonly isPassing?: boolean;

  constructor(
    readonly kind: IndexErrorKind,
    message: string,
    { status, type, isPassing }: IndexErrorDetails = {},
  ) {
    super(message);
    this.status = status;
    this.type = type;
    this.isPassing = isPassing;
  }
}
