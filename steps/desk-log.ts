import {
  AfterScenario,
  BeforeScenario,
  BeforeScenarioBlock,
  BeforeStep,
  Binding,
  OutputHelper,
  ScenarioContext,
  Then,
} from 'stepbind'
import { expect } from 'vitest'

@Binding
export class DeskLog {
  private readonly lines: string[] = []

  constructor(private readonly scenario: ScenarioContext) {}

  @BeforeScenario
  open(): void {
    const { title, tags, combinedTags } = this.scenario.scenarioInfo
    this.lines.push(`${title} [${tags.join(', ')}] [${combinedTags.join(', ')}]`)
  }

  @BeforeScenarioBlock
  noteBlock(): void {
    this.lines.push(`${this.scenario.currentScenarioBlock} block`)
  }

  @BeforeStep
  noteStep(): void {
    const step = this.scenario.stepContext?.stepInfo
    this.lines.push(`  ${step?.stepDefinitionType} ${step?.text}`)
  }

  /** The place for a screenshot, in a suite that has a screen. */
  @AfterScenario
  attachOnFailure(output: OutputHelper): void {
    if (this.scenario.scenarioExecutionStatus !== 'TestError') return
    output.attach([...this.lines, this.scenario.testError?.message].join('\n'), { fileName: 'desk.log' })
  }

  @Then('the log starts with {string}')
  startsWith(line: string): void {
    expect(this.lines[0]).toBe(line)
  }

  @Then("the log's example has {word} in the column {word}")
  hasExample(value: string, column: string): void {
    expect(this.scenario.scenarioInfo.arguments.get(column)).toBe(value)
  }

  @Then('the log goes on with')
  goesOnWith(text: string): void {
    expect(this.lines.slice(1).join('\n')).toBe(text)
  }
}
