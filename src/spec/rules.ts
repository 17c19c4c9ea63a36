import type { Container, DeclaredStep, Play } from './play.js'
import { TitleData } from './step-data.js'

/** To the engine, a rule is a scenario of one step. */
export function performRule(play: Play, { data: specification }: Container, step: Omit<DeclaredStep, 'kind'>): unknown {
  const { description, tags } = play.scenario
  play.rule = Object.assign(new TitleData(step.written.text, play.placeholders), { description, tags, specification })
  return play.enqueue(play.prepare({ ...step, kind: 'rule' }).start)
}
