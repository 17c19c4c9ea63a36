import { type Declaration } from '../csharp/declarations.js'
import { type Node, refuse } from '../csharp/node.js'
import { argOf, INT, labelOf, libraryType, required, type Type } from '../csharp/types.js'
import { libraryStatic } from '../library/lookup.js'
import { camelCase } from '../target/names.js'
import { DOTNET } from '../target/target.js'
import { atom, type Code, compose, listCode, present, slots, WRITES } from './code.js'
import { constructorsOf, mainConstructor } from './constructors.js'
import { asList, coerce, comparesByIdentity, defaultOf, expressionAs } from './conversions.js'
import { argumentList, chooseOverload, ownValue } from './members.js'
import { commonType } from './operators.js'
import { type Argument, argumentsOf, type Scope } from './scope.js'

export function objectCreation(node: Node, scope: Scope, expected?: Type): Code {
  const written = node.optional('type')
  const type = required(written ? scope.program.typeOf(written) : (expected ?? refuse(node)))
  const args = argumentsOf(node.child('argument_list'))
  const initializer = node.child('initializer_expression')
  if (/^(Dictionary|HashSet)$/.test(type.kind) && !comparesByIdentity(argOf(type), scope.program))
    refuse(node, `${labelOf(argOf(type))} as a key is not translated`)
  if (initializer && /^(List|Dictionary|HashSet)$/.test(type.kind) && args.length === 0)
    return collection(initializer, type, scope)

  const create = () => (type.own ? construct(type, args, node, scope) : libraryStatic(type, node, args, scope, 'new'))
  const isError = scope.program.lineage(type).some(({ kind }) => kind === 'Exception')
  const created = (isError ? scope.loosely(create) : create()) ?? refuse(node, `new ${labelOf(type)} is not translated`)
  return initializer?.children.length
    ? initialized({ ...created, type }, initializer.children, scope)
    : { ...created, type }
}

export function construct(type: Type, args: readonly Argument[], node: Node, scope: Scope): Code | undefined {
  const { target } = scope
  const own = type.own as Declaration
  target.noteUse(scope.member, own)
  const generic = type.args.length > 0 ? `<${type.args.map((arg) => target.typeText(arg)).join(', ')}>` : ''
  const name = target.valueOf(type)
  const candidates = constructorsOf(own).map((member) => ({ member, within: type }))
  if (candidates.length === 0) return args.length === 0 ? atom(`new ${name}${generic}()`, type, WRITES) : undefined
  const chosen = chooseOverload(candidates, args, node, scope)
  if (!chosen) return undefined
  target.noteUse(scope.member, chosen.member)
  const isMain = chosen.member === mainConstructor(own, target)
  const callee = isMain ? `new ${name}${generic}` : `${name}.${target.names.ofMember(chosen.member)}${generic}`
  const codes = argumentList(chosen, node, scope)
  return compose(`$0(${slots(codes.length, 1)})`, [atom(callee), ...codes], type, WRITES)
}

/** Sets members of a new object, from an object initializer or a `with`. */
function initialized(created: Code, settings: readonly Node[], scope: Scope): Code {
  const entries = settings.map((setting) => {
    const [found] = setting.first.type === 'identifier' ? scope.program.membersOf(created.type, setting.first.name) : []
    const isOpen = found?.member.modifiers.has('public') || found?.member.modifiers.has('internal')
    if (!found || !isOpen || setting.last.type === 'initializer_expression') refuse(setting)
    const { type } = ownValue(found, created, setting, scope)
    return entry(scope.target.names.ofMember(found.member), expressionAs(setting.last, type, scope))
  })
  return compose(`${DOTNET}.init($0, $1)`, [created, listCode('{', entries, '}', created.type)], created.type)
}

function entry(key: string, value: Code): Code {
  return { ...value, text: value.text === key ? key : `${key}: ${value.text}` }
}

export function withExpression(node: Node, scope: Scope): Code {
  const source = scope.expression(node.first)
  return initialized(
    compose(`${DOTNET}.copy($0)`, [present(source)], required(source.type)),
    node.all('with_initializer'),
    scope,
  )
}

/** A collection from an initializer or a collection expression. */
export function collection(node: Node, type: Type, scope: Scope): Code {
  const { target } = scope
  const elements = node.children.map((child) => (child.type === 'collection_element' ? child.first : child))
  if (type.kind === 'Dictionary') {
    const pairs = elements.map((element) => {
      const keyed = element.type === 'assignment_expression'
      if (!keyed && element.type !== 'initializer_expression') refuse(element)
      const pair = [keyed ? element.first.first.last : element.first, element.last]
      return listCode(
        '[',
        pair.map((each, index) => expressionAs(each, argOf(type, index), scope)),
        ']',
        type,
      )
    })
    return compose(
      `new $0(${pairs.length > 0 ? '$1' : ''})`,
      [atom(target.typeText(required(type))), listCode('[', pairs, ']', type)],
      required(type),
    )
  }
  if (type.kind !== 'List' && type.kind !== 'HashSet') refuse(node)
  const items = elements.map((element) => {
    if (element.type !== 'spread_element')
      return expressionAs(element.type === 'expression_element' ? element.first : element, argOf(type), scope)
    return compose('...$0', [asList(scope.expression(element.first)) ?? refuse(element)], type)
  })
  const array = listCode('[', items, ']', required(type))
  return type.kind === 'List'
    ? array
    : compose('new $0($1)', [atom(target.typeText(required(type))), array], required(type))
}

export function arrayCreation(node: Node, scope: Scope): Code {
  const initializer = node.child('initializer_expression')
  if (node.type === 'implicit_array_creation_expression') {
    const items = node.last.children.map((item) => scope.expression(item))
    const item = commonType(
      items.map(({ type }) => type),
      undefined,
      node,
      scope,
    )
    return listCode(
      '[',
      items.map((code) => coerce(code, item, node, scope)),
      ']',
      libraryType('Array', [item]),
    )
  }
  const written = node.get('type')
  const type = scope.program.typeOf(written)
  if (type.kind !== 'List' || argOf(type).name === 'Array') refuse(node)
  if (initializer) return collection(initializer, type, scope)
  const item = argOf(type)
  if (item.own?.kind === 'struct') refuse(node)
  const parts = [
    expressionAs(written.last.first, INT, scope),
    coerce(defaultOf(item, node, scope.target), item, node, scope),
  ]
  return compose('Array<$2>($0).fill($1)', [...parts, atom(scope.target.typeText(item))], type)
}

export function anonymousObject(node: Node, scope: Scope): Code {
  const fields = new Map<string, Type>()
  const entries: Code[] = []
  let name: string | undefined
  for (const child of node.children) {
    if (name === undefined && /^\s*=(?!=)/.test(node.file.text.slice(child.end, child.end + 80))) name = child.name
    else {
      const key = name ?? (child.type === 'identifier' ? child : child.last).name
      const code = scope.expression(child)
      fields.set(key, code.type)
      entries.push(entry(camelCase(key), code.text === '[]' ? atom(`[] as ${scope.target.typeText(code.type)}`) : code))
      name = undefined
    }
  }
  return listCode('{', entries, '}', { kind: 'anonymous', name: 'anonymous', args: [], fields })
}
