import { combinedTags, type Feature, type Heading, type Scenario, type Step, type StepType } from '../gherkin/model.js'
import type { DataTable } from '../tables/data-table.js'

/** What the feature file says of a rule. */
export class RuleInfo {
  readonly title: string
  readonly description: string
  /** Without `@`. */
  readonly tags: readonly string[]

  /** @internal */
  constructor(heading: Heading) {
    this.title = heading.title
    this.description = heading.description
    this.tags = [...heading.tags]
  }
}

/** What the feature file says of the feature. */
export class FeatureInfo {
  readonly title: string
  readonly description: string
  /** Without `@`. */
  readonly tags: readonly string[]
  /** From the file's header or the options, such as `de-AT`. */
  readonly language: string
  /** The file's path from the project root, with forward slashes. */
  readonly path: string
  /** Empty for a file in the project root. */
  readonly folderPath: string

  /** @internal */
  constructor({ title, description, tags, language, path }: Feature) {
    this.title = title
    this.description = description
    this.tags = [...tags]
    this.language = language
    this.path = path
    this.folderPath = path.slice(0, Math.max(path.lastIndexOf('/'), 0))
  }
}

/** What the feature file says of the running scenario. */
export class ScenarioInfo {
  /** An outline's title keeps its `<placeholders>`. */
  readonly title: string
  readonly description: string
  /** The scenario's tags, then those of its Examples block, without `@`. */
  readonly tags: readonly string[]
  /** `tags`, then the feature's, then the rule's, without repeats. */
  readonly combinedTags: readonly string[]
  /** The example row, in column order. Empty for a plain scenario. */
  readonly arguments: ReadonlyMap<string, string>

  /** @internal */
  constructor(feature: Feature, scenario: Scenario) {
    this.title = scenario.title
    this.description = scenario.description
    this.tags = [...scenario.tags]
    this.combinedTags = combinedTags(feature, scenario)
    this.arguments = new Map(scenario.row?.values)
  }
}

/** What the feature file says of the running step. */
export class StepInfo {
  /** `And` and `But` take the type of the step before them. */
  readonly stepDefinitionType: StepType
  /** As written, such as `And` or `Angenommen`. */
  readonly keyword: string
  readonly text: string
  readonly table: DataTable | undefined
  /** The doc string. */
  readonly multilineText: string | undefined
  /** What follows the doc string's opening marks, such as `json`. */
  readonly mediaType: string | undefined
  readonly line: number

  /** @internal */
  constructor(step: Step, table: DataTable | undefined) {
    this.stepDefinitionType = step.type
    this.keyword = step.keyword.trim()
    this.text = step.text
    this.table = table
    this.multilineText = step.docString
    this.mediaType = step.mediaType
    this.line = step.line
  }
}
