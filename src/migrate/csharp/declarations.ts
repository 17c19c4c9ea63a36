import { type Node, typeArgumentsOf } from './node.js'

export interface Attribute {
  /** Without its namespace or the suffix `Attribute`. */
  readonly name: string
  readonly node: Node
  readonly positional: readonly Node[]
  /** By name in lower case, whether written `Name = x` or `name: x`. */
  readonly named: ReadonlyMap<string, Node>
}

export interface Parameter {
  readonly name: string
  readonly type: Node | undefined
  readonly initial: Node | undefined
  readonly modifiers: readonly string[]
}

interface Declared {
  readonly name: string
  readonly node: Node
  readonly modifiers: Set<string>
  readonly attributes: Attribute[]
  readonly typeParameters: readonly string[]
}

export interface Member extends Declared {
  readonly kind: 'field' | 'property' | 'method' | 'constructor' | 'value' | 'other'
  readonly owner: Declaration
  /** A method's result, or the type of a field or property. */
  readonly type: Node | undefined
  readonly parameters: readonly Parameter[]
  /** A method's body, or a property's getter. */
  readonly body?: Node
  readonly setter?: Node
  readonly initial?: Node
  /** Set for a primary constructor, and for the members that its parameters declare. */
  readonly primary?: boolean
}

/** A class, struct, record, interface, enum or delegate, with all its partial parts. */
export interface Declaration extends Declared {
  readonly kind: 'class' | 'struct' | 'interface' | 'enum' | 'delegate'
  readonly isRecord: boolean
  /** With its namespace, the types around it, and the number of its type parameters if it has any. */
  readonly key: string
  readonly parts: Node[]
  readonly members: Member[]
}

const KINDS = /^(class|struct|interface|enum|delegate|record)_declaration$/

function typeKey(name: string, arity: number): string {
  return arity > 0 ? `${name}\`${arity}` : name
}

/** Adds the types that a file declares to `found`, and each of their parts to `owners`. */
export function readDeclarations(unit: Node, found: Map<string, Declaration>, owners: Map<Node, Declaration>): void {
  const visit = (parent: Node, outer: string) => {
    let prefix = outer
    for (const node of parent.children) {
      const name = node.optional('name')?.name.replace(/\s/g, '')
      const body = node.optional('body')
      const kind = KINDS.exec(node.type)?.[1]
      if (node.type === 'file_scoped_namespace_declaration') prefix = `${name}.`
      else if (node.type === 'namespace_declaration' && body) visit(body, `${prefix}${name}.`)
      else if (node.type === 'ERROR') visit(node, prefix)
      if (!kind || !name) continue

      const header = declared(node, name)
      const key = prefix + typeKey(name, header.typeParameters.length)
      const isRecord = kind === 'record'
      const earlier = found.get(key)
      const declaration = earlier ?? {
        ...header,
        kind: (isRecord ? (node.has('struct') ? 'struct' : 'class') : kind) as Declaration['kind'],
        isRecord,
        key,
        parts: [],
        members: [],
      }
      // Two projects may each declare a type of one name. The first is that of the nearer project.
      if (earlier && !header.modifiers.has('partial')) continue
      if (earlier) earlier.attributes.push(...header.attributes)
      for (const modifier of header.modifiers) declaration.modifiers.add(modifier)
      declaration.parts.push(node)
      declaration.members.push(...membersOf(node, declaration))
      found.set(key, declaration)
      owners.set(node, declaration)
      if (body) visit(body, `${key}.`)
    }
  }
  visit(unit, '')
}

function declared(node: Node, name: string): Declared {
  return {
    name,
    node,
    modifiers: new Set(node.all('modifier').map(({ text }) => text)),
    attributes: node.all('attribute_list').flatMap((list) => list.all('attribute').map(attributeOf)),
    typeParameters: typeParametersOf(node),
  }
}

export function typeParametersOf(node: Node): string[] {
  return node.child('type_parameter_list')?.children.map((parameter) => parameter.last.name) ?? []
}

function attributeOf(node: Node): Attribute {
  const args = node.child('attribute_argument_list')?.children ?? []
  const named = args.filter((arg) => arg.children.length > 1)
  return {
    name: node.first.text.replace(/^.*[.:]|Attribute$/gs, ''),
    node,
    positional: args.filter((arg) => !named.includes(arg)).flatMap((arg) => arg.children),
    named: new Map(named.map((arg) => [arg.first.name.toLowerCase(), arg.last])),
  }
}

export function parametersOf(list: Node | undefined): Parameter[] {
  return (list?.children ?? []).flatMap((node): Parameter[] => {
    // The grammar puts the parts of a `params` parameter directly in the list.
    if (node.field === 'name')
      return [{ name: node.name, type: list?.optional('type'), initial: undefined, modifiers: ['params'] }]
    const name = node.type === 'parameter' && node.optional('name')
    if (!name) return []
    const modifiers = node.all('modifier').map(({ text }) => text)
    return [{ name: name.name, type: node.optional('type'), initial: node.has('=') ? node.last : undefined, modifiers }]
  })
}

function membersOf(part: Node, owner: Declaration): Member[] {
  if (owner.kind === 'delegate') return []
  const written = (part.optional('body')?.children ?? []).flatMap((node) => memberOf(node, owner))
  const list = part.child('parameter_list')
  if (!list) return written
  const parameters = parametersOf(list)
  const base = { node: list, owner, attributes: [], typeParameters: [], primary: true }
  const bodies = written.flatMap(({ body, setter }) => [body ?? [], setter ?? []].flat())
  const captures = (name: string) =>
    bodies.some((body) => body.some((node) => node.type === 'identifier' && node.name === name))
  const kept = parameters
    .filter(({ name }) => !written.some((member) => member.name === name) && (owner.isRecord || captures(name)))
    .map(({ name, type }): Member => {
      const modifiers = new Set([owner.isRecord ? 'public' : 'private'])
      return { ...base, kind: owner.isRecord ? 'property' : 'field', name, type, parameters: [], modifiers }
    })
  const modifiers = new Set(['public'])
  return [
    ...kept,
    { ...base, kind: 'constructor', name: owner.name, type: undefined, parameters, modifiers },
    ...written,
  ]
}

function memberOf(node: Node, owner: Declaration): Member[] {
  if (KINDS.test(node.type)) return []
  const base = {
    ...declared(node, node.optional('name')?.name ?? node.type.replace(/_declaration$/, '').replaceAll('_', ' ')),
    owner,
    type: node.optional('returns') ?? node.optional('type'),
    parameters: parametersOf(node.child('parameter_list')),
    body: node.optional('body'),
  }
  if (base.modifiers.has('const')) base.modifiers.add('static')
  switch (node.type) {
    case 'method_declaration':
      // The declaring half of a partial method says nothing that the other does not.
      return base.modifiers.has('partial') && !base.body ? [] : [{ ...base, kind: 'method' }]
    case 'constructor_declaration':
      return [{ ...base, kind: 'constructor' }]
    case 'enum_member_declaration':
      return [{ ...base, kind: 'value', initial: node.optional('value') }]
    case 'field_declaration': {
      const variables = node.child('variable_declaration')
      return (variables?.all('variable_declarator') ?? []).map((variable) => ({
        ...base,
        kind: 'field',
        name: variable.first.name,
        type: variables?.optional('type'),
        initial: variable.has('=') ? variable.last : undefined,
      }))
    }
    case 'property_declaration': {
      const value = node.optional('value')
      if (value?.type === 'arrow_expression_clause') return [{ ...base, kind: 'property', body: value }]
      const [getter, setter] = [accessorOf(node, 'get'), accessorOf(node, 'set')].map((each) => each?.optional('body'))
      return [{ ...base, kind: 'property', body: getter, setter, initial: value }]
    }
    default:
      return [{ ...base, kind: 'other' }]
  }
}

export function accessorOf(property: Node, which: 'get' | 'set'): Node | undefined {
  const accessors = property.optional('accessors')?.children ?? []
  return accessors.find((accessor) => accessor.has(which) || (which === 'set' && accessor.has('init')))
}

export function isStatic({ modifiers }: Member): boolean {
  return modifiers.has('static')
}

/** A field, or a property with no code of its own. */
export function isStored(member: Member): boolean {
  return member.kind === 'field' || (member.kind === 'property' && !member.body && !member.setter)
}

/** A type's name as written, split at its dots, each part with the number of its type arguments. */
export function nameParts(node: Node): string[] | undefined {
  if (node.type === 'identifier' || node.type === 'generic_name')
    return [typeKey(node.name, typeArgumentsOf(node).length)]
  if (node.type === 'alias_qualified_name') return nameParts(node.last)
  if (node.type !== 'qualified_name' && node.type !== 'member_access_expression') return undefined
  const [outer, inner] = [nameParts(node.first), nameParts(node.last)]
  return outer && inner && [...outer, ...inner]
}
