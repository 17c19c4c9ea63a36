import type { Scenario } from '../../gherkin/model.js'
import { fillText } from '../../gherkin/placeholders.js'

const MAX_VALUE = 60

/** A row is named by its values and not its position, so that its name survives the insertion of another. */
export function scenarioName({ title, keyword, row }: Scenario): string {
  if (!row) return title || keyword
  const values = row.values.map(
    ([column, value]) => `${column}: ${value.length > MAX_VALUE ? `${value.slice(0, MAX_VALUE - 1)}…` : value}`,
  )
  return `${fillText(title, new Map(row.values)) || keyword} (${values.join(', ')})`
}

/** Gives a function that makes the names of siblings distinct, by numbering the repeats. */
export function distinctNames(): (name: string) => string {
  const counts = new Map<string, number>()
  const distinct = (given: string): string => {
    const name = given.replace(/[\p{Cc}\p{Cs}]+/gu, ' ')
    const count = (counts.get(name) ?? 0) + 1
    counts.set(name, count)
    return count === 1 ? name : distinct(`${name} #${count}`)
  }
  return distinct
}
