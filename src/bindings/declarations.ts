import type { Class, TypeReference } from './declared-type.js'
import { BindingError } from './errors.js'
import { callerOf, type SourceLocation } from './location.js'
import { type MemberKey, recordedSignature } from './signature.js'

/** The second argument of a step decorator. */
export interface StepOptions {
  /** Milliseconds this step may take; 0 for no limit. */
  readonly timeout?: number
  /** The parameters' types, where the declared ones cannot be known at run time. */
  readonly types?: readonly (TypeReference | undefined)[]
  /** Why the step should no longer be used. It still runs, with one warning. */
  readonly obsolete?: string
  /** How to read a string pattern, instead of detecting it. */
  readonly expressionType?: 'cucumber' | 'regex'
}

/** The options of a hook decorator. */
export interface HookOptions {
  /** Tags or tag expressions, `@` optional. The hook runs if any one holds. */
  readonly tags?: string | readonly string[]
  /** Lower runs first, for After hooks too. The default is 10000. */
  readonly order?: number
  /** Shown in errors and reports. */
  readonly name?: string
  /** Milliseconds this hook may take; 0 for no limit. */
  readonly timeout?: number
}

/** The options of `@BeforeTestRun` and `@AfterTestRun`. */
export interface RunHookOptions extends Omit<HookOptions, 'tags'> {
  /** Fire once in Vitest's main process, instead of once in each worker. */
  readonly once?: boolean
}

/** The options of `@StepArgumentTransformation`. */
export interface TransformationOptions {
  /** A regex that the whole argument must match. Its groups become the method's arguments. */
  readonly pattern?: string | RegExp
  /** The placeholder for Cucumber Expressions. The default is the name of the type. */
  readonly name?: string
  /** The type it converts to. The default is the method's return type. */
  readonly type?: TypeReference
  /** Lower is tried first. The default is 10000. */
  readonly order?: number
}

/** Where a step or hook applies. All that is given must hold. */
export interface ScopeOptions {
  /** A tag or a tag expression, `@` optional. */
  readonly tag?: string
  /** A feature's whole title, in any letter case. */
  readonly feature?: string
  /** A scenario's whole title, in any letter case. */
  readonly scenario?: string
  /** A glob over the feature file's path from the project root. */
  readonly file?: string
}

export type StepKeyword = 'Given' | 'When' | 'Then' | 'And' | 'But' | 'StepDefinition' | 'DriverMethod'

export type HookEvent = `${'Before' | 'After'}${'TestRun' | 'Feature' | 'Scenario' | 'ScenarioBlock' | 'Step'}`

export type Role =
  | {
      readonly kind: 'step'
      readonly keyword: StepKeyword
      readonly pattern: string | RegExp
      readonly options: StepOptions
    }
  | { readonly kind: 'hook'; readonly event: HookEvent; readonly options: HookOptions & RunHookOptions }
  | { readonly kind: 'transformation'; readonly options: TransformationOptions }
  | { readonly kind: 'scope'; readonly options: ScopeOptions }

export interface MethodDeclaration {
  readonly key: MemberKey
  readonly isStatic: boolean
  readonly location: SourceLocation
  readonly roles: Role[]
}

export interface ClassDeclaration {
  /** Set by `@Binding`. */
  binding?: SourceLocation
  readonly scopes: ScopeOptions[]
  readonly methods: MethodDeclaration[]
}

/** Every class that a decorator has touched, in the order they were defined. */
export const declarations = new Map<Class, ClassDeclaration>()

export function declarationOf(owner: Class): ClassDeclaration {
  let declaration = declarations.get(owner)
  if (!declaration) {
    declaration = { scopes: [], methods: [] }
    declarations.set(owner, declaration)
  }
  return declaration
}

const COPIES = Symbol.for('stepbind.copies')

/** A second copy of this module would fill a registry that nothing reads, so each copy that is used signs in. */
export function noteUse(location: SourceLocation): void {
  const host = globalThis as { [COPIES]?: Map<unknown, SourceLocation> }
  host[COPIES] ??= new Map()
  if (!host[COPIES].has(declarations)) host[COPIES].set(declarations, location)
}

/** Where a binding was declared through another copy of stepbind, if one was. */
export function useOfOtherCopy(): SourceLocation | undefined {
  const copies = (globalThis as { [COPIES]?: Map<unknown, SourceLocation> })[COPIES]
  return [...(copies ?? [])].find(([registry]) => registry !== declarations)?.[1]
}

export function rejectStandardDecorator(name: string, second: unknown): void {
  if (typeof second !== 'object' || second === null) return
  throw new BindingError(
    `@${name} was compiled as a standard decorator. Set "experimentalDecorators" and "emitDecoratorMetadata" to true in the tsconfig.json that compiles this file.`,
  )
}

export function declareRole(name: string, role: Role): (target: object, key: MemberKey, descriptor?: unknown) => void {
  return function decorator(target, key, descriptor) {
    rejectStandardDecorator(name, key)
    const isStatic = typeof target === 'function'
    const owner = (isStatic ? target : target.constructor) as Class
    if (typeof (descriptor as PropertyDescriptor | undefined)?.value !== 'function') {
      const place = key === undefined ? owner.name : `${owner.name}.${String(key)}`
      throw new BindingError(`@${name} stands on ${place}, which is not a method. Put it on a method.`)
    }
    const { methods } = declarationOf(owner)
    let method = methods.findLast((known) => known.key === key && known.isStatic === isStatic)
    if (!method) {
      method = { key, isStatic, location: recordedSignature(target, key)?.location ?? callerOf(decorator), roles: [] }
      methods.push(method)
    }
    // Decorators are applied from the bottom up.
    method.roles.unshift(role)
  }
}
