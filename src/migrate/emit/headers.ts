import { quote } from '../../matching/snippet.js'
import { type Declaration, isStatic, type Member } from '../csharp/declarations.js'
import type { Node } from '../csharp/node.js'
import { labelOf, required, type Type } from '../csharp/types.js'
import { IMPORT, type Target } from '../target/target.js'
import { commentsOf } from '../translate/statements.js'

/** The summary of XML documentation as TSDoc, or else the comments as they are. */
export function documentation(node: Node): string[] {
  const xml = node.comments.filter((comment) => comment.startsWith('///')).map((comment) => comment.slice(3))
  if (xml.length === 0) return commentsOf(node)
  const summary = (/<summary>(.*?)<\/summary>/s.exec(xml.join(' '))?.[1] ?? '')
    .replace(/<\w+ \w+="([^"]*)"\s*\/>|<[^>]*>/g, '$1')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replaceAll('*/', '* /')
    .trim()
  return summary ? [`/** ${summary} */`] : []
}

export function typeParameters(declared: Member | Declaration, target: Target): string {
  const outer = 'owner' in declared && isStatic(declared) ? declared.owner.typeParameters : []
  const names = [...outer, ...declared.typeParameters]
  const node = declared.node.optional('body') ?? declared.node
  const listed = names.map((name) => {
    const constraint = target.program.constraintOf(name, node)
    return constraint ? `${name} extends ${target.typeText(constraint)}` : name
  })
  return listed.length > 0 ? `<${listed.join(', ')}>` : ''
}

/** `private static ` and the like. */
export function modifiersOf(member: Member, target: Target): string {
  const { modifiers, owner } = member
  if (owner.kind === 'interface') return ''
  // A nested class may use what is private to the class around it, and an explicit implementation has no modifier.
  const nests = owner.parts.some((part) =>
    part.optional('body')?.children.some((child) => child.optional('body')?.type === 'declaration_list'),
  )
  const open =
    nests ||
    modifiers.has('public') ||
    modifiers.has('internal') ||
    target.names.rootOf(member).owner.kind === 'interface'
  const access = open ? '' : modifiers.has('protected') ? 'protected ' : 'private '
  return access + (isStatic(member) ? 'static ' : '') + (modifiers.has('abstract') ? 'abstract ' : '')
}

/** A type with no class of its own is injected under its name. */
export function injection(type: Type, target: Target): string {
  const hasClass = type.kind === 'foreign' || (type.args.length === 0 && target.valueOf(type))
  return hasClass ? '' : `@${IMPORT}inject(${quote(labelOf(required(type)))}) `
}
