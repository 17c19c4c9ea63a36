export interface Disposal {
  /** As in `Database.dispose`. */
  readonly name: string
  run(): unknown
}

export function disposalOf(object: unknown): Disposal | undefined {
  if (Object(object) !== object) return undefined
  const target = object as Record<PropertyKey, unknown>
  const key = [Symbol.asyncDispose, Symbol.dispose, 'dispose'].find(
    (name) => name && typeof target[name] === 'function',
  )
  if (!key) return undefined
  return { name: target.constructor?.name ?? 'an object', run: () => (target[key] as () => unknown)() }
}
