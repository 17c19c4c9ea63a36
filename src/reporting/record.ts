import { type BoundMethod, methodName } from '../bindings/bound-method.js'
import type { HookEvent } from '../bindings/declarations.js'
import { absolutePath, formatLocation, relativePath } from '../bindings/location.js'
import type { Transformation } from '../conversion/transformation.js'
import type { Hook } from '../execution/hooks.js'
import type { Library } from '../execution/library.js'
import type { Outcome } from '../execution/results.js'
import type { StepDefinition } from '../matching/step-definition.js'
import { matchArguments } from './match-arguments.js'
import { type Place, presentFailure } from './present-failure.js'
import type { Catalog, CatalogEntry, OutcomeRecord } from './records.js'

// Keys are the same in every worker and on every machine.

export function hookKey({ event, method }: { event: HookEvent; method: BoundMethod }): string {
  return `@${event} ${methodName(method)} (${relativePath(method.location.file)})`
}

const definitionKeys = new WeakMap<StepDefinition, string>()

function definitionKey(definition: StepDefinition): string {
  const { method, keyword, pattern } = definition
  const key =
    definitionKeys.get(definition) ??
    `${formatLocation(method.location)} ${method.owner.name} ${keyword} ${pattern.source}`
  definitionKeys.set(definition, key)
  return key
}

export function recordOutcome(
  outcome: Outcome,
  place?: Place,
  transformations: readonly Transformation[] = [],
): OutcomeRecord {
  const { status, start, duration, step, hook, during, failures, attachments, candidates, snippet } = outcome
  const record: { -readonly [K in keyof OutcomeRecord]: OutcomeRecord[K] } = { status, start, duration }
  if (step) record.step = step
  if (hook) record.hook = hookKey(hook)
  if (during) record.during = during
  if (snippet) record.snippet = snippet
  if (attachments.length > 0) record.attachments = attachments
  if (failures.length > 0) {
    record.errors = failures.map((failure) => {
      const { name, message } = failure.error
      return { name: String(name), message: String(message), stack: shortened(presentFailure(failure, place).stack) }
    })
  }
  if (step && candidates) {
    record.matches = candidates.map(({ definition }) => [
      definitionKey(definition),
      matchArguments(definition.pattern, step.text, transformations),
    ])
  }
  return record
}

/** A report is read on other machines, so its paths start at the project root. */
function shortened(stack: string | undefined): string | undefined {
  const root = absolutePath('')
  return root.length > 1 ? stack?.replaceAll(root, '') : stack
}

export function catalogOf({ matcher, hooks, transformations, undefinedPlaceholders }: Library): Catalog {
  const entry = (key: string, method: BoundMethod) => ({
    key,
    file: relativePath(method.location.file),
    line: method.location.line,
    method: methodName(method),
  })
  const entries: CatalogEntry[] = [
    ...matcher.definitions.map((definition): CatalogEntry => {
      const { keyword, pattern, method } = definition
      return {
        ...entry(definitionKey(definition), method),
        kind: 'step',
        keyword,
        pattern: pattern.source,
        regex: pattern.kind === 'regex',
      }
    }),
    ...hooks.all.map(
      (hook): CatalogEntry => ({
        ...entry(hookKey(hook), hook.method),
        kind: 'hook',
        event: hook.event,
        name: hook.options.name,
        tags: tagExpressionOf(hook),
      }),
    ),
    ...transformations.map(({ name, pattern, method }): CatalogEntry => {
      const source = pattern?.source ?? '.*'
      return {
        ...entry(`${formatLocation(method.location)} {${name}} ${source}`, method),
        kind: 'placeholder',
        name,
        pattern: source,
      }
    }),
  ]
  return { entries, undefinedPlaceholders }
}

function tagExpressionOf({ tags }: Hook): string | undefined {
  const written = tags.map((tag) => (/^[^\s@(]\S*$/.test(tag) ? `@${tag}` : tag))
  return written.length > 1 ? written.map((tag) => `(${tag})`).join(' or ') : written[0]
}
