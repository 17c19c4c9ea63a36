import type { Location } from '@cucumber/messages'
import { type Document, isAlias, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument, visit } from 'yaml'
import { SourceError, type SourceText } from './source-error.js'

/** Reads YAML nodes as the shapes a feature needs. A node of another shape is an error at its line. */
export class YamlReader {
  readonly root: Node | undefined
  readonly #lines = new LineCounter()
  readonly #document: Document

  constructor(private readonly source: SourceText) {
    this.#document = parseDocument(source.lines.join('\n'), { lineCounter: this.#lines, prettyErrors: false })
    const [error] = this.#document.errors
    if (error) this.#failAt(error.pos[0], `This is not valid YAML: ${error.message}.`)
    this.root = isEmpty(this.#document.contents) ? undefined : (this.#document.contents ?? undefined)
  }

  locate(node: Node): Location {
    const { line, col } = this.#lines.linePos(node.range?.[0] ?? 0)
    return { line, column: col }
  }

  fail(node: Node, message: string): never {
    return this.#failAt(node.range?.[0] ?? 0, message)
  }

  /** A scalar as it was written. */
  text(node: Node | undefined): string {
    if (!node) return ''
    if (isScalar(node)) return node.source ?? String(node.value)
    return this.fail(node, 'Expected text here. Put it in quotes if it holds ": " or starts with [ or {.')
  }

  list(node: Node | undefined): Node[] {
    if (!node || isEmpty(node)) return []
    if (isSeq(node)) return node.items.map((item) => this.#resolve(item))
    return this.fail(node, 'Expected a list here. Start each item with "- ".')
  }

  fields(node: Node, allowed?: readonly string[]): Map<string, Node> {
    if (isEmpty(node)) return new Map()
    if (!isMap(node))
      return this.fail(node, `Expected "key: value" lines here${allowed ? `: ${allowed.join(', ')}` : ''}.`)
    return new Map(
      node.items.map(({ key, value }) => {
        const name = this.text(key as Node)
        if (allowed && !allowed.includes(name)) {
          this.fail(key as Node, `The key "${name}" is not known here. Use one of: ${allowed.join(', ')}.`)
        }
        return [name, value ? this.#resolve(value) : this.fail(key as Node, `"${name}" has no value.`)]
      }),
    )
  }

  /** A value that JSON can carry. A number that would lose digits or leading zeros stays text. */
  data(node: Node): { value: unknown; text?: string } {
    const text = isScalar(node) && node.value !== null ? this.text(node) : undefined
    visit(node, {
      Scalar(_, scalar) {
        const { value, source = '' } = scalar
        const lossy = /^[-+]?0\d/.test(source) || source.replace(/\D/g, '').length > 15
        if (typeof value === 'number' && (lossy || !Number.isFinite(value))) scalar.value = source
      },
    })
    return { value: node.toJS(this.#document), text }
  }

  #resolve(item: unknown): Node {
    if (!isAlias(item)) return item as Node
    return item.resolve(this.#document) ?? this.fail(item, `No anchor &${item.source} stands before this alias.`)
  }

  #failAt(offset: number, message: string): never {
    const { line, col } = this.#lines.linePos(offset)
    throw new SourceError(this.source, [{ line, column: col, message }])
  }
}

function isEmpty(node: unknown): boolean {
  return node === null || (isScalar(node) && node.value === null)
}
