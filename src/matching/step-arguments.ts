import type { Parameter } from '../bindings/signature.js'
import type { Step, StepParameter } from '../gherkin/model.js'
import type { StepDefinition } from './step-definition.js'

/** An argument before conversion. */
export type RawArgument =
  | { readonly kind: 'text'; readonly text: string; readonly placeholder?: string }
  | { readonly kind: 'table'; readonly rows: readonly (readonly string[])[] }
  /** From YAML `parameters`, or a group that took no part. */
  | { readonly kind: 'value'; readonly value: unknown; readonly text?: string }

const ABSENT: RawArgument = { kind: 'value', value: undefined }

/** The captures, the doc string, the table, and last an object of the YAML parameters that no placeholder took. */
export function stepArguments(
  definition: StepDefinition,
  captures: readonly (string | undefined)[],
  step: Step,
): RawArgument[] {
  const { parameters, pattern } = definition
  const plain = !step.parameters && !step.table && step.docString === undefined && pattern.kind !== 'driver'
  if (plain && captures.every((text) => text !== undefined)) {
    return captures.map((text, index) => ({ kind: 'text', text, placeholder: pattern.slots[index]?.placeholder }))
  }
  const unused = new Set(step.parameters)
  const names = pattern.slots.map((slot, index) => slot.name ?? parameters[index]?.name)
  let captured = captures.map((text, index): RawArgument => {
    const override = step.parameters?.find(({ name }) => name.toLowerCase() === names[index]?.toLowerCase())
    if (override) {
      unused.delete(override)
      return { kind: 'value', value: override.value, text: override.text }
    }
    return text === undefined ? ABSENT : { kind: 'text', text, placeholder: pattern.slots[index]?.placeholder }
  })
  if (pattern.kind === 'driver') captured = inParameterOrder(captured, names, parameters)

  const rest: RawArgument[] = []
  if (step.docString !== undefined) rest.push({ kind: 'text', text: step.docString })
  if (step.table) rest.push({ kind: 'table', rows: step.table })
  if (unused.size > 0) rest.push({ kind: 'value', value: toObject(unused) })

  const all = [...captured, ...rest]
  if (!captured.includes(ABSENT)) return all
  const present = all.filter((argument) => argument !== ABSENT)
  const exact = present.length === parameters.length && !parameters.at(-1)?.rest
  return exact || (!fitsCount(parameters, all.length) && fitsCount(parameters, present.length)) ? present : all
}

export function fitsCount(parameters: readonly Parameter[], count: number): boolean {
  const required = parameters.findLastIndex((parameter) => !parameter.optional && !parameter.rest) + 1
  return count >= required && (count <= parameters.length || parameters.at(-1)?.rest === true)
}

/** The parameter that takes the argument at `index`, given that the count fits. */
export function parameterAt(parameters: readonly Parameter[], index: number): Parameter {
  return (parameters[index] ?? parameters.at(-1)) as Parameter
}

/** Named placeholders go to the parameters of those names; if the names differ, they go in order. */
function inParameterOrder(
  captured: RawArgument[],
  names: readonly (string | undefined)[],
  parameters: readonly Parameter[],
) {
  const lower = names.map((name) => name?.toLowerCase())
  const ordered = captured.map((_, index) => captured[lower.indexOf(parameters[index]?.name.toLowerCase())])
  return ordered.every((argument) => argument !== undefined) ? ordered : captured
}

function toObject(parameters: Iterable<StepParameter>): object {
  return structuredClone(Object.fromEntries([...parameters].map(({ name, value }) => [name, value])))
}
