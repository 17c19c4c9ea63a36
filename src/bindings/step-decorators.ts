import { declareRole, type StepKeyword, type StepOptions, type TransformationOptions } from './declarations.js'
import type { CheckExpression } from './expression-check.js'

export type AnyMethod = (...args: never[]) => unknown

export type MethodDecorator = <M extends AnyMethod>(
  target: object,
  key: string | symbol,
  descriptor: TypedPropertyDescriptor<M>,
) => void

/** The type of `@Given` and its kin. A literal Cucumber Expression is checked against the method. */
export type StepDecorator = <const P extends string | RegExp, const O extends StepOptions = Record<never, never>>(
  pattern: P,
  options?: O & StepOptions & Record<Exclude<keyof O, keyof StepOptions>, never>,
) => <M extends AnyMethod>(
  target: object,
  key: string | symbol,
  descriptor: TypedPropertyDescriptor<M> &
    (O extends { expressionType: 'regex' } | { types: unknown } ? unknown : CheckExpression<P, Parameters<M>>),
) => void

function stepDecorator(keyword: StepKeyword) {
  return (pattern: string | RegExp, options: StepOptions = {}) => {
    if (typeof options === 'function') {
      throw new TypeError(
        `${keyword} from 'stepbind' is a decorator, and takes no callback. Put @${keyword}(…) on a method of a @Binding class. In a spec file, import the step from 'stepbind/spec'.`,
      )
    }
    if (typeof pattern === 'string' || pattern instanceof RegExp || pattern === undefined) {
      return declareRole(keyword, { kind: 'step', keyword, pattern, options })
    }
    throw new TypeError(`@${keyword} needs a pattern, as in @${keyword}('I have {int} apples').`)
  }
}

/**
 * Binds a method to Given steps. The pattern is a Cucumber Expression, a `RegExp` or a .NET regex string.
 *
 * @example
 * ```ts
 * @Given('I have {int} apples')
 * haveApples(count: number): void {}
 * ```
 */
export const Given: StepDecorator = stepDecorator('Given')
/** Binds a method to When steps. */
export const When: StepDecorator = stepDecorator('When')
/** Binds a method to Then steps. Returning `false` fails the step. */
export const Then: StepDecorator = stepDecorator('Then')
/** Binds a method to steps written with `And` or `*`, whatever their type. */
export const And: StepDecorator = stepDecorator('And')
/** Binds a method to steps written with `But`, whatever their type. */
export const But: StepDecorator = stepDecorator('But')
/** Binds a method to steps of any type. */
export const StepDefinition: StepDecorator = stepDecorator('StepDefinition')

/**
 * Binds a method to steps of any type, in any letter case. Each `{name}` takes a word or quoted text
 * for the parameter of that name. Returning `false` fails the step.
 */
export const DriverMethod: (pattern: string, options?: Omit<StepOptions, 'expressionType'>) => MethodDecorator =
  stepDecorator('DriverMethod')

/**
 * Converts step arguments to the method's return type, wherever a parameter has that type.
 *
 * @example
 * ```ts
 * @StepArgumentTransformation(/in (\d+) days/)
 * inDays(days: number): Date {
 *   return new Date(Date.now() + days * 86_400_000)
 * }
 * ```
 */
export function StepArgumentTransformation(pattern?: string | RegExp | TransformationOptions): MethodDecorator
export function StepArgumentTransformation(target: object, key: string | symbol, descriptor: PropertyDescriptor): void
export function StepArgumentTransformation(first?: unknown, key?: string | symbol, descriptor?: unknown): unknown {
  const declare = (options: TransformationOptions) =>
    declareRole('StepArgumentTransformation', { kind: 'transformation', options })
  if (key !== undefined) return declare({})(first as object, key, descriptor)
  return declare(typeof first === 'string' || first instanceof RegExp ? { pattern: first } : (first ?? {}))
}
