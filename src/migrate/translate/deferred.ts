import { excerpt, type Node, refuse } from '../csharp/node.js'
import type { Code } from './code.js'
import type { Scope } from './scope.js'

const MUTATORS = '\\.(?:Add|Remove|Clear|Insert|Sort|Reverse|Enqueue|Dequeue)\\w*\\(|\\[[^\\]]*\\]\\s*=(?![=>])'

/** A query runs here at once, and in C# when it is read. That is the same only if its inputs stay as they are. */
export function checkKept(code: Code, value: Node, inField: boolean, scope: Scope): void {
  if (!code.lazy) return
  const later = inField
    ? scope.owner.parts.map(({ text }) => text).join()
    : value.file.text.slice(value.end, scope.member.node.end)
  const inputs = [...value.walk()].filter(({ type, field }) => type === 'identifier' && (field !== 'name' || inField))
  const changes = inField ? MUTATORS : `${MUTATORS}|\\s*(?:[-+]?=(?![=>])|\\+\\+|--)`
  // Each reading of such a query makes new objects, so a change to one is lost.
  const remakes =
    value.some(({ type }) => type.endsWith('object_creation_expression')) && /\.\w+\s*[-+]?=(?![=>])/.test(later)
  if (
    (remakes && !inField) ||
    inputs.some(({ name }) => new RegExp(`(?<![\\p{L}\\d_])${name}(?:${changes})`, 'u').test(later))
  )
    refuse(value, `the query ${excerpt(value)} runs later in C#, when its input may have changed`)
}

/** C# throws when a list changes under a `foreach` that goes on. */
export function checkUnchanged(source: Node, body: Node): void {
  const changes = body.text
    .split(source.text)
    .slice(1)
    .some((after) => /^\.(Add|Remove|Clear|Insert)\w*\(/.test(after))
  if (changes && !/\b(break|return)\b/.test(body.text)) refuse(source, `${excerpt(source)} changes while it is read`)
}
