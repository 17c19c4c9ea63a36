/** Whose code is running: a scenario's, or a feature or run hook's. Objects are filed under their classes. */
export interface Ambient {
  readonly culture: string
  readonly objects: ReadonlyMap<unknown, unknown>
  /** For the host, to find its own test again. */
  readonly owner?: unknown
  ended?: boolean
}

// Reached without an import, so that this module also loads in a browser.
const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks')
const storage = hooks && new hooks.AsyncLocalStorage<Ambient>()

/** Without asynchronous storage, the answer is certain only while one thing runs. */
const running = new Set<object>()
let latest: Ambient | undefined

export async function within<T>(ambient: Ambient, work: () => Promise<T>): Promise<T> {
  running.add(ambient)
  latest = ambient
  try {
    return await (storage ? storage.run(ambient, work) : work())
  } finally {
    ambient.ended = true
    running.delete(ambient)
    // Before Node 24 the storage slows every promise, Vitest's own too.
    if (running.size === 0) storage?.disable()
  }
}

/** Notes a call that ran out of time and goes on by itself. */
export function abandon(call: PromiseLike<unknown>): void {
  const forget = () => running.delete(call)
  running.add(call)
  call.then(forget, forget)
}

export function currentAmbient(): Ambient | undefined {
  const ambient = storage ? storage.getStore() : running.size === 1 ? latest : undefined
  return ambient?.ended ? undefined : ambient
}

export function ambientCulture(): string {
  return currentAmbient()?.culture ?? 'en-US'
}

export function ambientObject<T>(type: { readonly prototype: T; readonly name: string }): T {
  const object = currentAmbient()?.objects.get(type)
  if (object) return object as T
  const cause =
    !storage && running.size > 1
      ? 'several scenarios are running, and a browser cannot tell whose code this is'
      : `this code does not belong to a running ${type.name.replace('Context', '').toLowerCase()}`
  throw new Error(`${type.name}.current is not available: ${cause}. Have ${type.name} injected instead.`)
}
