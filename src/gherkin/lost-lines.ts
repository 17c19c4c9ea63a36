import type { Dialect } from '@cucumber/gherkin'
import type * as ast from '@cucumber/messages'
import { stepKeywords } from './dialect.js'
import { lookalikeHeading, lookalikeStep } from './lookalikes.js'
import type { SourceProblem } from './source-error.js'

/** A line that Gherkin took for description, though it looks meant to run. */
export interface LostLine extends SourceProblem {
  /** The line of the heading it stands under. */
  readonly owner: number
  /** Set when the line looks like a heading and took steps with it. */
  readonly swallowedTitle?: string
}

interface Section {
  readonly node: ast.Feature | ast.Rule | ast.Background | ast.Scenario | ast.Examples
  readonly holdsSteps: boolean
}

export function findLostLines(
  feature: ast.Feature,
  lines: readonly string[],
  dialect: Dialect,
  markdown: boolean,
): LostLine[] {
  const sections = sectionsOf(feature)
  return sections.flatMap(({ node, holdsSteps }, index) => {
    if (!markdown && !node.description) return []
    const owner = node.location.line
    const end = sections[index + 1]?.node.location.line ?? lines.length + 1
    const body = lines.slice(owner, end - 1).map((text, offset) => ({ text: text.trim(), line: owner + offset + 1 }))
    const prose = markdown ? markdownProse(body, node) : classicProse(body, node)
    return prose.flatMap(({ text, line }, position): LostLine[] => {
      const lost = (message: string) => ({ line, owner, message })
      const heading = lookalikeHeading(text, dialect)
      if (heading) {
        const message = `This line is read as description, so it starts nothing. Did you mean "${heading}:"?`
        const next = prose[position + 1]?.text ?? ''
        const swallows = stepKeywords(dialect).some((keyword) => keyword !== '* ' && next.startsWith(keyword))
        return [swallows ? { ...lost(message), swallowedTitle: text } : lost(message)]
      }
      if (markdown && text.startsWith('|') && !prose[position - 1]?.text.startsWith('|') && node !== feature) {
        return [lost('This table is read as description. To use it, indent its rows by two to five spaces.')]
      }
      const keyword = holdsSteps || sections.length === 1 ? lookalikeStep(text, dialect) : undefined
      if (!keyword) return []
      const form = markdown
        ? 'A step is a list item: - or *, the keyword in plain text, and a space.'
        : 'A keyword has that letter case and a plain space after it.'
      const advice = holdsSteps ? `Did you mean "${keyword}"? ${form}` : 'A step must stand under a scenario.'
      return [lost(`This line is read as description, so it does not run. ${advice}`)]
    })
  })
}

type Line = { readonly text: string; readonly line: number }

function classicProse(body: readonly Line[], node: Section['node']): Line[] {
  const described = new Set(node.description.split('\n').map((line) => line.trim()))
  const firstStep = ('steps' in node && node.steps[0]?.location.line) || Number.POSITIVE_INFINITY
  return body.filter(({ text, line }) => text && line < firstStep && described.has(text))
}

/** The headings, bullets and table rows that became no part of the document, without their marks. */
function markdownProse(body: readonly Line[], node: Section['node']): Line[] {
  const steps = 'steps' in node ? node.steps : []
  const rows = 'tableBody' in node ? [node.tableHeader, ...node.tableBody] : steps.flatMap((s) => s.dataTable?.rows)
  const used = new Set([...steps, ...rows].map((part) => part?.location.line))
  let fenced = false
  return body.flatMap(({ text, line }) => {
    if (text.startsWith('```')) fenced = !fenced
    if (fenced || used.has(line) || /^[|\s:-]*$/.test(text)) return []
    const bare = text.startsWith('|') ? text : /^(?:#+|[*+-]|\d+[.)])\s*(.*)/.exec(text)?.[1]?.replace(/[*_]/g, '')
    // A line straight under a step has lost its bullet. Other paragraphs are prose.
    const lost = bare ?? (used.has(line - 1) ? text : '')
    return lost ? [{ text: lost, line }] : []
  })
}

function sectionsOf(node: ast.Feature | ast.Rule): Section[] {
  const children: readonly ast.FeatureChild[] = node.children
  return [
    { node, holdsSteps: false },
    ...children.flatMap(({ rule, background, scenario }): Section[] => {
      if (rule) return sectionsOf(rule)
      const examples = (scenario?.examples ?? []).map((block) => ({ node: block, holdsSteps: false }))
      const own = background ?? scenario
      return own ? [{ node: own, holdsSteps: true }, ...examples] : []
    }),
  ]
}
