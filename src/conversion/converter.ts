import { describeMethod } from '../bindings/bound-method.js'
import { type DeclaredType, referenceOf, sameType, typeFrom } from '../bindings/declared-type.js'
import { BindingError } from '../bindings/errors.js'
import { capture } from '../matching/pattern.js'
import { naturalType } from '../matching/placeholders.js'
import { fitsCount, parameterAt, type RawArgument } from '../matching/step-arguments.js'
import { ConversionError, Refusal } from './conversion-error.js'
import { isBuiltIn, parseValue } from './parse-value.js'
import type { Transformation } from './transformation.js'

/** How to get an argument's value. Making a plan calls none of the user's code. */
export type Plan =
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'table'; readonly rows: readonly (readonly string[])[] }
  | { readonly kind: 'transform'; readonly transformation: Transformation; readonly args: readonly Plan[] }
  | { readonly kind: 'refused'; readonly error: () => Error }

export interface ConverterSettings {
  /** In the order they are tried. */
  readonly transformations: readonly Transformation[]
  readonly culture: string
  /** The class of tables. */
  readonly table: unknown
  readonly warn: (message: string) => void
}

/** Plans the conversion of step arguments to the types of their parameters. */
export class Converter {
  constructor(private readonly settings: ConverterSettings) {}

  /** `underWay` holds the transformations whose own arguments these are, with the text each was given. */
  plan(
    argument: RawArgument,
    declared: DeclaredType,
    name: string,
    underWay: readonly [Transformation, string][] = [],
  ): Plan {
    const untyped = referenceOf(declared) === undefined && !declared.literals && !declared.structural
    if (argument.kind === 'value') {
      const { value, text } = argument
      if (text === undefined || (untyped && !declared.name)) return { kind: 'value', value: structuredClone(value) }
      // YAML has read the number already, and not by the culture.
      if (typeof value === 'number' && referenceOf(declared) === Number) return { kind: 'value', value }
      return this.plan({ kind: 'text', text }, declared, name, underWay)
    }

    const placeholder = argument.kind === 'text' ? argument.placeholder : undefined
    const natural = untyped && placeholder ? naturalType(placeholder) : undefined
    const type = natural ? { ...typeFrom(natural), nullable: declared.nullable } : declared
    const serves = (transformation: Transformation) =>
      sameType(transformation.type, declared) ||
      sameType(transformation.type, type) ||
      (transformation.name === placeholder && (untyped || !transformation.type.name))
    const transformed = this.settings.transformations.length > 0 && this.#transform(argument, serves, underWay)
    if (transformed) return transformed

    const { culture, table } = this.settings
    if (argument.kind === 'table') {
      if (untyped || referenceOf(type) === table) return argument
      const message = `The step has a table, but the parameter "${name}" is a ${type.name}. Declare it as DataTable, or write a @StepArgumentTransformation from DataTable to ${type.name}.`
      return { kind: 'refused', error: () => new ConversionError(message) }
    }
    const value =
      referenceOf(type) === table
        ? new Refusal('the step has no table there')
        : parseValue(argument.text, type, culture)
    if (!(value instanceof Refusal)) return { kind: 'value', value }
    return {
      kind: 'refused',
      error: () => value.toError(argument.text, type.name, culture, ` for the parameter "${name}"`),
    }
  }

  #transform(
    argument: Exclude<RawArgument, { kind: 'value' }>,
    serves: (transformation: Transformation) => boolean,
    underWay: readonly [Transformation, string][],
  ): Plan | undefined {
    const text = argument.kind === 'text' ? argument.text : ''
    const applicable = this.settings.transformations.flatMap((transformation) => {
      const again =
        underWay.at(-1)?.[0] === transformation || underWay.some(([t, given]) => t === transformation && given === text)
      const args = !again && serves(transformation) && this.#argumentsFor(transformation, argument)
      return args ? { transformation, args } : []
    })
    const [first, second] = applicable
    if (!first) return undefined
    const { transformation, args } = first
    const { method } = transformation
    const rival = second?.transformation
    if (
      rival &&
      rival.order === transformation.order &&
      rival.method !== method &&
      !rival.pattern === !transformation.pattern
    ) {
      this.settings.warn(
        `Two transformations fit the same argument: ${describeMethod(method)} is used, and not ${describeMethod(rival.method)}. Give one a lower order.`,
      )
    }
    if (!fitsCount(method.parameters, args.length)) {
      const message = `The transformation ${describeMethod(method)} has ${method.parameters.length} parameters, but is given ${args.length}. Declare one for each group of its pattern.`
      return { kind: 'refused', error: () => new BindingError(message) }
    }
    const plans = args.map((arg, index) => {
      const { type, name } = parameterAt(method.parameters, index)
      return this.plan(arg, type, name, [...underWay, [transformation, text]])
    })
    return { kind: 'transform', transformation, args: plans }
  }

  #argumentsFor(
    { pattern, method }: Transformation,
    argument: Exclude<RawArgument, { kind: 'value' }>,
  ): RawArgument[] | undefined {
    const input = method.parameters[0]?.type
    const reference = input && referenceOf(input)
    const takesTable = reference === this.settings.table || (!reference && /^(Data)?Table$/.test(input?.name ?? ''))
    if (argument.kind === 'table') {
      const chained =
        input !== undefined && input.name !== '' && !isBuiltIn(reference) && this.#buildsFromTable(input, method)
      return !pattern && (takesTable || chained) ? [argument] : undefined
    }
    const whole: RawArgument[] = [{ kind: 'text', text: argument.text }]
    if (!pattern) return takesTable ? undefined : whole
    const captures = capture(pattern, argument.text)
    if (captures?.length === 0 && method.parameters.length > 0) return whole
    return captures?.map((text, index): RawArgument => {
      const optional = text === undefined && method.parameters[index]?.optional
      return optional ? { kind: 'value', value: undefined } : { kind: 'text', text: text ?? '' }
    })
  }

  #buildsFromTable(type: DeclaredType, except: unknown): boolean {
    return this.settings.transformations.some(({ method, type: built }) => {
      const input = method.parameters[0]?.type
      return (
        method !== except && sameType(built, type) && input !== undefined && referenceOf(input) === this.settings.table
      )
    })
  }
}

/** The first reason why a plan cannot be carried out. */
export function refusalIn(plan: Plan): Error | undefined {
  if (plan.kind === 'refused') return plan.error()
  return plan.kind === 'transform' ? plan.args.map(refusalIn).find(Boolean) : undefined
}
