import { counted } from '../bindings/counted.js'
import { LINK_MEDIA_TYPE, LOG_MEDIA_TYPE } from '../context/output-helper.js'
import type { Attachment, Status } from '../execution/results.js'
import type { Heading, Step } from '../gherkin/model.js'
import { stepLine } from '../matching/match-errors.js'
import { formatSnippetClass } from '../matching/snippet.js'
import { formatRows } from '../tables/grid.js'
import type { OutcomeRecord } from './records.js'
import { type ScenarioResult, statusOfAttempt } from './run-results.js'

export type Style = 'bold' | 'dim' | 'green' | 'red' | 'yellow' | 'cyan'
export type Paint = (style: Style, text: string) => string

const MARKS: Readonly<Record<Status, readonly [mark: string, style: Style]>> = {
  failed: ['✗', 'red'],
  ambiguous: ['!', 'red'],
  undefined: ['?', 'yellow'],
  pending: ['P', 'yellow'],
  skipped: ['-', 'cyan'],
  passed: ['✓', 'green'],
}

export function headingLines(
  { keyword, title, description, tags }: Heading,
  indent: string,
  paint: Paint,
  suffix = '',
): string[] {
  const lines = [
    ...(tags.length > 0 ? [paint('dim', tags.map((tag) => `@${tag}`).join(' '))] : []),
    paint('bold', keyword ? `${keyword}: ${title}` : title) + paint('dim', suffix),
    ...(description ? description.split('\n').map((line) => paint('dim', `  ${line}`)) : []),
  ]
  return ['', ...lines.map((line) => indent + line)]
}

export function scenarioLines(result: ScenarioResult, indent: string, paint: Paint): string[] {
  const { scenario, name, attempts, ignored } = result
  const [mark, style] = MARKS[scenarioStatus(result)]
  const note = ignored ? ` (${ignored.toLowerCase()})` : attempts.length > 1 ? ` (attempt ${attempts.length})` : ''
  const heading = headingLines(
    { ...scenario, keyword: `${paint(style, mark)} ${scenario.keyword}`, title: name },
    indent,
    paint,
    note,
  )
  return [
    ...heading,
    ...lastOutcomes(result)
      .flatMap((outcome) => outcomeLines(outcome, paint))
      .map((line) => `${indent}  ${line}`),
  ]
}

/** Counts of scenarios and steps, and one class that binds all the undefined steps. */
export function summaryLines(results: readonly ScenarioResult[], paint: Paint): string[] {
  const outcomes = results.flatMap(lastOutcomes)
  const snippets = outcomes.flatMap(({ snippet }) => snippet ?? [])
  const totals = (label: string, statuses: readonly Status[]) => {
    const counts = Object.entries(MARKS).flatMap(([status, [, style]]) => {
      const count = statuses.filter((other) => other === status).length
      return count > 0 ? paint(style, `${count} ${status}`) : []
    })
    return `${counted(statuses.length, label)}${counts.length > 0 ? ` (${counts.join(', ')})` : ''}`
  }
  return [
    ...(snippets.length > 0
      ? ['Some steps are undefined. Put this in a file under steps:', '', formatSnippetClass(snippets), '']
      : []),
    totals('scenario', results.map(scenarioStatus)),
    totals(
      'step',
      outcomes.flatMap(({ step, status }) => (step ? status : [])),
    ),
  ]
}

function scenarioStatus({ attempts }: ScenarioResult): Status {
  const last = attempts.at(-1)
  return last ? statusOfAttempt(last) : 'skipped'
}

function lastOutcomes({ attempts, scenario }: ScenarioResult): readonly OutcomeRecord[] {
  return attempts.at(-1)?.outcomes ?? scenario.steps.map((step) => ({ step, status: 'skipped', start: 0, duration: 0 }))
}

/** A hook shows only if it has something to tell. */
function outcomeLines(
  { step, hook, during, status, duration, errors = [], attachments = [] }: OutcomeRecord,
  paint: Paint,
): string[] {
  if (!step && errors.length === 0 && attachments.length === 0) return []
  const [mark, style] = MARKS[status]
  const time = status === 'passed' || status === 'failed' ? paint('dim', ` ${Math.round(duration)}ms`) : ''
  const details = [
    ...(step && MARKS[status][1] !== 'green' && status !== 'skipped' ? argumentLines(step) : []),
    ...attachments.flatMap(attachmentLines).map((line) => paint('dim', line)),
    ...errors
      .flatMap(({ message }) => (status === 'undefined' || !message ? [] : message.split('\n')))
      .map((line) => paint(style, line)),
  ]
  const title = step ? stepLine(step) : (hook ?? `while ${during}`)
  return [
    `${paint(style, mark)} ${status === 'passed' ? title : paint(style, title)}${time}`,
    ...details.map((line) => `    ${line}`),
  ]
}

function argumentLines({ docString, mediaType = '', table }: Step): string[] {
  return [
    ...(docString === undefined ? [] : [`"""${mediaType}`, ...docString.split('\n'), '"""']),
    ...formatRows(table ?? []),
  ]
}

function attachmentLines({ body, path, fileName, mediaType }: Attachment): string[] {
  if (body !== undefined && (mediaType === LOG_MEDIA_TYPE || mediaType === LINK_MEDIA_TYPE)) return body.split('\n')
  return [`Attached ${fileName ?? mediaType}${path ? `: ${path}` : ''}`]
}
