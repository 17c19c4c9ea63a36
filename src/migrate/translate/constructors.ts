import { type Declaration, isStatic, type Member } from '../csharp/declarations.js'
import type { Target } from '../target/target.js'

export function constructorsOf(own: Declaration): Member[] {
  return own.members.filter((member) => member.kind === 'constructor' && !isStatic(member))
}

export function chainsToOwn(member: Member): boolean {
  return member.node.child('constructor_initializer')?.child('this') !== undefined
}

/** A class has one constructor in TypeScript. The others become static methods. */
export function mainConstructor(own: Declaration, { facts }: Target): Member | undefined {
  const longestFirst = constructorsOf(own).toSorted((a, b) => b.parameters.length - a.parameters.length)
  // Reqnroll's container calls the constructor with the most parameters.
  if (facts.injected.has(own)) return longestFirst[0]
  const ends = longestFirst.filter((member) => !chainsToOwn(member))
  return ends.find(({ parameters }) => parameters.length === 0) ?? ends[0]
}
