import type { Vitest } from 'vitest/node'

/**
 * Until the returned function is called, a first Ctrl-C cancels the run instead of ending the process, so that
 * After hooks get to run. A second one has its usual effect.
 */
export function holdInterrupt(vitest: Vitest): () => void {
  const usual = process.rawListeners('SIGINT') as NodeJS.SignalsListener[]
  let interruptedAt: number | undefined
  const restore = () => {
    if (!process.listeners('SIGINT').includes(onInterrupt)) return
    for (const listener of usual) process.on('SIGINT', listener)
    process.off('SIGINT', onInterrupt)
  }
  const onInterrupt = () => {
    if (interruptedAt === undefined) {
      interruptedAt = Date.now()
      vitest.logger.log('\nStopping after the After hooks. Press Ctrl-C again to stop at once.')
      void vitest.cancelCurrentRun('keyboard-input').finally(() => {
        process.exitCode = 130
        if (vitest.config.watch) void vitest.exit(true)
      })
      // npm passes on the signal that the terminal has already sent, so one key press can arrive twice.
    } else if (Date.now() - interruptedAt > 500) {
      restore()
      process.kill(process.pid, 'SIGINT')
    }
  }
  process.on('SIGINT', onInterrupt)
  for (const listener of usual) process.off('SIGINT', listener)
  return restore
}
