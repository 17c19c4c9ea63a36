import { type Declaration, isStatic, type Member } from '../csharp/declarations.js'
import { type Node, refuse } from '../csharp/node.js'
import { labelOf, ownType, type Type } from '../csharp/types.js'
import { libraryStatic } from '../library/lookup.js'
import { variableName } from '../target/names.js'
import type { Target } from '../target/target.js'
import { braced, commented, listed } from '../translate/code.js'
import { chainsToOwn, constructorsOf, mainConstructor } from '../translate/constructors.js'
import { expressionAs } from '../translate/conversions.js'
import { construct } from '../translate/creation.js'
import { functionBody } from '../translate/lambdas.js'
import { argumentList, chooseOverload } from '../translate/members.js'
import { argumentsOf, type Scope } from '../translate/scope.js'
import { sequence } from '../translate/statements.js'
import { isPlainField, isReadonly } from './fields.js'
import { pendingBody, pendingError, translated } from './gaps.js'
import { injection, modifiersOf, typeParameters } from './headers.js'
import { withParameters } from './methods.js'

/** What the main constructor takes over from the class's fields. */
export interface Plan {
  /** Fields that only hold a parameter, by that parameter's name. They become parameter properties. */
  readonly held: ReadonlyMap<string, Member>
  /** Fields whose first values need the parameters of a primary constructor. */
  readonly assigned: readonly Member[]
  /** The statements that are left. */
  readonly statements: readonly Node[]
}

export function planConstructor(own: Declaration, target: Target): Plan {
  const { program, names } = target
  const main = mainConstructor(own, target)
  const fields = own.members.filter((member) => isPlainField(member) && !isStatic(member))
  const held = new Map<string, Member>()
  const hold = (field: Member | undefined, name: string) => {
    const parameter = main?.parameters.find(
      (each) => each.name === name && !each.initial && each.modifiers.length === 0,
    )
    const same = field && parameter && labelOf(program.typeOf(field.type)) === labelOf(program.typeOf(parameter.type))
    const fits = same && !held.has(name) && ![...held.values()].includes(field)
    const named = field && variableName(names.ofMember(field), () => false) === names.ofMember(field)
    if (fits && named) held.set(name, field)
    return fits && named
  }
  if (main?.primary) {
    for (const field of fields)
      if (field.primary || field.initial?.type === 'identifier') hold(field, field.initial?.name ?? field.name)
    const assigned = fields.filter((field) => (field.initial || field.primary) && ![...held.values()].includes(field))
    const needsParameter = ({ initial }: Member) =>
      !initial || initial.some((node) => main.parameters.some(({ name }) => node.text === name))
    // If one moves to the constructor, all do, so that they keep their order.
    return { held, assigned: assigned.some(needsParameter) ? assigned : [], statements: [] }
  }
  const statements = [...(main?.body?.type === 'block' ? main.body.children : (main?.body?.children ?? []))]
  for (let [first] = statements; first && !(main && chainsToOwn(main)); [first] = statements) {
    const [, self, left = '', right = ''] = /^(this\.)?@?(\w+)\s*=\s*@?(\w+)\s*;?$/.exec(first.text) ?? []
    const hidden = !self && main?.parameters.some(({ name }) => name === left)
    if (
      hidden ||
      !hold(
        fields.find(({ name, initial }) => name === left && !initial),
        right,
      )
    )
      break
    statements.shift()
  }
  return { held, assigned: [], statements }
}

export function mainConstructorLines(main: Member, { held, assigned, statements }: Plan, target: Target): string[] {
  const { program, names, facts } = target
  const { owner } = main
  const renamed = main.parameters.map((parameter) => {
    const field = held.get(parameter.name)
    return field ? { ...parameter, as: names.ofMember(field) } : parameter
  })
  const { scope, parameters } = withParameters(main, target, true, renamed)
  const list = main.parameters.map(({ name, type: written }, index) => {
    const [type, field] = [program.typeOf(written), held.get(name)]
    const injected = facts.injected.has(owner)
    if (injected && type.own) facts.injected.add(type.own)
    if (injected && type.own) target.noteUse(owner, type.own)
    const modifiers = field ? `${modifiersOf(field, target)}${isReadonly(field) ? 'readonly ' : ''}` || 'public ' : ''
    return (injected ? injection(type, target) : '') + modifiers + parameters[index]
  })
  const body = translated(main, target, () => {
    if (chainsToOwn(main)) refuse(main.node, 'it calls another constructor')
    const first = superCall(main, scope)
    const settings = assigned.map((field) => {
      const value = field.initial
        ? expressionAs(field.initial, program.typeOf(field.type), scope)
        : scope.local(field.name)
      return `this.${names.ofMember(field)} = ${value?.text}`
    })
    return [...first, ...settings, ...sequence(statements, scope.nested())]
  })
  const base = extendedType(owner, target)
  const unknown = base?.own && mainConstructor(base.own, target)?.parameters.map(() => 'undefined!')
  const pending = () => [
    ...pendingBody(main, target, main.primary ? owner.node : main.node),
    ...(base ? [`super(${unknown?.join(', ') ?? ''})`] : []),
  ]
  return list.length === 0 && body?.length === 0
    ? []
    : braced(`constructor${listed('(', list, ')')}`, body ?? pending())
}

/** For a class with no constructor, whose base's plain one has become a static method. */
export function impliedConstructor(own: Declaration, target: Target): string[] {
  const base = extendedType(own, target)?.own
  const needed =
    base &&
    mainConstructor(base, target)?.parameters.filter(({ initial, modifiers }) => !initial && modifiers.length === 0)
  if (!needed?.length) return []
  const reason = `it calls a constructor of ${base?.name} that has become a static method`
  target.gaps.set(own, { reason, line: own.node.line })
  const call = `super(${needed.map(() => 'undefined!').join(', ')})`
  return braced('constructor()', [...commented(`TODO: ${reason}.`), `throw ${pendingError(own)}`, call])
}

/** The base class, if the translated class extends it too. */
export function extendedType(own: Declaration, { program }: Target): Type | undefined {
  const base = program.baseClassOf(own)
  return base?.own || base?.kind === 'Exception' ? base : undefined
}

function baseArguments({ node, primary, owner }: Member): Node | undefined {
  const holder = primary ? owner.node.child('base_list') : node.child('constructor_initializer')
  return (holder?.child('primary_constructor_base_type') ?? holder)?.child('argument_list')
}

function superCall(member: Member, scope: Scope): string[] {
  const { target } = scope
  const base = extendedType(member.owner, target)
  if (!base) return []
  const args = argumentsOf(baseArguments(member))
  if (!base.own) {
    const created = scope.loosely(() => libraryStatic(base, member.node, args, scope, 'new')) ?? refuse(member.node)
    return [`super${created.text.slice(created.text.indexOf('('))}`]
  }
  const candidates = constructorsOf(base.own).map((each) => ({ member: each, within: base }))
  if (candidates.length === 0) return ['super()']
  const chosen = chooseOverload(candidates, args, member.node, scope)
  if (!chosen || chosen.member !== mainConstructor(base.own, target))
    refuse(member.node, `it calls a constructor of ${base.name} that has become a static method`)
  return [
    `super(${argumentList(chosen, member.node, scope)
      .map(({ text }) => text)
      .join(', ')})`,
  ]
}

/** Any constructor but the main one, as a static method. */
export function factory(member: Member, target: Target): string[] {
  const { owner } = member
  const type = ownType(owner)
  const { scope, parameters } = withParameters(member, target)
  const body = translated(member, target, () => {
    const main = mainConstructor(owner, target)
    const args = argumentsOf(baseArguments(member))
    const startsAlike =
      main?.parameters.length === 0 &&
      !main.body?.children.length &&
      !baseArguments(main)?.children.length &&
      args.length === 0
    if (owner.modifiers.has('abstract') || !(chainsToOwn(member) || startsAlike))
      refuse(member.node, 'a class has only one constructor here')
    const { text } = construct(type, args, member.node, scope) ?? refuse(member.node)
    scope.self = scope.temporary('created')
    if (member.body?.some((node) => node.type === 'return_statement')) refuse(member.node)
    const rest = member.body ? functionBody(member.body, scope) : []
    return rest.length === 0 ? [`return ${text}`] : [`const ${scope.self} = ${text}`, ...rest, `return ${scope.self}`]
  })
  const head = `static ${target.names.ofMember(member)}${typeParameters(owner, target)}${listed('(', parameters, ')')}: ${target.typeText(type)}`
  return braced(head, body ?? pendingBody(member, target, member.node))
}
