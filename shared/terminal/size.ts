export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** For a terminal that has not been measured. */
export const DEFAULT_SIZE: Size = { columns: 80, rows: 24 };
