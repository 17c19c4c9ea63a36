import { BindingError } from '../bindings/errors.js'
import { isPromise } from './time-limit.js'

const MAX_OPEN = 200

/** The steps that other steps have started with `runStep`. One that nobody awaits must still be able to fail. */
export class NestedSteps {
  #started: Watched[] = []
  #open = 0
  /** Set once nothing could report a failure any more. */
  closed = false

  /** Whether one was started, and not awaited, by code that then threw. */
  get hasForgotten(): boolean {
    return this.#started.some((promise) => !promise.awaited)
  }

  start(text: string, run: () => unknown): Promise<void> {
    if (this.closed)
      throw new BindingError(
        `runStep was called for "${text}" after its scenario had ended. Await the code that calls it.`,
      )
    const watched = new Watched((resolve, reject) => {
      if (this.#open >= MAX_OPEN)
        throw new BindingError(`runStep goes on without end at "${text}". Does the step run itself?`)
      const close = () => void this.#open--
      this.#open++
      let result: unknown
      try {
        result = run()
      } finally {
        if (isPromise(result)) result.then(close, close)
        else close()
      }
      Promise.resolve(result).then(() => resolve(), reject)
    })
    // This handler does not count as the caller's: it only keeps the rejection from being unhandled.
    Promise.prototype.then.call(watched, undefined, () => {})
    this.#started.push(watched)
    return watched
  }

  /** Waits for those that nobody has awaited, and fails as they do. */
  finish(): Promise<unknown> | undefined {
    if (this.#started.length === 0) return undefined
    const forgotten = this.#started.filter((promise) => !promise.awaited)
    this.#started = []
    return Promise.all(forgotten).then(() => this.finish())
  }
}

/** A promise that knows whether anyone has asked for its result. */
class Watched extends Promise<void> {
  awaited = false

  // biome-ignore lint/suspicious/noThenProperty: it is a promise
  override then<A = void, B = never>(
    onFulfilled?: ((value: undefined) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.awaited = true
    return super.then(onFulfilled as () => A, onRejected)
  }
}
