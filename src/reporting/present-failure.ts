import { describeMethod } from '../bindings/bound-method.js'
import { absolutePath, frameLocation, OWN_FOLDER } from '../bindings/location.js'
import { describeHook } from '../execution/hooks.js'
import type { Failure } from '../execution/results.js'
import type { Feature, Scenario } from '../gherkin/model.js'
import { stepLine } from '../matching/match-errors.js'

export interface Place {
  readonly feature: Feature
  readonly scenario?: Scenario
}

/**
 * The error to show for a failure: the one that was thrown, with where it happened, and without the frames of
 * stepbind. It is a copy, because one error may be thrown in many scenarios.
 */
export function presentFailure(failure: Failure, place?: Place): Error {
  const { error, step } = failure
  const [headline = '', ...details] = messageOf(failure).split('\n')
  const where = whereabouts(failure, place, headline)
  const isOurs = step && headline.endsWith(stepLine(step))
  const message = (isOurs ? [headline, ...where, ...details] : [headline, ...details, ...where]).join('\n')

  const frames = String(error.stack ?? '')
    .replace(String(error.message), '')
    .split('\n')
    .filter((frame) => isUsersFrame(frameLocation(frame)?.file))
  const position = step?.line ? step : (place?.scenario ?? place?.feature)
  if (place && position) frames.push(`    at ${absolutePath(place.feature.path)}:${position.line}:${position.column}`)

  const { errors: _, ...own } = error as Error & { errors?: unknown }
  const copy = Object.assign(new Error(message, 'cause' in error ? { cause: error.cause } : undefined), own)
  for (const key of ['actual', 'expected']) if (key in error) Reflect.set(copy, key, Reflect.get(error, key))
  return Object.assign(copy, { name: error.name, message, stack: [`${error.name}: ${message}`, ...frames].join('\n') })
}

function messageOf({ error, status }: Failure): string {
  if (status === 'pending') {
    return `Pending step${error.message ? `: ${error.message}` : '. Write its method.'}\nTo skip such scenarios instead, set missingOrPendingSteps to 'skip'.`
  }
  if ((error as { code?: unknown }).code === 'ERR_WORKER_UNSUPPORTED_OPERATION') {
    return `${error.message}. To run features in a process of their own, set Vitest's pool option to 'forks'.`
  }
  const inner = error instanceof AggregateError ? error.errors.map((each) => `- ${each?.message ?? each}`) : []
  return [String(error.message), ...inner].join('\n')
}

function whereabouts({ step, method, hook, during }: Failure, place: Place | undefined, headline: string): string[] {
  const lines: string[] = []
  const path = place?.feature.path
  if (hook) lines.push(`in the ${describeHook(hook)}`)
  if (during) lines.push(`while ${during}`)
  if (step && !headline.endsWith(stepLine(step))) lines.push(`${hook ? 'for' : 'in'} the step: ${stepLine(step)}`)
  const line = step?.line || place?.scenario?.line
  if (line) lines.push(`at ${path}:${line}`)
  const row = place?.scenario?.row
  if (row)
    lines.push(
      `for the row ${row.values.map(([column, value]) => `${column}: ${value}`).join(', ')} (${path}:${row.line})`,
    )
  if (method) lines.push(`bound to ${describeMethod(method)}`)
  return lines.map((text) => `  ${text}`)
}

function isUsersFrame(file: string | undefined): boolean {
  return (
    file !== undefined &&
    !file.startsWith(OWN_FOLDER) &&
    !/^node:|\/node_modules\/(@vitest|vitest|tsyringe)\//.test(file)
  )
}
