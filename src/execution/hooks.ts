import { type BoundMethod, describeMethod } from '../bindings/bound-method.js'
import type { HookEvent, HookOptions, RunHookOptions } from '../bindings/declarations.js'
import { DEFAULT_ORDER, type HookBinding } from '../bindings/registry.js'
import { compileScopes, type ScopeRank, type ScopeTarget } from '../matching/scope.js'

export interface Hook {
  readonly event: HookEvent
  readonly method: BoundMethod
  readonly options: HookOptions & RunHookOptions
  readonly tags: readonly string[]
  readonly scopeRank: ScopeRank
}

export function defineHook({ event, method, options }: HookBinding): Hook {
  const tags = [options.tags ?? []].flat()
  return { event, method, options, tags, scopeRank: compileScopes([...method.scopes, ...tags.map((tag) => ({ tag }))]) }
}

export function describeHook({ event, method, options }: Hook): string {
  return `@${event} hook ${options.name ? `"${options.name}", ` : ''}${describeMethod(method)}`
}

/** Why a hook can never run, if its scopes ask for what is not known at its event. */
export function unreachableHook(hook: Hook): string | undefined {
  const { scopes } = hook.method
  const unreachable = hook.event.endsWith('TestRun')
    ? hook.scopeRank({ tags: [] }) < 0
    : hook.event.endsWith('Feature') &&
      hook.tags.length === 0 &&
      scopes.length > 0 &&
      scopes.every((scope) => scope.scenario)
  return unreachable
    ? `The ${describeHook(hook)} never runs, because of its @Scope. Move it to a class without that scope.`
    : undefined
}

export class HookTable {
  readonly #byEvent = new Map<HookEvent, Hook[]>()

  constructor(readonly all: readonly Hook[]) {
    const ordered = all.toSorted((a, b) => (a.options.order ?? DEFAULT_ORDER) - (b.options.order ?? DEFAULT_ORDER))
    for (const hook of ordered) this.#byEvent.set(hook.event, [...(this.#byEvent.get(hook.event) ?? []), hook])
  }

  /** In the order they run. A method runs once for an event, however many of its filters hold. */
  select(event: HookEvent, target: ScopeTarget): readonly Hook[] {
    const due = this.#byEvent.get(event)?.filter((hook) => hook.scopeRank(target) >= 0) ?? []
    return due.filter((hook, index) => due.findIndex((other) => other.method === hook.method) === index)
  }
}
