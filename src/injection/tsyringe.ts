import 'reflect-metadata/lite'
import {
  container,
  type DependencyContainer,
  type InjectionToken,
  inject as injectIntoConstructor,
  Lifecycle,
} from 'tsyringe'
import type { Class } from '../bindings/declared-type.js'
import type { MemberKey } from '../bindings/signature.js'

export { delay, injectable, singleton } from 'tsyringe'

/** What `@inject`, `@injectAll` and `@injectWithTransform` record for a parameter. */
export interface StatedToken {
  readonly token?: unknown
  readonly multiple?: boolean
  readonly isOptional?: boolean
  readonly transform?: unknown
  readonly transformArgs?: readonly unknown[]
}

// tsyringe keeps this key, and the members in Internals, out of its types. All use of them is in this file.
const TOKENS = 'injectionTokens'

interface Internals {
  getRegistration(token: unknown): { options: { lifecycle: Lifecycle } } | null
  readonly _registry: { entries(): Iterable<[unknown, { instance?: unknown }[]]> }
  construct(type: unknown): unknown
  resolve(token: unknown): unknown
}

/** tsyringe's `inject`: names the token for a parameter of a constructor or of a hook. */
export function inject(
  token: InjectionToken,
  options?: { readonly isOptional?: boolean },
): (target: object, key: string | symbol | undefined, index: number) => void {
  return (target, key, index) => {
    if (key === undefined) return void injectIntoConstructor(token, options)(target, key, index)
    // tsyringe would file a method's tokens under the constructor.
    Reflect.defineMetadata(TOKENS, { ...statedTokens(target, key, false), [index]: { token, ...options } }, target, key)
  }
}

export function statedTokens(target: object, key?: MemberKey, inherited = true): Readonly<Record<number, StatedToken>> {
  const read = key !== undefined && inherited ? Reflect.getMetadata : Reflect.getOwnMetadata
  return read(TOKENS, target, key as string) ?? {}
}

/** How long tsyringe's own container keeps what is registered for a token, if anything is. */
export function sharedRegistration(token: unknown): 'singleton' | 'other' | undefined {
  const registration = (container as unknown as Internals).getRegistration(token)
  if (!registration) return undefined
  return registration.options.lifecycle === Lifecycle.Singleton ? 'singleton' : 'other'
}

/** A later run in this worker must not be handed objects that have been disposed of. */
export function forgetSingletons(disposed: readonly unknown[]): void {
  for (const [, registrations] of (container as unknown as Internals)._registry.entries())
    for (const registration of registrations)
      if (disposed.includes(registration.instance)) registration.instance = undefined
}

/**
 * A child of `parent`, or of tsyringe's own container. tsyringe applies its providers and lifecycles there,
 * and hands back the building of classes and the resolving of what they need.
 */
export class ChildContainer {
  readonly #child: DependencyContainer

  constructor(
    parent: ChildContainer | undefined,
    owner: { resolve(token: unknown): unknown; build(type: Class): unknown },
  ) {
    this.#child = (parent ? parent.#child : container).createChildContainer()
    Object.assign(this.#child, { resolve: owner.resolve, construct: owner.build } satisfies Partial<Internals>)
  }

  resolve(token: unknown): unknown {
    return (Object.getPrototypeOf(this.#child) as Internals).resolve.call(this.#child, token)
  }

  resolveAll(token: unknown): unknown[] {
    return this.#child.resolveAll(token as InjectionToken)
  }
}

/** Whether a token is what `delay(() => Class)` returns. */
export function isDelayed(token: unknown): token is { createProxy(create: (type: Class) => unknown): unknown } {
  return typeof token === 'object' && token !== null && 'createProxy' in token
}
