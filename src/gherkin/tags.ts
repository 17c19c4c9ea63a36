import { type Feature, ruleOf, type Scenario } from './model.js'

/** What a scenario's tags ask of the runner. */
export interface TagMeaning {
  readonly ignore: boolean
  readonly only: boolean
  readonly concurrent: boolean
  readonly retry?: number
  readonly timeout?: number
}

const NUMBERED = /^(retry|timeout):(.*)$/i

/** Takes the tags from the innermost level outwards: the first `@retry:N` or `@timeout:MS` wins. */
export function meaningOf(tags: readonly string[]): TagMeaning {
  const lower = tags.map((tag) => tag.toLowerCase())
  const numbered = (name: string) => {
    const tag = lower.find((candidate) => candidate.startsWith(`${name}:`))
    return tag === undefined ? undefined : Number(tag.slice(name.length + 1))
  }
  return {
    ignore: lower.includes('ignore') || lower.includes('skip'),
    only: lower.includes('only'),
    concurrent: lower.includes('concurrent'),
    retry: numbered('retry'),
    timeout: numbered('timeout'),
  }
}

export function meaningFor(feature: Feature, scenario: Scenario): TagMeaning {
  return meaningOf([...scenario.tags.toReversed(), ...(ruleOf(feature, scenario)?.tags ?? []), ...feature.tags])
}

export function tagProblem(tag: string): string | undefined {
  const [, name, value = ''] = NUMBERED.exec(tag) ?? []
  if (!name || /^\d{1,9}$/.test(value)) return undefined
  const example = name.toLowerCase() === 'retry' ? '@retry:2' : '@timeout:5000 (milliseconds)'
  return `The tag @${tag} needs a whole number, as in ${example}.`
}
