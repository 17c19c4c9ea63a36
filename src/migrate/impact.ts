import type { ScopeOptions } from '../bindings/declarations.js'
import { combinedTags, type Feature, type Scenario, type Step } from '../gherkin/model.js'
import type { Pattern } from '../matching/pattern.js'
import { WordIndex } from '../matching/word-index.js'
import type { Entry } from './bindings/decorators.js'
import { type Declaration, isStatic, type Member } from './csharp/declarations.js'
import type { Target } from './target/target.js'

type Part = Member | Declaration

/** Gives the definitions whose type and pattern fit a step. */
export function definitionFinder(entries: readonly Entry[]): (step: Step) => Entry[] {
  const index = new WordIndex(
    entries.filter((entry): entry is Entry & { pattern: Pattern } => entry.pattern !== undefined),
  )
  return ({ text, type }) =>
    index
      .candidates(text)
      .filter(({ kind, pattern }) => (kind === type || kind === 'StepDefinition') && pattern.regex.test(text))
}

export interface Impact {
  /** How many scenarios may reach each gap. */
  readonly blocked: ReadonlyMap<Part, number>
  readonly scenarios: number
  /** The scenarios that reach no gap and have a definition for each step. */
  readonly ready: number
  readonly unbound: readonly { readonly feature: Feature; readonly step: Step }[]
}

export function impactOf(features: readonly Feature[], entries: readonly Entry[], target: Target): Impact {
  const find = definitionFinder(entries)
  const hooks = entries.filter(({ pattern }) => !pattern)
  const reach = new Map<Member, Part[]>()
  const gapsBehind = (member: Member) => {
    const parts = new Set<Part>(reach.has(member) ? [] : isStatic(member) ? [member] : [member, member.owner])
    for (const part of parts) for (const used of target.uses.get(part) ?? []) parts.add(used)
    if (!reach.has(member))
      reach.set(
        member,
        [...parts].filter((part) => target.gaps.has(part)),
      )
    return reach.get(member) ?? []
  }
  const blocked = new Map<Part, number>()
  const unbound = new Map<string, Impact['unbound'][number]>()
  let [scenarios, ready] = [0, 0]
  for (const feature of features) {
    for (const scenario of feature.scenarios) {
      const applies = ({ scopes }: Entry) =>
        scopes.length === 0 || scopes.some((scope) => holds(scope, feature, scenario))
      const found = scenario.steps.map((step) => find(step).filter(applies))
      for (const step of scenario.steps.filter((_, index) => found[index]?.length === 0))
        unbound.set(`${feature.path}:${step.line}`, { feature, step })
      const gaps = new Set([...found.flat(), ...hooks.filter(applies)].flatMap(({ member }) => gapsBehind(member)))
      for (const gap of gaps) blocked.set(gap, (blocked.get(gap) ?? 0) + 1)
      scenarios++
      if (gaps.size === 0 && found.every(({ length }) => length > 0)) ready++
    }
  }
  return { blocked, scenarios, ready, unbound: [...unbound.values()] }
}

function holds(
  { tag, feature: featureTitle, scenario: scenarioTitle }: ScopeOptions,
  feature: Feature,
  scenario: Scenario,
): boolean {
  const titled = (wanted: string | undefined, title: string) =>
    wanted === undefined || wanted.toLowerCase() === title.toLowerCase()
  const tagged = tag === undefined || combinedTags(feature, scenario).includes(tag.replace(/^@/, ''))
  return tagged && titled(featureTitle, feature.title) && titled(scenarioTitle, scenario.title)
}
