import { Binding, contextKey, DataTable, Given, ScenarioContext, Then, When } from 'stepbind'
import { expect } from 'vitest'
import { Loan, Stock, ToolLibrary } from './tool-library.js'

const fee = contextKey<number>('fee')

@Binding
export class LendingSteps {
  constructor(
    private readonly library: ToolLibrary,
    private readonly scenario: ScenarioContext,
  ) {}

  @Given('the shelf holds')
  stockShelf(table: DataTable): void {
    this.library.shelf.push(...table.createSet(Stock))
  }

  @Given('{word} has borrowed the {string}')
  async hasBorrowed(member: string, tool: string): Promise<void> {
    await this.scenario.runStep('When', `${member} borrows the "${tool}" on 2026-03-02`)
  }

  @When('{word} borrows the {string} on {DateTime}')
  borrow(member: string, tool: string, day: Date): void {
    const loan = this.library.lend(member, tool, day)
    if (loan) this.scenario.set(Loan, loan)
    else this.scenario.delete(Loan)
  }

  @When('{word} reserves the {string}')
  reserve(_member: string, _tool: string): void {
    this.scenario.pending('the library takes no reservations yet')
  }

  @When(/it comes back (\d+) days? late/)
  bringBack(days: number): void {
    const loan = this.scenario.get(Loan)
    const day = new Date(loan.due)
    day.setDate(day.getDate() + days)
    this.scenario.set(fee, this.library.takeBack(loan, day))
  }

  @Then('the shelf holds')
  shelfHolds(table: DataTable): void {
    table.compareToSet(this.library.shelf)
  }

  @Then('the loan is due on {DateTime}')
  isDue(day: Date): void {
    expect(this.scenario.get(Loan).due).toEqual(day)
  }

  @Then('the loan is refused')
  isRefused(): void {
    expect(this.scenario.has(Loan)).toBe(false)
  }

  @Then('the fee is {float}')
  feeIs(amount: number): void {
    expect(this.scenario.get(fee)).toBe(amount)
  }
}
