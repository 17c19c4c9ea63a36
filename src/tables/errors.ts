/** A table that does not have the columns or the layout asked of it. */
export class TableError extends Error {
  override readonly name: string = 'TableError'
}

/** A table that differs from what it was compared with. */
export class ComparisonError extends TableError {
  override readonly name = 'ComparisonError'
}
