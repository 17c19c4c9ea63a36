export interface SourceProblem {
  readonly line: number
  readonly column?: number
  readonly message: string
}

export interface SourceText {
  readonly path: string
  readonly lines: readonly string[]
}

/** A file of the user's that cannot be read as it stands. */
export class SourceError extends Error {
  override readonly name = 'SourceError'
  readonly path: string

  constructor(
    source: SourceText | string,
    readonly problems: readonly SourceProblem[],
  ) {
    const text = typeof source === 'string' ? { path: source, lines: [] } : source
    super(problems.map((problem) => describeProblem(text, problem)).join('\n\n'))
    this.path = text.path
  }
}

export function describeProblem({ path, lines }: SourceText, { line, column, message }: SourceProblem): string {
  const headline = `${path}:${line}${column ? `:${column}` : ''}: ${message}`
  const excerpt = lines[line - 1]?.trimEnd()
  return excerpt ? `${headline}\n  ${line} | ${excerpt.slice(0, 200)}` : headline
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length
}
