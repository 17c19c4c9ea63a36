import { libraryType, type Type, typeParameter, VOID } from '../csharp/types.js'
import type { Formal } from '../translate/overloads.js'

/**
 * Members of .NET by receiver and signature, such as `'List<T>': { 'Add(T): void': … }`. A static receiver starts
 * with `static`, and a property has no parentheses. In a signature:
 *
 * - `T`, `K`, `V` and `R` are any type; `N` and `M` a number; `P` what `===` compares; `S` what can be sorted.
 * - `text` is a string or a char, and `regex` a constant pattern.
 * - `#A|B` is one of these values of an enum of options, and `...T` a `params` array.
 * - A parameter that callers pass by name is written `name: type`.
 */
export type Members<Rule> = Readonly<Record<string, Readonly<Record<string, Rule>>>>

export interface Signature<Rule> {
  readonly receiver: Type
  /** The type parameter that is written in the call, as in `Get<T>()`. */
  readonly written: readonly string[]
  /** A property has none. */
  readonly formals: readonly Formal[] | undefined
  readonly result: Type
  readonly rule: Rule
}

/** The signatures by `kind.Name`, or by `static Type.Name`. */
export function indexSignatures<Rule>(...tables: Members<Rule>[]): Map<string, Signature<Rule>[]> {
  const index = new Map<string, Signature<Rule>[]>()
  for (const [owner, members] of tables.flatMap(Object.entries) as [string, Record<string, Rule>][]) {
    const isStatic = owner.startsWith('static ')
    const receiver = parseType(owner.replace('static ', ''))
    const key = isStatic ? `static ${receiver.name}` : receiver.kind === 'foreign' ? receiver.name : receiver.kind
    for (const [general, rule] of Object.entries(members)) {
      for (const text of new Set(['string', 'char'].map((each) => general.replace(/\btext\b/g, each)))) {
        const [, names = '', written, list, result] =
          /^([\w|]+)(?:<([\w, ]+)>)?(?:\((.*)\))?(?:: (.*))?$/.exec(text) ?? []
        const formals = list === undefined ? undefined : topLevel(list).map(parseFormal)
        const signature = {
          receiver,
          written: topLevel(written ?? ''),
          formals,
          result: result ? parseType(result) : VOID,
          rule,
        }
        for (const name of names.split('|'))
          index.set(`${key}.${name}`, [...(index.get(`${key}.${name}`) ?? []), signature])
      }
    }
  }
  return index
}

function topLevel(list: string): string[] {
  const items: string[] = []
  for (const piece of list.split(', ').filter(Boolean)) {
    const last = items.at(-1) ?? ''
    if (last.split('<').length > last.split('>').length) items.splice(-1, 1, `${last}, ${piece}`)
    else items.push(piece)
  }
  return items
}

function parseFormal(text: string): Formal {
  if (text.startsWith('...')) return { name: '', type: parseType(`List<${text.slice(3)}>`), rest: true }
  const [name = '', type = name] = text.split(': ')
  return { name, type: parseType(type === 'regex' ? 'string' : type) }
}

function parseType(text: string): Type {
  if (text.startsWith('#')) return { kind: 'option', name: text.slice(1), args: [] }
  if (text.endsWith('?')) return { ...parseType(text.slice(0, -1)), nullable: true }
  if (/^[A-Z]$/.test(text)) return typeParameter(text)
  const [, name = '', args = ''] = /^(\w+)(?:<(.*)>)?$/.exec(text) ?? []
  const types = topLevel(args).map(parseType)
  // A list that TypeScript holds read-only.
  return name === 'View' ? { kind: 'List', name, args: types } : libraryType(name, types)
}
