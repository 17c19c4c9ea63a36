import { type Declaration, isStatic, isStored, type Member } from '../csharp/declarations.js'
import { excerpt, type Node, refuse, typeArgumentsOf } from '../csharp/node.js'
import type { Program } from '../csharp/program.js'
import { bindingsOf, OBJECT, ownType, substitute, type Type } from '../csharp/types.js'
import { IMPORT } from '../target/target.js'
import { atom, type Code, compose, PURE, READS, slots, WRITES } from './code.js'
import { coerce } from './conversions.js'
import { type Fit, fit, type Overload } from './overloads.js'
import type { Argument, Scope } from './scope.js'

/** A member of the user's, with the type that it is found in. */
export interface Found {
  readonly member: Member
  readonly within: Type
}

/** C# has such a field once for each set of type arguments, and TypeScript only once. */
export function isPerInstantiation(member: Member): boolean {
  const holdsValue = (member.kind === 'field' || member.kind === 'property') && !member.modifiers.has('const')
  return holdsValue && isStatic(member) && member.owner.typeParameters.length > 0
}

function receiverFor({ member }: Found, receiver: Code | undefined, node: Node, scope: Scope): Code {
  if (isStatic(member) || member.kind === 'value') return atom(IMPORT + scope.target.names.ofType(member.owner))
  return receiver ?? atom(scope.self ?? refuse(node))
}

/** A field or property. With no receiver, it is one of the class around the code. */
export function ownValue(found: Found, receiver: Code | undefined, node: Node, scope: Scope): Code {
  const { member, within } = found
  const { target, program } = scope
  if (member.kind === 'method' || member.kind === 'other')
    refuse(node, `${excerpt(node)} is an event, or a method used as a value`)
  if (isPerInstantiation(member)) refuse(node, `${member.name} is a static member of a generic class`)
  target.noteUse(scope.member, member)
  const constant = member.kind === 'value' || member.modifiers.has('const')
  const type =
    member.kind === 'value' ? ownType(member.owner) : substitute(program.typeOf(member.type), bindingsOf(within))
  const acts = member.body?.some(({ type }) => /^(invocation|assignment)_|fix_unary/.test(type))
  const effects = constant ? PURE : acts ? WRITES : READS
  const code = compose(
    `$0.${target.names.ofMember(member)}`,
    [receiverFor(found, receiver, node, scope)],
    type,
    effects,
  )
  return { ...code, unset: type.kind === 'string' && isStored(member) && !member.initial && !member.primary }
}

function overloadOf(member: Member, within: Type, typeArguments: readonly Type[], program: Program): Overload {
  const formals = member.parameters.map(({ name, type, initial, modifiers }) => ({
    name,
    type: program.typeOf(type),
    optional: initial !== undefined,
    rest: modifiers.includes('params'),
  }))
  const written = typeArguments.map((type, index) => [member.typeParameters[index] ?? '', type] as const)
  const bound = new Map([...bindingsOf(within), ...written])
  if (written.length === 0) for (const name of member.typeParameters) bound.delete(name)
  return { formals, free: member.typeParameters, bound }
}

/** The overload that C# would call, if any fits. */
export function chooseOverload(
  candidates: readonly Found[],
  args: readonly Argument[],
  name: Node,
  scope: Scope,
): (Found & Fit) | undefined {
  const { program, target } = scope
  const written =
    candidates[0]?.member.kind === 'constructor' ? [] : typeArgumentsOf(name).map((node) => program.typeOf(node))
  const rootOf = (member: Member) => target.names.rootOf(member)
  const inside = [scope.owner, ...program.ownersOf(name)]
  const isPrivate = ({ modifiers, owner }: Member) =>
    owner.kind !== 'interface' && !['public', 'internal', 'protected'].some((each) => modifiers.has(each))
  const fits = candidates
    .filter(({ member }) => !isPrivate(member) || inside.includes(member.owner))
    .filter(({ member }, index, all) => all.findIndex((other) => rootOf(other.member) === rootOf(member)) === index)
    .filter(({ member }) => written.length === 0 || written.length === member.typeParameters.length)
    .flatMap((found) => {
      const result = fit(overloadOf(found.member, found.within, written, program), args, scope)
      return result ? { ...found, ...result } : []
    })
  // A method that fits hides all those of base classes.
  const nearest = fits.filter(({ member }) => isStatic(member) || member.owner === fits[0]?.member.owner)
  const [best, rival] = nearest.toSorted((a, b) => a.cost - b.cost)
  if (best && rival?.cost === best.cost) refuse(name, `it is not certain which overload of ${name.name} is called`)
  if (best?.member.parameters.some(({ modifiers }) => modifiers.includes('out') || modifiers.includes('ref')))
    refuse(name, `${name.name} has an out or ref parameter`)
  return best
}

/** The arguments in the order of the parameters. */
export function argumentList({ member, passed }: Found & Fit, node: Node, scope: Scope): Code[] {
  const place = (name: string) => member.parameters.findIndex((parameter) => parameter.name === name)
  const ordered = passed.toSorted((a, b) => place(a.formal.name) - place(b.formal.name))
  const moved = ordered.some((each, index) => each !== passed[index])
  if (moved && passed.some(({ code }) => code.effects > READS))
    refuse(node, 'its named arguments would run in another order')
  const codes: Code[] = []
  for (const { code, type, formal, spread, node: written } of ordered) {
    while (codes.length < place(formal.name)) codes.push(atom('undefined'))
    const preset = member.parameters[place(formal.name)]?.initial
    if (preset && !/^(null|default)$/.test(preset.text) && (code.type.nullable || code.unset))
      refuse(written, `null for ${formal.name} would become its default value`)
    const fitted = coerce(code, type, written, scope)
    codes.push(formal.rest && !spread ? compose('...$0', [fitted], type) : fitted)
  }
  return codes
}

export function ownCall(chosen: Found & Fit, receiver: Code | undefined, name: Node, scope: Scope): Code {
  const { target, program } = scope
  const { member } = chosen
  target.noteUse(scope.member, member)
  const args = argumentList(chosen, name, scope)
  // A static method repeats the type parameters of its class.
  const outer = isStatic(member) ? member.owner.typeParameters : []
  const stated = outer.length > 0 || typeArgumentsOf(name).length > 0 ? [...outer, ...member.typeParameters] : []
  const written = stated.map((each) => target.typeText(chosen.bound.get(each) ?? OBJECT))
  const callee = atom(target.names.ofMember(member) + (written.length > 0 ? `<${written.join(', ')}>` : ''))
  const unbound = member.typeParameters.filter((each) => !chosen.bound.has(each)).map((each) => [each, OBJECT] as const)
  const type = substitute(program.typeOf(member.type), new Map([...chosen.bound, ...unbound]))
  const parts = [receiverFor(chosen, receiver, name, scope), callee, ...args]
  const call = compose(`$0.$1(${slots(args.length, 2)})`, parts, type, WRITES)
  return target.isMadeAsync(member) ? scope.awaited(call, type, name) : call
}

const extensions = new WeakMap<Program, Map<string, Member[]>>()

/** The user's extension methods of a name that the code at `node` can see. */
export function extensionMethods(name: string, node: Node, { program }: Scope): Found[] {
  const index = extensions.get(program) ?? new Map<string, Member[]>()
  if (!extensions.has(program)) {
    extensions.set(program, index)
    for (const member of [...program.declarations.values()].flatMap(({ members }) => members))
      if (member.parameters[0]?.modifiers.includes('this'))
        index.set(member.name, [...(index.get(member.name) ?? []), member])
  }
  const visible = (owner: Declaration) =>
    program.find(node, [owner.name]) === owner || program.usingsAt(node).statics.includes(owner.key)
  return (index.get(name) ?? [])
    .filter(({ owner }) => visible(owner))
    .map((member) => ({ member, within: ownType(member.owner) }))
}

/** What a bare name means in the classes around it, or through `using static`. */
export function membersInReach(name: Node, scope: Scope): Found[] {
  const { program } = scope
  const imported = program.usingsAt(name).statics.flatMap((each) => program.find(name, [each]) ?? [])
  const lists = [...program.ownersOf(name), ...imported].map((owner) => program.membersOf(ownType(owner), name.name))
  return lists.find((list) => list.length > 0) ?? []
}
