export interface Disposal {
  /** As in `Database.dispose`. */
  readonly name: string
  run(): unknown
}

export function disposalOf(object: unknown): Disposal | undefined {
  if (Object(object) !== object) return undefined
  const target = object as Record<PropertyKey, unknown>
  const isMethod = (name: PropertyKey | undefined) => {
    try {
      return name !== undefined && typeof target[name] === 'function'
    } catch {
      // A strict mock throws for any member that it was not given.
      return false
    }
  }
  const key = [Symbol.asyncDispose, Symbol.dispose, 'dispose'].find(isMethod)
  if (!key) return undefined
  return { name: target.constructor?.name ?? 'an object', run: () => (target[key] as () => unknown)() }
}
