import type { Declaration, Member } from '../csharp/declarations.js'
import type { Program } from '../csharp/program.js'
import { argOf, type Type, typescriptNameOf } from '../csharp/types.js'
import { camelCase, Names } from './names.js'

/** Stands before each name that needs an import. Imports are read off the finished text, so none is left unused. */
export const IMPORT = '\u0001'
export const DOTNET = `${IMPORT}dotnet`

/** Why a member is left to port by hand. */
export interface Gap {
  readonly reason: string
  readonly line: number
}

/** What one piece of code settles about a declaration somewhere else. */
interface Facts {
  /** Methods that block in C#, and so must be async here. */
  readonly async: Set<Member>
  /** Enums whose numbers are used. The others become string enums, which read better in a failure. */
  readonly numeric: Set<Declaration>
  /** Classes that are built from tables. */
  readonly shapes: Set<Declaration>
  readonly injected: Set<Declaration>
}

const ERRORS: Readonly<Record<string, string>> = {
  Exception: 'Error',
  NullReferenceException: 'TypeError',
  PendingStepException: `${IMPORT}PendingStepError`,
}

/** The TypeScript project that is being written. All is translated again until no new fact turns up. */
export class Target {
  readonly names: Names
  readonly facts: Facts = { async: new Set(), numeric: new Set(), shapes: new Set(), injected: new Set() }
  /** What each member's code runs. */
  readonly uses = new Map<Member | Declaration, Set<Member | Declaration>>()
  readonly gaps = new Map<Member | Declaration, Gap>()
  /** The most type arguments that each foreign type is given. */
  readonly foreignArity = new Map<string, number>()

  constructor(
    readonly program: Program,
    /** Whether every culture of the suite writes 1.5 with a point, as JavaScript does. */
    readonly decimalPoint: boolean,
  ) {
    this.names = new Names(program)
  }

  get factCount(): number {
    return Object.values(this.facts).reduce((count, { size }) => count + size, 0)
  }

  noteUse(user: Member | Declaration, used: Member | Declaration): void {
    this.uses.set(user, (this.uses.get(user) ?? new Set()).add(used))
  }

  isNumeric(own: Declaration): boolean {
    return this.facts.numeric.has(own) || own.members.some(({ initial }) => initial)
  }

  /** Whether callers must await a method that is not async in C#. */
  isMadeAsync(member: Member): boolean {
    if (member.kind !== 'method' || this.program.typeOf(member.type).kind === 'Task') return false
    return member.modifiers.has('async') || this.facts.async.has(this.names.rootOf(member))
  }

  /** The class or enum that stands for a type at run time, if there is one. */
  valueOf(type: Type): string | undefined {
    if (type.own) return type.own.kind === 'interface' ? undefined : IMPORT + this.names.ofType(type.own)
    if (type.kind === 'Exception') return ERRORS[type.name] ?? `${DOTNET}.${type.name}`
    const name = typescriptNameOf(type)
    if (/^(Date|URL)$/.test(name ?? '')) return name
    return /^(DataTable|ObjectContainer|OutputHelper|\w+Context|(Scenario|Feature)Info)$/.test(name ?? '')
      ? IMPORT + name
      : undefined
  }

  typeText(type: Type): string {
    if (type.kind === 'null') return 'undefined'
    const text = this.#plainText(type)
    if (!type.nullable || text === 'unknown') return text
    return `${type.kind === 'Func' ? `(${text})` : text} | undefined`
  }

  #plainText(type: Type): string {
    const args = type.args.map((arg) => this.typeText(arg))
    const generic = (name: string) => (args.length > 0 ? `${name}<${args.join(', ')}>` : name)
    const array = (item: Type) => {
      const text = this.typeText(item)
      return item.nullable || item.kind === 'Func' || item.name === 'View' ? `(${text})[]` : `${text}[]`
    }
    if (type.own) return generic(IMPORT + this.names.ofType(type.own))
    switch (type.kind) {
      case 'parameter':
        return type.name
      case 'anonymous': {
        const fields = [...(type.fields ?? [])].map(([name, field]) => `${camelCase(name)}: ${this.typeText(field)}`)
        return `{ ${fields.join('; ')} }`
      }
      case 'foreign':
        this.foreignArity.set(type.name, Math.max(this.foreignArity.get(type.name) ?? 0, args.length))
        return generic(IMPORT + this.names.ofType(type.name))
      case 'List':
        return (type.name === 'View' ? 'readonly ' : '') + array(argOf(type))
      case 'StringBuilder':
      case 'Lazy':
        return generic(`${DOTNET}.${type.kind}`)
      case 'KeyValuePair':
        return `[${args.join(', ')}]`
      case 'IGrouping':
        return `(${array(argOf(type, 1))} & { key: ${args[0]} })`
      case 'Func':
        return `(${args
          .slice(0, -1)
          .map((arg, index) => `arg${index + 1}: ${arg}`)
          .join(', ')}) => ${args.at(-1)}`
    }
    const name = typescriptNameOf(type) ?? 'unknown'
    return this.valueOf(type) ?? generic(/^(Table|Step|Scenario)/.test(name) ? IMPORT + name : name)
  }
}
