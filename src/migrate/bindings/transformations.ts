import { quote } from '../../matching/snippet.js'
import type { Member } from '../csharp/declarations.js'
import { attempt } from '../csharp/node.js'
import { argOf, isNumber, isText, labelOf, required, type Type } from '../csharp/types.js'
import { converterOf } from '../library/tables.js'
import { pascalCase } from '../target/names.js'
import { IMPORT, type Target } from '../target/target.js'
import { TRANSFORMATION, textArgument } from './attributes.js'

const DOTNET_NAMES: Readonly<Record<string, string>> = {
  int: 'Int32',
  long: 'Int64',
  short: 'Int16',
  float: 'Single',
  bool: 'Boolean',
}

/** Which transformation serves which parameter. Reqnroll goes by the exact C# type, and several of those are one type here. */
export class Transformations {
  /** Classes that tell one C# type from the others that share its TypeScript type, each with that type. */
  readonly markers = new Map<string, string>()
  /** The names that they give to Cucumber Expressions. */
  readonly placeholders = new Set<string>()
  readonly #byType = new Map<string, Member[]>()

  constructor(
    methods: readonly Member[],
    steps: readonly Member[],
    private readonly target: Target,
  ) {
    const taken = steps.flatMap(({ parameters }) => parameters.map(({ type }) => required(target.program.typeOf(type))))
    for (const method of methods) {
      const type = this.resultOf(method)
      this.#byType.set(labelOf(type), [...this.serving(type), method])
      for (const attribute of method.attributes.filter(({ name }) => TRANSFORMATION.test(name)))
        this.placeholders.add(
          attempt(() => textArgument(attribute, -1, ['name'], target.program)) ?? placeholderOf(type),
        )
      const shared = (other: Type) =>
        other.name !== type.name && (isNumber(type) ? isNumber(other) : isText(type) && isText(other))
      if (taken.some(shared)) this.markers.set(markerName(type), target.typeText(type))
    }
  }

  resultOf(method: Member): Type {
    const type = this.target.program.typeOf(method.type)
    return required(type.kind === 'Task' ? argOf(type) : type)
  }

  serving(type: Type): Member[] {
    return this.#byType.get(labelOf(type)) ?? []
  }

  markerOf(type: Type): string | undefined {
    return (isNumber(type) || isText(type)) && this.markers.has(markerName(type))
      ? IMPORT + markerName(type)
      : undefined
  }

  /** The options that a transformation's decorator needs beside its pattern and order. */
  optionsFor(method: Member, name: string | undefined): Record<string, string | undefined> {
    const type = this.resultOf(method)
    const marker = this.markerOf(type)
    // {int} and its kin take the text of a number's transformation without being named.
    const implicit =
      (isNumber(type) && !marker) ||
      isText(type) ||
      type.args.length > 0 ||
      this.target.typeText(type).replace(IMPORT, '') === placeholderOf(type)
    const fallback = marker && isNumber(type) ? type.name : implicit ? undefined : placeholderOf(type)
    const given = name ?? fallback
    return { name: given && quote(given), type: marker }
  }

  /** Whether stepbind can make a value of this type from a step's text or table. */
  converts(type: Type): boolean {
    return (
      this.serving(type).length > 0 ||
      /^(Table|object)$/.test(type.kind) ||
      (type.kind !== 'List' && converterOf(type, this.target) !== undefined)
    )
  }
}

function placeholderOf({ name }: Type): string {
  return DOTNET_NAMES[name] ?? pascalCase(name)
}

function markerName({ name }: Type): string {
  return `${pascalCase(name)}Argument`
}
