import { Binding, DataTable, Given, ScenarioContext, StepArgumentTransformation } from 'stepbind'
import { beforeEach, expect, test } from 'vitest'
import { pass, run, runSteps } from '../support/engine.js'

let seen
beforeEach(() => {
  seen = []
})

enum Size {
  Small = 's',
}
class Product {
  constructor(readonly name: string) {}
}
interface Line {
  count: number
  product: Product
}

@Binding
class Transformations {
  constructor(private scenario: ScenarioContext) {}
  @StepArgumentTransformation product(name: string): Product {
    return new Product(`${name} of ${this.scenario.scenarioInfo.title}`)
  }
  @StepArgumentTransformation('(\\d+) of (.*)') async line(count: number, product: Product): Promise<Line> {
    return { count, product }
  }
  @StepArgumentTransformation() products(table: DataTable): Product[] {
    return table.rows.map((row) => new Product(row.get(0)))
  }
  @StepArgumentTransformation(/a dozen/) dozen(): number {
    return 12
  }
  @StepArgumentTransformation({ name: 'loud', pattern: /[a-z]+!/ }) loud(text: string) {
    return text.toUpperCase()
  }
}

@Binding
class Steps {
  @Given('I order {Line}') line(line: Line) {
    seen.push(line)
  }
  @Given('these') these(products: Product[]) {
    seen.push(products)
  }
  @Given('{int} eggs') eggs(count: number) {
    seen.push(count)
  }
  @Given('I shout {loud}') shout(text) {
    seen.push(text)
  }
  @Given('all of {decimal} {DateTime}, {Guid}, {Boolean} and {Size}') all(a, b, c, d, e: Size) {
    seen.push(a, b, c, d, e)
  }
  @Given('perhaps {string}') perhaps(count: number | null) {
    seen.push(count)
  }
  @Given('weight {float}') weight(kilos: number) {
    seen.push(kilos)
  }
}
const BOTH = [Transformations, Steps]

test('transformations chain, wait, take tables, are injected, and supply placeholders', async () => {
  await pass('Given I order 2 of tea\n* these\n|name|\n|milk|\n* a dozen eggs\n* 3 eggs\n* I shout hey!', BOTH)
  expect(seen).toEqual([{ count: 2, product: new Product('tea of S') }, [new Product('milk')], 12, 3, 'HEY!'])
})

test("Reqnroll's placeholders give their natural types, and an empty text is null where the type allows it", async () => {
  await pass('Given all of 1.5 2026-01-02, 2b, true and small\n* perhaps ""', BOTH)
  expect(seen).toEqual([1.5, new Date(2026, 0, 2), '2b', true, 's', null])
})

test("{float} follows the file's region, which the binding culture overrides", async () => {
  const feature = '# language: de-AT\nFunktionalität: F\nSzenario: S\nAngenommen weight 1.234,5'
  await run(feature, BOTH)
  expect(seen).toEqual([1234.5])
  expect((await run(feature, BOTH, { bindingCulture: 'en-US' })).message).toContain(
    'Cannot convert "1.234,5" to number for the parameter "kilos" (culture en-US)',
  )
  expect((await runSteps('Given weight 1,5', BOTH)).status).toBe('failed')
})
