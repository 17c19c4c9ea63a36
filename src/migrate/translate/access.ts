import { isStatic, nameParts } from '../csharp/declarations.js'
import { excerpt, type Node, refuse } from '../csharp/node.js'
import { argOf, labelOf, libraryType, ownType, required, type Type } from '../csharp/types.js'
import { declaresStatic, isStaticClass, libraryMember, libraryStatic } from '../library/lookup.js'
import { camelCase } from '../target/names.js'
import { DOTNET } from '../target/target.js'
import { atom, type Code, compose, present, READS, TIGHTEST, within } from './code.js'
import { membersInReach, ownValue } from './members.js'
import { argumentsOf, type Scope } from './scope.js'

/** The two sides of `a.b` or `a?.b`. */
export function splitAccess(node: Node): { receiver: Node; name: Node } | undefined {
  if (node.type === 'member_access_expression') return { receiver: node.first, name: node.last }
  const bound = node.type === 'conditional_access_expression' && node.last.type === 'member_binding_expression'
  return bound ? { receiver: node.first, name: node.last.last } : undefined
}

/** Reqnroll's `Steps` base class gives its subclasses the contexts, and `Given`, `When` and `Then`. */
function inheritsSteps({ program, owner }: Scope): boolean {
  return program.lineage(ownType(owner)).some(({ own, name }) => !own && name === 'Steps')
}

/** What the class inherits from .NET or Reqnroll, reached without a receiver. */
export function inherited(scope: Scope): Code | undefined {
  if (inheritsSteps(scope)) return atom('', libraryType('Steps'))
  const isError = scope.program.lineage(ownType(scope.owner)).some(({ kind }) => kind === 'Exception')
  return isError && scope.self ? atom(scope.self, libraryType('Exception')) : undefined
}

export function identifier(node: Node, scope: Scope): Code {
  const local = scope.local(node.name)
  if (local) return local
  const [found] = membersInReach(node, scope)
  if (found) return ownValue(found, undefined, node, scope)
  const base = inherited(scope)
  return (
    (base && libraryMember(base, node, undefined, scope)) ?? refuse(node, `${node.name} is not declared in the project`)
  )
}

const NAMESPACES = /^(System|Microsoft|NUnit|Xunit|TechTalk|Reqnroll)$/

/** The type that a receiver names, if it is not a value. `member` tells the two apart where they share a name. */
export function staticReceiver(node: Node, member: string, scope: Scope): Type | undefined {
  const { program } = scope
  if (node.type === 'predefined_type') return program.typeOf(node)
  const parts = nameParts(node)
  if (!parts || scope.substitutes.has(node)) return undefined
  const root = [...node.walk()].find(({ type }) => type === 'identifier') as Node
  const own = program.find(node, parts)
  const base = inheritsSteps(scope) && root.name.endsWith('Context') && member !== 'Current'
  if (scope.local(root.name) || membersInReach(root, scope).length > 0 || base) {
    const statics =
      own && program.membersOf(ownType(own), member).some((found) => isStatic(found.member) || own.kind === 'enum')
    const named = parts.length === 1 && (statics || (!own && declaresStatic(root.name, member)))
    return named ? program.typeOf(node) : undefined
  }
  if (own || parts.length === 1) return program.typeOf(node)
  const namespaced = NAMESPACES.test(root.name) && !parts.slice(0, -1).some(isStaticClass)
  return namespaced ? program.typeOf(node) : undefined
}

/** The type in which a value's members are looked up. */
export function lookupType({ type }: Code, node: Node, scope: Scope): Type {
  return (type.kind === 'parameter' && scope.program.constraintOf(type.name, node)) || type
}

export function memberAccess(node: Node, scope: Scope): Code {
  const { receiver, name } = splitAccess(node) ?? refuse(node)
  const type = staticReceiver(receiver, name.name, scope)
  if (type) {
    const [found] = scope.program.membersOf(type, name.name)
    if (found) return ownValue(found, undefined, node, scope)
    return libraryStatic(type, name, undefined, scope) ?? refuse(node, `${excerpt(node)} is not translated`)
  }
  const value = scope.expression(receiver)
  const [found] = scope.program.membersOf(lookupType(value, node, scope), name.name)
  // TypeScript has no `super` for fields.
  if (found)
    return ownValue(
      found,
      receiver.type === 'base' && !found.member.modifiers.has('virtual') ? undefined : value,
      node,
      scope,
    )
  const field = value.type.fields?.get(name.name)
  if (field) return compose(`$0.${camelCase(name.name)}`, [value], field)
  const base = /^(this|base)$/.test(receiver.type) ? inherited(scope) : undefined
  return libraryMember(base ?? value, name, undefined, scope) ?? unknownMember(value.type, name)
}

export function unknownMember(type: Type, name: Node): never {
  return refuse(name, `${labelOf(type)}.${name.name} is not translated`)
}

export function elementAccess(node: Node, scope: Scope): Code {
  const value = scope.expression(node.first)
  if (node.last.text === '[^1]' && value.type.kind === 'List')
    return compose(`${DOTNET}.last($0)`, [present(value)], argOf(value.type), READS)
  const found = libraryMember(value, node, argumentsOf(node.last), scope, 'get_Item')
  return found ?? refuse(node, `the indexer of ${labelOf(value.type)} is not translated`)
}

const CHAINS = /^(member_access|conditional_access|element_access|invocation)_expression$/

/** Translates a chain that holds a `?.`, which skips all the rest of the chain. Gives nothing for any other node. */
export function optionalChain(node: Node, scope: Scope): Code | undefined {
  let innermost: Node | undefined
  for (let link = node; CHAINS.test(link.type) && !scope.substitutes.has(link); link = link.first)
    if (link.type === 'conditional_access_expression' && !scope.substitutes.has(link.first)) innermost = link
  if (!innermost) return undefined

  const subject = scope.expression(innermost.first)
  const mark = `\u0002${scope.substitutes.size}\u0002`
  const { root } = scope
  scope.root = undefined
  scope.substitutes.set(innermost.first, atom(mark, required(subject.type), subject.effects))
  try {
    const rest = scope.expression(node)
    const type = rest.type.kind === 'void' ? rest.type : { ...rest.type, nullable: true }
    const pieces = rest.text.split(mark)
    if (pieces.length === 2 && rest.text.startsWith(`${mark}.`) && rest.precedence === TIGHTEST)
      return { ...rest, type, text: `${within(subject, TIGHTEST)}?${pieces[1]}` }
    if (subject.effects > READS) refuse(node)
    const filled = { ...rest, text: pieces.join(within(present(subject), TIGHTEST)) }
    return compose('$0 === undefined ? undefined : $1', [subject, filled], type)
  } finally {
    scope.substitutes.delete(innermost.first)
    scope.root = root
  }
}
