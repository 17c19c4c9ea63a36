import { quote } from '../../matching/snippet.js'
import { HOOK } from '../bindings/attributes.js'
import type { Decorators } from '../bindings/decorators.js'
import { enumValue } from '../csharp/constants.js'
import { type Declaration, isStatic, isStored, type Member } from '../csharp/declarations.js'
import { attempt } from '../csharp/node.js'
import { labelOf, ownType } from '../csharp/types.js'
import { DOTNET, type Gap, IMPORT, type Target } from '../target/target.js'
import { braced, commented } from '../translate/code.js'
import { mainConstructor } from '../translate/constructors.js'
import { isPerInstantiation } from '../translate/members.js'
import { extendedType, factory, impliedConstructor, mainConstructorLines, planConstructor } from './constructors.js'
import { field } from './fields.js'
import { explained, pendingError } from './gaps.js'
import { documentation, typeParameters } from './headers.js'
import { method } from './methods.js'

/** A class, interface or enum as TypeScript. */
export function declarationText(own: Declaration, target: Target, decorators: Decorators): string {
  const lines = own.kind === 'enum' ? enumLines(own, target) : classLines(own, target, decorators)
  return [...documentation(own.node), ...lines].join('\n')
}

function enumLines(own: Declaration, target: Target): string[] {
  const members = own.members.map((member) => {
    if (!target.isNumeric(own)) return `${member.name} = ${quote(member.name)},`
    const value = member.initial && attempt(() => enumValue(target.program, member))
    if (member.initial && value === undefined)
      target.gaps.set(member, { reason: 'its number is not translated, so it has another', line: member.node.line })
    return value === undefined ? `${member.name},` : `${member.name} = ${value},`
  })
  return braced(`export enum ${target.names.ofType(own)}`, members)
}

function classLines(own: Declaration, target: Target, decorators: Decorators): string[] {
  const { program, names } = target
  const base = extendedType(own, target)
  const interfaces = program
    .basesOf(own)
    .filter((each) => each.own?.kind === 'interface')
    .map((each) => target.typeText(each))
  const keyword = own.kind === 'interface' ? 'interface' : own.modifiers.has('abstract') ? 'abstract class' : 'class'
  const head = [
    `export ${keyword} ${names.ofType(own)}${typeParameters(own, target)}`,
    base ? ` extends ${target.typeText(base)}` : '',
    interfaces.length > 0 ? ` ${own.kind === 'interface' ? 'extends' : 'implements'} ${interfaces.join(', ')}` : '',
  ].join('')

  const main = mainConstructor(own, target)
  const plan = planConstructor(own, target)
  const barrier = markGaps(own, target, decorators)
  for (const part of [main, base?.own, ...own.members.filter((member) => isStored(member) && !isStatic(member))])
    if (part) target.noteUse(own, part)
  const linesOf = (member: Member): string[] => {
    const root = names.rootOf(member)
    if (root !== member) target.noteUse(root, member)
    if (member === main) return mainConstructorLines(member, plan, target)
    if (member.kind === 'other' || isPerInstantiation(member) || (isStatic(member) && member.kind === 'constructor'))
      return explained(target.gaps.get(member) as Gap, member.node)
    if (member.kind === 'constructor') return factory(member, target)
    if (member.kind === 'method')
      return method(
        member,
        target,
        member.attributes.some(({ name }) => HOOK.test(name)) && decorators.of(member).length > 0,
      )
    return [...plan.held.values()].includes(member) ? [] : field(member, target, plan.assigned.includes(member))
  }
  const fieldsFirst = main?.primary
    ? own.members.toSorted((a, b) => Number(b.kind === 'field') - Number(a.kind === 'field'))
    : own.members
  const blocks = fieldsFirst.flatMap((member) => {
    const lines = linesOf(member)
    return lines.length > 0
      ? [{ member, lines: [...(member.primary ? [] : documentation(member.node)), ...decorators.of(member), ...lines] }]
      : []
  })
  const body = blocks.flatMap(({ member, lines }, index) => {
    const before = blocks[index - 1]
    const tight =
      before &&
      [before, { member, lines }].every((block) => block.lines.length === 1 && !block.lines[0]?.endsWith('{}'))
    return before && !tight ? ['', ...lines] : lines
  })
  const written = decorators.of(own)
  const needsMetadata =
    target.facts.injected.has(own) && main?.parameters.length && !written.some((line) => line.endsWith('Binding'))

  const lines = [
    ...written,
    ...(needsMetadata ? [`@${IMPORT}injectable()`] : []),
    ...braced(head, [...barrier, ...(main ? [] : impliedConstructor(own, target)), ...body]),
  ]
  // The merged interface supplies the types of the members that the class would have inherited.
  const merged = `export interface ${names.ofType(own)}${typeParameters(own, target)} extends ${interfaces.join(', ')} {}`
  return interfaces.length > 0 && lacksMembers(own, target) ? [...lines, '', merged] : lines
}

/** Whether an interface has members that none of the project's classes gives to this one. */
function lacksMembers(own: Declaration, { program, names }: Target): boolean {
  const all = program
    .lineage(ownType(own))
    .flatMap((each) => each.own?.members.filter((member) => member.kind !== 'other' && !isStatic(member)) ?? [])
  const given = new Set(all.filter(({ owner }) => owner.kind !== 'interface').map((member) => names.ofMember(member)))
  return own.kind !== 'interface' && all.some((member) => !given.has(names.ofMember(member)))
}

/** Records the members that cannot be translated whatever their code is. Gives what keeps the class from being built. */
function markGaps(own: Declaration, target: Target, decorators: Decorators): string[] {
  const initializer = own.members.find((member) => member.kind === 'constructor' && isStatic(member))
  for (const member of own.members) {
    const { line } = member.node
    const gap = decorators.gaps.get(member)
    if (gap) target.gaps.set(member, gap)
    else if (isPerInstantiation(member))
      target.gaps.set(member, { reason: 'it is a static member of a generic class', line })
    else if (member.kind === 'other' || member === initializer)
      target.gaps.set(member, {
        reason: `${member === initializer ? 'a static constructor' : `this ${member.node.type.replace('_declaration', '').replaceAll('_', ' ')}`} is not translated`,
        line,
      })
    else if (initializer && isStatic(member) && !member.modifiers.has('const') && member.kind !== 'method')
      target.gaps.set(member, { reason: 'the static constructor of its class is not translated', line })
  }
  const base = target.program.baseClassOf(own)
  const foreign = base && !extendedType(own, target) && base.name !== 'Steps'
  const broken = own.parts.some((part) => part.optional('body')?.child('ERROR'))
  const reason = [
    foreign && `its base class ${labelOf(base)} is not in the project`,
    broken && 'some of its syntax was not understood',
    initializer && 'its static constructor is not translated',
    lacksMembers(own, target) && "it relies on an interface's default members",
  ].find(Boolean)
  if (!reason || own.kind === 'interface') return []
  target.gaps.set(own, { reason, line: own.node.line })
  return [
    ...commented(`TODO: ${reason}.`),
    `readonly notPorted${target.names.ofType(own)} = ${DOTNET}.raise(${pendingError(own)})`,
    '',
  ]
}
