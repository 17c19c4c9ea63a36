import { textArgument } from '../bindings/attributes.js'
import { writeRegex } from '../bindings/patterns.js'
import { accessorOf, isStatic, isStored, type Member } from '../csharp/declarations.js'
import { attempt } from '../csharp/node.js'
import { isNumber, isPrimitive, ownType, type Type, VOID } from '../csharp/types.js'
import { converterOf } from '../library/tables.js'
import { freeName } from '../target/names.js'
import { DOTNET, IMPORT, type Target } from '../target/target.js'
import { braced, type Code, WRITES } from '../translate/code.js'
import { constructorsOf } from '../translate/constructors.js'
import { defaultOf, expressionAs } from '../translate/conversions.js'
import { scopeFor } from '../translate/index.js'
import { functionBody } from '../translate/lambdas.js'
import { explained, pendingBody, pendingError, translated } from './gaps.js'
import { modifiersOf } from './headers.js'

export function isReadonly(member: Member): boolean {
  const { modifiers, kind, node, owner, name } = member
  if (member.primary)
    return !new RegExp(`\\b${name}\\s*(?:[-+*/?]*=(?![=>])|\\+\\+|--)|(?:\\+\\+|--)${name}\\b`).test(owner.node.text)
  const fixed = kind === 'property' ? !accessorOf(node, 'set') : modifiers.has('readonly') || modifiers.has('const')
  // The constructors beside the main one are static methods, which could not set it.
  return fixed && (isStatic(member) || constructorsOf(owner).length < 2)
}

/** TypeScript lets only an accessor override an accessor. */
export function isPlainField(member: Member): boolean {
  return isStored(member) && !['virtual', 'abstract', 'override'].some((each) => member.modifiers.has(each))
}

/** A field or a property. With `assigned`, the constructor gives it its first value. */
export function field(member: Member, target: Target, assigned: boolean): string[] {
  const name = target.names.ofMember(member)
  const type = target.program.typeOf(member.type)
  const typeText = target.typeText(type)
  const modifiers = modifiersOf(member, target)
  const settable = accessorOf(member.node, 'set') !== undefined
  if (member.owner.kind === 'interface') return [`${settable ? '' : 'readonly '}${name}: ${typeText}`]
  if (member.modifiers.has('abstract'))
    return [
      `${modifiers}get ${name}(): ${typeText}`,
      ...(settable ? [`${modifiers}set ${name}(value: ${typeText})`] : []),
    ]
  if (!isStored(member)) return accessors(member, type, target)

  const { initial } = member
  const isNull = initial !== undefined && /^(null|default)!?$/.test(initial.text)
  const given = initial && !assigned && !isNull ? initial : undefined
  const value = translated(member, target, () => given && expressionAs(given, type, scopeFor(member, target)))
  const gap = target.gaps.get(member)
  const isLate = isStatic(member) && (gap !== undefined || (value !== undefined && runsCode(value, target)))
  if (isLate) return lateStatic(member, typeText, value, target)
  const preset = attempt(() => defaultOf(type, member.node, target))
  const first = gap
    ? `${DOTNET}.raise(${pendingError(member)})`
    : (value ?? (preset?.type.kind === 'null' ? undefined : preset))?.text
  const inferred = !gap && /^(number|string|boolean)$/.test(typeText) && !isReadonly(member)
  const annotation =
    first === undefined
      ? `${isStatic(member) || type.nullable ? '' : '!'}: ${typeText}`
      : `${inferred ? '' : `: ${typeText}`} = ${first}`
  const comments = gap ? explained(gap, member.node) : []
  if (isPlainField(member))
    return [
      ...comments,
      `${column(member, type, target)}${modifiers}${isReadonly(member) ? 'readonly ' : ''}${name}${annotation}`,
    ]
  const store = backingName(member, target)
  return [
    ...comments,
    `private ${store}${annotation}`,
    ...braced(`${modifiers}get ${name}(): ${typeText}`, [`return this.${store}`]),
    ...braced(`${modifiers}set ${name}(value: ${typeText})`, [`this.${store} = value`]),
  ]
}

function backingName(member: Member, { names }: Target): string {
  return freeName([`_${names.ofMember(member)}In${names.ofType(member.owner)}`], (name) =>
    names.isTaken(member.owner, name),
  )
}

/** Whether a static initial value needs another class, which may not have loaded yet, or can throw. */
function runsCode({ text, effects }: Code, { names }: Target): boolean {
  const used = [...text.matchAll(new RegExp(`${IMPORT}([\\p{L}\\p{N}_]+)`, 'gu'))].map(([, name = '']) =>
    names.types.get(name),
  )
  return effects === WRITES || used.some((each) => typeof each !== 'object' || each.kind !== 'enum')
}

/** C# sets a static field when it is first used, and not when its file loads. */
function lateStatic(member: Member, typeText: string, value: Code | undefined, target: Target): string[] {
  const [name, modifiers] = [target.names.ofMember(member), modifiersOf(member, target)]
  const getter = (body: string[]) => braced(`${modifiers}get ${name}(): ${typeText}`, body)
  if (value && member.modifiers.has('const')) return getter([`return ${value.text}`])
  const setter = (body: string[]) =>
    isReadonly(member) ? [] : braced(`${modifiers}set ${name}(value: ${typeText})`, body)
  if (!value) return [...getter(pendingBody(member, target, member.node)), ...setter([`throw ${pendingError(member)}`])]
  const store = backingName(member, target)
  const place = `${target.names.ofType(member.owner)}.${store}`
  return [
    `private static ${store}?: { value: ${typeText} }`,
    ...getter([`${place} ??= { value: ${value.text} }`, `return ${place}.value`]),
    ...setter([`${place} = { value }`]),
  ]
}

function accessors(member: Member, type: Type, target: Target): string[] {
  const [name, modifiers, typeText] = [
    target.names.ofMember(member),
    modifiersOf(member, target),
    target.typeText(type),
  ]
  const { body, setter } = member
  const both = translated(member, target, () => {
    const [reading, writing] = [scopeFor(member, target), scopeFor(member, target)]
    reading.frame = { result: type, isAsync: false }
    writing.frame = { result: VOID, isAsync: false }
    writing.declare('value', type)
    return { get: body && functionBody(body, reading), set: setter && functionBody(setter, writing) }
  })
  const halfAuto = (['get', 'set'] as const).some(
    (which) => accessorOf(member.node, which) && !(which === 'get' ? body : setter),
  )
  if (halfAuto) target.gaps.set(member, { reason: 'only one of its accessors has a body', line: member.node.line })
  const done = halfAuto ? undefined : both
  return [
    ...braced(
      `${modifiers}get ${name}(): ${typeText}`,
      done ? (done.get ?? ["throw new TypeError('It can only be set.')"]) : pendingBody(member, target, member.node),
    ),
    ...(accessorOf(member.node, 'set')
      ? braced(`${modifiers}set ${name}(value: ${typeText})`, done?.set ?? [`throw ${pendingError(member)}`])
      : []),
  ]
}

/** The table helpers know a field's type by its first value, and need telling where that does not show it. */
function column(member: Member, type: Type, target: Target): string {
  const { program, facts } = target
  const aliases = member.attributes
    .filter(({ name }) => name === 'TableAliases')
    .flatMap((attribute) =>
      attribute.positional.map((_, index) => attempt(() => textArgument(attribute, index, [], program)) ?? []),
    )
    .flat()
    .map((alias) => writeRegex(alias).text)
  if (aliases.length > 0) return `@${IMPORT}Column({ aliases: [${aliases.join(', ')}] }) `
  const isShape = [...facts.shapes].some((shape) =>
    program.lineage(ownType(shape)).some(({ own }) => own === member.owner),
  )
  const numbered = type.kind === 'enum' && type.own !== undefined && target.isNumeric(type.own)
  const shown =
    !type.nullable &&
    (isNumber(type) ||
      type.kind === 'bool' ||
      (isPrimitive(type) && type.kind !== 'enum' && member.initial !== undefined))
  const wanted = member.modifiers.has('public') && !isStatic(member) && (numbered || (isShape && !shown))
  return wanted && converterOf(type, target) ? `@${IMPORT}Column ` : ''
}
