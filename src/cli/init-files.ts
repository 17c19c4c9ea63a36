import { quote } from '../matching/snippet.js'

export const FIRST_FEATURE = `Feature: Basket

  Scenario: Adding to the basket
    Given I put 3 apples in the basket
    When I put 2 pears in the basket
    Then the basket holds 5 items
`

export const FIRST_STEPS = `import { Binding, Given, Then, When } from 'stepbind'
import { expect } from 'vitest'

class Basket {
  readonly items: string[] = []
}

@Binding
export class BasketSteps {
  // Each scenario gets a new Basket, which is shared by every class that asks for it.
  constructor(private readonly basket: Basket) {}

  @Given('I put {int} {word} in the basket')
  @When('I put {int} {word} in the basket')
  put(count: number, product: string): void {
    this.basket.items.push(...Array<string>(count).fill(product))
  }

  @Then('the basket holds {int} items')
  holds(count: number): void {
    expect(this.basket.items).toHaveLength(count)
  }
}
`

export const NEW_CONFIG = `import { stepbind } from 'stepbind/vitest'
import { defineConfig } from 'vitest/config'

export default defineConfig({ plugins: [stepbind()] })
`

/** A configuration that is another one with the plugin added. The other may be an object, a promise or a function. */
export function extendingConfig(base: string, hasProjects: boolean): string {
  const added = hasProjects
    ? "{ test: { projects: [{ plugins: [stepbind()], test: { name: 'stepbind', include: [] } }] } }"
    : '{ plugins: [stepbind()] }'
  return `import { stepbind } from 'stepbind/vitest'
import { defineConfig, mergeConfig } from 'vitest/config'
import base from ${quote(`./${base}`)}

export default defineConfig(async (env) =>
  mergeConfig(await (typeof base === 'function' ? base(env) : base), ${added}),
)
`
}

/** What `init` names its configuration in a project that has one. */
export const FEATURES_CONFIG = 'vitest.features.config.mjs'
