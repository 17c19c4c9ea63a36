import { parse } from '@cucumber/tag-expressions'
import picomatch from 'picomatch/posix.js'
import type { ScopeOptions } from '../bindings/declarations.js'
import { unknownOption } from '../bindings/role-problems.js'
import { combinedTags, type Feature, type Scenario } from '../gherkin/model.js'

/** What scopes are held against. Feature hooks have no scenario, and run hooks nothing at all. */
export interface ScopeTarget {
  readonly tags: readonly string[]
  readonly feature?: string
  readonly scenario?: string
  readonly file?: string
}

export function scopeTargetOf(feature: Feature, scenario: Scenario): ScopeTarget {
  return { tags: combinedTags(feature, scenario), feature: feature.title, scenario: scenario.title, file: feature.path }
}

/** How many properties the best matching scope has: 0 if there are no scopes, and -1 if none matches. */
export type ScopeRank = (target: ScopeTarget) => number

export function compileScopes(scopes: readonly ScopeOptions[]): ScopeRank {
  if (scopes.length === 0) return unscoped
  const compiled = scopes.map(conditionsOf)
  return (target) => Math.max(...compiled.map((all) => (all.every((holds) => holds(target)) ? all.length : -1)))
}

const unscoped: ScopeRank = () => 0

function conditionsOf(scope: ScopeOptions): ((target: ScopeTarget) => boolean)[] {
  const problem =
    typeof scope === 'object'
      ? unknownOption(scope, ['tag', 'feature', 'scenario', 'file'])
      : "It takes an object, as in @Scope({ tag: 'web' })."
  if (problem) throw new SyntaxError(`@Scope cannot be used. ${problem}`)
  const { tag, feature, scenario, file } = scope
  const tagged = tag === undefined ? undefined : compileTagExpression(tag)
  const inFile = file === undefined ? undefined : picomatch(file.replace(/^\.\//, ''), { dot: true })
  const titled = (key: 'feature' | 'scenario', title: string | undefined) =>
    title === undefined ? undefined : (target: ScopeTarget) => target[key]?.toLowerCase() === title.toLowerCase()
  return [
    tagged && (({ tags }: ScopeTarget) => tagged(tags)),
    titled('feature', feature),
    titled('scenario', scenario),
    inFile && ((target: ScopeTarget) => target.file !== undefined && inFile(target.file)),
  ].filter((condition) => condition !== undefined)
}

/** Takes one tag or a tag expression, `@` optional. Gives a test for tags that have no `@`. */
export function compileTagExpression(expression: string): (tags: readonly string[]) => boolean {
  // One tag may hold parentheses, as in bug(12), which the parser would take for grouping.
  if (/^(?!\(|not\()\S+$/.test(expression)) {
    const name = expression.replace(/^@/, '')
    return (tags) => tags.includes(name)
  }
  const parsed = parse(expression.replace(/(?<=^|[\s(])(?!(?:and|or|not)(?:[\s(]|$))(?=[^\s()@])/g, '@'))
  return (tags) => parsed.evaluate(tags.map((tag) => `@${tag}`))
}

export function describeScopes(scopes: readonly ScopeOptions[]): string {
  const describe = (scope: ScopeOptions) => Object.entries(scope).map(([key, value]) => `${key}: '${value}'`)
  return scopes.map((scope) => `{ ${describe(scope).join(', ')} }`).join(' or ')
}
