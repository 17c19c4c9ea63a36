import type { DeclaredType } from '../bindings/declared-type.js'
import { isNearly } from '../gherkin/near.js'
import { columnsDeclaredOn } from './column.js'
import { TableError } from './errors.js'

export interface Member {
  readonly name: string
  readonly aliases?: readonly (string | RegExp)[]
  readonly type?: DeclaredType
}

/** `first name`, `First_Name` and `fírstName` are one name. */
export function looseName(name: string): string {
  return name
    .normalize('NFD')
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}]/gu, '')
    .toLowerCase()
}

/** The fields and accessors of some objects. `access` says which kind of accessor counts. */
export function membersOf(objects: readonly object[], access: 'get' | 'set'): Member[] {
  const members = new Map<string, Member>()
  const prototypes = new Set<object>()
  for (const object of objects) {
    for (const name of Object.keys(object)) if (!members.has(name)) members.set(name, { name })
    for (let p = Object.getPrototypeOf(object); p && Object.getPrototypeOf(p); p = Object.getPrototypeOf(p))
      prototypes.add(p)
  }
  for (const prototype of [...prototypes].reverse()) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (descriptor[access] && !members.has(name)) members.set(name, { name })
    }
    for (const [name, column] of columnsDeclaredOn(prototype) ?? []) members.set(name, { name, ...column })
  }
  return [...members.values()]
}

export function findMember<M extends Member>(members: readonly M[], column: string): M | undefined {
  const exact = members.find(({ name }) => name === column)
  if (exact) return exact
  const wanted = looseName(column)
  const named = members.filter(({ name }) => wanted !== '' && looseName(name) === wanted)
  // A private field such as _total gives way to the accessor in front of it.
  const [member, rival] = named.length > 1 ? named.filter(({ name }) => !name.startsWith('_')) : named
  if (member && rival) {
    throw new TableError(`The column "${column}" fits both ${member.name} and ${rival.name}. Spell it as one of them.`)
  }
  const isAlias = (alias: string | RegExp) =>
    typeof alias === 'string'
      ? alias === column || (wanted !== '' && looseName(alias) === wanted)
      : column.search(alias) >= 0
  return member ?? members.find(({ aliases }) => aliases?.some(isAlias))
}

export function closeMember(members: readonly Member[], column: string): Member | undefined {
  const wanted = looseName(column)
  return members.find(({ name }) => isNearly(looseName(name), wanted))
}

/** The member for each column. `ignoreUnknown` is not given where the caller has no such option. */
export function bindColumns<M extends Member>(
  members: readonly M[],
  columns: readonly string[],
  owner: string,
  ignoreUnknown?: boolean,
) {
  const bound = columns.map((column) => findMember(members, column))
  const unknown = columns.filter((_, index) => !bound[index])
  if (unknown.length > 0 && !ignoreUnknown) throw unknownColumns(unknown, members, owner, ignoreUnknown === false)
  return bound
}

export function unknownColumns(
  unknown: readonly string[],
  members: readonly Member[],
  owner: string,
  canIgnore: boolean,
): TableError {
  const lines = unknown.map((column) => {
    const close = closeMember(members, column)
    return `The column "${column}" fits no member of ${owner}.${close ? ` Did you mean "${close.name}"?` : ''}`
  })
  const advice = canIgnore
    ? 'Rename it, add a member with an initial value, or pass { ignoreUnknownColumns: true }.'
    : 'Rename or remove it.'
  return new TableError(
    [...lines, `The members are: ${members.map(({ name }) => name).join(', ') || 'none'}. ${advice}`].join('\n'),
  )
}

export function nameOf(object: object | undefined): string {
  const name = object && Object.getPrototypeOf(object)?.constructor?.name
  return name && name !== 'Object' ? name : 'the object'
}
