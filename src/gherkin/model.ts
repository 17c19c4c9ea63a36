/** The type of a step, once `And`, `But` and `*` have taken that of the step before them. */
export type StepType = 'Given' | 'When' | 'Then'

export type Conjunction = 'And' | 'But'

export interface Position {
  readonly line: number
  readonly column: number
}

/** One entry of a YAML step's `parameters`. `text` is a scalar as it was written, so that `007` keeps its zeros. */
export interface StepParameter {
  readonly name: string
  readonly value: unknown
  readonly text?: string
}

export interface Step extends Position {
  /** As written, with its trailing space if it has one. */
  readonly keyword: string
  readonly type: StepType
  readonly conjunction?: Conjunction
  readonly text: string
  readonly docString?: string
  readonly mediaType?: string
  readonly table?: readonly (readonly string[])[]
  readonly parameters?: readonly StepParameter[]
}

export interface Heading extends Position {
  readonly keyword: string
  readonly title: string
  readonly description: string
  /** Without `@`. */
  readonly tags: readonly string[]
}

export interface ExampleRow extends Position {
  readonly values: readonly (readonly [column: string, value: string])[]
  /** The title of the Examples block that holds the row. */
  readonly block: string
}

/** A scenario, or one row of an outline, with its Background steps in front of its own. */
export interface Scenario extends Heading {
  readonly steps: readonly Step[]
  /** An index into the feature's rules. */
  readonly rule?: number
  readonly row?: ExampleRow
  /** Why there is nothing to run. */
  readonly empty?: 'no steps' | 'no example rows'
  /** Why the scenario fails without running. */
  readonly problem?: string
}

export interface Feature extends Heading {
  /** From the project root, with forward slashes. */
  readonly path: string
  /** The language as the file or the options gave it, region included. */
  readonly language: string
  readonly rules: readonly Heading[]
  readonly scenarios: readonly Scenario[]
  readonly warnings: readonly string[]
}

/** The scenario's own tags, then the feature's, then the rule's, without repeats. */
export function combinedTags(feature: Feature, scenario: Scenario): string[] {
  return [...new Set([...scenario.tags, ...feature.tags, ...(ruleOf(feature, scenario)?.tags ?? [])])]
}

export function ruleOf(feature: Feature, scenario: Scenario): Heading | undefined {
  return scenario.rule === undefined ? undefined : feature.rules[scenario.rule]
}
