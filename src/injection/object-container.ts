import type { Class } from '../bindings/declared-type.js'
import { constructorDependencies, type Dependency } from './dependencies.js'
import { type Disposal, disposalOf } from './disposal.js'
import { InjectionError } from './injection-error.js'
import { ChildContainer, forgetSingletons, isDelayed, sharedRegistration } from './tsyringe.js'

/** What an object is asked for by: its class, or a name for an interface or a value. */
export type Token<T = unknown> = Class<T> | string | symbol

/** @internal */
export type Lifetime = 'run' | 'feature' | 'scenario'

interface Registration {
  readonly create: () => unknown
  resolved?: { readonly value: unknown }
}

/** Resolution is synchronous, so one path serves all containers. */
const path: { token: unknown; container: ObjectContainer }[] = []
const places: string[] = []

/** Builds and holds the objects of a run, a feature or a scenario. Each container also sees those around it. */
export class ObjectContainer {
  readonly #registrations = new Map<unknown, Registration>()
  /** In the order they were finished, which puts dependencies before their dependents. */
  readonly #owned = new Set<unknown>()
  readonly #borrowed = new Set<unknown>()
  readonly #lifetime: Lifetime
  readonly #parent: ObjectContainer | undefined
  readonly #provided: ReadonlyMap<unknown, unknown>
  readonly #lifetimeOf: (token: unknown) => Lifetime | 'step' | undefined
  #child: ChildContainer | undefined
  #disposed = false

  /**
   * `provided` holds the contexts of this lifetime, and `lifetimeOf` knows those of all lifetimes.
   * @internal
   */
  constructor(
    lifetime: Lifetime,
    parent: ObjectContainer | undefined,
    provided: ReadonlyMap<unknown, unknown>,
    lifetimeOf: (token: unknown) => Lifetime | 'step' | undefined,
  ) {
    this.#lifetime = lifetime
    this.#parent = parent
    this.#provided = provided
    this.#lifetimeOf = lifetimeOf
  }

  /** Gives the object for a token. A class that is not registered is built, and kept by this container. */
  resolve<T>(token: Token<T>): T {
    if (this.#disposed) throw new InjectionError(`${nameOf(token)} was asked of a ${this.#lifetime} that has ended.`)
    if ((token as unknown) === ObjectContainer) return this as unknown as T
    for (let owner: ObjectContainer | undefined = this; owner; owner = owner.#parent) {
      const registration = owner.#registrations.get(token)
      if (registration) return owner.#valueOf(token, registration) as T
      if (owner.#provided.has(token)) return owner.#provided.get(token) as T
    }
    return this.#resolveUnregistered(token) as T
  }

  /** Whether the token is known here, in a container around this one, or in tsyringe's. */
  isRegistered(token: Token): boolean {
    if (token === ObjectContainer || this.#registrations.has(token) || this.#provided.has(token)) return true
    return this.#parent ? this.#parent.isRegistered(token) : sharedRegistration(token) !== undefined
  }

  /** Registers an existing object. The container disposes of it only if told to. */
  registerInstance<T>(token: Token<T>, value: NoInfer<T>, options: { readonly dispose?: boolean } = {}): void {
    if (value === undefined || value === null)
      throw new InjectionError(`Cannot register ${value} for ${nameOf(token)}.`)
    this.#register(token, () => value)
    ;(options.dispose ? this.#owned : this.#borrowed).add(value)
  }

  /** Registers a class to build on first use. Tokens registered for one class share its instance. */
  registerType<T>(token: Token<T>, type: Class<NoInfer<T>>): void {
    this.#register(token, () => {
      if (token === type) return this.#build(type)
      if (!this.#registrations.has(type) && !sharedRegistration(type)) this.registerType(type, type)
      return this.resolve(type)
    })
  }

  /** Registers a function to call on first use. Its product is kept, and disposed of with the container. */
  registerFactory<T>(token: Token<T>, create: (container: ObjectContainer) => NoInfer<T>): void {
    this.#register(token, () => {
      const product = create(this)
      if (product instanceof Promise) {
        throw new InjectionError(
          `The factory for ${nameOf(token)} returned a promise. Await the object in a hook, and use registerInstance.`,
        )
      }
      if (!this.#holds(product)) this.#owned.add(product)
      return product
    })
  }

  /** @internal */
  resolveAll(dependencies: readonly Dependency[]): unknown[] {
    return dependencies.map(({ token, place, multiple, isOptional, transform, transformArgs = [] }) => {
      if (token === undefined) return undefined
      if (isOptional && typeof token !== 'function' && !this.isRegistered(token as Token))
        return multiple ? [] : undefined
      places.push(place)
      try {
        const shared = multiple && sharedRegistration(token)
        const one = () => this.resolve(token as Token)
        const value = shared
          ? (shared === 'singleton' ? this.#root() : this).#tsyringe().resolveAll(token)
          : multiple
            ? [one()]
            : one()
        if (!transform) return value
        return this.resolve(transform as Token<{ transform(...args: unknown[]): unknown }>).transform(
          value,
          ...transformArgs,
        )
      } finally {
        places.pop()
      }
    })
  }

  /**
   * What is left to dispose of, dependents first. Once that is all, the container is closed.
   * @internal
   */
  *disposals(): Generator<Disposal> {
    while (this.#owned.size > 0) {
      const objects = [...this.#owned].reverse()
      this.#owned.clear()
      if (!this.#parent) forgetSingletons(objects)
      for (const object of objects) {
        const disposal = disposalOf(object)
        if (disposal) yield disposal
      }
    }
    this.#disposed = true
  }

  #register(token: Token, create: () => unknown): void {
    if (!['function', 'string', 'symbol'].includes(typeof token)) {
      throw new InjectionError(
        'A token is a class, a string or a symbol. It comes first, as in registerInstance(Cart, cart).',
      )
    }
    if (this.#registrations.get(token)?.resolved) {
      throw new InjectionError(
        `${nameOf(token)} cannot be registered, because this ${this.#lifetime} already uses one. Register it in a hook with a lower order, in a class that does not inject it.`,
      )
    }
    this.#registrations.set(token, { create })
  }

  #resolveUnregistered(token: unknown): unknown {
    if (isDelayed(token)) return token.createProxy((type) => this.resolve(type))
    const lifetime = this.#lifetimeOf(token)
    if (lifetime) throw outOfReach(token, lifetime, this.#lifetime)
    const shared = sharedRegistration(token)
    if (shared === 'singleton' && this.#parent) return this.#parent.resolve(token as Token)
    if (shared) return this.#tracing(token, () => this.#tsyringe().resolve(token))
    if (typeof token !== 'function') {
      throw new InjectionError(
        `Nothing is registered for ${nameOf(token)}${forPlace()}. Register it on the ObjectContainer in a Before hook.`,
      )
    }
    const registration = { create: () => this.#build(token as Class) }
    const value = this.#valueOf(token, registration)
    this.#registrations.set(token, registration)
    return value
  }

  #valueOf(token: unknown, registration: Registration): unknown {
    registration.resolved ??= { value: this.#tracing(token, registration.create) }
    return registration.resolved.value
  }

  #tracing(token: unknown, create: () => unknown): unknown {
    const start = path.findIndex((entry) => entry.token === token && entry.container === this)
    if (start >= 0) {
      const cycle = [...path.slice(start).map((entry) => entry.token), token].map(nameOf).join(' -> ')
      throw new InjectionError(
        `There is a dependency cycle: ${cycle}. Break it${forPlace()} with @inject(delay(() => ${nameOf(token)})), or move what both need into a third class.`,
      )
    }
    path.push({ token, container: this })
    try {
      return create()
    } finally {
      path.pop()
    }
  }

  #build(type: Class): unknown {
    if (isDelayed(type)) return this.resolve(type)
    const instance: unknown = Reflect.construct(type, this.resolveAll(constructorDependencies(type)))
    this.#owned.add(instance)
    return instance
  }

  #root(): ObjectContainer {
    return this.#parent ? this.#parent.#root() : this
  }

  #holds(object: unknown): boolean {
    return (
      this.#owned.has(object) ||
      this.#borrowed.has(object) ||
      (this.#parent !== undefined && this.#parent.#holds(object))
    )
  }

  #tsyringe(): ChildContainer {
    this.#child ??= new ChildContainer(this.#parent && this.#parent.#tsyringe(), {
      resolve: (token) => this.resolve(token as Token),
      build: (type) => this.#build(type),
    })
    return this.#child
  }
}

function nameOf(token: unknown): string {
  return typeof token === 'function' ? token.name : typeof token === 'string' ? `'${token}'` : String(token)
}

function forPlace(): string {
  return places.length > 0 ? ` at ${places.at(-1)}` : ''
}

function outOfReach(token: unknown, needed: Lifetime | 'step', asked: Lifetime): InjectionError {
  const start = `Cannot inject ${nameOf(token)}${forPlace()}`
  if (needed === 'step')
    return new InjectionError(`${start}. Inject ScenarioContext, and reach it through stepContext or ruleInfo.`)
  const holder = path.at(-1)?.token
  const cause = holder
    ? `${nameOf(holder)} lives for the whole ${asked} (it is a @singleton(), or a ${asked} hook asked for it), so it would outlive the ${needed}. Let it live for one ${needed}, or pass it what it needs as arguments`
    : `no ${needed} is running in a ${asked} hook. Use a ${needed} hook instead`
  return new InjectionError(`${start}: ${cause}.`)
}
