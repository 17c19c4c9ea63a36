import type { ESTree } from 'rolldown/utils'
import type { DeclaredType } from '../../bindings/declared-type.js'
import type { Imported, ModuleTypes, TypeDeclaration } from './module-types.js'

/** A declared type whose reference is still source code. */
export interface WrittenType extends Omit<DeclaredType, 'ref' | 'element'> {
  readonly ref?: string
  readonly element?: WrittenType
}

export interface ModuleFinder {
  /** The file behind an import, if it has code to run. */
  resolve(source: string, importer: string): Promise<string | undefined>
  /** The project's own module behind an import. Packages are not looked into. */
  read(source: string, importer: string): Promise<ModuleTypes | undefined>
}

const UNKNOWN: WrittenType = { name: '' }
const PRIMITIVES: Readonly<Record<string, WrittenType>> = {
  TSStringKeyword: { name: 'string', ref: 'String' },
  TSNumberKeyword: { name: 'number', ref: 'Number' },
  TSBooleanKeyword: { name: 'boolean', ref: 'Boolean' },
  TSBigIntKeyword: { name: 'bigint', ref: 'BigInt' },
}
const STRUCTURAL = /^(Record|Partial|Required|Readonly|Pick|Omit|Iterable|ReadonlyMap|ReadonlySet)$/
const MAX_DEPTH = 12

/** Works out what the types written in one module are at run time, following aliases into other files. */
export class TypeReader {
  /** The modules that references reach into, each under the name of its namespace. */
  readonly namespaces = new Map<string, string>()

  constructor(
    private readonly home: ModuleTypes,
    private readonly finder: ModuleFinder,
  ) {}

  async read(node: ESTree.TSType | undefined, module = this.home, depth = 0): Promise<WrittenType> {
    if (!node || depth > MAX_DEPTH) return UNKNOWN
    const name = module.code.slice(node.start, node.end).replace(/\s+/g, ' ')
    const inner = (type: ESTree.TSType | undefined) => this.read(type, module, depth + 1)
    switch (node.type) {
      case 'TSParenthesizedType':
        return inner(node.typeAnnotation)
      case 'TSTypeOperator':
        return node.operator === 'readonly' ? inner(node.typeAnnotation) : { name }
      case 'TSArrayType':
        return { name, ref: 'Array', element: await inner(node.elementType) }
      case 'TSLiteralType':
        return literalType(node.literal, name)
      case 'TSUnionType':
        return unionType(node, await Promise.all(node.types.filter((type) => !isAbsent(type)).map(inner)))
      case 'TSTypeLiteral':
      case 'TSTupleType':
      case 'TSMappedType':
      case 'TSFunctionType':
        return { name, structural: true }
      case 'TSIntersectionType':
        return node.types.some(({ type }) => type === 'TSStringKeyword') ? { name } : { name, structural: true }
      case 'TSTypeReference': {
        const path = module.code.slice(node.typeName.start, node.typeName.end).split('.')
        const [first] = node.typeArguments?.params ?? []
        if (first && /^(Readonly)?Array$/.test(path.join())) return { name, ref: 'Array', element: await inner(first) }
        const found = await this.#named(path, module, depth + 1)
        return first && found.structural ? { ...found, name } : found
      }
      default:
        return PRIMITIVES[node.type] ?? (/^TS(Any|Unknown|Void|Never)Keyword$/.test(node.type) ? UNKNOWN : { name })
    }
  }

  async #named([root = '', ...members]: string[], module: ModuleTypes, depth: number): Promise<WrittenType> {
    const name = members.at(-1) ?? root
    const imported = module.imported.get(root)
    const declared = members.length === 0 ? module.declared.get(root) : undefined
    if (declared) {
      const ref = module === this.home ? root : this.#reach(module.file, [root])
      return this.#declared(declared, module, ref, depth)
    }
    if (!imported)
      return STRUCTURAL.test(root) ? { name, structural: true } : { name, ref: [root, ...members].join('.') }

    const path = imported.name === '*' ? members : [imported.name, ...members]
    const [exported = ''] = path
    const origin = path.length === 1 ? await this.#find({ ...imported, name: exported }, module, depth) : undefined
    if (origin && origin.declared.type !== 'ClassDeclaration') {
      const ref = this.#reach(origin.module.file, [origin.declared.id?.name ?? exported])
      return this.#declared(origin.declared, origin.module, ref, depth)
    }
    // As under tsc, a class that is imported as a type is not there at run time.
    if (imported.typeOnly) return origin ? { name, structural: true } : { name }
    const runs = await this.finder.resolve(imported.source, module.file)
    return runs ? { name, ref: this.#reach(module === this.home ? imported.source : runs, path) } : { name }
  }

  async #declared(node: TypeDeclaration, module: ModuleTypes, ref: string, depth: number): Promise<WrittenType> {
    const name = node.id?.name ?? ''
    if (node.type === 'TSInterfaceDeclaration') return { name, structural: true }
    if (node.type !== 'TSTypeAliasDeclaration') return { name, ref }
    const target = await this.read(node.typeAnnotation, module, depth)
    if (target.literals || target.structural) return { ...target, name }
    if (target.ref && !/^typeof|\.infer\b/.test(module.code.slice(node.typeAnnotation.start, node.typeAnnotation.end)))
      return target
    // An `as const` object that serves as an enum has the name of its type.
    return new RegExp(`\\bconst ${name.replaceAll('$', '\\$')}\\b`).test(module.code) ? { name, ref } : { name }
  }

  async #find(
    { source, name }: Imported,
    importer: ModuleTypes,
    depth: number,
  ): Promise<{ module: ModuleTypes; declared: TypeDeclaration } | undefined> {
    const module = depth > MAX_DEPTH ? undefined : await this.finder.read(source, importer.file)
    if (!module) return undefined
    const declared = module.declared.get(name)
    if (declared) return { module, declared }
    const passedOn = module.reexported.get(name) ?? module.imported.get(name)
    const onward = passedOn ? [passedOn] : module.forwarded.map((from) => ({ source: from, name, typeOnly: false }))
    for (const next of onward) {
      const found = await this.#find(next, module, depth + 3)
      if (found) return found
    }
    return undefined
  }

  /** Through a namespace, a name that turns out to be only a type is `undefined`, and no error. */
  #reach(source: string, path: readonly string[]): string {
    const namespace = this.namespaces.get(source) ?? `__stepbind_${this.namespaces.size}__`
    this.namespaces.set(source, namespace)
    return namespace + path.map((part) => `[${JSON.stringify(part)}]`).join('')
  }
}

/** The type of a default value or a field's initial value, if it is a literal. */
export function typeOfLiteral(node: ESTree.Expression | null | undefined): WrittenType {
  const literal = node?.type === 'UnaryExpression' && node.operator === '-' ? node.argument : node
  const kind = literal?.type === 'Literal' ? typeof literal.value : undefined
  return Object.values(PRIMITIVES).find(({ name }) => name === kind) ?? UNKNOWN
}

function literalType(node: ESTree.TSLiteralType['literal'], name: string): WrittenType {
  if (node.type === 'UnaryExpression') return { name, literals: [Number(name)] }
  const value = node.type === 'Literal' ? node.value : ''
  if (node.type === 'Literal' && (typeof value === 'string' || typeof value === 'number'))
    return { name, literals: [value] }
  return Object.values(PRIMITIVES).find((type) => type.name === typeof value) ?? UNKNOWN
}

function unionType(node: ESTree.TSUnionType, members: readonly WrittenType[]): WrittenType {
  const absent = node.types.filter(isAbsent).map(({ type }) => (type === 'TSNullKeyword' ? 'null' : 'undefined'))
  const nullable = absent.includes('null') ? 'null' : (absent[0] ?? members.find((member) => member.nullable)?.nullable)
  const name = [...new Set(members.map((member) => member.name))].join(' | ')
  const [first = UNKNOWN] = members
  if (name === first.name) return { ...first, nullable }
  if (members.every((member) => member.literals)) {
    return { name, nullable, literals: members.flatMap((member) => member.literals ?? []) }
  }
  return members.every((member) => member.structural) ? { name, nullable, structural: true } : { name, nullable }
}

function isAbsent({ type }: ESTree.TSType): boolean {
  return type === 'TSNullKeyword' || type === 'TSUndefinedKeyword'
}
