import {
  type Declaration,
  type Member,
  nameParts,
  parametersOf,
  readDeclarations,
  typeParametersOf,
} from './declarations.js'
import { type Node, typeArgumentsOf } from './node.js'
import { bindingsOf, libraryType, OBJECT, ownType, substitute, type Type, typeParameter } from './types.js'

/** A parsed file, with the `using`s that its project adds to every file. */
export interface Unit {
  readonly root: Node
  readonly projectUsings: readonly string[]
  /** The same for all files of one project. */
  readonly project: unknown
}

interface Usings {
  readonly namespaces: readonly string[]
  readonly statics: readonly string[]
  readonly aliases: ReadonlyMap<string, Node>
}

/** The types of a project and of those it refers to, and what each name in them means. */
export class Program {
  readonly declarations = new Map<string, Declaration>()
  readonly #owners = new Map<Node, Declaration>()
  readonly #usings = new Map<unknown, Usings>()
  readonly #types = new Map<Node, Type>()
  readonly #bases = new Map<Declaration, Type[]>()

  constructor(units: readonly Unit[]) {
    const globals = new Map<unknown, Node[]>()
    for (const { root, project } of units) {
      readDeclarations(root, this.declarations, this.#owners)
      globals.set(project, [...(globals.get(project) ?? []), ...usingsIn(root).filter((node) => node.has('global'))])
    }
    for (const { root, project, projectUsings } of units) {
      const all = [...usingsIn(root), ...(globals.get(project) ?? [])]
      const names = (nodes: Node[]) => nodes.flatMap((node) => nameParts(node.last)?.join('.') ?? [])
      const plain = all.filter((node) => !node.has('='))
      this.#usings.set(root.file, {
        namespaces: [...names(plain.filter((node) => !node.has('static'))), ...projectUsings],
        statics: names(plain.filter((node) => node.has('static'))),
        aliases: new Map(all.filter((node) => node.has('=')).map((node) => [node.first.name, node.last])),
      })
    }
  }

  usingsAt({ file }: Node): Usings {
    return this.#usings.get(file) as Usings
  }

  /** The types around a node, from the innermost outwards. */
  ownersOf(node: Node): Declaration[] {
    const owners: Declaration[] = []
    for (let at = node.parent; at; at = at.parent) owners.push(...[this.#owners.get(at) ?? []].flat())
    return owners
  }

  /** The user's own type that a name means, where it stands. */
  find(node: Node, parts = nameParts(node)): Declaration | undefined {
    if (!parts) return undefined
    const { namespaces, statics, aliases } = this.usingsAt(node)
    const alias = node.parent?.type === 'using_directive' ? undefined : aliases.get(parts[0] as string)
    const name = (alias ? [...(nameParts(alias) ?? []), ...parts.slice(1)] : parts).join('.')
    const owners = this.ownersOf(node)
    const around = (owners[0]?.key.split('.') ?? []).map(
      (_, index, all) => `${all.slice(0, all.length - index).join('.')}.`,
    )
    const inherited = node.parent?.type === 'base_list' ? [] : owners.flatMap((owner) => this.lineage(ownType(owner)))
    // A using inside a namespace may name what is under that namespace.
    const used = [...namespaces, ...statics].flatMap((each) => [...around, ''].map((outer) => `${outer}${each}.`))
    const prefixes = [...around, ...inherited.map(({ own }) => `${own?.key}.`), '', ...used]
    const prefix = prefixes.find((candidate) => this.declarations.has(candidate + name))
    return prefix === undefined ? undefined : this.declarations.get(prefix + name)
  }

  typeOf(node: Node | undefined): Type {
    if (!node) return OBJECT
    const type = this.#types.get(node) ?? this.#read(node)
    this.#types.set(node, type)
    return type
  }

  /** The class and the interfaces that a type names after its colon. */
  basesOf(declaration: Declaration): Type[] {
    const known = this.#bases.get(declaration)
    if (known) return known
    // Reading a base may ask for this type's bases again.
    this.#bases.set(declaration, [])
    const nodes =
      declaration.kind === 'enum' ? [] : declaration.parts.flatMap((part) => part.child('base_list')?.children ?? [])
    const bases = nodes
      .filter(({ type }) => type !== 'argument_list')
      .map((node) => this.typeOf(node.type === 'primary_constructor_base_type' ? node.first : node))
    this.#bases.set(declaration, bases)
    return bases
  }

  baseClassOf(declaration: Declaration): Type | undefined {
    const isClass = ({ own, name }: Type) => (own ? own.kind === 'class' : !/^(I\p{Lu}|object$)/u.test(name))
    return declaration.kind === 'class' ? this.basesOf(declaration).find(isClass) : undefined
  }

  /** A type, its base classes, and then its interfaces. */
  lineage(type: Type, seen = new Set<Declaration>()): Type[] {
    if (!type.own) return [type]
    if (seen.has(type.own)) return []
    seen.add(type.own)
    const bound = bindingsOf(type)
    return [type, ...this.basesOf(type.own).flatMap((base) => this.lineage(substitute(base, bound), seen))]
  }

  /** The members of a name, nearest first, each with the type that it is found in. */
  membersOf(type: Type, name: string): { member: Member; within: Type }[] {
    return this.lineage(type).flatMap((within) =>
      (within.own?.members ?? [])
        .filter((member) => member.name === name && member.kind !== 'constructor')
        .map((member) => ({ member, within })),
    )
  }

  /** What a type parameter must derive from. */
  constraintOf(name: string, node: Node): Type | undefined {
    for (let at: Node | undefined = node; at; at = at.parent) {
      const clause = at.all('type_parameter_constraints_clause').find((each) => each.first.name === name)
      const named = clause?.all('type_parameter_constraint').flatMap((constraint) => constraint.optional('type') ?? [])
      if (clause) return named?.map((each) => this.typeOf(each)).find(({ own, kind }) => own || kind === 'Exception')
    }
    return undefined
  }

  #read(node: Node): Type {
    if (node.type === 'nullable_type') return { ...this.typeOf(node.first), nullable: true }
    if (node.type === 'array_type' && !node.last.has(',')) return libraryType('Array', [this.typeOf(node.first)])
    if (node.type === 'predefined_type') return libraryType(node.text)
    const parts = nameParts(node)
    if (!parts) return { kind: 'foreign', name: node.type === 'tuple_type' ? 'ValueTuple' : 'Unmapped', args: [] }
    for (let at = node.parent; at && node.type === 'identifier'; at = at.parent)
      if (typeParametersOf(at).includes(node.name)) return typeParameter(node.name)

    const alias =
      parts.length === 1 && node.parent?.type !== 'using_directive' && this.usingsAt(node).aliases.get(node.name)
    if (alias) return this.typeOf(alias)
    const simple = node.type === 'identifier' || node.type === 'generic_name' ? node : node.last
    const args = typeArgumentsOf(simple).map((arg) => this.typeOf(arg))
    const own = this.find(node, parts)
    if (own?.kind === 'delegate') return this.#delegate(node, own, args)
    if (own) return ownType(own, args)
    // System.Data has a DataTable too.
    return parts.includes('Data') ? { kind: 'foreign', name: simple.name, args } : libraryType(simple.name, args)
  }

  #delegate(use: Node, { node, name }: Declaration, args: readonly Type[]): Type {
    if (this.ownersOf(use)[0]?.node === node) return { kind: 'foreign', name, args }
    const written = [...parametersOf(node.child('parameter_list')).map(({ type }) => type), node.optional('type')]
    const bound = new Map(typeParametersOf(node).map((parameter, index) => [parameter, args[index] ?? OBJECT]))
    return { kind: 'Func', name, args: written.map((each) => substitute(this.typeOf(each), bound)) }
  }
}

function usingsIn(node: Node): Node[] {
  const inner = node.all('namespace_declaration').flatMap((each) => each.all('declaration_list').flatMap(usingsIn))
  return [...node.all('using_directive'), ...inner]
}
