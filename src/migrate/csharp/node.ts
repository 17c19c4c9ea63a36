/** A C# file, with the lines that conditional compilation leaves out made blank. */
export interface SourceFile {
  /** From the folder that is migrated, with forward slashes. */
  readonly path: string
  readonly text: string
  /** With no line made blank. */
  readonly written: string
  /** The lines of its `#if` directives. */
  readonly conditions: readonly number[]
}

/** A node of a syntax tree. It is a copy, since reading tree-sitter's own nodes crosses into WebAssembly each time. */
export class Node {
  /** The named nodes under it, less comments. */
  readonly children: Node[] = []
  /** Its keywords and punctuation. */
  readonly tokens: string[] = []
  /** The comments between it and the node before it. */
  comments: readonly string[] = []
  operator: string | undefined
  /** Whether the parser gave up somewhere inside. */
  broken = false

  constructor(
    readonly type: string,
    readonly field: string | undefined,
    readonly parent: Node | undefined,
    readonly file: SourceFile,
    readonly start: number,
    readonly end: number,
    readonly line: number,
  ) {}

  get text(): string {
    return this.file.text.slice(this.start, this.end)
  }

  /** An identifier, or a generic name, without its `@` or type arguments. */
  get name(): string {
    return (this.type === 'generic_name' ? this.first : this).text.replace(/^@/, '')
  }

  get first(): Node {
    return this.children[0] ?? this.#missing()
  }

  get last(): Node {
    return this.children.at(-1) ?? this.#missing()
  }

  get endLine(): number {
    return this.line + this.text.split('\n').length - 1
  }

  /** The child in a field that the grammar requires. */
  get(field: string): Node {
    return this.optional(field) ?? this.#missing()
  }

  optional(field: string): Node | undefined {
    return this.children.find((child) => child.field === field)
  }

  child(type: string): Node | undefined {
    return this.children.find((child) => child.type === type)
  }

  all(type: string): Node[] {
    return this.children.filter((child) => child.type === type)
  }

  has(token: string): boolean {
    return this.tokens.includes(token)
  }

  /** Itself and all under it. */
  *walk(): Generator<Node> {
    const stack: Node[] = [this]
    for (let node = stack.pop(); node; node = stack.pop()) {
      yield node
      for (const child of node.children.toReversed()) stack.push(child)
    }
  }

  some(test: (node: Node) => boolean): boolean {
    for (const node of this.walk()) if (test(node)) return true
    return false
  }

  #missing(): never {
    throw new Untranslatable(this)
  }
}

/** C# whose meaning in TypeScript is not certain. The member that holds it is left to port by hand. */
export class Untranslatable extends Error {
  constructor(
    readonly node: Node,
    reason = `${node.type.replaceAll('_', ' ')} ${excerpt(node)} is not translated`,
  ) {
    super(reason)
  }
}

export function refuse(node: Node, reason?: string): never {
  throw new Untranslatable(node, reason)
}

/** Gives nothing instead of throwing, where the code is untranslatable. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof Untranslatable) return undefined
    throw error
  }
}

export function excerpt(node: Node): string {
  const text = node.text.replace(/[\s\p{Cc}]+/gu, ' ').replaceAll('`', "'")
  return `\`${text.length > 50 ? `${text.slice(0, 49)}…` : text}\``
}

/** The type arguments of a generic name. */
export function typeArgumentsOf(name: Node): Node[] {
  return name.child('type_argument_list')?.children ?? []
}

export function withoutParentheses(node: Node): Node {
  return node.type === 'parenthesized_expression' ? withoutParentheses(node.first) : node
}
