import { afterAll } from 'vitest'
import { counted } from '../bindings/counted.js'
import { rejectStandardDecorator } from '../bindings/declarations.js'
import type { Class } from '../bindings/declared-type.js'
import { relativePath } from '../bindings/location.js'
import { lineageOf } from '../bindings/registry.js'
import { methodSignature, recordedSignature } from '../bindings/signature.js'
import type { Heading, Scenario as ScenarioModel } from '../gherkin/model.js'
import { Group, type Mode, originOf } from './host.js'
import { performMethod } from './methods.js'
import { titleFrom } from './name-titles.js'
import type { Container, Play } from './play.js'
import { performRule } from './rules.js'
import { misuse, type Origin, readHeading } from './titles.js'

/** The options of `@Feature`, `@Scenario` and their kin. */
export interface SpecOptions {
  readonly description?: string
  /** `true`, or the reason. */
  readonly skip?: boolean | string
  readonly only?: boolean
}

/** Written bare, or with a title, options or both. With no title, the name of the class or method gives one. */
export interface SpecDecorator<Applied> {
  (title?: string, options?: SpecOptions): Applied
  (options: SpecOptions): Applied
}

type OnClass = (target: Class) => void
type OnMethod = (target: object, key: string, descriptor: PropertyDescriptor) => void

interface Marked {
  readonly title?: string
  readonly options: SpecOptions
  readonly origin: Origin
}

interface Method {
  readonly examples: unknown[][]
  readonly origin: Origin
  marked?: Marked & { readonly name: string }
}

const methods = new Map<object, Map<string, Method>>()
const adopted = new WeakSet<object>()

function decorator<Applied>(
  name: string,
  apply: (marked: Marked, target: never, key: string) => void,
): SpecDecorator<Applied> & Applied {
  return function written(first?: unknown, second?: unknown) {
    const called = originOf(written)
    const isBare =
      typeof first === 'function' ||
      typeof second === 'string' ||
      (second !== undefined && Object.hasOwn(Object(second), 'kind'))
    const title = !isBare && typeof first === 'string' ? first : undefined
    const options = (isBare ? undefined : typeof first === 'object' ? first : second) ?? {}
    const decorate = (target: object, key?: unknown) => {
      rejectStandardDecorator(name, key)
      const location = recordedSignature(target, key as string)?.location
      const origin = location ? { path: relativePath(location.file), line: location.line, column: 1 } : called
      apply({ title, options, origin }, target as never, key as string)
    }
    return isBare ? decorate(first as object, second) : decorate
  } as never
}

function methodOf(target: object, key: string, origin: Origin): Method {
  if (typeof target === 'function') throw misuse(origin, 'This decorator must stand on a method that is not static.')
  const known = methods.get(target) ?? new Map<string, Method>()
  if (!methods.has(target)) {
    // Tests that are never collected would be missed by nobody.
    afterAll(() => {
      if (!adopted.has(target))
        throw misuse(
          origin,
          `${target.constructor.name} has scenarios or rules, which never run. Put @Feature or @Specification on it.`,
        )
    })
  }
  const method = known.get(key) ?? { examples: [], origin }
  methods.set(target, known.set(key, method))
  return method
}

function onMethod(name: string): SpecDecorator<OnMethod> & OnMethod {
  return decorator<OnMethod>(name, (marked, target: object, key) => {
    methodOf(target, key, marked.origin).marked = { ...marked, name }
  })
}

/** Makes a method a scenario. It calls `given`, `when` and `Then`, and may take `ctx`. */
export const Scenario: SpecDecorator<OnMethod> & OnMethod = onMethod('Scenario')
/** Makes a method a scenario for each of its `@Example` rows. */
export const ScenarioOutline: SpecDecorator<OnMethod> & OnMethod = onMethod('ScenarioOutline')
/** Makes a method a rule. It asserts, and may take `ctx`. */
export const Rule: SpecDecorator<OnMethod> & OnMethod = onMethod('Rule')
/** Makes a method a rule for each of its `@Example` rows. */
export const RuleOutline: SpecDecorator<OnMethod> & OnMethod = onMethod('RuleOutline')

/** One row of an outline, with a value for each of the method's parameters. A last parameter named `ctx` takes none. */
export function Example(...values: unknown[]): OnMethod {
  const origin = originOf(Example)
  return (target, key) => {
    rejectStandardDecorator('Example', key)
    // Decorators are applied from the bottom up.
    methodOf(target, key, origin).examples.unshift(values)
  }
}

function onClass(kind: Container['kind'], keyword: string): SpecDecorator<OnClass> & OnClass {
  return decorator<OnClass>(keyword, (marked, owner: Class) => {
    const prototypes = lineageOf(owner)
      .reverse()
      .map(({ prototype }) => prototype as object)
    for (const prototype of prototypes) adopted.add(prototype)
    const all = new Map(
      prototypes.flatMap((prototype) =>
        [...(methods.get(prototype) ?? [])].map(([key, method]) => [key, { ...method, prototype }] as const),
      ),
    )
    Group.describe(kind, headingOf(marked, titleFrom(owner.name), keyword), modeOf(marked), (group) => {
      for (const [key, method] of all) addMethod(group, owner, key, method)
    })
  })
}

/** Makes a class a feature. Each scenario gets its own instance, with its constructor's parameters injected. */
export const Feature: SpecDecorator<OnClass> & OnClass = onClass('feature', 'Feature')
/** Makes a class a specification. Each rule gets its own instance, with its constructor's parameters injected. */
export const Specification: SpecDecorator<OnClass> & OnClass = onClass('specification', 'Specification')

function addMethod(
  group: Group,
  owner: Class,
  key: string,
  { marked, examples, origin, prototype }: Method & { prototype: object },
): void {
  const isOutline = marked?.name.endsWith('Outline') ?? false
  const isRule = marked?.name.startsWith('Rule')
  if (!marked || isOutline !== examples.length > 0)
    throw misuse(
      origin,
      isOutline
        ? `The outline ${key} has no rows. Put @Example(…) on it.`
        : `${key} has @Example rows. Put @ScenarioOutline or @RuleOutline on it.`,
    )
  if (isRule !== (group.kind === 'specification'))
    throw misuse(origin, `@${marked.name} belongs in a class with @${isRule ? 'Specification' : 'Feature'}.`)

  const { parameters } = methodSignature(prototype, key)
  const takesContext = (index: number) =>
    index === parameters.length - 1 &&
    (/^_?(ctx|context)$/.test(parameters[index]?.name ?? '') || parameters[index]?.type.name === 'SpecContext')
  const columns = isOutline ? parameters.filter((_, index) => !takesContext(index)).map(({ name }) => name) : []
  const wrong = examples.find((values) => values.length !== columns.length)
  if (wrong)
    throw misuse(
      origin,
      `An @Example of ${key} has ${counted(wrong.length, 'value')}, and the method takes ${columns.length}: ${columns.join(', ')}.`,
    )

  const heading = headingOf(marked, titleFrom(key, columns), marked.name.replace('Outline', ' Outline'))
  const rowOf = (values: unknown[]) => ({
    ...origin,
    block: '',
    values: columns.map((column, index) => [column, shown(values[index])] as const),
  })
  const scenarios: ScenarioModel[] = isOutline
    ? examples.map((values) => ({ ...heading, steps: [], row: rowOf(values) }))
    : [{ ...heading, steps: [] }]
  const perform = (play: Play, row: number) => {
    const call = () => {
      const instance = play.ctx.resolve(owner) as object
      return Reflect.apply(Reflect.get(instance, key), instance, [...(examples[row] ?? []), play.ctx])
    }
    return isRule
      ? performRule(play, group, { written: { text: heading.title }, origin, body: call })
      : performMethod(play, `${owner.name}.${key}`, group.timeoutFor(heading.tags), call)
  }
  group.add(scenarios, modeOf(marked), perform, examples)
}

function headingOf({ title, options, origin }: Marked, fallback: string, keyword: string): Heading {
  const heading = readHeading(title ?? fallback, keyword, origin)
  const { description } = readHeading(`title\n${options.description ?? ''}`, keyword, origin)
  return { ...heading, title: heading.title || fallback, description: description || heading.description }
}

function modeOf({ options }: Marked): Mode {
  return options.skip ? 'skip' : options.only ? 'only' : undefined
}

function shown(value: unknown): string {
  return typeof value === 'object' && value !== null ? JSON.stringify(value).replace(/^"|"$/g, '') : String(value)
}
