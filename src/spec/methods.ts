import { StepTimeoutError, withinLimit } from '../execution/time-limit.js'
import { requireRan } from './judge.js'
import type { Play } from './play.js'

/** Runs a scenario's method, whose steps run as they are called. The time limit holds for the code between them. */
export function performMethod(play: Play, name: string, milliseconds: number, call: () => unknown): unknown {
  const limit = { milliseconds, subject: () => `The code between the steps of ${name}` }
  const wait = async (running: Promise<unknown>): Promise<unknown> => {
    const { turns } = play
    const wasBusy = play.isActiveSince(turns)
    try {
      return await withinLimit(limit, () => running)
    } catch (error) {
      if (error instanceof StepTimeoutError && (wasBusy || play.isActiveSince(turns))) return wait(running)
      throw error
    }
  }
  const work = async () => {
    Object.assign(play, { taking: play.scenario.steps })
    try {
      requireRan(await wait(Promise.resolve(call())), name)
    } finally {
      await play.finish()
      play.taking = undefined
    }
  }
  return play.run.halted ? undefined : play.run.aside(`running ${name}`, work, { timeout: 0 })
}
