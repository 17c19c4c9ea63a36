// Taken now, because a step may install fake timers later.
const { setTimeout, clearTimeout, performance } = globalThis
const elapsed = performance.now.bind(performance)
const origin = performance.timeOrigin

/** Real milliseconds since 1970. */
export function now(): number {
  return origin + elapsed()
}

/** Calls back after real milliseconds, unless the returned function is called first. */
export function after(milliseconds: number, callback: () => void): () => void {
  const timer = setTimeout(callback, Math.min(milliseconds, 2 ** 31 - 1))
  return () => clearTimeout(timer)
}
