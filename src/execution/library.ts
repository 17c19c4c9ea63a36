import { type BindingProblem, type BoundMethod, problemIn } from '../bindings/bound-method.js'
import type { Registry } from '../bindings/registry.js'
import { defineTransformation, type Transformation } from '../conversion/transformation.js'
import { Matcher } from '../matching/matcher.js'
import { patternProblem, UndefinedPlaceholderError } from '../matching/pattern.js'
import { buildPlaceholders } from '../matching/placeholders.js'
import { compilePattern, defineStep } from '../matching/step-definition.js'
import { defineHook, HookTable, unreachableHook } from './hooks.js'

/** The bindings, compiled and ready to run. */
export interface Library {
  readonly matcher: Matcher
  readonly hooks: HookTable
  /** In the order they are tried. */
  readonly transformations: readonly Transformation[]
  /** While there are any, no scenario runs. */
  readonly problems: readonly BindingProblem[]
  readonly warnings: readonly string[]
  readonly undefinedPlaceholders: readonly { readonly name: string; readonly expression: string }[]
}

export function compileLibrary(registry: Registry): Library {
  const problems = [...registry.problems]
  const undefinedPlaceholders: { name: string; expression: string }[] = []
  const attempt = <T>(method: BoundMethod, pattern: string | RegExp | undefined, compile: () => T): T[] => {
    try {
      return [compile()]
    } catch (error) {
      if (error instanceof UndefinedPlaceholderError) {
        undefinedPlaceholders.push({ name: error.placeholder, expression: String(pattern) })
      }
      problems.push(problemIn(method, pattern ? patternProblem(pattern, error) : (error as Error).message))
      return []
    }
  }

  const transformations = registry.transformations
    .flatMap((binding) => attempt(binding.method, binding.options.pattern, () => defineTransformation(binding)))
    // At the same order, one with a pattern goes before one that takes any text.
    .sort((a, b) => a.order - b.order || Number(!a.pattern) - Number(!b.pattern))
  const placeholders = buildPlaceholders(registry.steps, transformations)
  const definitions = registry.steps.flatMap((binding) =>
    attempt(binding.method, binding.pattern, () => compilePattern(binding, placeholders)).flatMap((pattern) =>
      attempt(binding.method, undefined, () => defineStep(binding, pattern)),
    ),
  )
  const hooks = registry.hooks.flatMap((binding) => attempt(binding.method, undefined, () => defineHook(binding)))
  return {
    matcher: new Matcher(definitions),
    hooks: new HookTable(hooks),
    transformations,
    problems,
    warnings: hooks.flatMap((hook) => unreachableHook(hook) ?? []),
    undefinedPlaceholders,
  }
}
