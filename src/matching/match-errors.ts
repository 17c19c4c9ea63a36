import { describeMethod } from '../bindings/bound-method.js'
import { counted } from '../bindings/counted.js'
import { BindingError } from '../bindings/errors.js'
import type { Step } from '../gherkin/model.js'
import type { Candidate } from './matcher.js'
import { formatSnippet, type Snippet } from './snippet.js'
import type { RawArgument } from './step-arguments.js'

export class UndefinedStepError extends Error {
  override readonly name = 'UndefinedStepError'
}

export class AmbiguousStepError extends BindingError {
  override readonly name = 'AmbiguousStepError'
}

export function stepLine(step: Step): string {
  return step.keyword + step.text
}

export function undefinedStep(step: Step, hints: readonly string[], snippet: Snippet): UndefinedStepError {
  const advice = hints.length > 0 ? `${hints.join('\n')}\nOr write` : 'Write'
  return new UndefinedStepError(
    `Undefined step: ${stepLine(step)}\n${advice} this in a @Binding class:\n\n${formatSnippet(snippet, '  ')}\n`,
  )
}

export function ambiguousStep(step: Step, candidates: readonly Candidate[], fitting: boolean): AmbiguousStepError {
  const lines = candidates.map(
    ({ definition }) => `  ${describeMethod(definition.method)}: ${definition.pattern.source}`,
  )
  const advice = fitting
    ? 'Remove one, make the patterns differ, or limit one with @Scope.'
    : `None of them has parameters that fit ${describeArguments(candidates[0]?.args ?? [])}. Change the parameters of one.`
  return new AmbiguousStepError([`Ambiguous step: ${stepLine(step)}`, 'These all match:', ...lines, advice].join('\n'))
}

export function wrongParameterCount(step: Step, { definition, args }: Candidate): BindingError {
  const { parameters, method } = definition
  const names = parameters.map(({ name, optional }) => name + (optional ? '?' : '')).join(', ')
  const has = `${counted(parameters.length, 'parameter')}${names && ` (${names})`}`
  const advice =
    args.length > parameters.length
      ? 'Add a parameter for each, in that order. A regex group that should capture nothing is written (?:...).'
      : 'Remove the parameters it does not fill, or give them default values. Objects are injected into the constructor.'
  return new BindingError(
    `Wrong number of parameters for step: ${stepLine(step)}\n${describeMethod(method)} has ${has}, but the step gives ${describeArguments(args)}.\n${advice}`,
  )
}

function describeArguments(args: readonly RawArgument[]): string {
  const describe = (argument: RawArgument) => {
    if (argument.kind === 'table') return 'a table'
    const json =
      JSON.stringify(argument.kind === 'text' ? argument.text : argument.value) ?? 'a group that took no part'
    return json.length > 40 ? `${json.slice(0, 39)}…` : json
  }
  if (args.length === 0) return 'no arguments'
  return `${counted(args.length, 'argument')} (${args.map(describe).join(', ')})`
}
