import type * as ast from '@cucumber/messages'
import { scenariosOf } from './expand.js'
import { isNearly } from './near.js'
import type { SourceProblem } from './source-error.js'

/** Text in angle brackets that stays as it is, though it looks meant to be filled. Markup is left alone. */
export function findStrayPlaceholders(feature: ast.Feature, outlineKeywords: readonly string[]): SourceProblem[] {
  return scenariosOf(feature).flatMap(({ scenario: { examples, steps, keyword } }) => {
    if (examples.length === 0 && !outlineKeywords.includes(keyword)) return []
    const columns = examples.flatMap(({ tableHeader }) => tableHeader?.cells.map(({ value }) => value) ?? [])
    return steps.flatMap(({ text, location: { line } }) =>
      [...text.matchAll(/<([^<>]+)>/g)].flatMap(([whole, name = '']) => {
        if (columns.includes(name) || columns.includes(name.trim())) return []
        if (examples.length === 0)
          return { line, message: `${whole} is not filled in, as the outline has no Examples. Add them.` }
        const meant = columns.find((column) => isNearly(column.toLowerCase(), name.toLowerCase()))
        const isUnused = meant && !steps.some((step) => step.text.includes(`<${meant}>`))
        const isSlip = isUnused || (meant && name.length > 3)
        return isSlip
          ? { line, message: `${whole} is not filled in, as no column has that name. Did you mean <${meant}>?` }
          : []
      }),
    )
  })
}
