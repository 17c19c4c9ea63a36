import { currentAmbient } from '../context/ambient.js'
import { ScenarioContext } from '../context/contexts.js'
import type { InlineStep, ScenarioRun } from '../execution/scenario-run.js'
import { andThen, isPromise } from '../execution/time-limit.js'
import type { Heading, Scenario, StepType } from '../gherkin/model.js'
import { fillPlaceholders } from '../gherkin/placeholders.js'
import { coerce, columnNames, rowObject } from './coerce.js'
import type { FeatureData, RuleData, ScenarioData, SpecContext } from './context.js'
import { judge } from './judge.js'
import { StepData, type StepKind } from './step-data.js'
import type { Origin, StepText } from './titles.js'

/** What `{{name}}` in a step's title is filled from. */
export type TitleValues = object | (() => object)

export interface DeclaredStep {
  readonly kind: StepKind
  readonly written: StepText
  readonly origin: Origin
  /** Without one, the step is looked for among the bindings. */
  readonly body?: (ctx: SpecContext) => unknown
  readonly values?: TitleValues
}

export interface Container {
  readonly kind: 'feature' | 'specification'
  readonly data: FeatureData
}

const plays = new WeakMap<object, Play>()

export function currentPlay(): Play | undefined {
  return plays.get(currentAmbient()?.objects.get(ScenarioContext) as object)
}

/** One try at a scenario that is written in code. It runs the steps one after another, as they are handed to it. */
export class Play {
  readonly ctx: SpecContext
  readonly scenario: ScenarioData
  background: ScenarioData | undefined
  rule: RuleData | undefined
  step: StepData | undefined
  /** The steps of the scenario or background whose callback is running. While there is none, no step is taken. */
  taking: StepData[] | undefined
  /** Given while a background's callback runs. */
  cleanUps: (() => unknown)[] | undefined
  readonly example: Record<string, unknown> | undefined
  readonly placeholders: ReadonlyMap<string, string>
  /** Whether anything was handed to it. */
  used = false
  /** How many jobs it has been handed. */
  turns = 0
  #held: (() => unknown)[] | undefined
  #last: PromiseLike<unknown> | undefined
  #type: StepType = 'Given'

  constructor(
    readonly run: ScenarioRun,
    container: Container,
    scenario: Scenario,
    example = scenario.row?.values.map(([column, text]) => [column, coerce(text)] as const),
  ) {
    plays.set(run.context, this)
    this.ctx = contextFor(container, () => this)
    this.scenario = scenarioData(scenario)
    this.example = example && rowObject(example)
    const cells = scenario.row?.values ?? []
    this.placeholders = new Map([
      ...cells.flatMap(([column, text]) => columnNames(column).map((name) => [name, text] as const)),
      ...cells,
    ])
  }

  /** Keeps back what `declare` hands over, and gives the function that lets it run. */
  holding(declare: () => void): () => void {
    const held: (() => unknown)[] = []
    this.#held = held
    try {
      declare()
    } finally {
      this.#held = undefined
      this.taking = undefined
    }
    return () => {
      for (const job of held) this.enqueue(job)
    }
  }

  /** Runs a job at once if it can, and else after those before it. Jobs record their failures, and do not throw. */
  enqueue(job: () => unknown): PromiseLike<unknown> | undefined {
    this.used = true
    this.turns++
    if (this.#held) return void this.#held.push(job)
    const result = this.#last ? this.#last.then(job) : job()
    if (!isPromise(result)) return undefined
    const last: PromiseLike<unknown> = result.then(() => {
      if (this.#last === last) this.#last = undefined
    })
    this.#last = last
    return last
  }

  /** Whether a job is running, or has started since `turns` were counted. */
  isActiveSince(turns: number): boolean {
    return this.#last !== undefined || this.turns > turns
  }

  async finish(): Promise<void> {
    while (this.#last) await this.#last
  }

  /** A scenario with nothing to run must not pass. */
  requireSteps(): void {
    if (!this.used) this.run.context.skip('It has no steps')
  }

  /** A step's data, and the job that runs it. */
  prepare({ kind, written, origin, body, values }: DeclaredStep): { data: StepData; start(): unknown } {
    const word = kind.charAt(0).toUpperCase() + kind.slice(1)
    const conjunction = word === 'And' || word === 'But' ? word : undefined
    if (!conjunction) this.#type = kind === 'rule' ? 'Then' : (word as StepType)
    const filled = fillPlaceholders(
      { ...written, keyword: `${word} `, type: this.#type, conjunction, line: origin.line, column: origin.column },
      this.placeholders,
    )
    const display = () => fillValues(filled.text, values)
    const data = new StepData(kind, written.text, filled, this.placeholders, display)
    const step: { -readonly [K in keyof InlineStep]: InlineStep[K] } = { ...filled }
    const call = () => {
      const { taking } = this
      this.taking = undefined
      try {
        return body?.(this.ctx)
      } finally {
        this.taking = taking
      }
    }
    const conclude = (result: unknown) => {
      // The step itself may have set the values that its title shows.
      step.text = display()
      if (step.type === 'Then') judge(result, `The ${kind === 'rule' ? 'rule' : 'step'}`)
    }
    if (body) step.body = () => andThen(call(), conclude)
    const start = () => {
      try {
        step.text = display()
      } catch (error) {
        step.body ??= () => Promise.reject(error)
      }
      this.step = data
      return andThen(this.run.step(step), () => {
        this.step = undefined
        // A function cannot be sent to the reporters.
        step.body = undefined
      })
    }
    return { data, start }
  }
}

function fillValues(text: string, values: TitleValues | undefined): string {
  if (!values) return text
  const given = typeof values === 'function' ? values() : values
  return text.replace(/\{\{\s*([^{}]+?)\s*\}\}/g, (whole, name: string) => {
    if (name in given) return String(given[name])
    throw new Error(
      `Nothing is given for ${whole}. The step's third argument has: ${Object.keys(given).join(', ') || 'nothing'}.`,
    )
  })
}

export function scenarioData({ title, description, tags }: Heading): ScenarioData & { steps: StepData[] } {
  const steps: StepData[] = []
  return {
    title,
    description,
    tags,
    steps,
    get given() {
      return steps.find(({ type }) => type === 'given')
    },
    get and() {
      return steps.filter(({ type }) => type === 'and')
    },
  }
}

export function contextFor({ kind, data }: Container, playOf: () => Play | undefined): SpecContext {
  const isFeature = kind === 'feature'
  const ctx: { [K in keyof SpecContext]: SpecContext[K] | undefined } = {
    feature: isFeature ? data : undefined,
    specification: isFeature ? undefined : data,
    get scenario() {
      return isFeature ? playOf()?.scenario : undefined
    },
    get background() {
      return playOf()?.background
    },
    get rule() {
      return playOf()?.rule
    },
    get step() {
      return playOf()?.step
    },
    get example() {
      return playOf()?.example
    },
    resolve(token) {
      const play = playOf()
      if (!play) throw new Error('ctx.resolve needs a running scenario. Call it inside a step.')
      return play.run.context.scenarioContainer.resolve(token)
    },
    afterBackground(cleanUp) {
      const cleanUps = playOf()?.cleanUps
      if (!cleanUps)
        throw new Error('ctx.afterBackground stands outside a background. Call it directly in the callback of one.')
      cleanUps.push(cleanUp)
    },
  }
  return Object.freeze(ctx) as SpecContext
}
