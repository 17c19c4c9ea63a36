import type { Group, StepMatchArgument } from '@cucumber/messages'
import type { Transformation } from '../conversion/transformation.js'
import type { Pattern } from '../matching/pattern.js'

const withIndices = new WeakMap<Pattern, RegExp>()

/** Where in a step's text each argument stands, which reports use to highlight it. */
export function matchArguments(
  pattern: Pattern,
  text: string,
  transformations: readonly Transformation[],
): StepMatchArgument[] {
  return groupsOf(pattern, text, 0).map((group, index) => {
    const parameterTypeName = pattern.slots[index]?.placeholder
    if (parameterTypeName === undefined) return { group }
    const { value = '', start = 0 } = group
    const inner = transformations.find(
      ({ name, pattern: own }) => name === parameterTypeName && own?.regex.test(value),
    )?.pattern
    const children = parameterTypeName === 'string' ? quoted(value, start) : inner ? groupsOf(inner, value, start) : []
    return { group: children.length > 0 ? { ...group, children } : group, parameterTypeName }
  })
}

function groupsOf(pattern: Pattern, text: string, offset: number): Group[] {
  if (pattern.slots.length === 0) return []
  const regex = withIndices.get(pattern) ?? new RegExp(pattern.regex, `${pattern.regex.flags}d`)
  withIndices.set(pattern, regex)
  const indices = regex.exec(text)?.indices
  return pattern.slots.map(({ groups }) => {
    const span = indices?.[groups.findLast((group) => indices[group]) ?? -1]
    return span ? { start: offset + span[0], value: text.slice(...span) } : {}
  })
}

/** Cucumber's {string} has a group for each kind of quote, and in each one for escapes. */
function quoted(value: string, start: number): Group[] {
  const taken = { start: start + 1, value: value.slice(1, -1), children: [{}] }
  return value.startsWith('"') ? [taken, { children: [{}] }] : [{ children: [{}] }, taken]
}
