import { type Declaration, isStatic, type Member } from '../csharp/declarations.js'
import type { Program } from '../csharp/program.js'
import { bindingsOf, labelOf, ownType, substitute } from '../csharp/types.js'

/** What migrated code may import from stepbind. */
export const STEPBIND_NAMES = new Set(
  `Binding Scope Given When Then StepDefinition StepArgumentTransformation BeforeTestRun AfterTestRun BeforeFeature
  AfterFeature BeforeScenario AfterScenario BeforeScenarioBlock AfterScenarioBlock BeforeStep AfterStep Column DataTable
  TableRow ScenarioContext FeatureContext TestRunContext StepContext ScenarioInfo FeatureInfo StepInfo ObjectContainer
  OutputHelper ScenarioBlock ScenarioExecutionStatus PendingStepError inject injectable`.split(/\s+/),
)

const GLOBALS =
  'Array BigInt Boolean Date Error Function Infinity JSON Map Math NaN Number Object Promise Reflect RegExp Set String Symbol TypeError URL'

const RESERVED = new Set(
  `arguments await break case catch class const console continue crypto debugger default delete do dotnet else enum eval
  expect export extends false finally for function if implements import in inject injectable instanceof interface let new
  null package private process protected public return static super switch this throw true try typeof undefined var void
  while with yield`.split(/\s+/),
)

/** `URLPath` is `urlPath`, and `_total` is `total`. */
export function camelCase(name: string): string {
  const bare = name.replace(/^(?:[ms]_|_+)(?=\p{L})/u, '')
  if (/^[\p{Lu}\d]+_[\p{Lu}\d_]+$/u.test(bare)) return bare
  return bare.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll}|\P{L}|$)|^\p{Lu}/u, (start) => start.toLowerCase())
}

export function pascalCase(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1)
}

/** The first of the wanted names that is free, or else the first with a number. */
export function freeName(wanted: readonly string[], taken: (name: string) => boolean): string {
  let name = wanted.find((each) => !taken(each))
  for (let count = 2; name === undefined || taken(name); count++) name = `${wanted[0]}${count}`
  return name
}

export function variableName(name: string, taken: (name: string) => boolean): string {
  const wanted = camelCase(name)
  return freeName([RESERVED.has(wanted) ? `${wanted}Value` : wanted], taken)
}

/** The TypeScript names of types and members. A type's name is unique in the project, so imports never clash. */
export class Names {
  /** By TypeScript name: a type of the user's, or the C# name of a foreign one. */
  readonly types = new Map<string, Declaration | string>()
  readonly #ofTypes = new Map<Declaration | string, string>()
  readonly #ofMembers = new Map<Member, string>()
  readonly #taken = new Map<Declaration, Set<string>>()
  readonly #roots = new Map<Member, Member>()

  constructor(private readonly program: Program) {}

  ofType(type: Declaration | string): string {
    const known = this.#ofTypes.get(type)
    if (known) return known
    const plain = pascalCase(typeof type === 'string' ? type : type.name)
    const outer = typeof type === 'string' ? 'Foreign' : (type.key.replace(/`\d+/g, '').split('.').at(-2) ?? 'Own')
    const name = freeName(
      [plain, pascalCase(outer) + plain],
      (each) => this.types.has(each) || STEPBIND_NAMES.has(each) || GLOBALS.split(' ').includes(each),
    )
    this.types.set(name, type)
    this.#ofTypes.set(type, name)
    return name
  }

  ofMember(member: Member): string {
    this.#allot(member.owner)
    return this.#ofMembers.get(member) ?? member.name
  }

  /** A name for something that the translation adds to a class. */
  isTaken(owner: Declaration, name: string): boolean {
    return this.#allot(owner).has(name)
  }

  /** The member that this one overrides or implements, as far up as that goes; or itself. */
  rootOf(member: Member): Member {
    const known = this.#roots.get(member)
    if (known) return known
    this.#roots.set(member, member)
    if (isStatic(member) || member.kind === 'field' || member.kind === 'constructor') return member
    // Beside an explicit implementation, the public member of that name is another one.
    const isExplicit = ({ node }: Member) => node.child('explicit_interface_specifier') !== undefined
    const twin = (other: Member) => other.name === member.name && other.parameters.length === member.parameters.length
    if (!isExplicit(member) && member.owner.members.some((other) => twin(other) && isExplicit(other))) return member
    const shape = (of: Member, bound = new Map()) =>
      of.parameters.map(({ type }) => labelOf(substitute(this.program.typeOf(type), bound))).join()
    const above = this.program.membersOf(ownType(member.owner), member.name).find(({ member: other, within }) => {
      const joined = other.owner.kind === 'interface' || member.modifiers.has('override')
      return (
        other.owner !== member.owner &&
        joined &&
        other.typeParameters.length === member.typeParameters.length &&
        shape(other, bindingsOf(within)) === shape(member)
      )
    })
    const root = above ? this.rootOf(above.member) : member
    this.#roots.set(member, root)
    return root
  }

  /** The containers call a method named `dispose`, so only the one that .NET would call may have that name. */
  #disposes({ name, parameters, owner }: Member): boolean {
    const contracts = this.program.lineage(ownType(owner)).map((base) => base.name)
    const wanted = contracts.includes('IDisposable')
      ? 'Dispose'
      : contracts.includes('IAsyncDisposable') && 'DisposeAsync'
    return name === wanted && parameters.length === 0
  }

  #allot(owner: Declaration): Set<string> {
    const known = this.#taken.get(owner)
    if (known) return known
    const taken = new Set(['constructor', 'then', 'prototype', '__proto__', 'valueOf', 'dispose'])
    this.#taken.set(owner, taken)
    if (owner.kind === 'enum') return taken
    for (const base of this.program.lineage(ownType(owner)).slice(1)) {
      const inherited = base.own ? this.#allot(base.own) : base.kind === 'Exception' ? ['name', 'message', 'stack'] : []
      for (const name of inherited) taken.add(name)
    }
    const rank = ({ kind, modifiers }: Member) =>
      kind === 'constructor' ? 2 : kind === 'field' && !modifiers.has('public') ? 1 : 0
    for (const member of owner.members.toSorted((a, b) => rank(a) - rank(b))) {
      const root = this.rootOf(member)
      const free = (name: string) => taken.has(name) || (isStatic(member) && (name === 'name' || name === 'length'))
      const own = () => (this.#disposes(member) ? 'dispose' : freeName(wantedBy(member), free))
      const name = root === member ? own() : this.ofMember(root)
      taken.add(name)
      this.#ofMembers.set(member, name)
    }
    return taken
  }
}

function wantedBy(member: Member): string[] {
  const parameters = member.parameters.map(({ name }) => pascalCase(name)).join('And')
  const overloaded = (name: string) => (parameters ? [`${name}With${parameters}`] : [])
  if (member.kind === 'constructor') return [...overloaded('create'), 'create']
  const name = camelCase(member.name.replaceAll(' ', '_'))
  return member.kind === 'method' ? [name, ...overloaded(name)] : [name, `_${name}`]
}
